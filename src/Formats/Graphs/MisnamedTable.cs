using System.Globalization;
using SpannerVerify.Formats.EdgeLists;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Points;
using SpannerVerify.Formats.Tables;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Graphs;

/// <summary>
/// Tells a table of edges or points whose extension is that of another format. It has a header that says so, or rows of
/// one width that a file in that format, whole or cut short, could not have. Only the start of the table is looked at.
/// </summary>
internal static class MisnamedTable
{
    public static bool Is(Source source, bool ofPoints)
    {
        try
        {
            var table = new Table(source);
            Row[] rows = [.. table.Rows().Take(Table.SampleLines).Select(table.WithDictionaryWhole)];
            if (rows.Length == 0 || rows.Any(row => row.Fields[0] is ['<' or '{' or '[' or '(' or '*' or '?', ..]))
                return false;
            if ((ofPoints && source.Options.Columns is not null) || rows.Take(EdgeHeader.MostRowsAbove).Any(IsHeader))
                return true;
            int width = rows[0].Fields.Length;
            bool isRegular = (ofPoints || width > 1) && rows.All(row => row.Fields.Length == width && IsPlain(row));
            return isRegular && !CouldBeAsNamed(source, table, rows);
        }
        catch (InputException)
        {
            // It is no table, and the reader of its named format will say what is wrong.
            return false;
        }

        bool IsHeader(Row row) => !row.Fields.Any(Table.IsNumber) && (ofPoints
            ? row.Fields.Any(name => PointTable.IsCoordinate(PointTable.Role(name)))
            : EndNames.Pairs(row.Fields) is [{ Trust: > EndTrust.Weak }, ..]);
    }

    private static bool IsPlain(Row row) =>
        row.Fields.Take(2).All(cell => cell.Any(char.IsLetterOrDigit) && !cell.EndsWith(':'));

    private static bool CouldBeAsNamed(Source source, Table table, Row[] rows) => source.Extension switch
    {
        ".graph" or ".metis" => MetisReader.CouldRead(source),
        ".adj" or ".adjlist" => CouldListNeighbours(rows),
        ".multiline_adjlist" => rows[0].Fields is [_, var degree] && Whole(degree) < rows.Length,
        ".lgl" or ".tgf" => table.Comments(above: int.MaxValue).Any(comment => comment.Text.Split(' ').Length <= 2),
        ".sif" => rows[0].Fields.Length > 2 && !rows.Column(1).All(Table.IsNumber) && !rows.ShareValues(0, 1),
        ".matrix" or ".adjacency" => rows[0].Fields.Length >= rows.Length - 1,
        ".hgr" => Whole(rows[0].Fields[0]) >= rows.Length - 1,
        ".mtx" or ".mm" => rows[0].Fields is [var height, var width, _] && height == width,
        ".edges" or ".edgelist" or ".ncol" => rows.Column(0).All(CouldBeAVertex),
        _ => false,
    };

    // With one neighbour to a row, a list of neighbours and a list of edges are the same graph.
    private static bool CouldListNeighbours(Row[] rows)
    {
        string[] rest = [.. rows.SelectMany(row => row.Fields.Skip(2))];
        var ends = rows.SelectMany(row => row.Fields.Take(2)).ToHashSet();
        bool namesEachOnce = rows.DistinctBy(row => row.Fields[0]).Count() == rows.Length
            && rows.All(row => row.Fields.Distinct().Count() == row.Fields.Length);
        return namesEachOnce
            && rest.All(CouldBeAVertex)
            && rest.Any(cell => ends.Contains(cell) || !Table.IsNumber(cell));
    }

    private static bool CouldBeAVertex(string cell) =>
        Whole(cell) is not null || !(Table.IsNumber(cell) || cell.StartsWith('{'));

    private static long? Whole(string text) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value) ? value : null;
}
