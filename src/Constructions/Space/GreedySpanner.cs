using SpannerVerify.Constructions.Building;
using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Constructions.Space;

/// <summary>
/// Builds the path-greedy spanner (Althöfer, Das, Dobkin, Joseph and Soares). It takes the pairs from shortest to
/// longest, and joins each one that has no good path yet. A new edge never lengthens a path, so in the end every pair
/// has a good one. Each vertex queues only its next such pair, which Dijkstra's algorithm finds, so memory is linear
/// and time about n² log n.
/// </summary>
internal sealed class GreedySpanner(PointSet points, double stretch, CancellationToken cancellation)
{
    private const int MostPoints = 30_000;
    private const int TrialPoints = 128;

    // Keeps rounding from adding an edge along a straight path. It is well inside the checker's own tolerance.
    private const double Slack = 1 + 1e-11;

    private readonly LiveGraph graph = new(new Adjacency(points.Count, [], (_, _, _) => 0), links: []);

    public static Plan MakePlan(PointSet points, Knobs knobs)
    {
        var stretch = 1 + knobs.EpsOrZero();
        double factor = Math.Min(stretch.ToDouble(), 1e9);
        return new Plan(() => Edges(points, factor), Emit)
        {
            Stretch = factor,
            Guarantee = $"A spanner of stretch {stretch} while nothing fails. There is no guarantee after that.",
            WhyTooSlow = points.Count > MostPoints
                ? $"greedy would take hours on {points.Count} points; use at most {MostPoints}"
                : null,
        };

        void Emit(IJoiner joiner, ulong _) =>
            new GreedySpanner(points, factor, joiner.Cancellation).Run(joiner.JoinPair);
    }

    private static double Edges(PointSet points, double stretch)
    {
        var sample = points.Sample(TrialPoints);
        double edges = 0;
        new GreedySpanner(sample, stretch, CancellationToken.None).Run((_, _) => edges++);
        bool complete = edges == Subsets.Pairs(sample.Count);
        return complete ? Subsets.Pairs(points.Count) : edges * points.Count / sample.Count;
    }

    private void Run(Action<int, int> add)
    {
        // A vertex's next pair only grows as edges are added, so a queued one is a lower bound, to be checked when its
        // turn comes.
        var lowerBounds = Enumerable.Range(0, points.Count).Select(u => (u, (0.0, u, u)));
        var queue = new PriorityQueue<int, (double Length, int From, int To)>(lowerBounds);
        var paths = new ShortestPaths(graph);
        int edges = 0;
        while (queue.TryDequeue(out int u, out var queued))
        {
            cancellation.ThrowIfCancellationRequested();
            if (NextPair(u, paths.From(u)) is not { } pair)
                continue;
            queue.Enqueue(u, pair);
            if (pair != queued)
                continue;
            graph.Add(u, pair.To, pair.Length, link: edges++);
            add(u, pair.To);
        }
    }

    /// <summary>The nearest higher vertex without a good path.</summary>
    private (double Length, int From, int To)? NextPair(int source, ReadOnlySpan<double> distances)
    {
        (double Length, int From, int To)? nearest = null;
        for (int v = source + 1; v < points.Count; v++)
        {
            double straight = points.Distance(source, v);
            if (distances[v] > stretch * Slack * straight && !(straight >= nearest?.Length))
                nearest = (straight, source, v);
        }

        return nearest;
    }
}
