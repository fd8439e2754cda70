using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Tables;

/// <summary>Finds the columns of a table that the caller named, by header name or by number from 1.</summary>
internal static class GivenColumns
{
    /// <summary>Stands for a column that the table lacks.</summary>
    public const string None = "-";

    /// <summary>The column of each name, with −1 for <see cref="None"/>, and the header if there is one.</summary>
    /// <param name="source">The file.</param>
    /// <param name="option">The option that gave the names, for errors.</param>
    /// <param name="names">Names or numbers.</param>
    /// <param name="top">The rows and comments that could be the header, starting with the first row.</param>
    /// <param name="headerAbove">The header of columns that were all given by number.</param>
    public static (int[] Columns, Row? Header) Find(
        Source source, Phrase option, IReadOnlyList<string> names, Row[] top, Func<int[], Row?> headerAbove)
    {
        string[] words = Words(names);
        int at = Array.FindIndex(top, row => AreIn(row, names));
        if (words.Length > 0 && at < 0)
        {
            throw source.Error(
                top[0].Line, $"no header names {Source.List(words)}; the first row has {Source.List(top[0].Fields)}");
        }

        Row? named = at < 0 ? null : top[at];
        int[] columns = [.. names.Select(ColumnOf)];
        if (columns.Where(column => column >= 0).CountBy(column => column).Any(uses => uses.Value > 1))
            throw source.Error(null, $"{option} names one column twice");
        return (columns, named ?? headerAbove(columns));

        // Beside a name, a number is a name too if the header has it, as that of pandas does.
        int ColumnOf(string name) => Named(named, name) is >= 0 and int column ? column : Number(name) ?? -1;
    }

    /// <summary>Whether some columns were given by name, and a row has all of those.</summary>
    public static bool AreIn(Row row, IReadOnlyList<string> names) =>
        Words(names) is [_, ..] words && words.All(name => Named(row, name) >= 0);

    /// <summary>The column that a number from 1 stands for.</summary>
    public static int? Number(string text) => PlainText.Natural(text) is >= 1 and int number ? number - 1 : null;

    /// <summary>The column that has this name, or −1.</summary>
    public static int Named(Row? header, string name) =>
        Array.FindIndex(header?.Fields ?? [], field => field.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    private static string[] Words(IReadOnlyList<string> names) =>
        [.. names.Where(name => name != None && Number(name) is null)];
}
