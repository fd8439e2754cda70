using SpannerVerify.Designer.Checking;
using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Searching;

namespace SpannerVerify.Designer.Plans;

/// <summary>The best links that a search found, their order, and the curve without them.</summary>
internal sealed record FoundPlan(SearchContext Context, ScenarioPool Pool, BuildOrder Order, LossCurve Before);

/// <summary>
/// Finds a plan: a given number of links that lower the loss curve, its highest point first, then the next, and never
/// below what the target allows. It only chooses and orders the links. Every reported loss comes from the checker.
/// </summary>
internal static class PlanSearch
{
    // Shares of the whole time or work.
    private const double ForFirstCurve = 0.15;
    private const double ForSingles = 0.25;
    private const double ForOnlySingles = 0.45;
    private const double ForUnions = 0.04;
    private const double LeastForSearch = 0.1;
    private const double ForOrder = 0.15;
    private const double LeastForCheck = 0.06;
    private const double MostForCheck = 0.35;

    private const int MostGreedyOnALine = 200;

    public static FoundPlan Run(
        CandidateLinks candidates, Target target, Schedule schedule, ulong seed, CancellationToken stop)
    {
        var context = new SearchContext(candidates, target, schedule, new SeededRandom(seed), schedule.Work)
        {
            Verifier = new Verifier(target, schedule, schedule.SideWork),
        };
        var pool = new ScenarioPool(context);
        var before = context.Verifier.Curve([], candidates.Base, ForFirstCurve, stop);

        // The final check needs a curve like the first for each step of the plan.
        double forCheck = Math.Clamp(schedule.Used * (candidates.MostLinks + 1.0), LeastForCheck, MostForCheck);
        var order = new BuildOrder(schedule, pool);
        try
        {
            Choose(context, pool, before, until: 1 - forCheck - ForOrder);
            order.DropIdleLinks(until: (schedule.Used + 1 - forCheck) / 2);
            order.Arrange(until: 1 - forCheck);
            order.DropIdleEnd(until: 1 - (forCheck / 2));
        }
        catch (OperationCanceledException)
        {
            // The best so far is the answer.
        }

        return new FoundPlan(context, pool, order, before);
    }

    private static void Choose(SearchContext context, ScenarioPool pool, LossCurve before, double until)
    {
        var (problem, schedule) = (context.Candidates.Base, context.Schedule);
        foreach (var point in before.Points)
            pool.Add(problem, point.Failed);

        // With one failure, knowing them all saves the reviews.
        pool.AddSingles(until: schedule.Used + (context.Target.MaxFailures == 1 ? ForOnlySingles : ForSingles));
        pool.AddUnions(until: schedule.Used + ForUnions);
        pool.Best = pool.Review(pool.Assess([]));
        until = Math.Max(until, schedule.Used + LeastForSearch);
        var swaps = new SwapSearch(context, pool);
        bool isLongLine = problem.IsLine && context.Candidates.MostLinks > MostGreedyOnALine;
        if (!isLongLine)
            swaps.Start(until);
        RegularDesigns.Offer(context, pool);
        if (isLongLine)
            swaps.Start(until);
        if (pool.Best.MeetsTarget || ExhaustiveSearch.Try(context, pool, Part(0.5)))
            return;
        var descent = new TargetDescent(context, pool);
        long[] curve;
        do
        {
            bool isIdle = swaps.Improve(Part(0.4));
            curve = pool.Best.Curve;
            descent.Run(Part(problem.IsLine ? 0.9 : 0.4));
            if (!isIdle || !curve.SequenceEqual(pool.Best.Curve))
                swaps.Improve(until);
        }
        while (schedule.Used < until && !curve.SequenceEqual(pool.Best.Curve));

        double Part(double ofTheRest) => schedule.Used + (ofTheRest * (until - schedule.Used));
    }
}
