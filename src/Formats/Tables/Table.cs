using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace SpannerVerify.Formats;

/// <summary>The fields of one line of a table, trimmed, without empty ones at the end.</summary>
internal readonly record struct Row(int Line, string[] Fields);

/// <summary>Rows separated by commas, semicolons, tabs or blanks. Blank rows, and lines that start with # or %, are skipped.</summary>
internal sealed class Table
{
    private const int SampleLines = 50;

    private readonly Source source;
    private readonly char separator;
    private readonly Action<string>? comment;
    private char decimalMark;

    public Table(Source source, Action<string>? comment = null)
    {
        this.source = source;
        this.comment = comment;
        separator = Separators.Sniff([.. source.Lines().Select(line => line.Text.Trim()).Where(text => text.Length > 0 && !IsComment(text)).Take(SampleLines)]);
    }

    public IEnumerable<Row> Rows() =>
        (separator == Separators.Blanks ? PlainRows() : DelimitedRows())
        .Where(row => row.Fields.Length > 0 && !(row.Line == 1 && row.Fields[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase)));

    public bool IsNumber(string field) => Source.TryNumber(separator == ',' ? field : field.Replace(',', '.'), out _);

    /// <summary>A decimal comma is accepted where commas do not separate fields, but never beside decimal points: it may then group thousands.</summary>
    public double Number(string field, int line, string what)
    {
        if (!IsNumber(field))
            throw source.Error(line, $"{what} {Source.Quote(field)} is not a number");
        if (field.AsSpan().IndexOfAny('.', ',') is >= 0 and int at)
        {
            if (decimalMark != default && decimalMark != field[at])
                throw source.Error(
                    line, $"{what} {Source.Quote(field)} has '{field[at]}' where earlier numbers have '{decimalMark}'; use one decimal mark, and no thousands separators");
            decimalMark = field[at];
            if (decimalMark == ',' && separator != ';')
                source.Warn("commas in numbers were read as decimal marks");
        }

        return source.Number(field.Replace(',', '.'), line, what);
    }

    private static bool IsComment(ReadOnlySpan<char> text) => text.TrimStart() is ['#' or '%', ..];

    private IEnumerable<Row> DelimitedRows()
    {
        using var reader = source.Open();
        using var parser = new CsvParser(reader, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            TrimOptions = TrimOptions.Trim,
            IgnoreBlankLines = false,
            BadDataFound = null,
        });
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            string raw = parser.RawRecord.TrimEnd();
            if (raw.AsSpan().Count('"') % 2 == 1 && raw.AsSpan().ContainsAny('\r', '\n'))
                throw source.Error(line, "a quotation mark is never closed");
            if (IsComment(raw))
            {
                comment?.Invoke(raw.Trim());
                continue;
            }

            string[] fields = Array.ConvertAll(parser.Record ?? [], field => field.Trim());
            yield return new Row(line, fields[..(Array.FindLastIndex(fields, field => field.Length > 0) + 1)]);
        }
    }

    private IEnumerable<Row> PlainRows()
    {
        foreach (var (line, text) in source.Lines())
        {
            if (IsComment(text))
                comment?.Invoke(text.Trim());
            else
                yield return new Row(line, Split(text, line));
        }
    }

    /// <summary>Splits at blanks. A field may be quoted as in CSV, a brace takes the rest of the line, and # starts a remark.</summary>
    public string[] Split(string text, int line)
    {
        if (!text.AsSpan().ContainsAny("\"#{"))
            return text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        List<string> fields = [];
        for (var rest = text.AsSpan().Trim(); rest.Length > 0 && rest[0] != '#'; rest = rest.TrimStart())
        {
            var field = new StringBuilder();
            for (bool first = true; rest is ['"', ..]; first = false)
            {
                int length = rest[1..].IndexOf('"');
                if (length < 0)
                    throw source.Error(line, "a quotation mark is never closed");
                field.Append(first ? "" : "\"").Append(rest.Slice(1, length));
                rest = rest[(length + 2)..];
            }

            int end = rest is ['{', ..] && fields.Count >= 2 ? rest.Length : 0;
            while (end < rest.Length && !char.IsWhiteSpace(rest[end]))
                end++;
            fields.Add(field.Append(rest[..end]).ToString());
            rest = rest[end..];
        }

        return [.. fields];
    }
}
