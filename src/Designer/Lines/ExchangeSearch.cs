using System.Diagnostics;
using SpannerVerify.Checker;
using SpannerVerify.Checker.Core;
using SpannerVerify.Constructions.Core;
using SpannerVerify.Designer.Covering;

namespace SpannerVerify.Designer;

/// <summary>
/// Looks for the cheapest choice of links that reaches one target. The finder checks each choice, and turns a
/// counterexample into cuts that later choices must meet. A choice is feasible when the finder does not refute it,
/// which is less than a proof. Each thread grows a feasible choice, prunes it, and then swaps links in search of a
/// cheaper one. Beside that, an exact solver looks for the cheapest choice that meets the cuts. It has a thread of its
/// own on a small problem, and otherwise a share of the first thread's time.
/// <para>
/// Every choice that reaches the target meets every cut. So when the solver shows that no cheaper choice meets the
/// cuts, no cheaper choice reaches the target. Each choice that is tried costs one check, and the search goes on until
/// there is such a proof, the pool is full, or it is stopped.
/// </para>
/// </summary>
internal sealed class CounterexampleGuidedSearch(
    CandidateLinks candidates, Target target, CutPool cuts, TimeSpan proofTime, ulong seed)
{
    private const int StepsPerTurn = 200;
    private const int TurnsPerPhase = 100;
    private const int ExchangesPerPhase = 1000;
    private const double ChanceOfAStepUp = 0.01;

    private readonly Lock gate = new();
    private double bestCost = candidates.Costs.Sum();

    /// <summary>The cheapest feasible choice so far. At first that is every link.</summary>
    public int[] Best { get; private set; } = [.. Enumerable.Range(0, candidates.Links.Length)];

    /// <summary>How dear a choice may get on the way to a cheaper one: one average link above the best.</summary>
    private double Ceiling =>
        Best is { Length: > 0 } best ? candidates.Cost(best) * (best.Length + 1.001) / best.Length : 0;

    /// <summary>Searches, and returns a lower bound on the cost of any choice that reaches the target.</summary>
    /// <param name="threads">A small problem takes at least two.</param>
    /// <param name="keepsProof">Whether the bound is to come with a proof that can be written.</param>
    /// <param name="cancellation">Stops the search. The solver then has a moment with the last cuts.</param>
    public CoverProof Run(int threads, bool keepsProof, CancellationToken cancellation)
    {
        using var over = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var judge = new CounterexampleFinder(candidates, target, cuts, proofTime, new SeededRandom(seed));
        var problem = new CutsToMeet(this, candidates, cuts, judge, over.Token);
        var solver = new CoverSolver(problem, candidates.Groups, keepsProof);
        Workers.Run(solver.IsSmall ? Math.Max(2, threads) : threads, (worker, stop) =>
        {
            var random = new SeededRandom(SeededRandom.Derive(seed, worker));
            var finder = new CounterexampleFinder(candidates, target, cuts, proofTime, random);
            var cover = new SetCoverSearch(cuts, candidates.Costs, random);
            bool hasSolver = worker == (solver.IsSmall ? 1 : 0);
            try
            {
                if (!(hasSolver && solver.IsSmall && solver.Run(stop)))
                    SearchLocally(finder, cover, hasSolver ? solver : null, random, stop);
                over.Cancel();
            }
            catch (OperationCanceledException)
            {
                // The best so far is the answer.
            }
        }, over.Token);
        return solver.Finish(TimeSpan.FromSeconds(Math.Min(1, proofTime.TotalSeconds / 3)));
    }

    /// <summary>A feasible choice of at most that many links, or null when a fair search found none.</summary>
    public int[]? Within(int budget, int[] start, CancellationToken stop)
    {
        var random = new SeededRandom(seed);
        var finder = new CounterexampleFinder(candidates, target, cuts, proofTime, random);
        var cover = new SetCoverSearch(cuts, candidates.Costs, random);
        cover.Choose(start);
        cover.Update();
        while (cover.Search(budget + 0.5, 25 * StepsPerTurn))
        {
            if (finder.Check(cover.Chosen, stop) != Verdict.Refuted)
                return cover.Chosen;
            cover.Update();
        }

        return null;
    }

    /// <summary>A feasible choice less the links that it can do without, as far as there is time to tell.</summary>
    public int[] Pruned(int[] links, CancellationToken stop)
    {
        var random = new SeededRandom(seed);
        var cover = new SetCoverSearch(cuts, candidates.Costs, random);
        cover.Choose(links);
        try
        {
            Prune(new CounterexampleFinder(candidates, target, cuts, proofTime, random), cover, stop);
        }
        catch (OperationCanceledException)
        {
            // What is left is still feasible.
        }

        return cover.Chosen;
    }

    /// <summary>
    /// Drops each link that the rest can do without, dearest first. Each one that stays then has a cut that it alone
    /// meets.
    /// </summary>
    private void Prune(CounterexampleFinder finder, SetCoverSearch cover, CancellationToken stop)
    {
        foreach (int link in cover.Chosen.OrderByDescending(link => candidates.Costs[link]))
        {
            cover.Update();
            if (cover.OnlyMetBy(link) is not null)
                continue;
            if (finder.Check([.. cover.Chosen.Where(other => other != link)], stop) == Verdict.Refuted)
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
        {
            double cost = candidates.Cost(links);
            if (cost < bestCost * (1 - 1e-12))
            {
                Best = links;
                Volatile.Write(ref bestCost, cost);
            }

            return Best == links;
        }
    }

    private void SearchLocally(
        CounterexampleFinder finder,
        SetCoverSearch cover,
        CoverSolver? solver,
        SeededRandom random,
        CancellationToken stop)
    {
        var sinceSolver = Stopwatch.StartNew();
        cover.Choose(InitialDesign.Find(candidates, target, finder, proofTime, stop));

        // Growing one link at a time would take too long on a large graph.
        for (int round = 0; finder.Check(cover.Chosen, stop) == Verdict.Refuted; round++)
        {
            cover.Update();
            cover.Complete(extra: (int)((long)round * candidates.Links.Length / 100_000));
        }

        Offer(cover.Chosen);
        Prune(finder, cover, stop);
        while (!cuts.IsFull)
        {
            stop.ThrowIfCancellationRequested();
            if (solver is not null && solver.TakeTurn(sinceSolver.Elapsed, stop))
                return;
            sinceSolver.Restart();

            // Cheaper covers win where the cuts soon tell all, and exchanges where they are too many ever to do so.
            int[] current = cover.Chosen;
            cover.Choose(Best);
            bool gained = TryCheaperCovers(finder, cover, stop);
            cover.Choose(gained || candidates.Cost(current) > Ceiling ? Best : current);
            for (int move = 0; move < ExchangesPerPhase && cover.Chosen.Length > 0; move++)
                Exchange(finder, cover, random, stop);
        }
    }

    /// <summary>Tries choices that are cheaper than the best and meet every known cut, until one is feasible.</summary>
    private bool TryCheaperCovers(CounterexampleFinder finder, SetCoverSearch cover, CancellationToken stop)
    {
        for (int turn = 0; turn < TurnsPerPhase; turn++)
        {
            stop.ThrowIfCancellationRequested();
            cover.Update();
            double limit = candidates.Cost(Best) * (1 - 1e-9);
            if (!cover.Search(limit, StepsPerTurn) || finder.Check(cover.Chosen, stop) == Verdict.Refuted)
                continue;
            Offer(cover.Chosen);
            Prune(finder, cover, stop);
            return true;
        }

        return false;
    }

    /// <summary>
    /// From one feasible choice to another: drops a link, and puts none, one, or now and then two in its place.
    /// </summary>
    private void Exchange(
        CounterexampleFinder finder, SetCoverSearch cover, SeededRandom random, CancellationToken stop)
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
            if (!cover.Repair(dropped, most * (1 + 1e-12)))
            {
                cover.Choose(before);
                return;
            }
        }
        while (finder.Check(cover.Chosen, stop) == Verdict.Refuted);
        if (Offer(cover.Chosen))
            Prune(finder, cover, stop);
    }

    /// <summary>The search as the exact solver sees it.</summary>
    private sealed class CutsToMeet(
        CounterexampleGuidedSearch search,
        CandidateLinks candidates,
        CutPool cuts,
        CounterexampleFinder finder,
        CancellationToken stop) : ICoverProblem
    {
        public double[] Costs => candidates.Costs;

        public bool HasWholeCosts => candidates.CountsLinks;

        public double BestCost => Volatile.Read(ref search.bestCost);

        public IEnumerable<int[]> CutsFrom(int start) => cuts.From(start).Select(cut => cut.Links);

        public void Propose(int[] links)
        {
            stop.ThrowIfCancellationRequested();
            if (finder.Check(links, stop) != Verdict.Refuted)
                search.Offer(links);
        }
    }
}
