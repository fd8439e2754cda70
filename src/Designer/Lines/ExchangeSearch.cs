using SpannerVerify.Designer.Searching;

namespace SpannerVerify.Designer.Lines;

/// <summary>
/// The search on a short line. It grows a design from the start that it is given, and trims it. Then it takes turns at
/// two things. It tries choices that are cheaper than the best and meet every known cut, which wins where a few cuts
/// describe the whole problem. And it walks from one good design to another by exchanging links, which wins
/// where there are too many cuts for that.
/// </summary>
internal sealed class ExchangeSearch(SearchContext context, int[] start) : LocalSearch(context, new LineJudge(context))
{
    private const int TriesPerTurn = 100;
    private const int ExchangesPerTurn = 1000;
    private const double ChanceOfAStepUp = 0.01;

    /// <summary>How dear a choice may get on the way to a cheaper one: one average link above the best.</summary>
    private double Ceiling =>
        Context.Best.Choice is { Links.Length: > 0 and var count, Cost: var cost } ? cost * (count + 1.001) / count : 0;

    public override void Start()
    {
        Cover.Choose(start);
        do
            Grow();
        while (!Passes(Cover.Chosen));
        Trim(Passes);
    }

    public override void TakeTurn()
    {
        int[] current = Cover.Chosen;
        Cover.Choose(Context.Best.Choice!.Links);
        bool gained = TryCheaperCovers();
        Cover.Choose(gained || Context.Candidates.Cost(current) > Ceiling ? Context.Best.Choice.Links : current);
        for (int move = 0; move < ExchangesPerTurn && Cover.Chosen.Length > 0; move++)
            Exchange();
    }

    // Growing one link at a time would take too long on a long line.
    protected override void Grow()
    {
        int round = 0;
        do
        {
            Cover.Update();
            Cover.Complete(extra: (int)(round++ * Context.Candidates.Base.Network.PairCount / 100_000));
            Context.Best.Unfinished = Cover.Chosen;
        }
        while (!Judge.IsPlausible(Cover.Chosen));
    }

    /// <summary>Checks some links, and offers them if they pass.</summary>
    private bool Passes(int[] links)
    {
        var result = Judge.Check(links);
        Context.Best.Offer(links, result);
        return result.Verdict != Verdict.Refuted;
    }

    private bool TryCheaperCovers()
    {
        for (int attempt = 0; attempt < TriesPerTurn; attempt++)
        {
            Cover.Update();
            if (!Cover.Search(Context.Best.Cost * (1 - 1e-9)) || !Passes(Cover.Chosen))
                continue;
            Trim(Passes);
            return true;
        }

        return false;
    }

    /// <summary>
    /// From one good design to another: drops a link, and puts none, one, or now and then two in its place.
    /// </summary>
    private void Exchange()
    {
        Cover.Update();
        int[] before = Cover.Chosen;
        double bestBefore = Context.Best.Cost;
        int dropped = Cover.LittleNeeded();
        double most = Math.Max(Cover.Cost, Context.Random.Fraction() < ChanceOfAStepUp ? Ceiling : 0);
        int[] rest = [.. before.Where(link => link != dropped)];
        do
        {
            Cover.Choose(rest);
            Cover.Update();
            if (!Cover.Repair(dropped, most * (1 + 1e-12)))
            {
                Cover.Choose(before);
                return;
            }
        }
        while (!Passes(Cover.Chosen));
        if (Cover.Cost < bestBefore * (1 - 1e-12))
            Trim(Passes);
    }
}
