using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Outages;

/// <summary>A matrix of demands, with targets over its columns and sources on its rows, and perhaps totals.</summary>
internal sealed class DemandMatrix(Source source, VertexLookup names, Row top, string[] targets, Row[] body)
{
    private static readonly string[] CornerWords = ["origin", "source", "from", "zone", "node", "o", "od"];

    /// <summary>The matrix that the rows are, or null.</summary>
    public static DemandMatrix? Of(Source source, Row[] rows, VertexLookup names)
    {
        if (rows is not [{ Fields: [var corner, ..] } top, var first, ..])
            return null;
        Row[] body = rows[1..];
        bool lacksCorner = names.Knows(corner) && body.Any(row => row.Fields.Length == top.Fields.Length + 1);
        string[] targets = lacksCorner ? top.Fields : top.Fields[1..];
        string[] named = [.. targets.Where(name => !IsTotal(name, names))];
        bool listsEnds = first.Fields.Skip(1).Any(cell => !Table.IsNumber(cell) && names.Knows(cell));
        if (2 * named.Count(names.Knows) <= named.Length || listsEnds)
            return null;

        // The first row of a list, or of a matrix without names, may also be mostly the numbers of vertices.
        var sources = body.Column(0).Where(name => !IsTotal(name, names));
        var distinct = named.ToHashSet(StringComparer.OrdinalIgnoreCase);
        bool isSquare = named.Length > 1 && distinct.Count == named.Length && distinct.SetEquals(sources);
        bool isNarrow = targets.Length <= 2 && targets.Any(Table.IsNumber);
        bool isPlain = (lacksCorner, isNarrow) switch
        {
            (true, _) => isSquare || (!isNarrow && named.All(names.Knows) && first.Fields.Length > targets.Length),
            (false, true) => !names.Knows(corner)
                && (corner == "" || AttributeNames.Words(corner).Intersect(CornerWords).Any()),
            (false, false) => (isSquare && named.Length > 2) || !(names.Knows(corner) || Table.IsNumber(corner)),
        };
        return isPlain ? new DemandMatrix(source, names, top, targets, body) : null;
    }

    public static bool IsTotal(string name, VertexLookup names) => !names.Knows(name) && Totals.IsTheName(name);

    /// <summary>Each cell with the names of its row and column. A blank one is 0, unless it is a total's.</summary>
    public IEnumerable<PairCells> Cells(bool isDelimited)
    {
        RequireDistinct(targets.Select(name => (name, top.Line)), "columns");
        RequireDistinct(body.Select(row => (row.Fields[0], row.Line)), "rows");
        bool[] isTotal = Array.ConvertAll(targets, name => IsTotal(name, names));
        foreach (var row in body)
        {
            int found = row.Fields.Length - 1;
            if (found > targets.Length || (found < targets.Length && !isDelimited))
                throw source.Error(row.Line, $"expected {targets.Length} demands, but found {found}");
            string from = row.Fields[0];
            bool holdsTotals = IsTotal(from, names);
            foreach (var (column, to) in targets.Index())
            {
                string cell = row.Cell(column + 1);
                bool isBlank = cell is "" or "-" || (to == from && Source.IsMissing(cell));
                if (isBlank && (holdsTotals || isTotal[column]))
                    continue;
                if (cell == "" && to != from)
                    source.Warn("empty cells of the matrix were read as 0");
                yield return new PairCells(row.Line, from, to, isBlank ? "0" : cell, Link: "");
            }
        }
    }

    private void RequireDistinct(IEnumerable<(string Name, int Line)> heads, string what)
    {
        HashSet<int> seen = [];
        foreach (var (name, line) in heads.Where(head => !IsTotal(head.Name, names)))
        {
            if (!seen.Add(names.Find(name, line)))
                throw source.Error(line, $"{Source.Quote(name)} names two {what} of the matrix");
        }
    }
}
