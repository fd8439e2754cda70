using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;

namespace SpannerVerify.Formats.Outages;

/// <summary>A row of a table of groups or demands. Any of its cells may be empty.</summary>
internal readonly record struct PairCells(int Line, string From, string To, string Value, string Link);

/// <summary>The rows of a table of groups or demands, under a header, a comment that is one, or neither.</summary>
/// <param name="source">The file.</param>
/// <param name="table">Its rows and comments.</param>
/// <param name="kind">What it holds.</param>
/// <param name="isKnown">Whether a name is one that the network has.</param>
internal sealed class PairTableReader(Source source, Table table, PairTableKind kind, Func<string, bool> isKnown)
{
    private const int PlainWidth = 3;

    /// <summary>The columns by the first row, by a comment above it, or in the usual order.</summary>
    /// <param name="rows">The rows below any title.</param>
    /// <param name="named">The columns that a row names, or null if it is no header.</param>
    public PairColumns Columns(Row[] rows, Func<Row, PairColumns?> named)
    {
        if (rows is not [var first, ..])
            throw source.Error(null, $"there are no rows in this file; expected the columns {kind.Header}");

        // A comment may be prose, so it must name the value too.
        var inComments = table.CommentsAsRows(first.Line)
            .Where(comment => comment.Fields.Length == Math.Max(PlainWidth, first.Fields.Length))
            .Where(comment => kind.ValueColumns(comment.Fields).Length > 0);
        if (inComments.Prepend(first).Select(named).FirstOrDefault(columns => columns is not null) is { } found)
            return found;
        if (first.Fields.Length > PlainWidth || !first.Fields.Any(isKnown))
        {
            throw source.Error(
                first.Line,
                $"expected the header {kind.Header}, or such a row with the id or label of a vertex, "
                + $"but found {Source.List(first.Fields)}; {kind.Advice}");
        }

        if (rows.Column(kind.Plain.Value).All(isKnown))
            source.Warn($"there is no header, so the columns were read as {kind.Header}");
        return kind.Plain;
    }

    /// <summary>The columns that the caller named, in the caller's order, and the header if there is one.</summary>
    /// <param name="rows">The rows below any title.</param>
    /// <param name="given">Names or numbers.</param>
    /// <param name="isHeader">Whether the first row is a header, given the columns that were named by number.</param>
    public (int[] Columns, Row? Header) Given(Row[] rows, IReadOnlyList<string> given, Func<Row, int[], bool> isHeader)
    {
        if (rows is not [var first, ..])
            throw source.Error(null, "there are no rows in this file");
        return GivenColumns.Find(
            source,
            kind.Option,
            given,
            [first, .. table.CommentsAsRows(first.Line)],
            numbered => isHeader(first, numbered) ? first : null);
    }

    public PairCells[] Read(Row[] rows, PairColumns columns)
    {
        var header = columns.Header;
        Row[] body = SideTable.Body(source, rows, header);
        if (!columns.IsGiven && columns.Unused() is [_, ..] unused)
            source.Warn($"the column(s) {Source.List(unused)} were not used");
        int offset = table.HasRowNumbers(header, body) ? 1 : 0;
        int plainWidth = columns.To < 0 ? PlainWidth - 1 : PlainWidth;
        int widest = body.Max(row => row.Fields.Length);
        int width = offset + (header?.Fields.Length ?? (columns.IsGiven ? widest : plainWidth));
        RefuseHiddenRow(columns);
        return Array.ConvertAll(body, row =>
        {
            if (row.Fields.Length > width)
                throw source.Error(row.Line, $"expected at most {width} fields, but found {Found(row)}");

            // Between blanks an empty cell leaves no trace, so only the last can be left out.
            if (!table.IsDelimited && row.Fields.Length < width && columns.To + offset != row.Fields.Length)
                throw source.Error(row.Line, $"expected {width} fields, but found {Found(row)}");
            return new PairCells(row.Line, At(columns.From), At(columns.To), At(columns.Value), At(columns.Link));

            string At(int column) => column < 0 ? "" : row.Cell(column + offset);
        });
    }

    private static string Found(Row row) => $"{row.Fields.Length}: {Source.List(row.Fields)}";

    // A row whose first cell starts with #, as that of a duct called #4 does, would be skipped as a comment.
    private void RefuseHiddenRow(PairColumns columns)
    {
        int member = columns.From >= 0 ? columns.From : columns.Link;
        foreach (var (comment, hasBlank) in table.CommentsLikeRows())
        {
            if (!isKnown(comment.Cell(member)) || comment.Fields.Length <= columns.Value)
                continue;
            if (!hasBlank)
                throw source.Error(comment.Line, $"{Source.List(comment.Fields)} {Table.CommentOrRow}");
            if (table.IsDelimited)
                source.Warn($"line {comment.Line} was read as a comment; quote its first cell if it is a row");
        }
    }
}
