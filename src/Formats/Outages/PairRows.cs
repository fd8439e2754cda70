using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;

namespace SpannerVerify.Formats.Outages;

/// <summary>A row of a table of groups or demands. Its target and its value may be empty.</summary>
internal readonly record struct PairRow(int Line, string From, string To, string Value);

/// <summary>The rows of a table of groups or demands, under a header, a comment that is one, or neither.</summary>
internal sealed class PairRows
{
    private const int PlainWidth = 3;

    private readonly Source source;
    private readonly Table table;
    private readonly PairTable kind;
    private readonly VertexLookup names;
    private readonly Row[] rows;

    public PairRows(Source source, Table table, PairTable kind, VertexLookup names)
    {
        (this.source, this.table, this.kind, this.names) = (source, table, kind, names);
        rows = [.. table.Rows()];
        if (rows.Length == 0)
            throw source.Error(null, $"there are no rows in this file; expected the columns {kind.Header}");
        Columns = Named(rows[0]) ?? InAComment() ?? kind.Plain;
    }

    public PairColumns Columns { get; }

    public PairRow[] Read()
    {
        var header = Columns.Header;
        Row[] body = [.. rows.Where(row => header is null || !row.Fields.SequenceEqual(header.Value.Fields))];
        if (body.Length == 0)
            throw source.Error(header?.Line, "there are no rows below the header");
        if (header is null)
            CheckWithoutHeader();
        if (Columns.Unused() is [_, ..] unused)
            source.Warn($"the column(s) {Source.List(unused)} were not used");
        int offset = HasRowNumbers(body) ? 1 : 0;
        int width = (header?.Fields.Length ?? PlainWidth) + offset;
        return Array.ConvertAll(body, row =>
        {
            string from = Cell(Columns.From);
            if (row.Fields.Length > width)
                throw source.Error(row.Line, $"expected at most {width} fields, but found {Found(row)}");

            // Between blanks an empty cell leaves no trace, so only the last can be left out.
            if (!table.IsDelimited && row.Fields.Length < width && Columns.To + offset != row.Fields.Length)
                throw source.Error(row.Line, $"expected {width} fields, but found {Found(row)}");
            return from.Length > 0
                ? new PairRow(row.Line, from, Cell(Columns.To), Cell(Columns.Value))
                : throw source.Error(row.Line, $"there is no source among {Found(row)}");

            string Cell(int column) => PairColumns.Cell(row, column + offset);
        });
    }

    private static string Found(Row row) => $"{row.Fields.Length}: {Source.List(row.Fields)}";

    private PairColumns? Named(Row row) => PairColumns.Named(source, kind, row, names.Knows);

    // A comment may be prose, so it must name the value too.
    private PairColumns? InAComment() => table.CommentsAsRows(rows[0].Line)
        .Where(comment => comment.Fields.Length == Math.Max(PlainWidth, rows[0].Fields.Length))
        .Where(comment => kind.ValueColumns(comment.Fields, -1, -1).Length > 0)
        .Select(Named)
        .FirstOrDefault(columns => columns is not null);

    // R names no column for the row numbers that it writes, and quotes them.
    private bool HasRowNumbers(Row[] body) => Columns.Header is { } header
        && body.Any(row => row.Fields.Length == header.Fields.Length + 1)
        && TableStart.AreConsecutive(TableStart.Column(body, 0), from: 1)
        && source.Lines().ElementAt(body[0].Line - 1).Text.StartsWith("\"1\"", StringComparison.Ordinal);

    private void CheckWithoutHeader()
    {
        var first = rows[0];
        if (first.Fields.Length > PlainWidth || !first.Fields.Any(names.Knows))
        {
            throw source.Error(
                first.Line,
                $"expected the header {kind.Header}, or such a row with the id or label of a vertex, "
                + $"but found {Source.List(first.Fields)}");
        }

        if (TableStart.Column(rows, Columns.Value).All(names.Knows))
            source.Warn($"there is no header, so the columns were read as {kind.Header}");
    }
}
