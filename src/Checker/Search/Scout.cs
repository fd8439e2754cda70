using SpannerVerify.Constructions;

namespace SpannerVerify.Checker;

/// <summary>
/// Runs an adversary ahead of a slow exact engine. For a curve it gives lower bounds on the points that the engine will not reach.
/// For a verification it may refute the claim long before the engine could.
/// </summary>
internal static class Scout
{
    private const int MostPointsAhead = 256;

    private static readonly TimeSpan HeadStart = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan[] Slices = [TimeSpan.FromMilliseconds(10), TimeSpan.FromMilliseconds(100)];

    /// <summary>Without a time limit, how long the engine may still look for a smaller counterexample.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(10);

    public static void Run(SearchRun run, IAdversary adversary, CancellationTokenSource engine, CancellationToken stop)
    {
        if (stop.WaitHandle.WaitOne(HeadStart))
            return;
        var (propose, evaluator) = (adversary.Against(run.Problem, stop), LossEvaluator.For(run.Problem));
        foreach (var slice in Slices)
        {
            foreach (int failures in Ahead(run).TakeWhile(k => !stop.IsCancellationRequested && !(k >= run.RefutingHint?.Failed.Length)))
            {
                int[] failed = ShadowSets.Members(VertexSet.Mask(run.Problem.VertexCount, propose(failures, slice)));
                if (failed.Length == failures)
                    run.OfferHint(evaluator.Keep(failed, evaluator.Evaluate(failed, LossEvaluator.DefaultEffort / 100, stop)));
            }
        }

        if (run.RefutingHint is not { } refuting)
            return;
        if (run.Options.TimeLimit is null)
            engine.CancelAfter(Grace);
        while (run.SettledCount < refuting.Failed.Length && !stop.WaitHandle.WaitOne(20))
            continue;
        engine.Cancel();
    }

    private static IEnumerable<int> Ahead(SearchRun run)
    {
        for (int failures = 0; (failures = Math.Max(failures, run.SettledCount)) <= run.MaxFailures;)
        {
            if (run.StopsAtFirst ? run.HoldsByCounting(failures) : failures > run.SettledCount + MostPointsAhead)
                yield break;
            yield return failures;
            failures = run.StopsAtFirst ? Math.Max(failures + 1, Math.Min(run.MaxFailures, failures + (failures / 4))) : failures + 1;
        }
    }
}
