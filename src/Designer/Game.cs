using SpannerVerify.Checker;
using SpannerVerify.Constructions;
using SpannerVerify.Solving;

namespace SpannerVerify.Designer;

/// <summary>
/// The builder against the <see cref="Critic"/>, for one target. Each thread grows a graph that stands, prunes it, and then swaps
/// links in search of a cheaper one. On small problems Z3 plays too, and ends the game when no cheaper choice meets the needs.
/// </summary>
internal sealed class Game(Blueprint blueprint, Target target, Needs needs, TimeSpan patience, ulong seed)
{
    private const int MostLinksForZ3 = 160;
    private const int StepsPerTurn = 200;
    private const int TurnsPerPhase = 100;
    private const int ExchangesPerPhase = 1000;
    private const double ChanceOfAStepUp = 0.01;

    private readonly Lock gate = new();

    /// <summary>The cheapest choice that stood. At first that is every link.</summary>
    public int[] Best { get; private set; } = [.. Enumerable.Range(0, blueprint.Links.Length)];

    /// <summary>Whether no cheaper choice can reach the target.</summary>
    public bool IsClosed { get; private set; }

    /// <summary>How dear a choice may get on the way to a cheaper one: one average link above the best.</summary>
    private double Ceiling => Best is { Length: > 0 } best ? blueprint.Cost(best) * (best.Length + 1.001) / best.Length : 0;

    public void Play(int threads, CancellationToken cancellation)
    {
        bool exact = blueprint is { CountsLinks: true, Links.Length: <= MostLinksForZ3 } && Z3Session.IsAvailable;
        using var over = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Workers.Run(exact ? Math.Max(2, threads) : threads, (worker, stop) =>
        {
            var random = new SeededRandom(SeededRandom.Derive(seed, worker));
            var critic = new Critic(blueprint, target, needs, patience, random);
            try
            {
                if (exact && worker == 1)
                    Solve(critic, stop);
                else
                    Build(critic, new Cover(needs, blueprint.Costs, random), random, stop);
                over.Cancel();
            }
            catch (OperationCanceledException)
            {
                // The best so far is the answer.
            }
        }, over.Token);
    }

    /// <summary>A choice of at most that many links that stands, or null when a fair search found none.</summary>
    public int[]? Within(int budget, int[] start, CancellationToken stop)
    {
        var random = new SeededRandom(seed);
        var (critic, cover) = (new Critic(blueprint, target, needs, patience, random), new Cover(needs, blueprint.Costs, random));
        cover.Choose(start);
        for (cover.Update(); cover.Search(budget + 0.5, 25 * StepsPerTurn); cover.Update())
        {
            if (critic.Judge(cover.Chosen, stop) != Verdict.Refuted)
                return cover.Chosen;
        }

        return null;
    }

    /// <summary>A choice that stands, without the links that it can do without, as far as there is time to tell.</summary>
    public int[] Pruned(int[] links, CancellationToken stop)
    {
        var random = new SeededRandom(seed);
        var cover = new Cover(needs, blueprint.Costs, random);
        cover.Choose(links);
        try
        {
            Prune(new Critic(blueprint, target, needs, patience, random), cover, stop);
        }
        catch (OperationCanceledException)
        {
            // What is left still stands.
        }

        return cover.Chosen;
    }

    /// <summary>Drops each link that the rest can do without, dearest first. Each one that stays then has a need that it alone meets.</summary>
    private void Prune(Critic critic, Cover cover, CancellationToken stop)
    {
        foreach (int link in cover.Chosen.OrderByDescending(link => blueprint.Costs[link]))
        {
            cover.Update();
            if (cover.OnlyMetBy(link) is not null)
                continue;
            if (critic.Judge([.. cover.Chosen.Where(other => other != link)], stop) == Verdict.Refuted)
                continue;
            cover.Flip(link);
            Offer(cover.Chosen);
        }

        cover.Update();
    }

    /// <summary>Returns whether the choice is the new best.</summary>
    private bool Offer(int[] links)
    {
        lock (gate)
            return (Best = blueprint.Cost(links) < blueprint.Cost(Best) * (1 - 1e-12) ? links : Best) == links;
    }

    private void Build(Critic critic, Cover cover, SeededRandom random, CancellationToken stop)
    {
        cover.Choose(HeadStart.Find(blueprint, target, critic, patience, stop));

        // Growing one link at a time would take too long on a large graph.
        for (int round = 0; critic.Judge(cover.Chosen, stop) == Verdict.Refuted; round++)
        {
            cover.Update();
            cover.Complete(extra: (int)((long)round * blueprint.Links.Length / 100_000));
        }

        Offer(cover.Chosen);
        Prune(critic, cover, stop);
        for (int phase = 0; !needs.IsFull; phase++)
        {
            if (int.IsPow2(phase + 1) && (blueprint.CountsLinks ? Math.Ceiling(needs.LowerBound(blueprint.Costs)) : 0) >= blueprint.Cost(Best))
            {
                IsClosed = true;
                return;
            }

            // Undercutting wins where the needs soon tell all, and exchanging where they are too many ever to do so.
            int[] standing = cover.Chosen;
            cover.Choose(Best);
            bool gained = Undercut(critic, cover, stop);
            cover.Choose(gained || blueprint.Cost(standing) > Ceiling ? Best : standing);
            for (int move = 0; move < ExchangesPerPhase && cover.Chosen.Length > 0; move++)
                Exchange(critic, cover, random, stop);
        }
    }

    /// <summary>Tries choices that are cheaper than the best and meet every known need, until one stands.</summary>
    private bool Undercut(Critic critic, Cover cover, CancellationToken stop)
    {
        for (int turn = 0; turn < TurnsPerPhase; turn++)
        {
            stop.ThrowIfCancellationRequested();
            cover.Update();
            if (!cover.Search(blueprint.Cost(Best) * (1 - 1e-9), StepsPerTurn) || critic.Judge(cover.Chosen, stop) == Verdict.Refuted)
                continue;
            Offer(cover.Chosen);
            Prune(critic, cover, stop);
            return true;
        }

        return false;
    }

    /// <summary>From a choice that stands to another: drops a link, and puts none, one, or now and then two in its place.</summary>
    private void Exchange(Critic critic, Cover cover, SeededRandom random, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        cover.Update();
        int[] before = cover.Chosen;
        int dropped = cover.LittleNeeded();
        double most = Math.Max(cover.Cost, random.Fraction() < ChanceOfAStepUp ? Ceiling : 0);
        int[] rest = [.. before.Where(link => link != dropped)];
        do
        {
            cover.Choose(rest);
            cover.Update();
            if (!cover.Mend(dropped, most * (1 + 1e-12)))
            {
                cover.Choose(before);
                return;
            }
        }
        while (critic.Judge(cover.Chosen, stop) == Verdict.Refuted);
        if (Offer(cover.Chosen))
            Prune(critic, cover, stop);
    }

    private void Solve(Critic critic, CancellationToken stop)
    {
        for (int most = Best.Length - 1; ; most = Best.Length - 1)
        {
            var cnf = new Cnf(blueprint.Links.Length);
            int[] all = [.. Enumerable.Range(0, blueprint.Links.Length)];
            cnf.AtMost([.. all.Select(link => link + 1)], most);
            using var solver = new Z3Solver(cnf);
            for (int loaded = 0; most < Best.Length;)
            {
                foreach (var need in needs.From(loaded))
                {
                    cnf.Add([.. need.Links.Select(link => link + 1)]);
                    loaded++;
                }

                if (solver.Solve(stop) is not { } model)
                {
                    IsClosed = true;
                    return;
                }

                if (Array.FindAll(all, link => model[link + 1]) is var links && critic.Judge(links, stop) != Verdict.Refuted)
                    Offer(links);
            }
        }
    }
}
