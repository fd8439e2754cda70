using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Engines;

/// <summary>
/// Runs an adversary ahead of a slow exact engine. For a curve it gives lower bounds on the points that the engine
/// will not reach. For a verification it may refute the claim long before the engine could. Each set is evaluated
/// here and kept only as a hint, so a wrong proposal costs only time.
/// </summary>
/// <param name="run">The engine's run.</param>
/// <param name="adversary">Proposes the sets.</param>
/// <param name="engine">Stops the engine.</param>
internal sealed class AdversaryHints(SearchRun run, IAdversary adversary, Budget engine)
{
    private const int MostPointsAhead = 256;
    private const long Effort = LossEvaluator.DefaultEffort / 100;

    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan[] Slices = [TimeSpan.FromMilliseconds(10), TimeSpan.FromMilliseconds(100)];

    /// <summary>Without a time limit, how long the engine may still look for a smaller counterexample.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(10);

    public void Run(CancellationToken stop)
    {
        if (stop.WaitHandle.WaitOne(Delay))
            return;
        var propose = adversary.Against(run.Problem, stop);
        var evaluator = LossEvaluator.For(run.Problem);
        foreach (var slice in Slices)
        {
            foreach (int failures in SizesAhead())
            {
                if (stop.IsCancellationRequested || failures >= run.Hints.Refuting?.Failed.Length)
                    break;
                int[] failed = run.Problem.Units.Distinct(propose(failures, slice));
                if (failed.Length == failures)
                    run.Hints.Offer(evaluator.Keep(failed, evaluator.Evaluate(failed, Effort, stop)));
                if (!run.Question.StopsAtFirst)
                    ExtendRowBefore(failures, evaluator, stop);
            }
        }

        if (run.Hints.Refuting is { } refuting)
            StopEngineAt(refuting.Failed.Length, stop);
    }

    /// <summary>Where the row before loses more, tries its set with one more vertex that it does not harm.</summary>
    private void ExtendRowBefore(int failures, LossEvaluator evaluator, CancellationToken stop)
    {
        if (run.Worst(failures - 1) is not { } before || before.Loss.AtLeast <= run.Worst(failures)?.Loss.AtLeast)
            return;
        var candidates = (run.Worst(failures)?.Failed ?? []).Concat(Enumerable.Range(0, run.Problem.UnitCount));
        int[] harmed = run.Problem.HarmsByVertices ? before.Harmed : [];
        int[] failed = [.. before.Failed, .. candidates.Except(before.Failed).Except(harmed).Take(1)];
        if (failed.Length == failures)
            run.Hints.Offer(evaluator.Keep(failed, evaluator.Evaluate(failed, Effort, stop)));
    }

    /// <summary>Lets the engine show that no smaller set refutes the claim, and no more.</summary>
    private void StopEngineAt(int failures, CancellationToken stop)
    {
        if (run.Options.TimeLimit is null)
            engine.EndAfter(Grace);
        while (run.SettledCount < failures && !stop.WaitHandle.WaitOne(20))
            continue;
        engine.End();
    }

    /// <summary>Every size for a curve. For a verification any counterexample will do, so sizes grow by 1/4.</summary>
    private IEnumerable<int> SizesAhead()
    {
        var question = run.Question;
        int failures = run.SettledCount;
        while (failures <= question.MaxFailures)
        {
            bool isPointless = question.StopsAtFirst
                ? question.HoldsByCounting(failures)
                : failures > run.SettledCount + MostPointsAhead;
            if (isPointless)
                yield break;
            yield return failures;

            int step = question.StopsAtFirst ? Math.Min(question.MaxFailures - failures, failures / 4) : 1;
            failures = Math.Max(failures + Math.Max(1, step), run.SettledCount);
        }
    }
}
