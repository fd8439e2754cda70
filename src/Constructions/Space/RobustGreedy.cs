using SpannerVerify.Constructions.Core;

namespace SpannerVerify.Constructions.Space;

/// <summary>
/// Takes the pairs from shortest to longest, and joins each one that is fragile: its robust distance is over its limit
/// from both ends. A new edge never raises a robust distance, so in the end no pair is fragile.
/// </summary>
internal sealed class RobustGreedy
{
    private const int Growth = 4;
    private const int SampledPartners = 32;

    private readonly GrowingGraph graph;
    private readonly int failures;
    private readonly RobustDistances distances;
    private readonly FragilePairs fragile;

    public RobustGreedy(GrowingGraph graph, int failures, double stretch, int mostHeld = 1 << 20)
    {
        this.graph = graph;
        this.failures = failures;
        distances = new RobustDistances(graph, failures);
        fragile = new FragilePairs(graph.Points, distances, stretch, mostHeld);
    }

    public void Run(Action<int, int> added, CancellationToken cancellation)
    {
        foreach (var end in RangeEnds())
        {
            while (end.IsAfter(fragile.Last))
            {
                foreach (var pair in fragile.Sweep(end, cancellation))
                {
                    cancellation.ThrowIfCancellationRequested();
                    if (!IsStillFragile(pair))
                        continue;
                    graph.Join(pair.Low, pair.High);
                    added(pair.Low, pair.High);
                }
            }
        }
    }

    private bool IsStillFragile(PointPair pair)
    {
        if (!fragile.Contains(pair))
            return false;
        fragile.Release(pair);
        double limit = fragile.Limit(pair);
        if (HasFewWaysOut(pair.Low, pair.High, limit) || HasFewWaysOut(pair.High, pair.Low, limit))
            return true;
        return !IsSafeFrom(pair.Low, pair.High, limit) && !IsSafeFrom(pair.High, pair.Low, limit);
    }

    private bool IsSafeFrom(int source, int target, double limit)
    {
        if (!distances.Reaches(source, target, limit))
            return false;
        if (fragile.CountAt(source) > 4)
            fragile.Recheck(source);
        return true;
    }

    /// <summary>Whether K failures can take every neighbour that could start a good path. It needs no search.</summary>
    private bool HasFewWaysOut(int source, int target, double limit)
    {
        int ways = 0;
        foreach (var (next, length) in graph.Neighbours(source))
        {
            if (length + graph.Points.Distance(next, target) <= limit && ++ways > failures)
                return false;
        }

        return true;
    }

    /// <summary>Ends of ranges that each hold a few times more pairs than the last, judging by a sample.</summary>
    private List<PointPair> RangeEnds()
    {
        int n = graph.Points.Count;
        var random = new SeededRandom(1);
        var sample = new PointPair[n * SampledPartners];
        for (int i = 0; i < sample.Length; i++)
        {
            int u = i % n;
            sample[i] = PointPair.Of(graph.Points, u, (u + random.Between(1, n - 1)) % n);
        }

        Array.Sort(sample);
        List<PointPair> ends = [PointPair.AfterAll];
        for (int rank = sample.Length / Growth; rank >= SampledPartners; rank /= Growth)
            ends.Insert(0, sample[rank]);
        return ends;
    }
}
