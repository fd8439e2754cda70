namespace SpannerVerify.Search.Problems;

/// <summary>
/// A graph on distinct points of a line, renumbered by place from the left, with every edge pointing right.
/// </summary>
internal sealed class LineGraph
{
    private readonly Network byPlace;

    private LineGraph(Network network, int[] vertexAt)
    {
        VertexAt = vertexAt;
        PlaceOf = Orders.Invert(vertexAt);
        byPlace = network;
        if (!vertexAt.AsSpan().SequenceEqual([.. Enumerable.Range(0, Count)]))
        {
            var edges = new EdgeSet(Count);
            foreach (var (u, v) in network.Edges)
                edges.Add(PlaceOf[u], PlaceOf[v]);
            byPlace = InOrder(edges).byPlace;
        }
    }

    public int Count => VertexAt.Length;

    public int[] VertexAt { get; }

    public int[] PlaceOf { get; }

    public bool JoinsNeighbours =>
        Enumerable.Range(0, Count).All(place => place == 0 || byPlace.HasEdge(place - 1, place));

    /// <summary>Null when two points coincide: a shortest path may then step back among them.</summary>
    public static LineGraph? Of(Network network, double[] positions)
    {
        int[] order = Orders.Sort(positions);
        for (int place = 1; place < order.Length; place++)
        {
            if (positions[order[place - 1]] == positions[order[place]])
                return null;
        }

        return new LineGraph(network, order);
    }

    /// <summary>The graph whose vertex numbers are its places.</summary>
    public static LineGraph InOrder(EdgeSet edges)
    {
        var vertices = new VertexSet(PointSet.Line(edges.VertexCount));
        var network = new Network(vertices, edges, origin: null);
        return new LineGraph(network, [.. Enumerable.Range(0, edges.VertexCount)]);
    }

    /// <summary>
    /// The vertices at these places, and at the first others up to that many. Further failures never lengthen a path.
    /// </summary>
    public int[] Padded(int[] places, int failures) =>
        [.. places.Union(Enumerable.Range(0, failures)).Take(failures).Select(place => VertexAt[place])];

    /// <summary>The places that one edge to the right reaches, in increasing order.</summary>
    public ReadOnlySpan<int> Successors(int place) => byPlace.Higher(place);
}
