using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Engines;

/// <summary>
/// Attacks the sizes that an outside solver has settled, before its word is reported. It tries the adversary's sets,
/// and the subsets of each known set that lack one failure. It can expose a faulty solver, but never vouch for one.
/// </summary>
/// <remarks>Each size takes up to a tenth of a second, beside the greedy attacks and the evaluations.</remarks>
/// <param name="run">A run that has ended.</param>
/// <param name="solver">The solver that it rests on.</param>
internal sealed class SolverAudit(SearchRun run, string solver)
{
    private const long Effort = LossEvaluator.DefaultEffort / 100;
    private const int MillisecondsInAll = 500;
    private const int LeastSliceMilliseconds = 10;
    private const int MostSliceMilliseconds = 100;

    /// <summary>A run that was stopped early still reports the solver's word, so the audit outlasts it.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly LossEvaluator evaluator = LossEvaluator.For(run.Problem);
    private readonly Contradictions contradictions = new(run.Problem, solver);

    /// <exception cref="Constructions.InputException">A set loses more than the solver allows.</exception>
    public void Run(IAdversary? adversary)
    {
        using var deadline = Budget.Grace(time: null, afterStop: Grace, run.Cancellation);
        int[] sizes = [.. Enumerable.Range(0, run.Settled.Count).Where(RestsOnTheSolver)];
        contradictions.Check(run);
        if (adversary is not null && sizes.Length > 0)
            Attack(adversary, sizes, deadline.Token);
        foreach (int size in sizes.Reverse())
            ShrinkTo(size, deadline.Token);
    }

    private bool RestsOnTheSolver(int size) =>
        size > 0 && run.Options.Share.Owns((ulong)size) && LossAtMost(size) < run.Problem.MostLoss(size);

    private long LossAtMost(int size) =>
        run.Question.StopsAtFirst ? run.Question.Allowed(size) : run.Settled[size]!.Loss.AtLeast;

    private void Attack(IAdversary adversary, int[] sizes, CancellationToken stop)
    {
        var propose = adversary.Against(run.Problem, stop);
        int slice = Math.Clamp(MillisecondsInAll / sizes.Length, LeastSliceMilliseconds, MostSliceMilliseconds);

        // The largest size is the likeliest to show a fault, so it comes first in case time is short.
        foreach (int size in sizes[..^1].Prepend(sizes[^1]).TakeWhile(_ => !stop.IsCancellationRequested))
        {
            int[] failed = run.Problem.Units.Distinct(propose(size, TimeSpan.FromMilliseconds(slice)));
            if (failed.Length == size)
                Try(failed, stop);
        }
    }

    private void ShrinkTo(int size, CancellationToken stop)
    {
        int[] larger = run.Worst(size + 1)?.Failed ?? [];
        foreach (int spared in larger.TakeWhile(_ => !stop.IsCancellationRequested))
            Try([.. larger.Where(unit => unit != spared)], stop);
    }

    private void Try(int[] failed, CancellationToken stop)
    {
        var found = evaluator.Keep(failed, evaluator.Evaluate(failed, Effort, stop));
        contradictions.Check(found, failed.Length, LossAtMost(failed.Length));
    }
}
