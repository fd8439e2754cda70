namespace SpannerVerify.Constructions.Space;

/// <summary>
/// Takes the pairs from shortest to longest, and joins each one that is fragile: its robust distance is over its limit
/// from both ends. A new edge never raises a robust distance, so in the end no pair is fragile, and no K failures
/// stretch any pair beyond its limit.
/// <para>
/// The pairs come in O(log n) ranges of length. A sweep lists those that are fragile as the range begins, and each is
/// checked again at its turn. So ranges, memory and threads do not change the graph. The time is that of a
/// few searches of the whole graph from each vertex, and a few small ones for each edge.
/// </para>
/// </summary>
internal sealed class RobustGreedy
{
    // The pairs listed at one time take up to about 600 MB. Few inputs come near that.
    private const int MostHeld = 1 << 22;
    private const int MostThreads = 8;
    private const int RangeGrowth = 4;
    private const int SampledPartners = 32;

    // A search for all of a vertex's pairs costs about as much as this many searches for one.
    private const int SearchesPerRecheck = 8;

    private readonly GrowingGraph graph;
    private readonly int failures;
    private readonly RobustDistances distances;
    private readonly FragilePairs fragile;
    private readonly int[] foundSafe;

    public RobustGreedy(GrowingGraph graph, int failures, double stretch, int threads = 1, int mostHeld = MostHeld)
    {
        this.graph = graph;
        this.failures = failures;
        threads = Math.Min(threads, MostThreads);
        var searches = Enumerable.Range(0, threads).Select(_ => new RobustDistances(graph, failures)).ToArray();
        distances = searches[0];
        fragile = new FragilePairs(graph.Points, searches, stretch, mostHeld);
        foundSafe = new int[graph.Points.Count];
    }

    /// <summary>Adds edges until no pair is fragile. The graph needs at least two points.</summary>
    public void Run(CancellationToken cancellation)
    {
        var ends = RangeEnds();
        int listedBefore = 0;
        while (ends.Count > 0)
        {
            var pairs = fragile.Sweep(ends[0], cancellation);
            JoinInOrder(pairs, cancellation);

            // Where fragile pairs are dying out, one sweep can do for the next two ranges.
            bool dyingOut = pairs.Length < Math.Min(listedBefore, graph.Points.Count);
            ends.RemoveAll(end => !end.IsAfter(fragile.Last));
            if (dyingOut && ends.Count > 1)
                ends.RemoveAt(0);
            listedBefore = pairs.Length;
        }
    }

    private void JoinInOrder(PointPair[] pairs, CancellationToken cancellation)
    {
        foreach (var pair in pairs)
        {
            cancellation.ThrowIfCancellationRequested();
            if (fragile.Release(pair) && IsFragile(pair.Low, pair.High, fragile.Limit(pair)))
                graph.Join(pair.Low, pair.High);
        }
    }

    private bool IsFragile(int u, int v, double limit)
    {
        if (HasFewWaysOut(u, v, limit) || HasFewWaysOut(v, u, limit))
            return true;

        // The end with more listed pairs goes first, so that the rechecks fall where they settle most.
        var (busier, other) = fragile.CountAt(u) >= fragile.CountAt(v) ? (u, v) : (v, u);
        return !IsSafeFrom(busier, other, limit) && !IsSafeFrom(other, busier, limit);
    }

    private bool IsSafeFrom(int source, int target, double limit)
    {
        if (!distances.Reaches(source, target, limit))
            return false;

        // One new edge, such as a bridge between clusters, can make very many listed pairs safe at once.
        foundSafe[source]++;
        if (foundSafe[source] % SearchesPerRecheck == 0)
            fragile.Recheck(source);
        return true;
    }

    /// <summary>Whether K failures can take every neighbour that could start a good path. It needs no search.</summary>
    private bool HasFewWaysOut(int source, int target, double limit)
    {
        int ways = 0;
        foreach (var (next, length) in graph.Neighbours(source))
        {
            if (length + graph.Points.Distance(next, target) <= limit)
                ways++;
            if (ways > failures)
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
        for (int rank = sample.Length / RangeGrowth; rank >= SampledPartners; rank /= RangeGrowth)
            ends.Insert(0, sample[rank]);
        return ends;
    }
}
