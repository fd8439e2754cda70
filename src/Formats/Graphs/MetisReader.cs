using System.Globalization;
using SpannerVerify.Constructions;
using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;

namespace SpannerVerify.Formats.Graphs;

/// <summary>
/// Reads METIS: a line of counts, and then for each vertex in turn a line with its neighbours. Both ends list each
/// edge.
/// </summary>
internal static class MetisReader
{
    private const string NotMetis = "if this is an edge list, add --format edges";

    public static Network Read(Source source)
    {
        using var rows = source.WordLines("%").SkipWhile(row => row.Fields.Length == 0).GetEnumerator();
        if (!rows.MoveNext())
            throw source.Error(null, "the line with the counts of vertices and edges is missing");
        var header = rows.Current;
        try
        {
            return Read(source, header, rows);
        }
        catch (InputException fault)
            when (source.Options.Format is null && fault.Line is not null && fault.File == source.Name)
        {
            throw source.Error(fault.Line, $"{fault.Cause} (read as METIS; {NotMetis})");
        }
    }

    private static Network Read(Source source, Row header, IEnumerator<Row> rows)
    {
        var (count, edges, skipped, hasWeights) = Counts(source, header);
        var draft = new GraphDraft(source);

        // How many more times an edge has been listed from its lower end than from its higher.
        Dictionary<(int Low, int High), int> unmatched = [];
        int vertex = 0;
        while (rows.MoveNext())
        {
            var (line, fields) = rows.Current;
            vertex++;
            if (vertex > count && fields.Length > 0)
                throw source.Error(line, $"there are more lines than the {count} vertices");
            if (fields.Length == 0)
                continue;
            int step = hasWeights ? 2 : 1;
            if (fields.Length < skipped || (fields.Length - skipped) % step != 0)
            {
                string neighbours = hasWeights ? "neighbours with their weights" : "its neighbours";
                throw source.Expected($"{skipped} value(s) of the vertex and then {neighbours}", rows.Current);
            }

            for (int at = (int)skipped; at < fields.Length; at += step)
            {
                int other = source.VertexNumber(fields[at], count, line);
                CountListing(unmatched, vertex, other);
                if (other < vertex)
                    continue;
                draft.AddEdge(Id(vertex), Id(other), line);
                if (hasWeights)
                    draft.SetOnEdge(AttributeNames.Weight, fields[at + 1], line);
            }
        }

        if (unmatched.Keys.FirstOrDefault() is ( > 0 and var low, var high))
            throw source.Error(header.Line, $"the edge from {low} to {high} is listed by only one of its ends");
        source.RequireCount(edges, draft.EdgeCount, "edges", header.Line);
        draft.DeclareNumbered(1, count, header.Line);
        return draft.Finish();
    }

    /// <summary>
    /// The third field has a digit each for vertex sizes, vertex weights and edge weights. The fourth counts the vertex
    /// weights.
    /// </summary>
    private static (int Vertices, int Edges, long Skipped, bool HasWeights) Counts(Source source, Row header)
    {
        string form = header.Fields.ElementAtOrDefault(2)?.PadLeft(3, '0') ?? "000";
        if (header.Fields.Length is < 2 or > 4 || form is not ['0' or '1', '0' or '1', '0' or '1'])
            throw source.Expected("the counts of vertices and edges, and perhaps a form such as 001", header);
        long vertexWeights = form[1] == '0'
            ? 0
            : source.Count(header.Fields.ElementAtOrDefault(3) ?? "1", header.Line, "the number of vertex weights");
        return (
            source.Count(header.Fields[0], header.Line, "the number of vertices"),
            source.Count(header.Fields[1], header.Line, "the number of edges"),
            (form[0] - '0') + vertexWeights,
            form[2] == '1');
    }

    private static void CountListing(Dictionary<(int, int), int> unmatched, int vertex, int other)
    {
        var edge = (Math.Min(vertex, other), Math.Max(vertex, other));
        int balance = unmatched.GetValueOrDefault(edge) + Math.Sign(other - vertex);
        if (balance == 0)
            unmatched.Remove(edge);
        else
            unmatched[edge] = balance;
    }

    private static string Id(int vertex) => vertex.ToString(CultureInfo.InvariantCulture);
}
