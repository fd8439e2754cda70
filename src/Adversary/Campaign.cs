using System.Diagnostics;
using SpannerVerify.Checker;
using SpannerVerify.Constructions;

namespace SpannerVerify.Adversary;

/// <summary>One attack: shares out the threads and the time, and has the checker evaluate the winner.</summary>
internal sealed class Campaign(Problem problem, AttackOptions options, CancellationToken cancellation)
{
    private const int RandomSets = 20;

    private static readonly TimeSpan DefaultTime = TimeSpan.FromSeconds(10);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Board board = new();
    private readonly int count = problem.VertexCount;

    private readonly CheckOptions check = new()
    {
        Threads = options.Threads,
        Solver = options.Solver,
        TimeLimit = options.TimeLimit ?? (options is { Engine: AttackEngine.Auto or AttackEngine.Local, Solver: null } ? DefaultTime : null),
    };

    private volatile bool proved;

    private TimeSpan? TimeLeft => check.TimeLimit - clock.Elapsed is { } left ? (left > TimeSpan.Zero ? left : TimeSpan.Zero) : null;

    public AttackResult Run()
    {
        using var deadline = check.Deadline(cancellation);
        var evaluator = LossEvaluator.For(problem, check.ThreadCount);
        var attackers = Attacker.Factory(problem);
        var sampler = attackers(options.Seed);

        // A first answer, which also shows how long the last evaluation, its witness and a few random sets will take.
        var before = clock.Elapsed;
        var worst = Evaluate(evaluator, sampler.Fit([], options.Failures ?? 0), LossEvaluator.DefaultEffort / 100, deadline.Token);
        var reserve = ((problem.IsLine ? 20 : 5) * (clock.Elapsed - before)) + ((check.TimeLimit ?? TimeSpan.Zero) / 25);
        string foundBy = "chance";
        proved = options.Failures is null ? worst.Loss.AtLeast > 0 || count <= 1 : options.Failures == 0;
        if (!proved)
        {
            using var searching = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token);
            if (TimeLeft is { TotalDays: < 49 } left)
                searching.CancelAfter(left - (reserve < left / 2 ? reserve : left / 2));
            Search(attackers, searching);
        }

        if ((options.Failures is { } failures ? board[failures] : board.Ranking.FirstOrDefault()) is { } entry)
        {
            // A stop that has already come must not spoil the answer, so this is bounded by effort instead.
            var found = Evaluate(evaluator, entry.Failed, proved ? long.MaxValue : LossEvaluator.DefaultEffort / 10, CancellationToken.None);

            // The proof was about the loss that the finder reckoned.
            proved &= found.Loss.AtLeast >= entry.Loss;
            (worst, foundBy) = found.Loss.AtLeast >= worst.Loss.AtLeast ? (found, entry.FoundBy) : (worst, foundBy);
        }

        var result = new LossResult(problem, worst);
        bool maximal = options.Failures is not null && result.Loss >= count - result.Failed.Count - 1;
        return new AttackResult(result, (proved && result.IsExact) || maximal, foundBy, RandomLosses(evaluator, sampler, worst.Failed.Length, deadline.Token));
    }

    private static Finding Evaluate(LossEvaluator evaluator, int[] failed, long effort, CancellationToken stop) =>
        evaluator.Keep(failed, evaluator.Evaluate(failed, effort, stop));

    private List<int> RandomLosses(LossEvaluator evaluator, Attacker sampler, int failures, CancellationToken stop)
    {
        List<int> losses = [];
        for (var until = clock.Elapsed + TimeSpan.FromSeconds(1); losses.Count < RandomSets && clock.Elapsed < until;)
        {
            var loss = evaluator.Evaluate(sampler.Fit([], failures), LossEvaluator.DefaultEffort / 100, stop);
            if (stop.IsCancellationRequested)
                break;
            losses.Add(loss.AtLeast);
        }

        return losses;
    }

    private void Search(Func<ulong, Attacker> attackers, CancellationTokenSource searching)
    {
        if (options.Engine == AttackEngine.Z3 || options.Solver is not null)
        {
            proved = ExactAttack.BySolver(problem, options.Failures, check with { TimeLimit = null }, board, searching.Token);
            return;
        }

        // One thread keeps the greedy engine's ties in a fixed order.
        int threads = options.Engine == AttackEngine.Greedy ? 1 : check.ThreadCount;
        Workers.Run(threads, (worker, stop) =>
        {
            var attacker = attackers(SeededRandom.Derive(options.Seed, worker));
            if (options.Failures is { } failures)
            {
                foreach (var strategy in attacker.Strategies.Where((_, i) => i % threads == worker))
                    attacker.Try(strategy, failures, board, stop);
            }
            else
            {
                foreach (int budget in Budgets().Where((_, i) => i % threads == worker).TakeWhile(CanBeatTheBest))
                    attacker.Greedy(budget, board, stop, lightly: budget > 8);
            }

            if (options.Engine == AttackEngine.Auto && worker == threads - 1
                && ExactAttack.BySearch(problem, options.Failures, TimeLeft ?? DefaultTime, alone: threads == 1, board, stop))
            {
                proved = true;
                searching.Cancel();
            }

            for (int round = 0; options.Engine != AttackEngine.Greedy && !stop.IsCancellationRequested && !IsMaximal(); round++)
                attacker.Improve(options.Failures ?? NextBudget(round + worker), options.Failures is null ? round / 8 : round, board, stop);
        }, searching.Token);
    }

    private bool IsMaximal() => options.Failures is { } failures && board.IsMaximal(failures, count);

    private IEnumerable<int> Budgets()
    {
        for (int failures = 1; failures < count; failures += Math.Max(1, failures / 2))
            yield return failures;
    }

    private bool CanBeatTheBest(int failures) =>
        board.Ranking is not [var best, ..] || new Rational(count - failures - 1, failures) > best.LossPerFailure;

    /// <summary>In turn, each of the three best numbers of failures so far, and those just beside it.</summary>
    private int NextBudget(int turn)
    {
        var ranking = board.Ranking;
        int near = ranking.Length == 0 ? 1 : ranking[turn / 3 % Math.Min(3, ranking.Length)].Failed.Length;
        return Math.Clamp(near + (((turn % 3) - 1) * Math.Max(1, near / 8)), 1, count - 1);
    }
}
