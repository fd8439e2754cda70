using SpannerVerify.Search.Loss;

namespace SpannerVerify.Adversary.General;

/// <summary>
/// Finds the vertices whose failure forces detours: those on many shortest paths, and the few that a near pair depends
/// on. Both are heuristics, and the caller scores the sets. The first costs one run of Dijkstra for each sampled
/// source, and the second one run for each vertex that it tries to fail.
/// </summary>
internal sealed class Detours(Problem problem, SeededRandom random)
{
    private const int MostSources = 1024;
    private const int PairsPerSource = 2;

    private readonly ShortestPaths paths = new(problem.Adjacency);
    private readonly PairJudge judge = new(problem);

    /// <summary>The live vertices by the shortest paths through them, from a sample of sources.</summary>
    public int[] Busiest(ReadOnlySpan<ulong> live, int sources, CancellationToken stop)
    {
        int[] members = live.Members();
        int[] parents = new int[problem.VertexCount];
        double[] distances = new double[parents.Length];
        double[] load = new double[parents.Length];
        for (int i = 0; i < sources && members.Length > 0 && (i == 0 || !stop.IsCancellationRequested); i++)
        {
            int source = members[random.Below(members.Length)];
            paths.From(source, live, distances, parents);
            int[] below = new int[parents.Length];
            var farthestFirst = members
                .Where(v => v != source && double.IsFinite(distances[v]))
                .OrderByDescending(v => distances[v]);
            foreach (int v in farthestFirst)
            {
                below[parents[v]] += below[v] + 1;
                load[v] += Math.Min(below[v], members.Length - below[v]);
            }
        }

        return [.. members.OrderByDescending(v => load[v])];
    }

    /// <summary>
    /// Breaks near pairs that have no edge, the cheapest first. In a dense spanner this is the only way to any loss at
    /// all. The pairs share no end, so each adds one to the loss.
    /// </summary>
    public List<int> BreakPairs(int failures, CancellationToken stop)
    {
        int n = problem.VertexCount;
        ulong[] live = Bits.AllBut(n, []);
        bool[] ends = new bool[n];
        List<int> picked = [];
        PriorityQueue<(int From, int To, double Limit), int> queue = new();
        int[] sources = SeededRandom.Sample(n, (int)Math.Min(MostSources, 1e7 / n));
        foreach (int u in sources.TakeWhile(_ => !stop.IsCancellationRequested))
        {
            double[] references = judge.References(u).ToArray();
            var strangers = Enumerable.Range(0, n)
                .Where(v => v != u && double.IsFinite(references[v]) && !problem.Network.HasEdge(u, v));
            foreach (int v in strangers.OrderBy(v => references[v]).Take(PairsPerSource))
                queue.Enqueue((u, v, problem.Allowed(references[v])), 0);
        }

        while (picked.Count < failures && !stop.IsCancellationRequested)
        {
            if (!queue.TryDequeue(out var pair, out int known))
                break;

            // A price is only worked out a little past the cheapest, since most pairs are dear.
            int most = Math.Min(failures - picked.Count, 2 * known);
            if (ends[pair.From] || ends[pair.To] || !live.Has(pair.From) || !live.Has(pair.To))
                continue;
            var cut = Cut(pair, [.. live], ends, most + 1);
            if (cut is not null && cut.Count > known && cut.Count <= failures - picked.Count)
                queue.Enqueue(pair, cut.Count);
            if (cut is null || cut.Count > Math.Min(known, most))
                continue;
            ends[pair.From] = true;
            ends[pair.To] = true;
            picked.AddRange(cut);
            cut.ForEach(v => live.Exclude(v));
        }

        return picked;
    }

    /// <summary>
    /// A vertex from each good path in turn, up to that many. Null when a path has none that may fail.
    /// </summary>
    private List<int>? Cut((int From, int To, double Limit) pair, ulong[] live, bool[] spared, int most)
    {
        List<int> cut = [];
        while (cut.Count < most && paths.Between(pair.From, pair.To, live, pair.Limit) is { Count: > 0 } path)
        {
            var inner = path[1..^1].FindAll(v => !spared[v]);
            if (inner.Count == 0)
                return null;
            cut.Add(inner[random.Below(inner.Count)]);
            live.Exclude(cut[^1]);
        }

        return cut;
    }
}
