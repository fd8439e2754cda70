using System.Diagnostics;
using SpannerVerify.Adversary;
using SpannerVerify.Checker;
using SpannerVerify.Constructions;
using SpannerVerify.Constructions.Core;

namespace SpannerVerify.Designer;

/// <summary>
/// Sparse reliable graphs, found by a search that learns from counterexamples. A stop ends the search with the best so
/// far.
/// </summary>
public static class Designs
{
    internal static readonly TimeSpan DefaultTime = TimeSpan.FromSeconds(30);

    /// <summary>
    /// The sparsest θ-reliable graph that can be found on vertices with points, against straight distances.
    /// </summary>
    /// <exception cref="InputException">An option is out of range, or there are too many vertices.</exception>
    public static Design Design(
        VertexSet vertices, double? stretch, DesignOptions options, CancellationToken cancellation = default)
    {
        var empty = new Network(vertices, []);
        var settings = new Settings { Stretch = stretch, Lengths = Lengths.Geometry };
        return new Problem(empty, settings).Harden(options, cancellation);
    }

    /// <summary>
    /// Keeps every link, and adds as few as can be found. Against intact, the reference stays that of the given
    /// network.
    /// </summary>
    /// <exception cref="InputException">
    /// An option is out of range, there are too many vertices, or no links can reach the target.
    /// </exception>
    public static Design Harden(
        this Problem problem, DesignOptions options, CancellationToken cancellation = default) =>
        Harden(problem, options, keepsProof: false, cancellation);

    /// <summary>The same. A design for a θ can keep the proof of its lower bound.</summary>
    internal static Design Harden(
        Problem problem, DesignOptions options, bool keepsProof, CancellationToken cancellation)
    {
        Validate(options);
        problem.RequireHarmByVertices("design");
        if (!problem.IsPlain)
            throw new InputException("design holds every pair to a stretch, so it takes no limit, sources or targets");
        var clock = Stopwatch.StartNew();
        var time = options.TimeLimit ?? DefaultTime;
        var candidates = new CandidateLinks(problem, options);
        var check = new CheckOptions
        {
            Threads = options.Threads,
            MaxFailures = candidates.MaxFailures,
            TimeLimit = time * 0.82,
        };
        using var searching = check.Deadline(cancellation);
        if (options.Budget is { } budget)
        {
            var before = problem.Curve(check with { TimeLimit = time / 4 }, searching.Token);
            var (links, met) = BudgetAllocation.Spend(candidates, before, budget, options, time, searching.Token);
            var after = candidates.With(links);
            return new Design(after)
            {
                Added = Explain(candidates, links, met),
                Before = before,
                After = after.Curve(LastCheck(), CancellationToken.None),
                Verification = options.Theta is { } aim
                    ? after.Verify(aim, LastCheck(), CancellationToken.None)
                    : null,
            };
        }

        var target = Target.Of(options.Theta!.Value, candidates.MaxFailures, problem.VertexCount);
        var cuts = new CutPool([]);
        var search = new CounterexampleGuidedSearch(candidates, target, cuts, proofTime: time / 12, options.Seed);
        var proof = search.Run(check.ThreadCount, keepsProof, searching.Token);
        using var tidying = (check with { TimeLimit = time * 0.05 }).Deadline(cancellation);
        int[] pruned = search.Pruned(search.Best, tidying.Token);
        var (best, result, survived) = Confirm(candidates, target, cuts, pruned, LastCheck, cancellation);
        double cost = candidates.Cost(best);
        return new Design(candidates.With(best))
        {
            Added = Explain(candidates, best, cuts),
            Verification = result,
            Survived = survived,
            LowerBound = CandidateLinks.Reported(Math.Min(cost, proof.LowerBound)),
            IsOptimal = result.Verdict == Verdict.Proved && proof.ShowsLeast(cost),
            Proof = keepsProof ? new DesignProof(candidates, target, cuts, proof) : null,
        };

        // Even after a stop the checker gets a moment, so that a small graph still has its proof.
        CheckOptions LastCheck()
        {
            double seconds = cancellation.IsCancellationRequested ? 0 : 0.7 * (time - clock.Elapsed).TotalSeconds;
            return check with { Engine = Engine.Search, TimeLimit = TimeSpan.FromSeconds(Math.Max(0.5, seconds)) };
        }
    }

    private static void Validate(DesignOptions options)
    {
        bool hasNegative = options.Theta < 0 || options.Budget < 0 || options.MaxFailures < 0;
        if (hasNegative || options is { Theta: null, Budget: null } || !Enum.IsDefined(options.Minimize))
        {
            throw new InputException(
                "a design needs a θ or a budget, and neither they nor the failures can be negative");
        }

        if (options is { Budget: not null, Minimize: Objective.Length })
            throw new InputException("a budget counts links, so it does not go with keeping the length small");
    }

    /// <summary>
    /// The checker's verdict on the final graph. One that only attacks had tried may still be refuted, and is then
    /// repaired.
    /// </summary>
    private static (int[] Links, Verification Result, List<LossResult> Survived) Confirm(
        CandidateLinks candidates,
        Target target,
        CutPool cuts,
        int[] links,
        Func<CheckOptions> options,
        CancellationToken cancellation)
    {
        var random = new SeededRandom(1);
        var finder = new CounterexampleFinder(candidates, target, cuts, TimeSpan.Zero, random);
        var cover = new SetCoverSearch(cuts, candidates.Costs, random);
        cover.Choose(links);
        for (int round = 0; ; round++)
        {
            cover.Update();
            cover.Complete(extra: round * round);
            var problem = candidates.With(cover.Chosen);
            var result = problem.Verify(target.Theta!.Value, options(), CancellationToken.None);
            var propose = Attacks.Heuristics.Against(problem, cancellation);
            var unproved = CounterexampleFinder.Budgets(target, problem.VertexCount)
                .Where(k => k > result.Coverage.ProvedUpTo);
            int[] budgets = result.Verdict == Verdict.Undecided ? [.. unproved] : [];
            int stride = 1 + (budgets.Length / 8);
            var attacks = budgets
                .Where((_, i) => i % stride == 0)
                .Select(k => problem.Loss(propose(k, TimeSpan.FromMilliseconds(20)), null, cancellation))
                .ToList();
            var broken = result.Counterexample ?? attacks.Find(loss => loss.Loss > target.Allowed[loss.Failed.Count]);
            if (broken is null)
                return (cover.Chosen, result, attacks);
            finder.Record(problem, [.. broken.Failed], CancellationToken.None);
        }
    }

    private static AddedLink[] Explain(CandidateLinks candidates, int[] links, CutPool cuts)
    {
        var cover = new SetCoverSearch(cuts, candidates.Costs, new SeededRandom(1));
        cover.Choose(links);
        cover.Update();
        return
        [
            .. from link in links.Order()
               let ends = candidates.Links[link]
               select new AddedLink(ends.U, ends.V, cover.OnlyMetBy(link)?.Failed),
        ];
    }
}
