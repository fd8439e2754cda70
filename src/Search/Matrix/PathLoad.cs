using SpannerVerify.Search.Loss;

namespace SpannerVerify.Search.Matrix;

/// <summary>
/// Estimates how far the <see cref="Charges{T}"/> must walk, from a few evenly spaced sources. It rests on the problem
/// alone, so every shard gets the same figure.
/// </summary>
internal static class PathLoad
{
    private const int MostSources = 32;

    /// <summary>The mean over all pairs of their fewest hops, where a pair that does not count has none.</summary>
    public static double MeanHops(Problem problem)
    {
        int n = problem.VertexCount;
        int sources = Math.Min(n, MostSources);
        var judge = new PairJudge(problem);
        long total = 0;
        for (int index = 0; index < sources; index++)
        {
            int source = index * n / sources;
            var references = judge.References(source);
            foreach (var (v, hops) in HopsFrom(problem.Adjacency, source))
            {
                bool counts = double.IsFinite(references[v]) && (problem.Traffic?.Joins(source, v) ?? true);
                total += counts ? hops : 0;
            }
        }

        return total / Math.Max(1.0, sources * (n - 1));
    }

    private static List<(int Vertex, int Hops)> HopsFrom(Adjacency graph, int source)
    {
        List<(int Vertex, int Hops)> reached = [(source, 0)];
        HashSet<int> seen = [source];
        for (int next = 0; next < reached.Count; next++)
        {
            foreach (int v in graph.Neighbours(reached[next].Vertex))
            {
                if (seen.Add(v))
                    reached.Add((v, reached[next].Hops + 1));
            }
        }

        return reached;
    }
}
