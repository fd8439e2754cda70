using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Tables;

/// <summary>
/// Rows separated by commas, semicolons, tabs or blanks. Blank rows, and lines that start with # or %, are skipped.
/// </summary>
internal sealed class Table
{
    public const int SampleLines = 1000;

    public const string CommentOrRow = "may be a comment or a row; "
        + "quote its first cell if it is a row, or put a blank after its first character";

    private readonly Source source;
    private readonly char separator;

    public Table(Source source)
    {
        this.source = source;
        var sample = source.Lines()
            .Select(line => line.Text.Trim())
            .Where(text => text.Length > 0 && !IsComment(text))
            .Take(SampleLines);
        separator = FieldSeparator.Sniff([.. sample]);
        Marks = new DecimalMarks(source, separator, ColumnOf);
    }

    /// <summary>The reader of its numbers.</summary>
    public DecimalMarks Marks { get; }

    /// <summary>Told of each comment as <see cref="Rows"/> passes it.</summary>
    public Action<string>? OnComment { get; set; }

    /// <summary>Whether one character separates the fields, as in what spreadsheets write.</summary>
    public bool IsDelimited => separator != FieldSeparator.Blanks;

    public IEnumerable<Row> Rows() =>
        (IsDelimited ? DelimitedRows() : PlainRows())
        .Where(row => row.Fields.Length > 0 && !IsRule(row) && !NamesSeparator(row));

    /// <summary>The comments above a line.</summary>
    public IEnumerable<(int Line, string Text)> Comments(int above) => source.Lines()
        .TakeWhile(line => line.Line < above)
        .Where(line => IsComment(line.Text))
        .Select(line => (line.Line, line.Text.Trim()));

    /// <summary>
    /// The last few comments above a line, nearest first, split as rows would be. A lead-in such as "format:" is
    /// dropped.
    /// </summary>
    public IEnumerable<Row> CommentsAsRows(int above) =>
        from comment in Comments(above).TakeLast(10).Reverse()
        let text = comment.Text.TrimStart('#', '%', '/').Split(':')[^1]
        select AsRow(comment.Line, text);

    /// <summary>Every comment, split whole as a row would be, and whether a blank follows its first sign.</summary>
    public IEnumerable<(Row Row, bool HasBlank)> CommentsLikeRows() =>
        from comment in Comments(above: int.MaxValue)
        select (AsRow(comment.Line, comment.Text), comment.Text is not ['#' or '%', not (' ' or '\t'), ..]);

    /// <summary>R names no column for the row numbers that it writes, and quotes them.</summary>
    public bool HasRowNumbers(Row? header, Row[] body) =>
        body.Any(row => row.Fields.Length == header?.Fields.Length + 1)
        && body.Column(0).CountFrom(1)
        && source.Lines().ElementAt(body[0].Line - 1).Text.StartsWith("\"1\"", StringComparison.Ordinal);

    /// <summary>The row with networkx's attributes in braces as one field, although their commas split it.</summary>
    public Row WithDictionaryWhole(Row row) => IsDelimited && row.Fields is [var from, var to, ['{', ..], .., [.., '}']]
        ? row with { Fields = [from, to, string.Join(separator, row.Fields[2..])] }
        : row;

    public static bool IsNumber(string field) => DecimalMarks.IsNumber(field);

    public double Number(string field, int line, string what) =>
        source.Number(Marks.Plain(field, line, what), line, what);

    private Row AsRow(int line, string text) =>
        new(line, IsDelimited ? text.Split(separator, StringSplitOptions.TrimEntries) : text.SplitAtBlanks());

    private IEnumerable<string> ColumnOf(int line, string field)
    {
        var rows = Rows().SkipWhile(row => row.Line < line);
        return rows.Column(Array.IndexOf(rows.First().Fields, field));
    }

    private static bool IsComment(ReadOnlySpan<char> text) =>
        text.TrimStart() is ['#' or '%', ..] or ['/', '/', ' ', ..];

    // The line under the header of a table that was printed for people.
    private static bool IsRule(Row row) => row.Fields[^1] is ['-' or '=' or ':', '-' or '=', _, ..]
        && row.Fields.All(field => !field.AsSpan().ContainsAnyExcept("-=+:"));

    // Excel's hint, as in "sep=;".
    private static bool NamesSeparator(Row row) =>
        row.Line == 1 && row.Fields[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// A spreadsheet does not quote a cell that starts with #, so such a line among its rows may be one of them.
    /// </summary>
    private void CheckComment(string raw, int fields, int line, Row? first)
    {
        if (first is not { } top || fields < 2 || fields != top.Fields.Length || raw.TrimStart() is [_, ' ', ..])
            return;
        if (!top.Fields.Any(IsNumber))
            throw source.Error(line, $"{Source.Quote(raw.Trim())} {CommentOrRow}");
        source.Warn($"a line that was read as a comment {CommentOrRow}");
    }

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
        Row? first = null;
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            string raw = parser.RawRecord.TrimEnd();
            if (raw.AsSpan().Count('"') % 2 == 1 && raw.AsSpan().ContainsAny('\r', '\n'))
                throw source.Error(line, "a quotation mark is never closed");
            if (IsComment(raw))
            {
                CheckComment(raw, parser.Count, line, first);
                OnComment?.Invoke(raw.Trim());
                continue;
            }

            // Files that were joined end to end keep their byte-order marks.
            string[] fields = Array.ConvertAll(parser.Record ?? [], field => field.TrimStart('\uFEFF').Trim());
            var row = new Row(line, fields[..(Array.FindLastIndex(fields, field => field.Length > 0) + 1)]);
            first ??= row.Fields.Length > 1 ? row : null;
            yield return row;
        }
    }

    private IEnumerable<Row> PlainRows()
    {
        foreach (var (line, text) in source.Lines())
        {
            if (IsComment(text))
                OnComment?.Invoke(text.Trim());
            else
                yield return new Row(line, Split(text, line));
        }
    }

    /// <summary>
    /// Splits at blanks. A field may be quoted as in CSV, a brace takes the rest of the line, and # starts a remark.
    /// </summary>
    public string[] Split(string text, int line)
    {
        if (!text.AsSpan().ContainsAny("\"#{"))
            return text.SplitAtBlanks();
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
