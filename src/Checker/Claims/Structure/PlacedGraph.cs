namespace SpannerVerify.Checker.Claims.Structure;

/// <summary>
/// A graph with its vertices renumbered by their places in an order, so that the edges into a block are one span.
/// </summary>
internal sealed class PlacedGraph
{
    private readonly VertexSet vertices;
    private readonly int[] order;
    private readonly int[] starts;
    private readonly int[] neighbours;

    public PlacedGraph(Network network, int[] order)
    {
        (vertices, this.order) = (network.Vertices, order);
        int[] placeOf = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
            placeOf[order[place]] = place;

        starts = new int[order.Length + 1];
        foreach (var (u, v) in network.Edges)
        {
            starts[placeOf[u] + 1]++;
            starts[placeOf[v] + 1]++;
        }

        for (int place = 0; place < order.Length; place++)
            starts[place + 1] = checked(starts[place + 1] + starts[place]);
        neighbours = new int[starts[^1]];
        int[] next = [.. starts];
        foreach (var (u, v) in network.Edges)
        {
            int first = placeOf[u];
            int second = placeOf[v];
            neighbours[next[first]] = second;
            next[first]++;
            neighbours[next[second]] = first;
            next[second]++;
        }

        for (int place = 0; place < order.Length; place++)
            neighbours.AsSpan(starts[place]..starts[place + 1]).Sort();
    }

    public int Count => order.Length;

    /// <summary>The places in a block that are joined to a place, in increasing order.</summary>
    public ReadOnlySpan<int> Neighbours(int place, Block block)
    {
        ReadOnlySpan<int> all = neighbours.AsSpan(starts[place]..starts[place + 1]);
        int from = all.BinarySearch(block.Start);
        int to = all.BinarySearch(block.End);
        return all[(from < 0 ? ~from : from)..(to < 0 ? ~to : to)];
    }

    /// <summary>The first place in a block that is not joined to a place, if there is one.</summary>
    public int? FirstNonNeighbour(int place, Block block)
    {
        var joined = Neighbours(place, block);
        if (joined.Length == block.Size)
            return null;
        int offset = 0;
        while (offset < joined.Length && joined[offset] == block.Start + offset)
            offset++;
        return block.Start + offset;
    }

    /// <summary>The vertex at a place, as the file names it.</summary>
    public string Name(int place) => $"'{vertices.Id(order[place])}'";
}
