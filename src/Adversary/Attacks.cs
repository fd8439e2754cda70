using SpannerVerify.Adversary.Heuristics;
using SpannerVerify.Adversary.Line;
using SpannerVerify.Adversary.Networks;
using SpannerVerify.Adversary.Splitting;

namespace SpannerVerify.Adversary;

/// <summary>Searches for bad failure sets where an exact search is out of reach.</summary>
public static class Attacks
{
    /// <summary>The greedy attacks and local search, for <see cref="CheckOptions.Adversary"/>.</summary>
    public static IAdversary Heuristics { get; } = new HeuristicAdversary();

    /// <summary>
    /// The worst set that can be found. A time limit or a cancellation ends the search with the best so far.
    /// </summary>
    /// <exception cref="InputException">An option is out of range, or a solver cannot take the problem.</exception>
    /// <exception cref="OperationCanceledException">It was stopped before the disks were listed.</exception>
    public static AttackResult Attack(
        this Problem problem, AttackOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new AttackOptions();
        if (!Enum.IsDefined(options.Engine) || (options.Solver is not null && options.Engine != AttackEngine.Auto))
            throw new InputException("choose one of the named engines, or an outside solver in its place");
        if (options.Engine == AttackEngine.Z3 || options.Solver is not null)
            problem.RequireHarmByVertices(options.Solver is null ? "the engine z3" : "an outside solver");
        return new AttackPortfolio(problem, options, cancellation).Run();
    }

    /// <summary>Makes attackers from seeds. They share whatever is worked out from the problem alone.</summary>
    internal static Func<ulong, Attacker> Attackers(Problem problem)
    {
        if (problem.Line is { } line)
        {
            var dag = new Dag(line);
            return seed => new LineAttacker(dag, seed);
        }

        if (SplitAttacker.Suits(problem))
            return seed => new SplitAttacker(problem, seed);
        var units = new UnitIndex(problem);
        var pairs = new CountedPairs(problem);
        return seed => new NetworkAttacker(units, pairs, seed);
    }

    private sealed class HeuristicAdversary : IAdversary
    {
        public Func<int, TimeSpan, IReadOnlyList<int>> Against(Problem problem, CancellationToken cancellation)
        {
            var attacker = Attacks.Attackers(problem)(1);
            var incumbents = new Incumbents();
            return (failures, time) =>
            {
                attacker.Greedy(failures, incumbents, cancellation, lightly: true);
                using var slice = new Budget(time, cancellation);
                for (int round = 0; !slice.IsSpent && CanImprove(failures); round++)
                    attacker.Improve(failures, round, incumbents, slice.Token);
                return incumbents[failures]?.Failed ?? [.. Enumerable.Range(0, failures)];
            };

            bool CanImprove(int failures) =>
                failures > 0 && !(incumbents[failures]?.Loss >= problem.MostLoss(failures));
        }
    }
}
