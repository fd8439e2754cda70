using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer.Budgets;

/// <summary>
/// Spends a budget of links on the loss curve: its highest point first, then the next, and never below what the target
/// allows. The searches only choose and order the links. Every loss that is reported comes from the checker.
/// </summary>
internal static class BudgetAllocation
{
    // Shares of the whole time or work.
    private const double ForFirstCurve = 0.15;
    private const double ForSingles = 0.25;
    private const double ForOnlySingles = 0.45;
    private const double ForUnions = 0.04;
    private const double LeastForSearch = 0.1;
    private const double ForOrder = 0.15;
    private const double LeastForPlan = 0.06;
    private const double MostForPlan = 0.35;

    private const int MostGreedyOnALine = 200;

    public static Design Spend(
        CandidateLinks candidates, Target target, DesignOptions options, Schedule schedule, CancellationToken stop)
    {
        using var pace = new Pace(candidates.Base, options, schedule, stop);
        var shop = new Workshop(candidates, target, options, pace, Workers.Count(options.Threads));
        var before = shop.Surveyor.Curve([], candidates.Base, ForFirstCurve, stop);

        // Each step of the plan needs a curve like the first.
        double forPlan = Math.Clamp(pace.Used * (shop.MostLinks + 1.0), LeastForPlan, MostForPlan);
        var order = new BuildOrder(shop);
        try
        {
            Choose(shop, before, until: 1 - forPlan - ForOrder);
            order.DropIdleLinks(until: (pace.Used + 1 - forPlan) / 2);
            order.Arrange(until: 1 - forPlan);
            order.DropIdleEnd(until: 1 - (forPlan / 2));
        }
        catch (OperationCanceledException)
        {
            // The best so far is the answer.
        }

        // Each part of the check takes a share of the limit however late it is, so together they need an end.
        using var grace = Budget.Grace(pace.Work.Stop);
        using var end = CancellationTokenSource.CreateLinkedTokenSource(grace.Token, stop);
        return new PlanCheck(shop, order, end.Token).Run(before);
    }

    private static void Choose(Workshop shop, LossCurve before, double until)
    {
        foreach (var point in before.Points)
            shop.Known.Add(shop.Candidates.Base, point.Failed);

        // With one failure, knowing them all saves the reviews.
        shop.Known.AddSingles(until: shop.Pace.Used + (shop.Target.MaxFailures == 1 ? ForOnlySingles : ForSingles));
        shop.Known.AddUnions(until: shop.Pace.Used + ForUnions);
        shop.Best = shop.Surveyor.Review(shop.Known.Assess([], earlier: null));
        until = Math.Max(until, shop.Pace.Used + LeastForSearch);
        var swaps = new SwapSearch(shop);
        bool isLongLine = shop.Candidates.Base.IsLine && shop.MostLinks > MostGreedyOnALine;
        if (!isLongLine)
            swaps.Start(until);
        LineShapes.Offer(shop, until: 1);
        if (isLongLine)
            swaps.Start(until);
        if (shop.Best.MeetsTarget || EveryChoice.Try(shop, Part(0.5)))
            return;
        var targets = new TargetSearch(shop);
        long[] curve;
        do
        {
            bool isIdle = swaps.Improve(Part(0.4));
            curve = shop.Best.Curve;
            targets.Run(Part(shop.Candidates.Base.IsLine ? 0.9 : 0.4));
            if (!isIdle || !curve.SequenceEqual(shop.Best.Curve))
                swaps.Improve(until);
        }
        while (shop.Pace.Used < until && !curve.SequenceEqual(shop.Best.Curve));

        double Part(double ofTheRest) => shop.Pace.Used + (ofTheRest * (until - shop.Pace.Used));
    }
}
