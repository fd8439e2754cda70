namespace SpannerVerify.Search.Clusters;

/// <summary>
/// A contraction hierarchy that suits any lengths and any failures (Dibbelt, Strasser and Wagner). The vertices are
/// taken out one by one, least degree first, and the remaining neighbours of each are joined by shortcuts. Once each
/// shortcut has the length of the best path that it stands for, some shortest path between any two vertices first
/// climbs in that order and then descends. Chains and trees go first, so a sparse network has about two arcs a vertex.
/// </summary>
internal sealed class Hierarchy
{
    // Beyond this many shortcuts it takes too long to build.
    private const long MostShortcuts = 30_000_000;

    // With more edges than this, few failures harm anyone, and removing whole clusters says little.
    private const int MostEdgesPerVertex = 5;

    // On this few, any vertex is joined to much of the rest.
    private const int FewVertices = 32;

    private Hierarchy(List<int> vertexAt, HashSet<int>[] above, CancellationToken cancellation)
    {
        VertexAt = [.. vertexAt];
        RankOf = Orders.Invert(VertexAt);
        FirstArc = new int[VertexAt.Length + 1];
        for (int rank = 0; rank < VertexAt.Length; rank++)
            FirstArc[rank + 1] = FirstArc[rank] + above[VertexAt[rank]].Count;
        Heads = [.. VertexAt.SelectMany(v => above[v].Select(w => RankOf[w]).Order())];

        List<int> shortcuts = [];
        FirstShortcut = new int[VertexAt.Length];
        for (int rank = 0; rank < VertexAt.Length && !cancellation.IsCancellationRequested; rank++)
        {
            FirstShortcut[rank] = shortcuts.Count;
            for (int first = FirstArc[rank]; first < FirstArc[rank + 1]; first++)
            {
                for (int second = first + 1; second < FirstArc[rank + 1]; second++)
                    shortcuts.Add(Arc(Heads[first], Heads[second]));
            }
        }

        Shortcuts = [.. shortcuts];
    }

    /// <summary>The vertex at each rank, from the first to be taken out.</summary>
    public int[] VertexAt { get; }

    public int[] RankOf { get; }

    /// <summary>Where the arcs from each rank up to higher ones start.</summary>
    public int[] FirstArc { get; }

    /// <summary>The rank that each arc leads to, in increasing order at each vertex.</summary>
    public int[] Heads { get; }

    /// <summary>Where each rank's part of <see cref="Shortcuts"/> starts.</summary>
    public int[] FirstShortcut { get; }

    /// <summary>For each two arcs of each rank, in lexicographic order, the arc between their heads.</summary>
    public int[] Shortcuts { get; }

    /// <summary>Null for a graph on which clusters do worse than distance matrices, or that is too large.</summary>
    public static Hierarchy? IfSparse(Problem problem, CancellationToken cancellation)
    {
        long n = problem.VertexCount;
        bool isSparse = ClusterSearch.Takes(problem) && problem.Network.EdgeCount <= MostEdgesPerVertex * n;

        // Taking down a hub breaks most pairs, so a cluster that holds one is never dismissed.
        bool hasHub = isSparse && n > FewVertices
            && Enumerable.Range(0, (int)n).Any(v => 3 * problem.Adjacency.Degree(v) > n);
        return isSparse && !hasHub ? Of(problem.Adjacency, Math.Min(MostShortcuts, 2 * n * n), cancellation) : null;
    }

    /// <summary>Null for a graph that is too large, or far too well connected.</summary>
    public static Hierarchy? IfAffordable(Problem problem, CancellationToken cancellation) =>
        ClusterSearch.Takes(problem) ? Of(problem.Adjacency, MostShortcuts, cancellation) : null;

    /// <summary>Null when cancelled, or when it would take more shortcuts than that.</summary>
    public static Hierarchy? Of(Adjacency graph, long mostShortcuts, CancellationToken cancellation)
    {
        int n = graph.VertexCount;
        HashSet<int>[] neighbours = [.. Enumerable.Range(0, n).Select(v => graph.Neighbours(v).ToArray().ToHashSet())];
        SortedSet<(int Degree, int Vertex)> waiting = [.. neighbours.Select((around, v) => (around.Count, v))];
        List<int> order = [];
        while (waiting.Count > 0)
        {
            var (degree, v) = waiting.Min;
            waiting.Remove((degree, v));
            order.Add(v);
            mostShortcuts -= (long)degree * (degree - 1) / 2;
            if (mostShortcuts < 0 || cancellation.IsCancellationRequested)
                return null;
            foreach (int w in neighbours[v])
            {
                waiting.Remove((neighbours[w].Count, w));
                neighbours[w].UnionWith(neighbours[v]);
                neighbours[w].Remove(v);
                neighbours[w].Remove(w);
                waiting.Add((neighbours[w].Count, w));
            }
        }

        var hierarchy = new Hierarchy(order, neighbours, cancellation);
        return cancellation.IsCancellationRequested ? null : hierarchy;
    }

    /// <summary>The arc between two ranks that have one.</summary>
    public int Arc(int rank, int other)
    {
        int lower = Math.Min(rank, other);
        return Array.BinarySearch(Heads, FirstArc[lower], FirstArc[lower + 1] - FirstArc[lower], Math.Max(rank, other));
    }

    /// <summary>These ranks and all that arcs lead up to from them, in increasing order.</summary>
    public int[] Above(IEnumerable<int> ranks)
    {
        // The lowest head has arcs to all the other heads, so following it alone misses nothing.
        SortedSet<int> reached = [];
        foreach (int start in ranks)
        {
            int rank = start;
            while (reached.Add(rank) && FirstArc[rank] < FirstArc[rank + 1])
                rank = Heads[FirstArc[rank]];
        }

        return [.. reached];
    }
}
