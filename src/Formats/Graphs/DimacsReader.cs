using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Links;
using SpannerVerify.Formats.Tables;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Graphs;

/// <summary>
/// Reads the DIMACS challenges' graphs (.gr, .col, flows) and coordinates (.co), and PACE's variant without the
/// letters. A line 'p kind vertices edges' comes first, and says what the numbers after an edge's two ends are.
/// </summary>
internal sealed class DimacsReader(Source source)
{
    private const double Microdegrees = 1e6;

    private static readonly Dictionary<string, string[]> EdgeValues = new()
    {
        ["sp"] = ["length"],
        ["edge"] = [AttributeNames.Weight],
        ["edges"] = [AttributeNames.Weight],
        ["col"] = [],
        ["max"] = ["capacity"],
        ["min"] = ["lower", "capacity", "cost"],
        ["asn"] = ["cost"],
        ["td"] = [],
        ["tw"] = [],
        ["tdp"] = [],
        ["ds"] = [],
        ["cep"] = [],
        ["tww"] = [],
    };

    private readonly GraphDraft draft = new(source) { Multiplicity = Multiplicity.FromBothEnds };
    private readonly List<Row> embedding = [];

    public static bool Recognises(Source source) => Rows(source).FirstOrDefault().Fields switch
    {
        ["p", "aux", "sp", "co", _] => true,
        ["p", var kind, _, _] => EdgeValues.ContainsKey(kind),
        _ => false,
    };

    /// <summary>Whether the file has only coordinates.</summary>
    public static bool HoldsPoints(Source source) => Rows(source).FirstOrDefault().Fields is ["p", "aux", ..];

    public static Network Read(Source source) => new DimacsReader(source).ReadFile();

    private static IEnumerable<Row> Rows(Source source) => source.WordLines("c#%").Where(row => row.Fields.Length > 0);

    private Network ReadFile()
    {
        var problem = Rows(source).FirstOrDefault(new Row(1, []));
        int count;
        if (problem.Fields is ["p", "aux", "sp", "co", var points])
        {
            count = source.Count(points, problem.Line, "the number of vertices");
            ReadPoints(count, problem.Line);
        }
        else if (problem.Fields is ["p", var kind, var vertices, var edges]
            && EdgeValues.TryGetValue(kind, out string[]? values))
        {
            count = source.Count(vertices, problem.Line, "the number of vertices");
            int edgeCount = source.Count(edges, problem.Line, "the number of edges");
            ReadEdges(count, edgeCount, values, problem.Line);
            ReadEmbedding(count);
        }
        else
        {
            throw source.Expected(
                $"a problem line such as 'p sp 5 8' or 'p edge 5 4' ({OptionName.Format} names another format)",
                problem);
        }

        draft.DeclareNumbered(1, count, problem.Line);
        return draft.Finish();
    }

    private void ReadEdges(int count, int stated, string[] values, int problemLine)
    {
        foreach (var row in Rows(source).Skip(1))
        {
            // Sources, sinks, the weights of vertices and a generator's parameters play no part.
            if (row.Fields[0] is "n" or "x")
                continue;
            if (row.Fields[0] is "d" or "v")
            {
                embedding.Add(row);
                continue;
            }

            string[] fields = row.Fields[0] is "a" or "e" ? row.Fields[1..] : row.Fields;
            if (fields.Length < 2 || fields.Length > 2 + values.Length || !char.IsAsciiDigit(fields[0][0]))
                throw source.Expected("an edge, such as 'e 1 2' or 'a 1 2 7'", row);
            draft.IsDirected |= row.Fields[0] == "a";
            string from = source.Vertex(fields[0], count, row.Line);
            string to = source.Vertex(fields[1], count, row.Line);
            draft.AddEdge(from, to, row.Line);
            foreach (var (name, value) in values.Zip(fields.Skip(2)))
                draft.SetOnEdge(name, value, row.Line);
        }

        // Some colouring files count each edge from both ends, or list it from both.
        bool offByHalf = stated == 2L * draft.EdgeCount || 2L * stated == draft.EdgeCount;
        if (!draft.IsDirected && offByHalf && stated != draft.EdgeCount)
        {
            source.Warn(
                $"line {problemLine} promises {stated} edges, and {draft.EdgeCount} follow; "
                + "check that the file is whole");
        }
        else
        {
            source.RequireCount(stated, draft.EdgeCount, "edges", problemLine);
        }
    }

    /// <summary>A line 'd dimension metric' may come with a line 'v x y …' for each vertex in turn.</summary>
    private void ReadEmbedding(int count)
    {
        if (embedding.Count == 0)
            return;
        bool isEuclidean = embedding[0].Fields is ["d", var dimension, "L2" or "l2" or "L2S" or "l2s"]
            && embedding.Count == count + 1
            && embedding.Skip(1).All(row => row.Fields[0] == "v" && $"{row.Fields.Length - 1}" == dimension);
        if (!isEuclidean)
        {
            source.Warn("the lines d and v do not give each vertex a Euclidean point, so they were left out");
            return;
        }

        foreach (var (index, (line, fields)) in embedding.Skip(1).Index())
        {
            var vertex = draft.Mention($"{index + 1}", line);
            foreach (var (axis, number) in fields.Skip(1).Take(AttributeNames.MostAxes).Index())
                vertex.Set(source, (PlaceSource.Axes, axis), number, line);
        }
    }

    private void ReadPoints(int count, int problemLine)
    {
        List<(VertexDraft Vertex, double X, double Y)> points = [];
        foreach (var row in Rows(source).Skip(1))
        {
            if (row.Fields is not ["v", var number, var xText, var yText])
                throw source.Expected("'v vertex x y'", row);
            var vertex = draft.Mention(source.Vertex(number, count, row.Line), row.Line);
            if (points.Count == draft.VertexCount)
                throw source.Error(row.Line, $"the vertex {number} was already placed on line {vertex.Line}");
            double x = source.Number(xText, row.Line, "the coordinate");
            double y = source.Number(yText, row.Line, "the coordinate");
            points.Add((vertex, x, y));
        }

        source.RequireCount(count, points.Count, "vertices", problemLine);
        double scale = AreMicrodegrees(points) ? Microdegrees : 1;
        draft.VertexAttributes.Stated = scale == 1 ? CoordinateKind.Plane : CoordinateKind.Degrees;
        foreach (var (vertex, x, y) in points)
        {
            vertex.Set(source, (PlaceSource.Axes, 0), x / scale, vertex.Line);
            vertex.Set(source, (PlaceSource.Axes, 1), y / scale, vertex.Line);
        }
    }

    // The challenge's road networks have millionths of a degree, and its generated ones have small whole numbers.
    private bool AreMicrodegrees(List<(VertexDraft Vertex, double X, double Y)> points)
    {
        double tooSmall = source.Options.Coordinates is null ? Microdegrees : 360;
        bool fit = points.All(at => Math.Abs(at.X) <= 180 * Microdegrees && Math.Abs(at.Y) <= 90 * Microdegrees)
            && points.Any(at => Math.Max(Math.Abs(at.X), Math.Abs(at.Y)) > tooSmall);
        if (fit && source.Options.Coordinates is null)
        {
            source.Warn(
                $"the coordinates were read as millionths of a degree; "
                + $"{OptionName.Coordinates.Set("plane")} reads them as they are");
        }

        return fit && source.Options.Coordinates != CoordinateKind.Plane;
    }
}
