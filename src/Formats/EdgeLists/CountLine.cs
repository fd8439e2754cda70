using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;

namespace SpannerVerify.Formats.EdgeLists;

/// <summary>
/// A first line that gives the numbers of vertices and of edges, as contest and course files have, and is no edge.
/// </summary>
/// <param name="Row">The line.</param>
/// <param name="Vertices">The count of vertices.</param>
/// <param name="First">The first vertex number, 0 or 1.</param>
internal sealed record CountLine(Row Row, int Vertices, int First)
{
    /// <summary>
    /// The first row is one if exactly that many edges follow, and they use no more vertex numbers than it counts.
    /// </summary>
    public static CountLine? Find(Source source, Table table, TableStart start)
    {
        var sample = start.Rows;
        int?[] counts = Array.ConvertAll(sample[0].Fields, PlainText.Natural);
        var (vertices, edges) = counts switch
        {
            [{ } n, { } m] => (n, m),
            [{ } n, { } columns, { } m] when n == columns => (n, m),
            _ => (0, 0),
        };
        if (vertices < 2 || edges < 1 || (sample.Length < Table.SampleLines && edges != sample.Length - 1))
            return null;
        int rows = 0;
        int lowest = int.MaxValue;
        int highest = 0;
        foreach (var row in table.Rows().Skip(1))
        {
            if (PlainText.Natural(row.Cell(0)) is not { } u || PlainText.Natural(row.Cell(1)) is not { } v)
                return null;
            if (Math.Max(u, v) > vertices)
                return null;
            rows++;
            lowest = Math.Min(lowest, Math.Min(u, v));
            highest = Math.Max(highest, Math.Max(u, v));
        }

        // With the same width as the edges it could be one, so it then takes more than two edges, numbered from 0 or 1.
        bool sameWidth = sample[0].Fields.Length == sample[1].Fields.Length && counts.Length == 2;
        if (rows != edges || (lowest == 0 && highest == vertices) || (sameWidth && (rows < 3 || lowest > 1)))
            return null;
        if (start.IsLiteral && sample[0].Fields.Length == sample[1].Fields.Length)
        {
            source.Warn(
                $"line {sample[0].Line} was read as an edge, but could be the counts of vertices and edges; "
                + "if it is, start it with #");
            return null;
        }

        if (vertices == edges && LookAlikes.IsMetis(table.Rows().Skip(1)))
        {
            throw source.Error(
                sample[0].Line,
                $"this could be a METIS file or an edge list; add {OptionName.Format.Set("metis")}, "
                + $"or {OptionName.EdgeColumns.Set("1,2")}");
        }

        source.Warn(
            $"line {sample[0].Line} was read as the counts of vertices and edges; "
            + $"if it is an edge, add {OptionName.EdgeColumns.Set("1,2")}");
        return new CountLine(sample[0], vertices, Math.Min(lowest, 1));
    }
}
