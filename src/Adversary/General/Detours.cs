using SpannerVerify.Checker;
using SpannerVerify.Constructions;

namespace SpannerVerify.Adversary;

/// <summary>Finds the vertices whose failure forces detours: those on many shortest paths, and the few that a near pair depends on.</summary>
internal sealed class Detours(Problem problem, SeededRandom random)
{
    private const int MostSources = 1024;
    private const int PairsPerSource = 2;

    private readonly ShortestPaths paths = new(problem.Adjacency);
    private readonly PairJudge judge = new(problem);

    /// <summary>The live vertices by the shortest paths through them, from a sample of sources.</summary>
    public int[] Busiest(ReadOnlySpan<ulong> live, int sources)
    {
        int[] members = live.Members(), parents = new int[problem.VertexCount];
        double[] distances = new double[parents.Length], load = new double[parents.Length];
        for (int i = 0; i < sources && members.Length > 0; i++)
        {
            int source = members[random.Below(members.Length)];
            paths.From(source, live, distances, parents);
            int[] below = new int[parents.Length];
            foreach (int v in members.Where(v => v != source && double.IsFinite(distances[v])).OrderByDescending(v => distances[v]))
            {
                below[parents[v]] += below[v] + 1;
                load[v] += Math.Min(below[v], members.Length - below[v]);
            }
        }

        return [.. members.OrderByDescending(v => load[v])];
    }

    /// <summary>
    /// Breaks near pairs that have no edge, the cheapest first. In a dense spanner this is the only way to any loss at all.
    /// The pairs share no end, so each adds one to the loss.
    /// </summary>
    public List<int> BreakPairs(int failures, CancellationToken stop)
    {
        int n = problem.VertexCount;
        ulong[] live = Bits.AllBut(n, []);
        bool[] ends = new bool[n];
        List<int> picked = [];
        PriorityQueue<(int From, int To, double Limit), int> queue = new();
        foreach (int u in SeededRandom.Sample(n, (int)Math.Min(MostSources, 1e7 / n)).TakeWhile(_ => !stop.IsCancellationRequested))
        {
            double[] references = judge.References(u).ToArray();
            var strangers = Enumerable.Range(0, n).Where(v => v != u && double.IsFinite(references[v]) && !problem.Network.HasEdge(u, v));
            foreach (int v in strangers.OrderBy(v => references[v]).Take(PairsPerSource))
                queue.Enqueue((u, v, problem.Allowed(references[v])), 0);
        }

        while (picked.Count < failures && !stop.IsCancellationRequested && queue.TryDequeue(out var pair, out int known))
        {
            // A price is only worked out a little past the cheapest, since most pairs are dear.
            int most = Math.Min(failures - picked.Count, 2 * known);
            if (ends[pair.From] || ends[pair.To] || !live.Has(pair.From) || !live.Has(pair.To))
                continue;
            var cut = Cut(pair, [.. live], ends, most + 1);
            if (cut is not null && cut.Count > known && cut.Count <= failures - picked.Count)
                queue.Enqueue(pair, cut.Count);
            if (cut is null || cut.Count > Math.Min(known, most))
                continue;
            ends[pair.From] = ends[pair.To] = true;
            picked.AddRange(cut);
            cut.ForEach(v => live.Exclude(v));
        }

        return picked;
    }

    /// <summary>A vertex from each good path in turn, up to that many. Null when a path has none that may fail.</summary>
    private List<int>? Cut((int From, int To, double Limit) pair, ulong[] live, bool[] spared, int most)
    {
        List<int> cut = [];
        while (cut.Count < most && paths.Between(pair.From, pair.To, live, pair.Limit) is { Count: > 0 } path)
        {
            if (path[1..^1].FindAll(v => !spared[v]) is not { Count: > 0 } inner)
                return null;
            cut.Add(inner[random.Below(inner.Count)]);
            live.Exclude(cut[^1]);
        }

        return cut;
    }
}
