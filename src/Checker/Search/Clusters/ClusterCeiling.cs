namespace SpannerVerify.Checker.Search.Clusters;

/// <summary>
/// Proves ceilings on a sparse network in two ways. Of k + 1 disjoint regions one has no failure, so a set that is good
/// by paths within its region survives. And the tree of <see cref="ClusterTree"/> is far smaller when it need only keep
/// the loss under a generous ceiling, so it is walked for ever lower ones.
/// </summary>
internal sealed class ClusterCeiling : ICeilingSource
{
    // The first step down, as a share of the ceiling.
    private const int FirstSteps = 16;

    private readonly int count;
    private readonly ClusterOrder order;
    private readonly ClusterBound bound;
    private readonly Dictionary<int, int> steps = [];
    private Cluster[] regions;

    private ClusterCeiling(Problem problem, Hierarchy hierarchy, CancellationToken stop)
    {
        count = problem.VertexCount;
        order = new ClusterOrder(problem.Adjacency);
        bound = new ClusterBound(RoundedProblem.Of(problem, hierarchy, order.VertexAt, threads: 1, stop), count);
        regions = [new Cluster(0, count, Failures: 0)];
    }

    /// <summary>Null for a graph that is too well connected or too large, or when stopped.</summary>
    public static ClusterCeiling? For(Problem problem, CancellationToken stop)
    {
        if (Hierarchy.IfSparse(problem, stop) is not { } hierarchy)
            return null;
        var ceiling = new ClusterCeiling(problem, hierarchy, stop);
        return stop.IsCancellationRequested ? null : ceiling;
    }

    public bool Lower(int failures, Ceilings ceilings, CancellationToken stop)
    {
        while (regions.Length < Math.Min(count, 4 * (failures + 1)) && !stop.IsCancellationRequested)
            HalveRegions(ceilings);
        steps.TryAdd(failures, 1 + (ceilings.AtMost(failures) / FirstSteps));
        while (steps[failures] > 0 && failures > 0)
        {
            int lower = ceilings.AtMost(failures) - steps[failures];
            if (lower >= 0 && Keeps([new Cluster(0, count, failures)], count - failures - lower, stop))
                ceilings.Offer(failures, lower);
            else if (stop.IsCancellationRequested)
                return true;
            else
                steps[failures] /= 2;
        }

        return false;
    }

    private void HalveRegions(Ceilings ceilings)
    {
        regions = [.. regions.SelectMany(Halves)];
        int[] goodSizes = [.. regions.Select(GoodWithin).OrderDescending()];
        for (int failures = 0; failures < goodSizes.Length; failures++)
            ceilings.Offer(failures, count - failures - goodSizes[failures]);

        Cluster[] Halves(Cluster region) => region.Size == 1
            ? [region]
            : [region with { End = order.Middle(region) }, region with { Start = order.Middle(region) }];
    }

    private int GoodWithin(Cluster region)
    {
        bound.Remove([region with { Start = 0, End = region.Start }, region with { Start = region.End, End = count }]);
        int found = 1;
        for (int step = region.Size; step > 0; step /= 2)
            found += bound.HasGoodSet(found + step) ? step : 0;
        return found;
    }

    /// <summary>True only if every set of a node leaves that many survivors good with one another.</summary>
    private bool Keeps(Cluster[] node, int needed, CancellationToken stop)
    {
        if (stop.IsCancellationRequested)
            return false;
        if (bound.Leaves(node, needed))
        {
            bound.Remove(node);
            if (bound.HasGoodSet(needed))
                return true;
        }

        return order.CutOf(node)?.Children(node).All(child => Keeps(child, needed, stop)) ?? false;
    }
}
