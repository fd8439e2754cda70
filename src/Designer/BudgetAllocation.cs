using SpannerVerify.Checker;
using SpannerVerify.Checker.Core;
using SpannerVerify.Constructions;

namespace SpannerVerify.Designer;

/// <summary>
/// Spends a budget of links on the loss curve. It lowers the highest point by one for as long as the budget can, and
/// then the next highest, and never aims below what θ allows. The target of each try includes all that was reached
/// before. This is greedy, so it proves nothing about the best use of the budget. Each try is one counterexample-guided
/// search, which gets at most a quarter of the time.
/// </summary>
internal static class BudgetAllocation
{
    public static (int[] Links, CutPool Cuts) Spend(
        CandidateLinks candidates,
        LossCurve before,
        int budget,
        DesignOptions options,
        TimeSpan time,
        CancellationToken stop)
    {
        if (before.Verdict != Verdict.Proved)
        {
            throw new InputException(
                $"the worst losses up to {candidates.MaxFailures} failures were not found in time; "
                + "lower --max-failures, or raise --time-limit");
        }

        int[] reached = [.. before.Points.Select(point => point.Loss)];
        int[] best = [];
        int[] floor = Target.Of(options.Theta ?? 0, candidates.MaxFailures, candidates.Base.VertexCount).Allowed;
        var cuts = new CutPool([]);
        var proofTime = time / 12;
        while (!stop.IsCancellationRequested)
        {
            int worst = Enumerable.Range(0, reached.Length)
                .Where(k => reached[k] > floor[k])
                .OrderByDescending(k => reached[k])
                .FirstOrDefault(-1);
            if (worst < 0)
                break;

            // Cuts of a target that is given up do not hold for the easier one, so each try has a copy.
            int[] lower = [.. reached];
            lower[worst]--;
            var tried = new CutPool(cuts.From(0));
            using var slice = RunLimits.Deadline(time / 4, stop);
            if (Try(SearchFor(lower, tried), slice.Token) is { } links)
            {
                best = links;
                reached = lower;
                cuts = tried;
            }
            else
            {
                floor[worst] = reached[worst];
            }
        }

        using var tidying = RunLimits.Deadline(time * 0.05, CancellationToken.None);
        return (SearchFor(reached, cuts).Pruned(best, tidying.Token), cuts);

        CounterexampleGuidedSearch SearchFor(int[] allowed, CutPool pool) =>
            new(candidates, new Target(allowed, null), pool, proofTime, options.Seed);

        int[]? Try(CounterexampleGuidedSearch search, CancellationToken slice)
        {
            try
            {
                return search.Within(budget, best, slice);
            }
            catch (OperationCanceledException)
            {
                return null;
            }
        }
    }
}
