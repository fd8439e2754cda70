using SpannerVerify.Constructions;

namespace SpannerVerify.Formats;

/// <summary>Joins a graph with a separate table of its vertices.</summary>
internal static class NodeTable
{
    public static Network Join(Source source, Network graph, string tablePath)
    {
        if (source.Options.Line)
            throw source.Error(null, "the positions come from the ids or from a table of nodes, not both");
        var table = PointFile.Read(tablePath, source.Options with { Nodes = null });
        string[] ids = [.. Enumerable.Range(0, graph.VertexCount).Select(graph.Vertices.Id)];

        // A table with names but no id column numbers its rows, while the edges use the names.
        string?[] labels = [.. Enumerable.Range(0, table.Count).Select(table.Label)];
        if (ids.Any(id => table.IndexOf(id) < 0) && !labels.Contains(null) && labels.Distinct().Count() == labels.Length && ids.Intersect(labels).Any())
            table = new VertexSet(labels!, table.Points);
        int[] rows = Array.ConvertAll(ids, id => table.IndexOf(id) is >= 0 and int row
            ? row
            : throw source.Error(null, $"the vertex {Source.Quote(id)} is not in {tablePath}; if that has no id column, name one with --columns"));
        return new Network(table, [.. graph.Edges.Select(edge => (rows[edge.U], rows[edge.V]))], graph.HasWeights
            ? [.. graph.Edges.Select(edge => graph.Weight(edge.U, edge.V)!.Value)] : null);
    }
}
