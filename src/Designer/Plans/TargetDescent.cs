using SpannerVerify.Designer.Checking;
using SpannerVerify.Designer.Lines;
using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Networks;
using SpannerVerify.Designer.Searching;

namespace SpannerVerify.Designer.Plans;

/// <summary>
/// Makes the best curve, with its highest point a little lower, the target of a search for a small cover. When
/// that fails it turns to the next point. Cuts see what several links gain only together, so this wins where losses are
/// small whole numbers with many ties, and where no single candidate mends a pair.
/// </summary>
internal sealed class TargetDescent(SearchContext context, ScenarioPool pool)
{
    // A try gets this much for each link of the plan and each pair of candidates, so that small cases end soon.
    private const double WorkPerChoice = 500;

    private readonly CandidateLinks candidates = context.Candidates;
    private readonly Schedule schedule = context.Schedule;

    // Cuts that hold for the best curve, and so for every lower one.
    private Cut[] cuts = [];

    public void Run(double until)
    {
        HashSet<int> givenUp = [];
        while (schedule.Used < until)
        {
            long[] curve = pool.Best.Curve;
            int[] open = [.. Enumerable.Range(0, curve.Length)
                .Where(k => curve[k] > context.Target.Allowed[k] && !givenUp.Contains(k))
                .OrderByDescending(k => curve[k])];
            if (open is not [int highest, ..])
                return;
            long[] lower = [.. curve];
            lower[highest]--;
            var before = pool.Best;
            double share = (until - schedule.Used) * (open.Length == 1 ? 1 : 0.6);
            if (Within(new Target(lower), share) is { } links)
                pool.Offer(pool.Assess(links));
            if (pool.Best.CompareCurve(before) >= 0)
                givenUp.Add(highest);
        }
    }

    /// <summary>Few enough links that the checker does not refute, or null if none are found.</summary>
    private int[]? Within(Target target, double share)
    {
        using var slice = schedule.Share(share, schedule.Stop);
        double choices = candidates.AreAllNumbered ? candidates.Count : candidates.Base.Network.PairCount;
        double enough = WorkPerChoice * (choices + 30) * choices * Math.Min(candidates.MostLinks, choices);
        using var work = new Budget((long)Math.Min(enough, slice.Steps), slice.Token);
        var attempt = new SearchContext(candidates, target, schedule, context.Random, work);
        Array.ForEach(cuts, cut => attempt.Cuts.Add(cut));
        try
        {
            int[]? links = Search(attempt);
            cuts = links is null ? cuts : attempt.Cuts.From(0);
            return links;
        }
        catch (Exception stop) when (stop is OperationCanceledException or InputException)
        {
            // The try is over, or a cut is empty, so that no links reach this target.
            return null;
        }
        finally
        {
            schedule.SideWork.Spend(work.Spent);
        }
    }

    private int[]? Search(SearchContext attempt)
    {
        IJudge judge = candidates.Base.IsLine ? new LineJudge(attempt) : new NetworkJudge(attempt);
        var cover = new SetCoverSearch(attempt.Cuts, candidates, attempt.Random, attempt.Work);
        cover.Update();
        cover.Choose(pool.Best.Links);
        while (!attempt.Cuts.IsFull)
        {
            attempt.Work.SpendOrThrow(1000);
            cover.Update();
            bool isCover = cover.Search(candidates.MostLinks + 0.5) && candidates.Fit(cover.Chosen);
            if (isCover && judge.Check(cover.Chosen).Verdict != Verdict.Refuted)
                return cover.Chosen;
        }

        return null;
    }
}
