using SpannerVerify.Designer.Searching;

namespace SpannerVerify.Designer.Networks;

/// <summary>
/// The search off a line. It starts greedily, and then takes turns at two methods, of which the last to succeed gets
/// most. One looks for a cheaper choice that meets every known cut, and learns new cuts from each that fails the quick
/// test. That wins where little may be lost. The other drops a few links that lie together, and mends the design
/// greedily. The checker is asked only now and then, so that it takes a bounded share of the work.
/// </summary>
internal sealed class NetworkSearch(SearchContext context, NetworkJudge judge) : LocalSearch(context, judge)
{
    private const long WorkPerTurn = 20_000_000;
    private const int WorkPerCheck = 2;
    private const int MostDropped = 3;

    // The method that last succeeded works this many times as long as the other.
    private const int Favour = 5;

    // The cheapest choice that has passed the quick test, if that is cheaper than the best.
    private int[]? unconfirmed;

    // The design that rebuilding starts from. It moves among designs of no higher cost.
    private int[] wandering = [];
    private long nextCheck;
    private long rebuildingCredit;
    private bool favoursRebuilding;

    public NetworkSearch(SearchContext context)
        : this(context, new NetworkJudge(context))
    {
    }

    private int[] Cheapest => unconfirmed ?? Context.Best.Choice!.Links;

    public override void Start() => Submit([]);

    public override void TakeTurn()
    {
        var work = Context.Work;
        for (long end = work.Spent + WorkPerTurn; work.Spent < end && Context.Best.Cost > 0;)
        {
            if (unconfirmed is not null && Cost(unconfirmed) >= Context.Best.Cost)
                unconfirmed = null;
            if (unconfirmed is not null && (work.Spent >= nextCheck || unconfirmed.Length == 0))
                Submit(unconfirmed);
            else
                TryOneMethod();
        }
    }

    protected override void Grow()
    {
        while (!judge.HoldsOnWatchlist(Cover.Chosen))
        {
            var links = judge.Repairs(Cover.Chosen, banned: []);
            Cover.Choose([.. Cover.Chosen, .. links]);
            if (links.Count == 0 && !judge.IsPlausible(Cover.Chosen))
            {
                Cover.Update();
                Cover.Complete();
            }

            Context.Best.Unfinished = Cover.Chosen;
        }
    }

    private double Cost(int[] links) => Context.Candidates.Cost(links);

    private void TryOneMethod()
    {
        long before = Context.Work.Spent;
        bool rebuilds = rebuildingCredit > 0;
        double limit = Cost(Cheapest) * (1 - 1e-9);
        if ((rebuilds ? Rebuilt() : CheaperCover(limit)) is { } links && Cost(links) < limit)
            (unconfirmed, wandering, favoursRebuilding) = (links, links, rebuilds);
        long spent = (Context.Work.Spent - before) * (rebuilds == favoursRebuilding ? 1 : Favour);
        rebuildingCredit += rebuilds ? -spent : spent;
    }

    private int[]? CheaperCover(double limit)
    {
        Cover.Update();
        if (!Cover.Search(limit) || !judge.IsPlausible(Cover.Chosen))
            return null;
        Trim(judge.IsPlausible);
        return Cover.Chosen;
    }

    /// <summary>Null if the design could not be mended at about its cost.</summary>
    private int[]? Rebuilt()
    {
        wandering = wandering.Length > 0 && Cost(wandering) <= Cost(Cheapest) ? wandering : Cheapest;
        var random = Context.Random;
        int centre = wandering[random.Below(wandering.Length)];
        int[] near = [.. wandering.OrderBy(link => Apart(centre, link) * (1 + random.Fraction()))];
        int[] dropped = near[..Math.Min(near.Length, 1 + random.Below(MostDropped))];
        int[] links = near[dropped.Length..];
        Context.Work.SpendOrThrow(200L * near.Length);
        while (!judge.HoldsOnWatchlist(links))
        {
            var added = judge.Repairs(links, banned: [centre]);
            links = [.. links, .. added];
            if (added.Count == 0 || links.Length > near.Length + MostDropped)
                return null;
        }

        // The new links may have made some of their neighbours needless, or one another.
        foreach (int link in near[dropped.Length..].Take(2 * MostDropped).Concat(links.Except(near)).ToArray())
        {
            int[] without = Array.FindAll(links, other => other != link);
            links = judge.HoldsOnWatchlist(without) ? without : links;
        }

        wandering = Cost(links) <= Cost(wandering) ? links : wandering;
        return links;
    }

    /// <summary>The distance between two links. Without points, it is the same for any two.</summary>
    private double Apart(int one, int other)
    {
        var (rules, a, b) = (Context.Candidates.Rules, Context.Candidates.Ends(one), Context.Candidates.Ends(other));
        double fromU = Math.Min(rules.Straight(a.U, b.U), rules.Straight(a.U, b.V));
        double fromV = Math.Min(rules.Straight(a.V, b.U), rules.Straight(a.V, b.V));
        return one == other ? 0 : fromU + fromV + 1e-300;
    }

    private void Submit(int[] links)
    {
        long before = Context.Work.Spent;
        (unconfirmed, wandering) = (null, []);
        Cover.Choose(links);
        Confirm();
        nextCheck = Context.Work.Spent + (links.Length == 0 ? 0 : WorkPerCheck * (Context.Work.Spent - before));
    }
}
