using System.Globalization;
using System.Text;
using CsvHelper;

namespace SpannerVerify.Formats.Files;

/// <summary>Writes CSV in which no text of a user's can become a formula.</summary>
internal static class Spreadsheet
{
    public static void Write(string path, IEnumerable<object[]> rows) => AtomicFile.Write(path, writer =>
    {
        using var csv = new CsvWriter(writer, CultureInfo.InvariantCulture, leaveOpen: true);
        foreach (object[] row in rows)
        {
            foreach (object cell in row)
            {
                // Quoted, so that a spreadsheet which splits at semicolons finds no cell within a text.
                if (cell is string text)
                    csv.WriteField(AsText(text), shouldQuote: true);
                else
                    csv.WriteField(Convert.ToString(cell, CultureInfo.InvariantCulture));
            }

            csv.NextRecord();
        }
    });

    /// <summary>
    /// An apostrophe goes before each sign that could start a formula, at the start or after a break.
    /// </summary>
    private static string AsText(string text)
    {
        var safe = new StringBuilder();
        bool mayStartCell = true;
        foreach (char c in text)
        {
            if (mayStartCell && "=+-@＝＋－＠".Contains(c, StringComparison.Ordinal))
                safe.Append('\'');
            safe.Append(c);
            mayStartCell = c is ';' or '\t' or '\r' or '\n' || (mayStartCell && (char.IsWhiteSpace(c) || c == '"'));
        }

        return safe.ToString();
    }
}
