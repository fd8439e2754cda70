using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Outages;

/// <summary>
/// Where a table of candidates has its columns. As with groups and demands, a header that is not recognised fails as a
/// row, so no row is ever skipped on a guess.
/// </summary>
/// <param name="From">The column of the source.</param>
/// <param name="To">The column of the target.</param>
/// <param name="Cost">The column of the cost, or −1.</param>
/// <param name="Length">The column of the length, or −1.</param>
/// <param name="Header">The row or comment that names them.</param>
internal sealed record CandidateColumns(int From, int To, int Cost, int Length, Row? Header = null)
{
    private const string Usual = "source,target[,cost][,length]";
    private const int PlainWidth = 4;

    private static readonly string[] CostWords = ["cost", "costs", "price", "capex"];

    // A cost per kilometre is not what the link costs.
    private static readonly string[] NeverCostWords = ["per", "unit", "km", "mile", "id", "type", "class", "centre"];

    public int Width => Header?.Fields.Length ?? PlainWidth;

    /// <summary>The rows of the table, without a title above them.</summary>
    public static Row[] Rows(Source source, Table table, VertexLookup names) =>
        SideTable.SkipTitle(source, [.. table.Rows()], names, row => Named(source, row, names) is not null);

    /// <summary>By the first row, a comment above it, or the usual order.</summary>
    public static CandidateColumns Of(Source source, Table table, Row[] rows, VertexLookup names)
    {
        if (rows is not [var first, ..])
            throw source.Error(null, $"there are no rows in this file; expected the columns {Usual}");

        // A comment may be prose, so it must name a cost or a length too.
        var inComments = table.CommentsAsRows(first.Line)
            .Where(comment => comment.Fields.Length >= first.Fields.Length && comment.Fields.Length <= PlainWidth)
            .Where(comment => comment.Fields.Any(name => IsCost(name) || IsLength(name)));
        var named = inComments.Prepend(first).Select(row => Named(source, row, names)).OfType<CandidateColumns>();
        if (named.FirstOrDefault() is { } columns)
            return columns;
        if (first.Fields.Length > PlainWidth || !first.Fields.Take(2).Any(names.Knows))
        {
            throw source.Error(
                first.Line,
                $"expected the header {Usual}, or such a row with the id or label of a vertex, "
                + $"but found {Source.List(first.Fields)}");
        }

        if (rows.Max(row => row.Fields.Length) == 3)
            source.Warn("there is no header, so the third column was read as the cost");
        return new CandidateColumns(From: 0, To: 1, Cost: 2, Length: 3);
    }

    private static CandidateColumns? Named(Source source, Row row, VertexLookup names)
    {
        string[] fields = row.Fields;
        if (EndNames.Pairs(fields) is not [var (from, to, _), .. var rivals])
            return null;
        int[] others = [.. Enumerable.Range(0, fields.Length).Except([from, to])];

        // Vertices may be called a and b, or even source and target.
        bool namesAValue = others.Any(at => IsCost(fields[at]) || IsLength(fields[at]));
        bool namesAVertex = names.Knows(fields[from]) || names.Knows(fields[to]);
        if (fields.Any(Table.IsNumber) || (namesAVertex && !namesAValue))
            return null;
        if (rivals.Length > 0)
            throw source.Error(row.Line, $"several pairs of columns could hold the ends; name the columns {Usual}");
        return new CandidateColumns(from, to, Column("cost", IsCost), Column("length", IsLength), row);

        int Column(string plain, Func<string, bool> fits)
        {
            int[] found = [.. others.Where(at => fits(fields[at]))];
            int[] exact = Array.FindAll(found, at => fields[at].Equals(plain, StringComparison.OrdinalIgnoreCase));
            string rivalNames = Source.List([.. found.Select(at => fields[at])]);
            return (exact.Length > 0 ? exact : found) switch
            {
                [] => -1,
                [int only] => only,
                _ => throw source.Error(
                    row.Line, $"the {plain} could be under any of {rivalNames}; name the columns {Usual}"),
            };
        }
    }

    private static bool IsLength(string name) => AttributeNames.LengthRank(name) >= 0;

    private static bool IsCost(string name)
    {
        string[] words = AttributeNames.Words(name);
        return words.Intersect(CostWords).Any() && !words.Intersect(NeverCostWords).Any();
    }
}
