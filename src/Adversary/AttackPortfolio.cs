using SpannerVerify.Adversary.Heuristics;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Problems;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Adversary;

/// <summary>
/// Runs one attack, and shares out the threads and the time among the greedy attacks, local search and an exact search.
/// They all offer their sets to the same incumbents, and the checker evaluates the winner, so the reported loss never
/// rests on a heuristic. A set is called optimal only when an exact engine proved it so, when no other set can be worse
/// for a trivial reason, or when it loses all that there is to lose. Up to half of the time left is kept back for the
/// last evaluation.
/// </summary>
internal sealed class AttackPortfolio(Problem problem, AttackOptions options, CancellationToken cancellation)
{
    private const int RandomSets = 20;
    private const long QuickEffort = LossEvaluator.DefaultEffort / 100;

    private static readonly TimeSpan DefaultTime = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan RandomSetsTime = TimeSpan.FromSeconds(1);

    private readonly Incumbents incumbents = new();

    private readonly CheckOptions check = new()
    {
        Threads = options.Threads,
        Solver = options.Solver is null ? null : TrustedSolver.Of(Engine.Solver, new() { Solver = options.Solver }),
        TimeLimit = options.TimeLimit ?? DefaultTimeLimit(options),
    };

    private volatile bool proved;
    private long lossOfEveryUnit = long.MaxValue;

    // When every vertex fails, none is left to harm.
    private int MostFailures => problem.HarmsByVertices ? problem.VertexCount - 1 : problem.UnitCount;

    private bool IsOnlySet => options.Failures == 0 || options.Failures == problem.UnitCount;

    public AttackResult Run()
    {
        using var deadline = check.Deadline(cancellation);
        problem.ListUnits(deadline.Token);
        if (options.Failures < 0 || options.Failures > problem.UnitCount)
        {
            throw new InputException(
                $"the number of failures must be from 0 to {problem.UnitCount}, but is {options.Failures}");
        }

        var evaluator = LossEvaluator.For(problem, check.ThreadCount);
        var attackers = Attacks.Attackers(problem);
        var sampler = attackers(options.Seed);

        // A first answer, which also shows how long the last evaluation, its witness and a few random sets will take.
        var guess = Strategy.HighestDegrees(problem);
        int[] guessed = sampler.Fit(guess.Propose(0, deadline.Token).First(), options.Failures ?? 0);
        var before = deadline.Elapsed;
        var worst = EvaluateAside(evaluator, guessed, deadline.Token);

        // An empty set that loses nothing by definition takes no time, and so tells nothing of the others.
        bool needsTrial = options.Failures is null && problem.StartsWithoutLoss && MostFailures > 0;
        var trial = needsTrial ? EvaluateAside(evaluator, [0], deadline.Token) : worst;
        var evaluationTime = deadline.Elapsed - before;
        var reserve = ((problem.IsLine ? 20 : 5) * evaluationTime) + ((check.TimeLimit ?? TimeSpan.Zero) / 25);
        string foundBy = guess.Name;
        proved = options.Failures is null ? worst.Loss.AtLeast > 0 || MostFailures <= 0 : IsOnlySet;
        if (!proved)
        {
            // Pairs and demand never fall as more fails, so no set loses more than all the units together.
            if (problem.Settings.Measure.AddsUpPairs())
            {
                int[] everyUnit = [.. Enumerable.Range(0, problem.UnitCount)];
                lossOfEveryUnit = EvaluateAside(evaluator, everyUnit, deadline.Token).Loss.AtMost;
            }

            using var searching = new Budget(
                deadline.TimeLeft is { } left ? Budget.Longer(left - reserve, left / 2) : null, deadline.Token);
            Search(attackers, searching);
        }

        var entry = options.Failures is { } failures ? incumbents[failures] : incumbents.Ranking.FirstOrDefault();
        if (needsTrial || !worst.Loss.IsExact)
            entry ??= new Entry(trial.Failed, trial.Loss.AtLeast, foundBy);
        if (entry is not null)
        {
            using var grace = Budget.Grace(deadline.Token);
            long effort = proved && entry.Failed != trial.Failed ? long.MaxValue : LossEvaluator.DefaultEffort / 10;
            var found = Evaluate(evaluator, entry.Failed, effort, grace.Token);

            // The proof was about the loss that the finder reckoned.
            proved &= found.Loss.AtLeast >= entry.Loss;
            if (found.Loss.AtLeast >= worst.Loss.AtLeast)
            {
                worst = found;
                foundBy = entry.FoundBy;
            }
        }

        CheckProofAgainst(worst);
        var result = new LossResult(problem, worst);
        bool maximal = options.Failures is not null && worst.Loss.AtLeast >= MostLoss(worst.Failed.Length);
        bool isOptimal = (proved && result.IsExact) || maximal;
        var randomLosses = RandomLosses(evaluator, sampler, worst.Failed.Length, deadline.Token);
        bool restsOnProof = isOptimal && !maximal && incumbents.ProvedMost is not null;
        return new AttackResult(result, isOptimal, foundBy, randomLosses, restsOnProof ? check.Solver : null);
    }

    /// <summary>Only the engines that may never finish have one.</summary>
    private static TimeSpan? DefaultTimeLimit(AttackOptions options) =>
        options is { Engine: AttackEngine.Auto or AttackEngine.Local, Solver: null } ? DefaultTime : null;

    private static Finding Evaluate(LossEvaluator evaluator, int[] failed, long effort, CancellationToken stop) =>
        evaluator.Keep(failed, evaluator.Evaluate(failed, effort, stop));

    /// <summary>An evaluation that is not the answer gets only a small share of the time.</summary>
    private Finding EvaluateAside(LossEvaluator evaluator, int[] failed, CancellationToken stop)
    {
        using var share = new Budget(Budget.SideShare(check.TimeLimit), stop);
        return Evaluate(evaluator, failed, QuickEffort, share.Token);
    }

    private void CheckProofAgainst(Finding known)
    {
        if (incumbents.ProvedMost is not { } perFailure)
            return;
        int failures = known.Failed.Length;
        var most = perFailure * Math.Max(1, failures);
        new Contradictions(problem, check.Solver).Check(known, failures, (long)(most.Numerator / most.Denominator));
    }

    private List<decimal> RandomLosses(LossEvaluator evaluator, Attacker sampler, int failures, CancellationToken stop)
    {
        List<decimal> losses = [];
        using var share = new Budget(RandomSetsTime, stop);
        while (losses.Count < RandomSets && !share.IsSpent)
        {
            var random = Evaluate(evaluator, sampler.Fit([], failures), QuickEffort, share.Token);
            CheckProofAgainst(random);
            if (share.IsSpent)
                break;
            losses.Add(problem.Amount(random.Loss.AtLeast));
        }

        return losses;
    }

    private void Search(Func<ulong, Attacker> attackers, Budget searching)
    {
        if (options.Engine == AttackEngine.Z3 || options.Solver is not null)
        {
            var unlimited = check with { TimeLimit = null };
            proved = ExactAttack.BySolver(problem, options.Failures, unlimited, incumbents, searching.Token);
            return;
        }

        // One thread keeps the greedy engine's ties in a fixed order.
        int threads = options.Engine == AttackEngine.Greedy ? 1 : check.ThreadCount;
        Workers.Run(threads, (worker, stop) =>
        {
            var attacker = attackers(SeededRandom.Derive(options.Seed, worker));
            RunGreedy(attacker, worker, threads, stop);
            bool runsExactSearch = options.Engine == AttackEngine.Auto && worker == threads - 1;
            if (runsExactSearch && ProveBySearch(searching.TimeLeft, alone: threads == 1, stop))
            {
                proved = true;
                searching.End();
            }

            if (options.Engine != AttackEngine.Greedy)
                RunLocalSearch(attacker, worker, stop);
        }, searching.Token);
    }

    /// <summary>This worker's share of the strategies, or of the budgets when the number of failures is free.</summary>
    private void RunGreedy(Attacker attacker, int worker, int threads, CancellationToken stop)
    {
        if (options.Failures is { } failures)
        {
            foreach (var strategy in attacker.Strategies.Where((_, i) => i % threads == worker))
                attacker.Try(strategy, failures, incumbents, stop);
        }
        else
        {
            foreach (int budget in Budgets().Where((_, i) => i % threads == worker).TakeWhile(CanBeatTheBest))
                attacker.Greedy(budget, incumbents, stop, lightly: budget > 8);
        }
    }

    private bool ProveBySearch(TimeSpan? time, bool alone, CancellationToken stop) =>
        ExactAttack.BySearch(problem, options.Failures, time ?? DefaultTime, alone, incumbents, stop);

    private void RunLocalSearch(Attacker attacker, int worker, CancellationToken stop)
    {
        for (int round = 0; !stop.IsCancellationRequested && !IsMaximal(); round++)
        {
            if (options.Failures is { } failures)
                attacker.Improve(failures, round, incumbents, stop);
            else
                attacker.Improve(NextBudget(round + worker), round / 8, incumbents, stop);
        }
    }

    /// <summary>No set of that many units, or of more, loses more than this.</summary>
    private long MostLoss(int failures) => Math.Min(problem.MostLoss(failures), lossOfEveryUnit);

    private bool IsMaximal() => options.Failures is { } failures && incumbents[failures]?.Loss >= MostLoss(failures);

    private IEnumerable<int> Budgets()
    {
        for (int failures = 1; failures <= MostFailures; failures += Math.Max(1, failures / 2))
            yield return failures;
    }

    private bool CanBeatTheBest(int failures) =>
        incumbents.Ranking is not [var best, ..] || new Rational(MostLoss(failures), failures) > best.LossPerFailure;

    /// <summary>In turn, each of the three best numbers of failures so far, and those just beside it.</summary>
    private int NextBudget(int turn)
    {
        var ranking = incumbents.Ranking;
        int near = ranking.Length == 0 ? 1 : ranking[turn / 3 % Math.Min(3, ranking.Length)].Failed.Length;
        int side = (turn % 3) - 1;
        int step = Math.Max(1, near / 8);
        return Math.Clamp(near + (side * step), 1, MostFailures);
    }
}
