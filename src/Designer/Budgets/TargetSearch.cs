using SpannerVerify.Designer.Core;
using SpannerVerify.Designer.Lines;
using SpannerVerify.Designer.Networks;

namespace SpannerVerify.Designer.Budgets;

/// <summary>
/// Makes the best curve, with its highest point a little lower, the target of a cover search within the budget. When
/// that fails it turns to the next point. Cuts see what several links gain only together, so this wins where losses are
/// small whole numbers with many ties, and where no single candidate mends a pair.
/// </summary>
internal sealed class TargetSearch(Workshop shop)
{
    // A try gets this much for each link of the budget and each two candidates, so that small cases end soon.
    private const double WorkPerChoice = 500;
    private const double ShareOfAnAudit = 0.03;

    // Cuts that hold for the best curve, and so for every lower one.
    private Cut[] cuts = [];

    public void Run(double until)
    {
        HashSet<int> givenUp = [];
        while (shop.Pace.Used < until)
        {
            long[] curve = shop.Best.Curve;
            int[] open = [.. Enumerable.Range(0, curve.Length)
                .Where(k => curve[k] > shop.Target.Allowed[k] && !givenUp.Contains(k))
                .OrderByDescending(k => curve[k])];
            if (open is not [int highest, ..])
                return;
            long[] lower = [.. curve];
            lower[highest]--;
            var before = shop.Best;
            double share = (until - shop.Pace.Used) * (open.Length == 1 ? 1 : 0.6);
            if (Within(new Target(lower), share) is { } links)
                shop.Offer(shop.Known.Assess(links, earlier: null));
            if (shop.Best.CompareCurve(before) >= 0)
                givenUp.Add(highest);
        }
    }

    /// <summary>Links within the budget that the checker does not refute, or null if none are found.</summary>
    private int[]? Within(Target target, double share)
    {
        var candidates = shop.Candidates;
        var patience = shop.Pace.Share(share);
        using var slice = new Budget(patience.Time, shop.Pace.Work.Stop);
        double choices = candidates.AreAllNumbered ? candidates.Count : candidates.Base.Network.PairCount;
        double enough = WorkPerChoice * (choices + 30) * choices * Math.Min(shop.MostLinks, choices);
        var work = new Budget((long)Math.Min(enough, patience.Steps ?? 1e18), slice.Token);
        var pool = new CutPool(candidates.Base);
        Array.ForEach(cuts, cut => pool.Add(cut));
        var auditor = new Auditor(target, shop.Pace.Share(ShareOfAnAudit), work);
        var bench = new Workbench(candidates, target, pool, new(candidates, _ => { }), auditor, shop.Random, work);
        try
        {
            IJudge judge = candidates.Base.IsLine ? new LineJudge(bench) : new NetworkJudge(bench);
            int[]? links = Search(bench, judge);
            cuts = links is null ? cuts : pool.From(0);
            return links;
        }
        catch (Exception stop) when (stop is OperationCanceledException or InputException)
        {
            // The try is over, or a cut is empty, so that no links reach this target.
            return null;
        }
        finally
        {
            shop.Pace.Charge(work.Spent);
        }
    }

    private int[]? Search(Workbench bench, IJudge judge)
    {
        const int StepsPerTry = 200;
        var cover = new SetCoverSearch(bench.Cuts, bench.Candidates, bench.Random, bench.Work);
        cover.Update();
        cover.Choose(shop.Best.Links);
        while (!bench.Cuts.IsFull)
        {
            bench.Work.SpendOrThrow(1000);
            cover.Update();
            bool isCover = cover.Search(shop.MostLinks + 0.5, StepsPerTry) && bench.Candidates.Fit(cover.Chosen);
            if (isCover && judge.Check(cover.Chosen).Verdict != Verdict.Refuted)
                return cover.Chosen;
        }

        return null;
    }
}
