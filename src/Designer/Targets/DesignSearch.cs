using SpannerVerify.Designer.Checking;
using SpannerVerify.Designer.Covering;
using SpannerVerify.Designer.Lines;
using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Networks;
using SpannerVerify.Designer.Searching;

namespace SpannerVerify.Designer.Targets;

/// <summary>
/// Looks for the cheapest choice of links that reaches one target. Each thread finds a design, and then searches for
/// cheaper ones. One of them also raises the lower bound, and all share their cuts. It ends when the two meet, the pool
/// of cuts is full, or the schedule says so.
/// </summary>
internal sealed class DesignSearch(CandidateLinks candidates, Target target, Schedule schedule, ulong seed)
{
    private const long WorkPerBoundingTurn = 200_000_000;

    // With a bound this near the best cost, a proof is worth as much work as a better design is.
    private const double Near = 0.85;
    private const double ShareWhenFar = 0.15;

    private int[] start = [];

    /// <summary>That of the caller's thread. It holds the cuts and the best design, which all threads share.</summary>
    public SearchContext Context { get; } = new(candidates, target, schedule, RandomOf(seed, worker: 0), schedule.Work)
    {
        Best = new BestDesign(candidates, best => schedule.NoteDesign(best.IsProved)),
    };

    /// <summary>A design without a proof that is to be preferred to any other without one.</summary>
    public int[]? Fallback { get; private set; }

    /// <summary>Whether the exact solver is likely to end.</summary>
    private bool IsSmall => candidates.AreAllNumbered && candidates.Count <= CoverSolver.MostLinksWhenSmall;

    /// <summary>Searches, and returns a lower bound on the cost of any design that reaches the target.</summary>
    public CostBound Run(bool keepsProof)
    {
        if (!LongLine.Suits(candidates, target))
            return RunLinkByLink(keepsProof);
        var line = new LongLine(Context).Run();
        if (line.Role == LineRole.Fallback)
            Fallback = line.Links;
        else
            Context.Best.Unfinished = start = line.Links;
        if (line.Role == LineRole.Final)
            return line.Bound;
        var bound = RunLinkByLink(keepsProof);
        return bound.Proof.LowerBound > line.Bound.Proof.LowerBound ? bound : line.Bound;
    }

    /// <summary>A search for one thread. Each number of a worker has its own random choices.</summary>
    public LocalSearch NewSearch(int worker, CancellationToken stop)
    {
        var own = new SearchContext(candidates, target, schedule, RandomOf(seed, worker), schedule.NewWork(stop))
        {
            Cuts = Context.Cuts,
            Best = Context.Best,
        };
        return candidates.Base.IsLine ? new ExchangeSearch(own, start) : new NetworkSearch(own);
    }

    private static SeededRandom RandomOf(ulong seed, int worker) => new(SeededRandom.Derive(seed, worker));

    private CostBound RunLinkByLink(bool keepsProof)
    {
        int workers = IsSmall && !schedule.CountsWork ? Math.Max(2, schedule.Threads) : schedule.Threads;
        bool hasOwnThread = workers > 1 && (IsSmall || !candidates.Base.IsLine);
        LowerBounds? bounds = null;
        using var shared = new Budget(time: null, schedule.Stop);
        Workers.Run(workers, (worker, stop) =>
        {
            var search = NewSearch(worker, stop);
            bool hasBounds = worker == (hasOwnThread ? 1 : 0);
            if (hasBounds)
                bounds = new LowerBounds(search.Context, search.Judge, keepsProof);
            try
            {
                Search(search, hasBounds ? bounds : null, hasOwnThread);
                shared.End();
            }
            catch (OperationCanceledException)
            {
                // The best so far is the answer.
            }
        }, shared.Token);

        using var limit = schedule.ForFinalBound();
        if (!bounds!.IsDone)
            bounds.Finish(limit);
        return bounds.Best;
    }

    private void Search(LocalSearch search, LowerBounds? own, bool boundsComeFirst)
    {
        var work = search.Context.Work;
        search.Start();
        work.Steps = schedule.StepsForSearch - schedule.Work.Spent;
        while (!Context.Cuts.IsFull && Context.Best.Cost > 0 && own is not { IsDone: true })
        {
            long before = work.Spent;
            bool isBounding = own is { IsSpent: false };
            if (!(isBounding && boundsComeFirst))
                search.TakeTurn();
            if (isBounding)
                own!.TakeTurn(boundsComeFirst ? WorkPerBoundingTurn : Share(own, work.Spent - before));
            work.SpendOrThrow(1000);
        }

        search.Polish();
    }

    private long Share(LowerBounds own, long searched)
    {
        bool isNear = own.Best.Proof.LowerBound >= Near * Context.Best.Cost;
        return (long)(searched * (IsSmall || !candidates.Base.IsLine || isNear ? 1 : ShareWhenFar));
    }
}
