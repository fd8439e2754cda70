using SpannerVerify.Search.Covers;
using SpannerVerify.Search.Loss;

namespace SpannerVerify.Adversary.General;

/// <summary>
/// The heuristics for a plain problem off a line: five greedy attacks, and simulated annealing that swaps one failure
/// at a time. A set is scored by a lower bound on the vertex cover of its bad pairs. A swap costs at least n² steps,
/// since it copies and updates all the distances. Graphs too large to keep those distances get the structural attacks
/// alone, repeated.
/// </summary>
internal sealed class GeneralAttacker : Attacker
{
    // Steps of work that one greedy attack may take: about a second.
    private const double Work = 1e8;
    private const long CoverEffort = 100_000;

    private readonly Problem problem;
    private readonly IntactPaths intact;
    private readonly Detours detours;
    private readonly Lazy<(LivePaths Now, LivePaths Trial, PairSet Bad, VertexCover Cover)> state;
    private readonly Lazy<LossEvaluator> evaluator;

    public GeneralAttacker(Problem problem, IntactPaths intact, ulong seed)
        : base(problem.VertexCount, seed)
    {
        this.problem = problem;
        this.intact = intact;
        detours = new Detours(problem, Random);
        state = new(() => (
            Now: new LivePaths(problem, intact),
            Trial: new LivePaths(problem, intact),
            Bad: new PairSet(Count),
            Cover: new VertexCover(Count)));
        evaluator = new(() => LossEvaluator.For(problem));
        var separators = new Separators(problem, Random);
        Strategies =
        [
            new("near pairs", (k, stop) => [detours.BreakPairs(k, stop)]),
            new("separators", (k, stop) => [separators.Run(k, Affordable(k, 200), stop)]),
            new("busiest vertices", (k, stop) => [Busiest(k, stop)]),
            new("isolation", (_, _) => [Isolate()]),
            new("marginal loss", (k, stop) => IsTracked ? [Marginal([], k, Count, stop)] : [], IsHeavy: true),
        ];
    }

    public override Strategy[] Strategies { get; }

    private int Count => problem.VertexCount;

    private bool IsTracked => Count <= IntactPaths.MostVertices;

    public override void Improve(int failures, int round, Incumbents incumbents, CancellationToken stop)
    {
        // Rounds take turns to start from the best set, from half of it, and from a fresh greedy attack.
        var fresh = new Incumbents();
        if (round % 3 == 2 || !IsTracked || incumbents[failures] is null)
            Try(Strategies[Random.Below(Strategies.Length)], failures, fresh, stop);
        if (fresh[failures] is { } found)
            incumbents.Offer(found);
        if (!IsTracked || failures >= Count || (fresh[failures] ?? incumbents[failures]) is not { } start)
            return;
        int[] failed = round % 3 == 1 ? RebuildHalf(start.Failed, failures, stop) : [.. start.Failed];
        int moves = (int)(20 * (failures + 4) * Math.Pow(1.1, Math.Min(round, 40)));
        if (Load(failed, stop))
            Anneal(failed, moves, incumbents, stop);
    }

    protected override long? Score(int[] failed, CancellationToken stop)
    {
        if (IsTracked)
            return Load(failed, stop) ? (int)Measure(state.Value.Now, stop) : null;
        return stop.IsCancellationRequested ? null : evaluator.Value.Evaluate(failed, CoverEffort, stop).Harmed;
    }

    /// <summary>How many runs of Dijkstra each of that many steps may take.</summary>
    private int Affordable(int steps, int most)
    {
        double workPerRun = (40.0 * Count) + (2.0 * problem.Network.EdgeCount) + 1;
        return (int)Math.Clamp(Work / Math.Max(1, steps) / workPerRun, 1, most);
    }

    /// <summary>Keeps each failure with a chance of one half, and fills the set up again greedily.</summary>
    private int[] RebuildHalf(int[] failed, int failures, CancellationToken stop)
    {
        List<int> kept = [.. failed.Where(_ => Random.Below(2) == 0)];
        return Fit(Marginal(kept, failures, mostTries: 8, stop), failures);
    }

    private bool Load(IEnumerable<int> failed, CancellationToken stop)
    {
        if (!intact.Prepare(stop))
            return false;
        state.Value.Now.Reset();
        foreach (int v in failed.TakeWhile(_ => !stop.IsCancellationRequested))
            state.Value.Now.Fail(v);
        return !stop.IsCancellationRequested;
    }

    /// <summary>The loss, plus a fraction for the bad pairs, which shows the way across a plateau.</summary>
    private double Measure(LivePaths paths, CancellationToken stop)
    {
        int pairs = paths.MarkBad(state.Value.Bad);
        if (pairs == 0)
            return 0;
        int loss = state.Value.Cover.Solve(state.Value.Bad, paths.Live, CoverEffort, stop).Harmed;
        return loss + (pairs / (Count * Count / 2.0));
    }

    private void Anneal(int[] failed, int moves, Incumbents incumbents, CancellationToken stop)
    {
        var (now, trial, _, _) = state.Value;
        double score = Measure(now, stop);
        double heat = 0.02 + (Random.Fraction() * Random.Fraction() * (0.5 + (score / 100)));
        incumbents.Offer(new Entry([.. failed], (int)score, LocalSearch));
        for (int move = 0; move < moves && !stop.IsCancellationRequested; move++)
        {
            int slot = Random.Below(failed.Length);
            int next = Candidate(failed, slot);
            if (!now.Live.Has(next))
                continue;
            trial.CopyFrom(now);
            trial.Recover(failed[slot]);
            trial.Fail(next);
            double after = Measure(trial, stop);
            double temperature = heat * (1 - ((double)move / moves));
            double leastAccepted = score + (temperature * Math.Log(1 - Random.Fraction()));
            if (after < leastAccepted)
                continue;
            (now, trial) = (trial, now);
            score = after;
            failed[slot] = next;
            incumbents.Offer(new Entry([.. failed], (int)score, LocalSearch));
        }
    }

    /// <summary>
    /// Any vertex, or one a step or two from the failure that it replaces or from another. Short edges are likelier.
    /// </summary>
    private int Candidate(int[] failed, int slot)
    {
        if (Random.Below(4) == 0)
            return Random.Below(Count);
        int v = failed[Random.Below(2) == 0 ? slot : Random.Below(failed.Length)];
        for (int step = Random.Below(2); step < 2; step++)
        {
            int from = v;
            int degree = problem.Adjacency.Neighbours(from).Length;
            if (degree == 0)
                break;
            int shortest = Enumerable.Range(0, 1 + (degree / 8))
                .Select(_ => Random.Below(degree))
                .MinBy(i => problem.Adjacency.Lengths(from)[i]);
            v = problem.Adjacency.Neighbours(from)[shortest];
        }

        return v;
    }

    /// <summary>Each time the best addition among the busiest vertices, as many as there is time to try.</summary>
    private List<int> Marginal(List<int> picked, int failures, int mostTries, CancellationToken stop)
    {
        var (now, trial, _, _) = state.Value;
        int tries = (int)Math.Clamp(4 * Work / Math.Max(1, failures) / (8.0 * Count * Count), 1, mostTries);
        if (!Load(picked, stop))
            return picked;
        while (picked.Count < failures && !stop.IsCancellationRequested)
        {
            int best = detours.Busiest(now.Live, Affordable(failures, 16), stop).Take(tries).MaxBy(ScoreWith);
            picked.Add(best);
            now.Fail(best);
        }

        return picked;

        double ScoreWith(int vertex)
        {
            if (tries == 1 || stop.IsCancellationRequested)
                return 0;
            trial.CopyFrom(now);
            trial.Fail(vertex);
            return Measure(trial, stop);
        }
    }

    private List<int> Busiest(int failures, CancellationToken stop)
    {
        List<int> picked = [];
        while (picked.Count < failures && !stop.IsCancellationRequested)
        {
            ulong[] live = Bits.AllBut(Count, [.. picked]);
            int sources = Affordable(Math.Min(failures, 64), 32);
            picked.AddRange(detours.Busiest(live, sources, stop).Take(1 + (failures / 64)));
        }

        return picked;
    }

    /// <summary>All the neighbours of the vertices that have fewest.</summary>
    private IEnumerable<int> Isolate() =>
        from v in Enumerable.Range(0, Count)
        orderby problem.Adjacency.Neighbours(v).Length, Random.Next()
        from neighbour in problem.Adjacency.Neighbours(v).ToArray()
        select neighbour;
}
