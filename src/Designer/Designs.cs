using SpannerVerify.Designer.Checking;
using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Plans;
using SpannerVerify.Designer.Targets;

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
        problem.RequireUndirected("a design");
        options = options is { TimeLimit: null, WorkLimit: null } ? options with { TimeLimit = DefaultTime } : options;
        using var schedule = new Schedule(options, cancellation);
        problem.ListUnits(schedule.Stop);
        var candidates = new CandidateLinks(problem, options);
        var target = Target.Of(problem, options.Theta, options.MaxLoss, candidates.MaxFailures);
        if (options.Budget is null)
        {
            var search = new DesignSearch(candidates, target, schedule, options.Seed);
            var bound = search.Run(keepsProof);
            return new FinalCheck(search).Run(bound, keepsProof);
        }

        using var forPlan = schedule.ForPlan(problem);
        var plan = PlanSearch.Run(candidates, target, forPlan, options.Seed, cancellation);

        // Each part of the check takes a share of the limit however late it is, so together they need an end.
        using var grace = Budget.Grace(forPlan.Stop);
        using var end = CancellationTokenSource.CreateLinkedTokenSource(grace.Token, cancellation);
        return new PlanCheck(plan, end.Token).Run();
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
