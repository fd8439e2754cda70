using SpannerVerify.Search.Clusters;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Engines;

/// <summary>
/// Lists the worst sets of one size. When only a few of many are wanted, the search over clusters looks for sets that
/// beat the last on the list. Otherwise every set is evaluated, on all threads.
/// </summary>
internal static class Ranker
{
    private const int MostListed = 1_000_000;

    // With fewer sets than this for each that is wanted, nearly all would be evaluated anyway.
    private const int LeastSetsPerListed = 4;

    public static Ranking Run(
        Problem problem, int failures, int? top, CheckOptions options, CancellationToken cancellation)
    {
        using var deadline = options.Deadline(cancellation);
        if (!problem.Units.TryList(deadline.Token))
            return new Ranking([], isComplete: false);
        int units = problem.UnitCount;
        if (failures < 0 || failures > units)
            throw new InputException($"the number of failures must be from 0 to {units}, but is {failures}");
        if (top < 1)
            throw new InputException($"the number of sets to list must be at least 1, but is {top}");
        double sets = Subsets.Count(units, failures);
        if (Math.Min(sets, top ?? sets) > MostListed)
            throw new InputException($"that would list over {MostListed} sets; ask for the top few");

        var run = new SearchRun(new SearchQuestion(problem, Theta: null, failures), options, deadline.Token);
        var worst = new TopSets(failures, top ?? MostListed);
        bool isQuickOneByOne = failures == 1 && problem.FailsLocally;
        bool mayPrune = sets > (double?)top * LeastSetsPerListed && !problem.IsLine && !isQuickOneByOne;
        var hierarchy = mayPrune ? Hierarchy.IfAffordable(problem, deadline.Token) : null;
        if (hierarchy is not null)
            new ClusterSearch(run, hierarchy).SearchAll(worst);
        else
            new EverySet(run, worst, keepsHarmed: false).Search();
        var listed = worst.Sorted().Select(set => new LossResult(problem, set, hierarchy is null && set.Loss.IsExact));
        return new Ranking([.. listed], !run.IsCutShort);
    }

    /// <summary>
    /// The first few sets of one size that lose more than is allowed. None where clusters do not suit.
    /// </summary>
    public static (List<int[]> Sets, long Steps) Above(
        Problem problem, int failures, long allowed, int most, CheckOptions options, CancellationToken cancellation)
    {
        using var deadline = options.Deadline(cancellation);
        var run = new SearchRun(new SearchQuestion(problem, Theta: 0, failures), options, deadline.Token);
        run.Work.Budget = deadline;
        var found = new FirstSets(failures, allowed, most);
        if (!problem.IsLine && Hierarchy.IfSparse(problem, deadline.Token) is { } hierarchy)
            new ClusterSearch(run, hierarchy).SearchAll(found);
        return (found.Sets, run.Work.Steps);
    }
}
