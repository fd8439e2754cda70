using SpannerVerify.Designer.Budgets;
using SpannerVerify.Designer.Core;
using SpannerVerify.Designer.Export;

namespace SpannerVerify.Designer;

/// <summary>
/// Sparse reliable graphs, found by a search that learns from counterexamples. A stop ends the search with the best so
/// far.
/// </summary>
public static class Designs
{
    /// <summary>
    /// The sparsest θ-reliable graph that can be found on vertices with points, against straight distances.
    /// </summary>
    /// <exception cref="InputException">An option is out of range.</exception>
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
    /// An option is out of range, or no links can reach the target. The message then names the outage.
    /// </exception>
    /// <exception cref="OperationCanceledException">It was stopped before the disks were listed.</exception>
    public static Design Harden(
        this Problem problem, DesignOptions options, CancellationToken cancellation = default) =>
        Harden(problem, options, keepsProof: false, cancellation);

    /// <summary>The same. A design for a θ can keep the proof of its lower bound.</summary>
    internal static Design Harden(
        Problem problem, DesignOptions options, bool keepsProof, CancellationToken cancellation)
    {
        Validate(options);
        int threads = Workers.Count(options.Threads);
        using var schedule = new Schedule(options, cancellation);
        problem.ListUnits(schedule.Stop);
        var candidates = new CandidateLinks(problem, options);
        var target = Target.Of(problem, options.Theta, options.MaxLoss, candidates.MaxFailures);
        if (options.Budget is not null)
            return BudgetAllocation.Spend(candidates, target, options, schedule, cancellation);

        var search = new DesignSearch(candidates, target, schedule, options.Seed);
        var bound = search.Run(threads, keepsProof);
        var (links, design, verification, survived) =
            new FinalCheck(search, candidates, target, schedule, threads).Run();
        double cost = CandidateRules.Reported(candidates.Cost(links));
        bool isProved = verification.Verdict == Verdict.Proved;
        double least = CandidateRules.Reported(bound.Proof.LowerBound);
        return new Design(design)
        {
            Added = Explain(candidates, design.Network, links, search.Cuts),
            Verification = verification,
            Survived = survived,
            Program = new CoveringProgram(candidates, search.Cuts, options.Minimize),
            ShownBound = isProved ? Math.Min(cost, least) : least,
            IsOptimal = isProved && bound.Proof.ShowsLeast(cost),
            Proof = keepsProof ? new DesignProof(candidates, target, bound) : null,
        };
    }

    /// <summary>The links in the order of their ends, each with the scenario of a cut that it alone meets.</summary>
    internal static AddedLink[] Explain(CandidateLinks candidates, Network design, int[] links, CutPool cuts)
    {
        var chosen = links.ToHashSet();
        Dictionary<int, Scenario> reasons = [];
        foreach (var cut in cuts.From(0).Where(cut => cut.IsSure).OrderBy(cut => cut.Scenario.Size))
        {
            if (cut.Links.Where(chosen.Contains).Take(2).ToArray() is [int only])
                reasons.TryAdd(only, cut.Scenario);
        }

        var ordered = candidates.InOrder(links);
        return [.. ordered.Select(link => Explained(candidates, design, link, reasons.GetValueOrDefault(link)))];
    }

    internal static AddedLink Explained(CandidateLinks candidates, Network design, int link, Scenario? reason)
    {
        var (u, v) = candidates.Ends(link);
        bool hasLength = design.Vertices.Points is not null || candidates.Rules.Given(u, v)?.Length is not null;
        double? length = hasLength ? candidates.Rules.Span(u, v) : null;
        double cost = CandidateRules.Reported(candidates.Cost(link));
        var original = candidates.Base.Network;
        return new AddedLink(u, v, cost, length, reason?.In(design, candidates))
        {
            Number = new LinkMap(original, design).NewLink(u, v)!.Value,
            Doubles = original.HasEdge(u, v),
        };
    }

    private static void Validate(DesignOptions options)
    {
        bool hasNegative = options.Theta < 0 || options.MaxLoss < 0 || options.Budget < 0 || options.MaxFailures < 0;
        bool hasNoAim = options is { Theta: null, MaxLoss: null, Budget: null };
        if (hasNegative || hasNoAim || !Enum.IsDefined(options.Minimize))
        {
            throw new InputException(
                "a design needs a θ, a fixed loss or a budget, and neither they nor the failures can be negative");
        }

        if (options is { Theta: not null, MaxLoss: not null })
            throw new InputException("a fixed loss takes the place of θ; choose one or the other");
        if (options is { MaxLength: not (null or >= 0) } or { MaxDegree: < 0 } or { WorkLimit: < 0 })
            throw new InputException("the longest link, the most links of a vertex and the work cannot be negative");
        if (options is { Budget: not null, Minimize: not Objective.Links })
            throw new InputException("a budget counts links, so it does not go with keeping anything else small");
    }
}
