using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;

namespace SpannerVerify.Formats.Outages;

/// <summary>Skips the title of a table that goes with a graph. A row that could be data is never skipped.</summary>
internal static class TitleRows
{
    private const int Most = 10;

    /// <summary>The rows from the header on, or without one, from the first that is more than a cell of text.</summary>
    /// <param name="source">The file.</param>
    /// <param name="rows">All its rows.</param>
    /// <param name="names">The graph's vertices.</param>
    /// <param name="isHeader">Whether a row is the header.</param>
    /// <param name="mayBeData">Whether a row could be data; by default, whether it names two vertices.</param>
    public static Row[] Skip(
        Source source, Row[] rows, VertexLookup names, Func<Row, bool> isHeader, Func<Row, bool>? mayBeData = null)
    {
        mayBeData ??= row => row.Fields.Count(names.Knows) >= 2;
        int above = rows.Take(Most).TakeWhile(row => !isHeader(row) && !mayBeData(row)).Count();
        if (above == rows.Length || !isHeader(rows[above]))
            above = rows.SkipLast(1).Take(above).TakeWhile(IsText).Count();
        if (above > 0)
            source.Warn($"what stands above line {rows[above].Line} was skipped as a title");
        return rows[above..];

        // A row with the wrong separator is one cell too.
        bool IsText(Row row) =>
            row.Fields is [var only] && !mayBeData(row with { Fields = only.Split(',', ';', '\t', '|', ' ') });
    }
}
