namespace SpannerVerify.Search.Problems;

/// <summary>Counts the pairs that the intact reference exempts, as the original has no path either way.</summary>
internal static class Exemptions
{
    public static long Count(Problem problem)
    {
        var network = problem.Network;
        if (problem.IsDirected)
            return network.PairCount - JoinedOneWayAtLeast(problem.Original);
        var sizes = Components.Of(network, withAdded: false).CountBy(leader => leader);
        return network.PairCount - sizes.Sum(part => (long)part.Value * (part.Value - 1) / 2);
    }

    /// <summary>Vertices that reach each other both ways reach the same others, so one search serves them.</summary>
    private static long JoinedOneWayAtLeast(Adjacency graph)
    {
        var (forth, back) = (new ShortestPaths(graph), new ShortestPaths(graph, isBackward: true));
        bool[] isCounted = new bool[graph.VertexCount];
        long joined = 0;
        for (int root = 0; root < isCounted.Length; root++)
        {
            if (isCounted[root])
                continue;
            forth.From(root);
            back.From(root);
            long alike = forth.Reached.Count(IsBothWays);
            long others = forth.Reached.Union(back.Reached).Count(v => !isCounted[v]) - alike;
            joined += (alike * (alike - 1) / 2) + (alike * others);
            forth.Reached.ForEach(v => isCounted[v] |= IsBothWays(v));
        }

        return joined;

        bool IsBothWays(int v) => double.IsFinite(back.Distances[v]);
    }
}
