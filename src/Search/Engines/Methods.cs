using SpannerVerify.Search.Clusters;
using SpannerVerify.Search.Formulas;
using SpannerVerify.Search.Fragile;
using SpannerVerify.Search.Line;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Matrix;
using SpannerVerify.Search.Proofs;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Engines;

/// <summary>The exact algorithms by name. The class that each one runs has its argument and its cost.</summary>
internal static class Methods
{
    /// <summary>For a graph that cannot lose anything. The rechecker knows why, so there is no step to write.</summary>
    public static Method Complete => new("complete", run =>
    {
        do
        {
            if (!run.Question.StopsAtFirst)
                run.Offer(new Finding([.. Enumerable.Range(0, run.Settled.Count)], default, []));
        }
        while (run.Settle());
    });

    public static Method Locality => new("locality", run => Line.Locality.Run(run, run.Problem.Line!));

    public static Method Windows => new("windows", run => new LocalCurve(run, run.Problem.Line!).Run());

    public static Method Table => new("table", run => new LineSearch(run, run.Problem.Line!).Run());

    public static Method Enumerate => new("enumerate", Enumeration.Run);

    public static Method Z3 => new("z3", run => new SolverSearch(run, SolverSearch.Opener(name: null)).Run());

    public static Method Solver =>
        new("solver", run => new SolverSearch(run, SolverSearch.Opener(run.Options.Solver ?? "auto")).Run());

    /// <summary>Settles the empty set alone, by evaluating it on all threads.</summary>
    public static Method Intact => new("intact", run =>
    {
        var evaluator = LossEvaluator.For(run.Problem, run.Options.ThreadCount);
        var intact = evaluator.Keep([], run.Evaluate(evaluator, [], run.Question.Allowed(0)));
        var proof = TreeWriter.For(run.Options.Proof, run.Problem, failures: 0);
        proof?.Evaluated(intact);
        proof?.Commit();
        run.Offer(intact);
        run.Work.Count(setsEvaluated: 1, stepsTaken: 1);
        run.SettleAndSkip();
    });

    /// <summary>Settles one failure, by evaluating each unit on all threads.</summary>
    public static Method Singles => new("singles", run =>
    {
        var worst = new Incumbent(run, failures: 1);
        if (run.Current is { } restored)
            worst.Offer(restored, part: int.MaxValue);
        run.ResumePoint = _ => null;
        new EverySet(run, worst, keepsHarmed: true).Search();
        run.SettleAndSkip();
    });

    /// <param name="mayGiveUp">Whether another method stands by. If not, it gives up only for lack of memory.</param>
    /// <param name="firstTryWork">The work on unions that one thread does before all threads start.</param>
    public static Method Fragile(bool mayGiveUp, long firstTryWork = 100_000_000) => new("fragile", run =>
    {
        run.Problem.RequireAllPairs("the engine fragile");
        var search = new FragileSearch(run, mayGiveUp, firstTryWork);
        while (search.TrySearch())
        {
            if (!run.SettleAndSkip())
                return;
        }

        if (!mayGiveUp && !run.IsCutShort)
            run.Abandon();
    });

    public static Method Clusters(SearchRun run, Hierarchy hierarchy) =>
        OneSize("clusters", new ClusterSearch(run, hierarchy));

    public static Method Matrix(SearchRun run) => OneSize("matrix", new MatrixSearch(run));

    public static Method Charges(SearchRun run)
    {
        var whole = new WholeLengths(run.Problem, run.Cancellation);
        ISizeSearch search =
            whole.IsNarrow ? new ChargeSearch<ushort>(run, whole) : new ChargeSearch<ulong>(run, whole);
        return OneSize("charges", search);
    }

    /// <summary>
    /// Branch and bound for the next number of failures. It finds a bad set quickly, and then searches for a worse one.
    /// The quick set only sharpens the pruning, so the answer rests on the search alone.
    /// </summary>
    private static Method OneSize(string name, ISizeSearch search) => new(name, run =>
    {
        int failures = run.Settled.Count;
        var best = new Incumbent(run, failures);
        var restored = run.Current;
        if (!run.Question.StopsAtFirst && failures > 1)
            Seed(search, best, run.Settled[^1]!.Failed);

        // The matrix shares out single failures by the number of threads, which may have changed.
        if (run.Resumed<PartsDone>() is { } done && done.Failures == failures && failures > 1)
            best.Resume(done, restored);
        run.ResumePoint = settled => settled == failures ? best.Done : null;
        search.SearchAll(best);
        run.SettleAndSkip();
    });

    /// <summary>The last worst set with the best addition, then the best single swaps while they help.</summary>
    private static void Seed(ISizeSearch search, Incumbent best, int[] lastWorst)
    {
        search.Extend(lastWorst, best);
        Finding? tried = null;
        while (best.Finding is { } found && !ReferenceEquals(found, tried))
        {
            tried = found;
            foreach (int dropped in found.Failed)
                search.Extend([.. found.Failed.Where(v => v != dropped)], best);
        }
    }
}
