using SpannerVerify.Search.Fragile;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Engines;

/// <summary>
/// The engine for well-connected graphs off a line. <see cref="FragileSearch"/> has the argument and the cost.
/// </summary>
/// <param name="selector">
/// <see cref="Engine.Fragile"/>, or <see cref="Engine.Search"/> to hand the rest of the range to
/// <see cref="GeneralEngine"/> once many pairs are fragile.
/// </param>
/// <param name="firstTryWork">The work on unions that one thread does before all threads start.</param>
internal sealed class FragileEngine(Engine selector, long firstTryWork = 100_000_000) : IEngine
{
    public Engine Name => Engine.Search;

    public Engine Selector => selector;

    public Dealing Dealing => selector == Engine.Fragile ? Dealing.Fragile : Dealing.FragileFirst;

    public bool AppliesTo(SearchQuestion question) => question.Problem is { IsPlain: true, IsLine: false };

    public bool WritesProof(SearchQuestion question) => true;

    public void Run(SearchRun run)
    {
        run.Problem.RequireAllPairs();
        if (selector == Engine.Fragile)
        {
            // Alone, it gives up only when the pairs or their fatal sets would not fit in memory.
            if (!TryFinish(run, mayGiveUp: false) && !run.IsCutShort)
                run.Abandon();
            return;
        }

        // A memo of one row is the other engine's.
        bool wasHandedOver = run.Options.Resume is { Memo: [_] };
        bool isWorthTrying = !wasHandedOver && FragileBudget.IsWorthTrying(run.Problem);
        if (isWorthTrying && (TryFinish(run, mayGiveUp: true) || run.IsCutShort))
            return;
        run.Memo = _ => [];
        new GeneralEngine(Engine.Search).Run(run);
    }

    private bool TryFinish(SearchRun run, bool mayGiveUp)
    {
        var search = new FragileSearch(run, mayGiveUp, firstTryWork);
        while (search.TrySearch())
        {
            if (!run.SettleAndSkip())
                return true;
        }

        return false;
    }
}
