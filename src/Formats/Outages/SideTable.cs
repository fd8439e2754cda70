using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;

namespace SpannerVerify.Formats.Outages;

/// <summary>What the tables of groups, demands and candidates share. A row that may be data is never skipped.</summary>
internal static class SideTable
{
    private const int MostTitleRows = 10;

    /// <summary>The rows from the header on, or without one, from the first that is more than a cell of text.</summary>
    /// <param name="source">The file.</param>
    /// <param name="rows">All its rows.</param>
    /// <param name="names">The graph's vertices.</param>
    /// <param name="isHeader">Whether a row is the header.</param>
    /// <param name="mayBeData">Whether a row could be data; by default, whether it names two vertices.</param>
    public static Row[] SkipTitle(
        Source source, Row[] rows, VertexLookup names, Func<Row, bool> isHeader, Func<Row, bool>? mayBeData = null)
    {
        mayBeData ??= row => row.Fields.Count(names.Knows) >= 2;
        int above = rows.Take(MostTitleRows).TakeWhile(row => !isHeader(row) && !mayBeData(row)).Count();
        if (above == rows.Length || !isHeader(rows[above]))
            above = rows.SkipLast(1).Take(above).TakeWhile(IsText).Count();
        if (above > 0)
            source.Warn($"what stands above line {rows[above].Line} was skipped as a title");
        return rows[above..];

        // A row with the wrong separator is one cell too.
        bool IsText(Row row) =>
            row.Fields is [var only] && !mayBeData(row with { Fields = only.Split(',', ';', '\t', '|', ' ') });
    }

    /// <summary>The rows other than the header and its repeats, of which there must be some.</summary>
    public static Row[] Body(Source source, Row[] rows, Row? header)
    {
        Row[] body = [.. rows.Where(row => header is null || !row.Fields.SequenceEqual(header.Value.Fields))];
        return body.Length > 0 ? body : throw source.Error(header?.Line, "there are no rows below the header");
    }

    /// <summary>The header's names for the columns that are not read.</summary>
    public static string[] Unused(Row? header, params int[] used) =>
        [.. (header?.Fields ?? []).Where((name, at) => name.Length > 0 && !used.Contains(at))];
}
