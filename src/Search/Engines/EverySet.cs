using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Problems;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Engines;

/// <summary>
/// Evaluates every set of one size, on all threads. An evaluation ends as soon as its set cannot matter, and single
/// failures along a chain share their work. Sets are numbered in lexicographic order, and the earlier wins a tie.
/// </summary>
/// <param name="run">Gives the problem, the threads and the stop.</param>
/// <param name="worst">Gets the sets that matter.</param>
/// <param name="keepsHarmed">False for a long list, whose harmed vertices would fill the memory.</param>
internal sealed class EverySet(SearchRun run, IWorstSets worst, bool keepsHarmed)
{
    private int chainsTaken;
    private bool hasListed;

    public void Search()
    {
        var chains = worst.Failures == 1 && !run.Problem.IsLine ? Chain.Of(run.Problem) : null;
        Workers.Run(run.Options.ThreadCount, (worker, stop) =>
        {
            var evaluator = LossEvaluator.ForEverySet(run.Problem);
            if (chains is null)
                TakeSets(evaluator, worker, stop);
            else
                TakeChains(evaluator, chains, stop);
        }, run.Cancellation);
    }

    private void TakeSets(LossEvaluator evaluator, int worker, CancellationToken stop)
    {
        int[] failed = [.. Enumerable.Range(0, worst.Failures)];
        int number = 0;
        do
        {
            number = checked(number + 1);
            if (worst.Claim(number, worker))
                Try(evaluator, failed, number);
        }
        while (!stop.IsCancellationRequested && Subsets.Advance(failed, run.Problem.UnitCount));
    }

    private void TakeChains(LossEvaluator evaluator, Chain[] chains, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested && Interlocked.Increment(ref chainsTaken) is var taken
            && taken <= chains.Length)
        {
            var (inner, units) = chains[taken - 1];
            evaluator.EnterChain(inner);
            foreach (int unit in units.TakeWhile(_ => !stop.IsCancellationRequested))
                Try(evaluator, [unit], number: unit + 1);
        }
    }

    private void Try(LossEvaluator evaluator, int[] failed, int number)
    {
        long toBeat = worst.ToBeat(number);
        if (toBeat >= run.Problem.MostLoss(0))
            return;
        evaluator.Floor = toBeat;
        var loss = run.Evaluate(evaluator, failed, allowed: toBeat);
        run.Work.Count(setsEvaluated: 1, stepsTaken: 1);

        // Where the time does not reach for one whole set, a lower bound is all that there is to show.
        bool isWorthListing = !run.Cancellation.IsCancellationRequested || (!hasListed && loss.AtLeast > 0);
        if (!isWorthListing || loss.AtLeast <= worst.ToBeat(number))
            return;
        worst.Offer(keepsHarmed || !loss.IsExact ? evaluator.Keep(failed, loss) : new([.. failed], loss, []), number);
        hasListed = true;
    }
}
