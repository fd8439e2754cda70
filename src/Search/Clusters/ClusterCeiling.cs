using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Clusters;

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
    private readonly HarmBound? regionBound;
    private readonly Dictionary<int, long> steps = [];
    private Cluster[] regions;

    private ClusterCeiling(Problem problem, Hierarchy hierarchy, CancellationToken stop)
    {
        var vertices = Agglomeration.Order(problem.Adjacency);
        var rounded = RoundedProblem.Of(problem, hierarchy, vertices.UnitAt, threads: 1, stop);
        count = problem.UnitCount;
        order = ClusterOrder.OfUnits(problem, vertices);
        bound = ClusterBound.For(problem, order, rounded);
        regionBound = problem.HarmsByVertices ? bound as HarmBound : null;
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
        int regionsWanted = Math.Min(count, 4 * (failures + 1));
        while (regionBound is not null && regions.Length < regionsWanted && !stop.IsCancellationRequested)
            HalveRegions(regionBound, ceilings);
        steps.TryAdd(failures, 1 + (ceilings.AtMost(failures) / FirstSteps));
        while (steps[failures] > 0 && failures > 0)
        {
            long lower = ceilings.AtMost(failures) - steps[failures];
            if (lower >= 0 && Keeps([new Cluster(0, count, failures)], lower, stop))
                ceilings.Offer(failures, lower);
            else if (stop.IsCancellationRequested)
                return true;
            else
                steps[failures] /= 2;
        }

        return false;
    }

    private void HalveRegions(HarmBound harm, Ceilings ceilings)
    {
        regions = [.. regions.SelectMany(Halves)];
        int[] goodSizes = [.. regions.Select(GoodWithin).OrderDescending()];
        for (int failures = 0; failures < goodSizes.Length; failures++)
            ceilings.Offer(failures, count - failures - goodSizes[failures]);

        Cluster[] Halves(Cluster region) => region.Size == 1
            ? [region]
            : [region with { End = order.Middle(region) }, region with { Start = order.Middle(region) }];

        int GoodWithin(Cluster region) =>
            harm.GoodSetOutside([new(0, region.Start, Failures: 0), new(region.End, count, Failures: 0)]);
    }

    /// <summary>True only if no set of a node loses more than that.</summary>
    private bool Keeps(Cluster[] node, long loss, CancellationToken stop)
    {
        if (stop.IsCancellationRequested)
            return false;
        return bound.Dismisses(node, loss)
            || (order.SplitOf(node)?.Children(node).All(child => Keeps(child, loss, stop)) ?? false);
    }
}
