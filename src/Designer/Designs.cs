using System.Diagnostics;
using SpannerVerify.Adversary;
using SpannerVerify.Checker;
using SpannerVerify.Constructions;

namespace SpannerVerify.Designer;

/// <summary>Sparse reliable graphs, found by playing a builder against the adversary. A stop ends the search with the best so far.</summary>
public static class Designs
{
    private static readonly TimeSpan DefaultTime = TimeSpan.FromSeconds(30);

    /// <summary>The sparsest θ-reliable graph that can be found on vertices with points, against straight distances.</summary>
    /// <exception cref="InputException">An option is out of range, or there are too many vertices.</exception>
    public static Design Design(VertexSet vertices, double? stretch, DesignOptions options, CancellationToken cancellation = default) =>
        new Problem(new Network(vertices, []), new Settings { Stretch = stretch, Lengths = Lengths.Geometry }).Harden(options, cancellation);

    /// <summary>Keeps every link, and adds as few as can be found. Against intact, the reference stays that of the given network.</summary>
    /// <exception cref="InputException">An option is out of range, there are too many vertices, or no links can reach the target.</exception>
    public static Design Harden(this Problem problem, DesignOptions options, CancellationToken cancellation = default)
    {
        if (options.Theta < 0 || options.Budget < 0 || options.MaxFailures < 0 || options is { Theta: null, Budget: null } || !Enum.IsDefined(options.Minimize))
            throw new InputException("a design needs a θ or a budget, and neither they nor the failures can be negative");
        if (options is { Budget: not null, Minimize: Objective.Length })
            throw new InputException("a budget counts links, so it does not go with keeping the length small");
        var (clock, time, blueprint) = (Stopwatch.StartNew(), options.TimeLimit ?? DefaultTime, new Blueprint(problem, options));
        var check = new CheckOptions { Threads = options.Threads, MaxFailures = blueprint.MaxFailures, TimeLimit = time * 0.82 };
        using var searching = check.Deadline(cancellation);
        if (options.Budget is { } budget)
        {
            var before = problem.Curve(check with { TimeLimit = time / 4 }, searching.Token);
            var (links, met) = Rationing.Spend(blueprint, before, budget, options, time, searching.Token);
            var after = blueprint.With(links);
            return new Design(after)
            {
                Added = Explain(blueprint, links, met),
                Before = before,
                After = after.Curve(LastCheck(), CancellationToken.None),
                Verification = options.Theta is { } aim ? after.Verify(aim, LastCheck(), CancellationToken.None) : null,
            };
        }

        var (target, needs) = (Target.Of(options.Theta!.Value, blueprint.MaxFailures, problem.VertexCount), new Needs([]));
        var game = new Game(blueprint, target, needs, patience: time / 12, options.Seed);
        game.Play(check.ThreadCount, searching.Token);
        using var tidying = (check with { TimeLimit = time * 0.05 }).Deadline(cancellation);
        var (best, result, survived) = Confirm(blueprint, target, needs, game.Pruned(game.Best, tidying.Token), LastCheck, cancellation);
        double cost = blueprint.Cost(best), bound = game.IsClosed ? blueprint.Cost(game.Best) : needs.LowerBound(blueprint.Costs);
        bound = blueprint.CountsLinks ? Math.Ceiling(bound) : bound;
        return new Design(blueprint.With(best))
        {
            Added = Explain(blueprint, best, needs),
            Verification = result,
            Survived = survived,
            LowerBound = bound,
            IsOptimal = result.Verdict == Verdict.Proved && cost <= bound * (1 + 1e-8),
        };

        // Even after a stop the checker gets a moment, so that a small graph still has its proof.
        CheckOptions LastCheck() => check with
        {
            Engine = Engine.Search,
            TimeLimit = TimeSpan.FromSeconds(Math.Max(0.5, cancellation.IsCancellationRequested ? 0 : 0.7 * (time - clock.Elapsed).TotalSeconds)),
        };
    }

    /// <summary>The checker's word on the final graph. One that only attacks had tried may still fall, and is then mended.</summary>
    private static (int[] Links, Verification Result, List<LossResult> Survived) Confirm(
        Blueprint blueprint, Target target, Needs needs, int[] links, Func<CheckOptions> options, CancellationToken cancellation)
    {
        var random = new SeededRandom(1);
        var (critic, cover) = (new Critic(blueprint, target, needs, TimeSpan.Zero, random), new Cover(needs, blueprint.Costs, random));
        cover.Choose(links);
        for (int round = 0; ; round++)
        {
            cover.Update();
            cover.Complete(extra: round * round);
            var problem = blueprint.With(cover.Chosen);
            var result = problem.Verify(target.Theta!.Value, options(), CancellationToken.None);
            var propose = Attacks.Heuristics.Against(problem, cancellation);
            int[] budgets = result.Verdict == Verdict.Undecided
                ? [.. Critic.Budgets(target, problem.VertexCount).Where(k => k > result.Coverage.ProvedUpTo)]
                : [];
            List<LossResult> attacks =
                [.. budgets.Where((_, i) => i % (1 + (budgets.Length / 8)) == 0)
                    .Select(k => problem.Loss(propose(k, TimeSpan.FromMilliseconds(20)), null, cancellation))];
            if ((result.Counterexample ?? attacks.Find(loss => loss.Loss > target.Allowed[loss.Failed.Count])) is not { } broken)
                return (cover.Chosen, result, attacks);
            critic.Record(problem, [.. broken.Failed], CancellationToken.None);
        }
    }

    private static AddedLink[] Explain(Blueprint blueprint, int[] links, Needs needs)
    {
        var cover = new Cover(needs, blueprint.Costs, new SeededRandom(1));
        cover.Choose(links);
        cover.Update();
        return [.. links.Order().Select(link => new AddedLink(blueprint.Links[link].U, blueprint.Links[link].V, cover.OnlyMetBy(link)?.Failed))];
    }
}
