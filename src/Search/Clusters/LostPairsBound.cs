namespace SpannerVerify.Search.Clusters;

/// <summary>
/// Bounds the lost pairs, or their demand, by what is lost when all of the clusters are down. These measures never fall
/// as more fails.
/// </summary>
internal sealed class LostPairsBound : ClusterBound
{
    private readonly PairSet counted;
    private readonly long total;

    // By their places. Null when each pair counts once.
    private readonly (int From, int To, long Quanta)[]? demands;

    public LostPairsBound(Problem problem, ClusterOrder order, RoundedProblem rounded)
        : base(problem, order, rounded)
    {
        counted = rounded.Counted;
        demands = problem.Traffic?.Pairs
            .Select(pair => (From: rounded.PlaceOf[pair.Low], To: rounded.PlaceOf[pair.High], pair.Quanta))
            .Where(pair => counted[pair.From].Has(pair.To))
            .ToArray();
        total = demands?.Sum(pair => pair.Quanta)
            ?? Enumerable.Range(0, counted.Count).Sum(v => (long)counted[v].Size());
    }

    public override bool Dismisses(ReadOnlySpan<Cluster> clusters, long loss)
    {
        if (total <= loss)
            return true;
        TakeDown(clusters);
        var good = FindGoodPairs();
        return total - (demands is null ? KeptPairs(good) : KeptDemand(good, demands)) <= loss;
    }

    private long KeptPairs(PairSet good)
    {
        long kept = 0;
        for (int v = Live.Next(); v >= 0; v = Live.Next(v + 1))
        {
            good[v].And(Live);
            kept += good[v].Shared(counted[v]);
        }

        return kept;
    }

    private long KeptDemand(PairSet good, (int From, int To, long Quanta)[] pairs)
    {
        long kept = 0;
        foreach (var (from, to, quanta) in pairs)
            kept += Live.Has(from) && Live.Has(to) && good[from].Has(to) ? quanta : 0;
        return kept;
    }
}
