using SpannerVerify.Recheck.Definitions;

namespace SpannerVerify.Recheck.Rules;

/// <summary>Bounds how long a path can be made by k failed vertices that spare its two ends.</summary>
internal sealed class PathRules(PlainGraph graph, ProofReader proof)
{
    // More than adding a path up from its other end can change its length and its limit.
    public const double Rounding = 1 + 2.5e-11;

    private readonly Dictionary<int, double>[] edges = Edges(graph);
    private readonly Fate[] fates = new Fate[graph.Count];

    private enum Fate { Open, Kept, Failed }

    private enum Rule { Branch, Disjoint, Fatal, RobustFromStart, RobustFromEnd }

    /// <summary>Parallel links fail with the same vertices, so they count as one.</summary>
    public static Dictionary<int, double>[] Edges(PlainGraph graph) => [.. graph.Arcs.Select(arcs =>
        arcs.OrderBy(arc => arc.Length).DistinctBy(arc => arc.To).ToDictionary(arc => arc.To, arc => arc.Length))];

    /// <summary>Dijkstra's algorithm, but a vertex waits for k + 1 neighbours, since one of those survives.</summary>
    public double[] RobustDistances(int source, int failures, Dictionary<int, double> seeds)
    {
        double[] bounds = Array.ConvertAll(edges, _ => double.PositiveInfinity);
        bounds[source] = 0;
        var arrivals = Array.ConvertAll(edges, _ => new PriorityQueue<double, double>());
        var queue = new PriorityQueue<int, double>(edges[source].Concat(seeds).Select(way => (way.Key, way.Value)));
        while (queue.TryDequeue(out int u, out double reached) && double.IsFinite(reached * Rounding))
        {
            if (double.IsFinite(bounds[u]))
                continue;
            bounds[u] = reached * Rounding;
            foreach (var (v, length) in edges[u])
            {
                // Each vertex holds back its k shortest arrivals, and lets the longer ones through.
                if (double.IsInfinity(bounds[v]))
                    arrivals[v].Enqueue(reached + length, priority: -(reached + length));
                if (arrivals[v].Count > failures)
                    queue.Enqueue(v, arrivals[v].Dequeue());
            }
        }

        return bounds;
    }

    /// <summary>Follows a pair's tree. Unless a whole fatal set fails, a path this short survives.</summary>
    public double Follow(int start, int end, int failures, List<int[]> fatalSets)
    {
        return Node(failures);

        double Node(int left) => (Rule)proof.Number(int.MaxValue) switch
        {
            Rule.Branch => Paths(count: 1, left, afterwards: Fate.Kept),
            Rule.Disjoint => Paths(count: left + 1, left: 0, afterwards: Fate.Failed),
            Rule.Fatal when fatalSets[proof.Number(fatalSets.Count)].All(v => fates[v] == Fate.Failed) => 0,
            Rule.RobustFromStart => RobustDistances(start, failures, seeds: [])[end],
            Rule.RobustFromEnd => RobustDistances(end, failures, seeds: [])[start],
            _ => throw new FormatException("a pair's tree has a rule that is not known or does not apply"),
        };

        // Each open vertex fails in turn, if a failure is left. It is then kept, or barred from the paths to come.
        double Paths(int count, int left, Fate afterwards)
        {
            List<int> decided = [];
            double longest = 0;
            for (int path = 0; path < count; path++)
            {
                double length = 0;
                for (int u = start, v; u != end; u = v)
                {
                    v = proof.Number(graph.Count);
                    Require(edges[u].ContainsKey(v) && fates[v] != Fate.Failed, "a path is broken");
                    length += edges[u][v];
                    longest = Math.Max(longest, length);
                    if (v == end || fates[v] == Fate.Kept)
                        continue;
                    fates[v] = Fate.Failed;
                    longest = Math.Max(longest, left > 0 ? Node(left - 1) : 0);
                    fates[v] = afterwards;
                    decided.Add(v);
                }
            }

            decided.ForEach(v => fates[v] = Fate.Open);
            return longest;
        }
    }
}
