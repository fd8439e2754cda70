using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer.Networks;

/// <summary>
/// The search off a line. It looks for a choice that meets every known cut and is cheaper than the last one to pass the
/// quick test. Each choice that fails the test gives new cuts. The checker is asked only now and then, so that it takes
/// a bounded share of the work, and what it refutes is mended at once.
/// </summary>
internal sealed class CoverSearch(Workbench bench) : LocalSearch(bench, new NetworkJudge(bench))
{
    private const int StepsPerTry = 200;
    private const long WorkPerTurn = 20_000_000;
    private const int WorkPerAudit = 3;

    // The cheapest choice that has passed the quick test, if that is cheaper than the best.
    private int[]? unaudited;
    private long nextAudit;

    public override void Start()
    {
        // Most of what is wrong shows around single failures, and is found at once.
        Audit([]);
    }

    public override void TakeTurn()
    {
        var work = Bench.Work;
        for (long end = work.Spent + WorkPerTurn; work.Spent < end && Bench.Best.Cost > 0;)
        {
            if (unaudited is not null && Bench.Candidates.Cost(unaudited) >= Bench.Best.Cost)
                unaudited = null;
            if (unaudited is not null && (work.Spent >= nextAudit || unaudited.Length == 0))
                Audit(unaudited);
            double limit = unaudited is null ? Bench.Best.Cost : Bench.Candidates.Cost(unaudited);
            Cover.Update();
            if (!Cover.Search(limit * (1 - 1e-9), StepsPerTry) || !Judge.IsPlausible(Cover.Chosen))
                continue;
            Trim(Judge.IsPlausible);
            unaudited = Cover.Chosen;
        }
    }

    private void Audit(int[] links)
    {
        long before = Bench.Work.Spent;
        unaudited = null;
        Cover.Choose(links);
        Confirm();
        long share = links.Length == 0 ? 0 : WorkPerAudit * (Bench.Work.Spent - before);
        nextAudit = Bench.Work.Spent + share;
    }
}
