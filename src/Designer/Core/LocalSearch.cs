namespace SpannerVerify.Designer.Core;

/// <summary>What one thread's search works with. The first four are shared by all threads.</summary>
internal sealed record Workbench(
    CandidateLinks Candidates,
    Target Target,
    CutPool Cuts,
    BestDesign Best,
    Auditor Auditor,
    SeededRandom Random,
    Budget Work);

/// <summary>
/// A search for cheaper designs, which works in turns so that others can share its thread. Every call may throw
/// <see cref="OperationCanceledException"/>, and the best so far is then the answer.
/// </summary>
internal abstract class LocalSearch(Workbench bench, IJudge judge)
{
    private const int MostTriesToLighten = 8;

    public IJudge Judge => judge;

    protected Workbench Bench => bench;

    protected SetCoverSearch Cover { get; } = new(bench.Cuts, bench.Candidates, bench.Random, bench.Work);

    /// <summary>Finds a first design, and offers it.</summary>
    public abstract void Start();

    /// <summary>Looks for a cheaper one for a short while.</summary>
    public abstract void TakeTurn();

    /// <summary>
    /// Once no design is cheaper than the best, looks for one as cheap whose links are less of a burden.
    /// </summary>
    public void Polish()
    {
        Cover.Choose(bench.Best.Choice!.Links);
        if (Lighten())
            Confirm();
    }

    /// <summary>Adds links to these until the quick test passes, and returns them all.</summary>
    public int[] Mended(int[] links)
    {
        Cover.Choose(links);
        Grow();
        return Cover.Chosen;
    }

    /// <summary>Adds and drops links until the checker finds no counterexample, and offers the result.</summary>
    protected void Confirm()
    {
        Audit audit;
        do
        {
            Grow();
            Trim(judge.IsPlausible);
            if (Lighten())
                Trim(judge.IsPlausible);
            audit = judge.Check(Cover.Chosen);
        }
        while (audit.Verdict == Verdict.Refuted);
        bench.Best.Offer(Cover.Chosen, audit);
    }

    /// <summary>Adds links until the quick test passes.</summary>
    protected abstract void Grow();

    /// <summary>
    /// Drops each link that the rest can do without, dearest first. Each one that stays then has a cut that it alone
    /// meets.
    /// </summary>
    protected void Trim(Func<int[], bool> passes)
    {
        foreach (int link in Cover.Chosen.OrderByDescending(bench.Candidates.Cost))
        {
            Cover.Update();
            if (!Cover.IsNeeded(link) && passes(Array.FindAll(Cover.Chosen, other => other != link)))
                Cover.Flip(link);
        }

        Cover.Update();
    }

    /// <summary>
    /// Swaps each link for the one of least burden that passes in its place. Returns whether any was.
    /// </summary>
    private bool Lighten()
    {
        var burden = bench.Candidates.Burden;
        bool isAnySwapped = false;
        foreach (int link in Cover.Chosen.Where(link => burden(link) > 0).OrderByDescending(burden))
        {
            Cover.Flip(link);
            int kept = link;
            for (int tries = 0; tries < MostTriesToLighten && kept == link; tries++)
            {
                Cover.Update();
                int lightest = Cover.MeetsAll ? link : Cover.MeetingAll().DefaultIfEmpty(link).MinBy(burden);
                if (burden(lightest) >= burden(link))
                    break;
                kept = judge.IsPlausible([.. Cover.Chosen, lightest]) ? lightest : link;
            }

            Cover.Flip(kept);
            isAnySwapped |= kept != link;
        }

        return isAnySwapped;
    }
}
