using SpannerVerify.Designer.Checking;

namespace SpannerVerify.Designer.Searching;

/// <summary>
/// A search for cheaper designs, which works in turns so that others can share its thread. Every call may throw
/// <see cref="OperationCanceledException"/>, and the best so far is then the answer.
/// </summary>
internal abstract class LocalSearch(SearchContext context, IJudge judge)
{
    private const int MostTriesToLighten = 8;

    public IJudge Judge => judge;

    public SearchContext Context => context;

    protected SetCoverSearch Cover { get; } = new(context.Cuts, context.Candidates, context.Random, context.Work);

    /// <summary>Finds a first design, and offers it.</summary>
    public abstract void Start();

    /// <summary>Looks for a cheaper one for a short while.</summary>
    public abstract void TakeTurn();

    /// <summary>
    /// Once no design is cheaper than the best, looks for one as cheap with a lower secondary cost.
    /// </summary>
    public void Polish()
    {
        Cover.Choose(context.Best.Choice!.Links);
        if (Lighten())
            Confirm();
    }

    /// <summary>Learns from a counterexample to these links, and adds others until the quick test passes.</summary>
    public int[] Repaired(int[] links, Problem design, int[] failed)
    {
        judge.Learn(links, design, failed);
        Cover.Choose(links);
        Grow();
        return Cover.Chosen;
    }

    /// <summary>Adds and drops links until the checker finds no counterexample, and offers the result.</summary>
    protected void Confirm()
    {
        CheckResult result;
        do
        {
            Grow();
            Trim(judge.IsPlausible);
            if (Lighten())
                Trim(judge.IsPlausible);
            result = judge.Check(Cover.Chosen);
        }
        while (result.Verdict == Verdict.Refuted);
        context.Best.Offer(Cover.Chosen, result);
    }

    /// <summary>Adds links until the quick test passes.</summary>
    protected abstract void Grow();

    /// <summary>
    /// Drops each link that the rest can do without, dearest first. Each one that stays then has a cut that it alone
    /// meets.
    /// </summary>
    protected void Trim(Func<int[], bool> passes)
    {
        foreach (int link in Cover.Chosen.OrderByDescending(context.Candidates.Cost))
        {
            Cover.Update();
            if (!Cover.IsNeeded(link) && passes(Array.FindAll(Cover.Chosen, other => other != link)))
                Cover.Flip(link);
        }

        Cover.Update();
    }

    /// <summary>
    /// Swaps each link for the one of least secondary cost that passes in its place. Returns whether any was.
    /// </summary>
    private bool Lighten()
    {
        var secondary = context.Candidates.SecondaryCost;
        bool isAnySwapped = false;
        foreach (int link in Cover.Chosen.Where(link => secondary(link) > 0).OrderByDescending(secondary))
        {
            Cover.Flip(link);
            int kept = link;
            for (int tries = 0; tries < MostTriesToLighten && kept == link; tries++)
            {
                Cover.Update();
                int lightest = Cover.MeetsAll ? link : Cover.MeetingAll().DefaultIfEmpty(link).MinBy(secondary);
                if (secondary(lightest) >= secondary(link))
                    break;
                kept = judge.IsPlausible([.. Cover.Chosen, lightest]) ? lightest : link;
            }

            Cover.Flip(kept);
            isAnySwapped |= kept != link;
        }

        return isAnySwapped;
    }
}
