using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Fragile;

/// <summary>
/// Searches one number of failures after another in three steps. A <see cref="PairScreen"/> leaves a few suspects,
/// the <see cref="SuspectList"/> finds their fatal sets, and a <see cref="UnionSearch"/> combines those. One screen
/// serves all numbers up to its horizon, which is put as far ahead as leaves few suspects. For a proof, the
/// first two steps write what they find, and a <see cref="VertexTree"/> follows the third.
/// </summary>
/// <param name="run">The run.</param>
/// <param name="mayGiveUp">
/// Whether another engine stands by. Each step then has a budget of counted work. Each shard also searches every set,
/// so that the shards cover the range whichever of them gives up.
/// </param>
/// <param name="firstTryWork">The work on unions that one thread does before all threads start.</param>
internal sealed class FragileSearch(SearchRun run, bool mayGiveUp, long firstTryWork)
{
    private const long MostPairs = 20_000_000;

    private readonly PairWorkers workers = new(run.Problem, run.Options.ThreadCount, run.Cancellation);
    private readonly Lazy<LossEvaluator> evaluator = new(() => LossEvaluator.For(run.Problem, run.Options.ThreadCount));
    private readonly PairProof? proof = run.Options.Proof is { } log ? new PairProof(log) : null;
    private volatile PairScreen? screen;
    private volatile Incumbent? inParts;
    private SuspectList? suspects;

    private int VertexCount => run.Problem.VertexCount;

    /// <summary>Searches the next number of failures. False if it gave up or was cut short.</summary>
    public bool TrySearch()
    {
        int failures = run.Settled.Count;

        // A proof must show every pair safe by steps of its own, so with one the stored suspects are of no use.
        if (screen is null && proof is null && run.Resumed<FragileDone>() is { } earlier)
            screen = PairScreen.Read(workers, earlier.Screen);
        run.ResumePoint = Done;

        long budget = mayGiveUp ? FragileBudget.Work(run.Question, failures) : PairWorkers.Unlimited;
        if (!TryScreen(failures, budget))
            return false;

        // Where no loss is allowed, any fatal set refutes the claim.
        bool oneIsEnough = run.Question.Allowed(failures) == 0;
        var fragile = suspects!.Fragile(failures, oneIsEnough, workers.Work + budget, run.Work);
        if (fragile is null)
            return false;
        var table = new FatalTable(VertexCount, fragile);
        var best = new Incumbent(run, failures);
        var unions = new UnionSearch(run, table, best, evaluator);
        if (!TryUnions(unions, best, budget))
            return false;

        // A search that stopped at its first fatal set has no whole tree, but it has refuted the claim.
        if (proof is null || run.IsRefuted || run.IsCutShort)
            return true;
        foreach (var (pair, owner) in fragile.Zip(table.Owners))
            proof.Pair(pair, failures, owner);
        proof.Commit();
        return unions.TryProve(run.Options.Proof!, budget);
    }

    private bool TryScreen(int failures, long budget)
    {
        if (screen?.Horizon >= failures && (suspects is not null || TryFinish(screen, budget)))
            return true;

        // The other engine is as quick for the intact graph, so the question is whether one failure leaves few pairs.
        int horizon = Horizon(failures);
        int nearest = Math.Min(Math.Max(1, failures), run.Question.MaxFailures);
        if (horizon > nearest && TryFinish(new PairScreen(workers, horizon, proof), budget))
            return true;
        if (mayGiveUp && PairScreen.Estimate(workers, nearest) > FragileBudget.Suspects(run.Question, nearest))
            return false;
        return TryFinish(new PairScreen(workers, nearest, proof), budget);
    }

    private bool TryFinish(PairScreen next, long budget)
    {
        if (run.IsCutShort)
            return false;
        screen = next;
        bool isFinished = next.TryFinish(MostPairs, workers.Work + budget, run.Work);
        suspects = isFinished ? new SuspectList(workers, next, proof) : null;
        return isFinished;
    }

    private int Horizon(int failures)
    {
        // As many failures as a vertex has neighbours cut it off from all the rest.
        var degrees = Enumerable.Range(0, VertexCount).Select(v => run.Problem.Adjacency.Degree(v));
        int horizon = Math.Min(run.Question.MaxFailures, degrees.DefaultIfEmpty().Min() - 1);
        while (horizon > failures && PairScreen.Estimate(workers, horizon) > VertexCount)
            horizon = (failures + horizon) / 2;
        return horizon;
    }

    private bool TryUnions(UnionSearch search, Incumbent best, long budget)
    {
        bool isLimited = budget < PairWorkers.Unlimited;
        if (ResumedParts(best.Failures) is { } done)
            best.Resume(done, run.Current);
        else if (search.TryAlone(isLimited ? budget : firstTryWork))
            return true;
        else if (isLimited || run.IsCutShort)
            return false;

        inParts = best;
        search.SearchParts(mayGiveUp ? Share.Whole : run.Options.Share);
        return true;
    }

    private FragileDone? Done(int failures)
    {
        var parts = inParts is { } best && best.Failures == failures ? best.Done : ResumedParts(failures);
        return screen is { } current ? new FragileDone(parts, current.Stored()) : null;
    }

    private PartsDone? ResumedParts(int failures) =>
        run.Resumed<FragileDone>()?.Parts is { } parts && parts.Failures == failures ? parts : null;
}

/// <summary>The parts of the unions, once their search begins, and what <see cref="PairScreen.Stored"/> gave.</summary>
internal sealed record FragileDone(PartsDone? Parts, int[] Screen) : IResumePoint<FragileDone>
{
    public static FragileDone? From(int[][] rows) =>
        rows is [var parts, var screen] ? new(PartsDone.From([parts]), screen) : null;

    public int[][] Rows() => [Parts?.Rows()[0] ?? [], Screen];
}
