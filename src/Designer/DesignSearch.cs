using SpannerVerify.Designer.Core;
using SpannerVerify.Designer.Covering;
using SpannerVerify.Designer.Lines;
using SpannerVerify.Designer.Networks;

namespace SpannerVerify.Designer;

/// <summary>
/// Looks for the cheapest choice of links that reaches one target. Each thread finds a design, and then searches for
/// cheaper ones. One of them also raises the lower bound, and all share their cuts. It ends when the two meet, the pool
/// of cuts is full, or the schedule says so.
/// </summary>
internal sealed class DesignSearch
{
    private const long WorkPerBoundingTurn = 200_000_000;

    // With a bound this near the best cost, a proof is worth as much work as a better design is.
    private const double Near = 0.85;
    private const double ShareWhenFar = 0.15;

    private readonly CandidateLinks candidates;
    private readonly Target target;
    private readonly Schedule schedule;
    private readonly ulong seed;
    private LowerBounds? bounds;
    private int[] start = [];
    private long spentOnStart;

    public DesignSearch(CandidateLinks candidates, Target target, Schedule schedule, ulong seed)
    {
        (this.candidates, this.target, this.schedule, this.seed) = (candidates, target, schedule, seed);
        Cuts = new CutPool(candidates.Base);
        Best = new BestDesign(candidates, schedule.Note);
    }

    public CutPool Cuts { get; }

    public BestDesign Best { get; }

    /// <summary>Whether the exact solver is likely to end.</summary>
    private bool IsSmall => candidates.AreAllNumbered && candidates.Count <= CoverSolver.MostLinksWhenSmall;

    /// <summary>Searches, and returns a lower bound on the cost of any design that reaches the target.</summary>
    public CostBound Run(int threads, bool keepsProof)
    {
        if (!LongLine.Suits(candidates, target))
            return RunLinkByLink(threads, keepsProof);
        var bench = NewBench(worker: 0, schedule.Stop);
        var longLine = new LongLine(bench, schedule);
        if (longLine.Run())
            return longLine.Bound;
        (start, spentOnStart) = (Best.Unfinished, bench.Work.Spent);
        var bound = RunLinkByLink(threads, keepsProof);
        return bound.Proof.LowerBound > longLine.Bound.Proof.LowerBound ? bound : longLine.Bound;
    }

    private CostBound RunLinkByLink(int threads, bool keepsProof)
    {
        int workers = schedule.CountsWork ? 1 : IsSmall ? Math.Max(2, threads) : threads;
        bool hasOwnThread = workers > 1 && (IsSmall || !candidates.Base.IsLine);
        using var over = CancellationTokenSource.CreateLinkedTokenSource(schedule.Stop);
        Workers.Run(workers, (worker, stop) =>
        {
            var bench = NewBench(worker, stop);
            var search = NewSearch(bench);
            bool hasBounds = worker == (hasOwnThread ? 1 : 0);
            if (hasBounds)
                bounds = new LowerBounds(bench, search.Judge, keepsProof);
            try
            {
                Search(bench, search, hasBounds ? bounds : null, hasOwnThread);
                over.Cancel();
            }
            catch (OperationCanceledException)
            {
                // The best so far is the answer.
            }
        }, over.Token);

        using var lastLook = schedule.ForLastLook();
        if (!bounds!.IsDone)
            bounds.Finish(schedule.WorkForLastLook, lastLook.Token);
        return bounds.Best;
    }

    public Workbench NewBench(int worker, CancellationToken stop)
    {
        var work = new Budget(schedule.WorkForFirstDesign, stop);
        var random = new SeededRandom(SeededRandom.Derive(seed, worker));
        var auditor = new Auditor(target, schedule.Patience, work);
        return new Workbench(candidates, target, Cuts, Best, auditor, random, work);
    }

    public LocalSearch NewSearch(Workbench bench) =>
        candidates.Base.IsLine ? new ExchangeSearch(bench, start) : new NetworkSearch(bench);

    private void Search(Workbench bench, LocalSearch search, LowerBounds? own, bool boundsComeFirst)
    {
        search.Start();
        bench.Work.Steps = schedule.WorkForSearch - spentOnStart;
        while (!Cuts.IsFull && Best.Cost > 0 && own is not { IsDone: true })
        {
            long before = bench.Work.Spent;
            bool isBounding = own is { IsSpent: false };
            if (!(isBounding && boundsComeFirst))
                search.TakeTurn();
            if (isBounding)
                own!.TakeTurn(boundsComeFirst ? WorkPerBoundingTurn : Share(own, bench.Work.Spent - before));
            bench.Work.SpendOrThrow(1000);
        }

        search.Polish();
    }

    private long Share(LowerBounds own, long searched)
    {
        bool isWorthHalf = IsSmall || !candidates.Base.IsLine || own.Best.Proof.LowerBound >= Near * Best.Cost;
        return (long)(searched * (isWorthHalf ? 1 : ShareWhenFar));
    }
}
