using SpannerVerify.Designer.Checking;
using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Plans;

namespace SpannerVerify.Designer;

/// <summary>
/// Makes a design of a plan, with the checker's losses after each step. The last step comes first and gets the most
/// time. Where there is no time for a whole search, the checker's loss for the worst known scenario gives a lower
/// bound.
/// </summary>
internal sealed class PlanCheck(FoundPlan found, CancellationToken stop)
{
    // The final design gets at least this share of the whole, however late it is.
    private const double LeastForLast = 0.1;

    private readonly CandidateLinks candidates = found.Context.Candidates;
    private readonly Schedule schedule = found.Context.Schedule;
    private readonly Verifier verifier = found.Context.Verifier;
    private readonly ScenarioPool pool = found.Pool;
    private readonly BuildOrder order = found.Order;

    private double Left => Math.Max(0, 0.97 - schedule.Used);

    public Design Run()
    {
        int[] links = [.. order.Links.Union(pool.Best.Links)];
        var design = candidates.With(links);
        double share = Math.Max(Left / 2, LeastForLast);
        var known = design.Units.TryList(schedule.Stop) ? pool.Best.WorstScenarios.OfType<Scenario>() : [];
        var worst = known.Select(scenario => pool.UnitsIn(design, scenario));
        var after = verifier.Curve(links, design, share, stop, new WarmStartAdversary(worst.OfType<int[]>()));
        var verification = Verified(design, after, Math.Max(Left / 2, LeastForLast));
        AddedLink[] added = [.. links.Select(link =>
            new AddedLink(candidates, design.Network, link, order.Reasons.GetValueOrDefault(link)))];
        var byStep = BoundsByStep(links, new CurveBounds(candidates, design, after.Points));

        bool hasLengths = design.Network.Vertices.Points is not null || added.Any(link => link.Length is not null);
        List<PlanStep> plan = [new(link: null, cost: 0, length: hasLengths ? 0 : null, byStep[0]!.Losses)];
        foreach (var link in added)
        {
            double cost = plan[^1].Cost + (candidates.Rules.Given(link.From, link.To)?.Cost ?? 1);
            plan.Add(new PlanStep(link, cost, plan[^1].Length + link.Length, byStep[plan.Count]?.Losses ?? []));
        }

        return new Design(design)
        {
            Added = [.. added.OrderBy(link => (link.From, link.To))],
            Before = found.Before,
            After = after,
            Verification = verification,
            Plan = plan,
        };
    }

    /// <summary>The curve may have found a set that the verification had no time for.</summary>
    private Verification? Verified(Problem design, LossCurve curve, double share)
    {
        using var limit = schedule.Share(share, stop);
        var target = found.Context.Target;
        var result = verifier.Verify(design, limit);
        if (result is not { Verdict: Verdict.Undecided } || target.Violations(curve).ToArray() is not [var broken, ..])
            return result;
        return target.Amended(result, design.Loss(broken.Failed, new() { Threads = 1 }, stop));
    }

    /// <summary>By the number of links built. Null where there was no time even to set that network up.</summary>
    private CurveBounds?[] BoundsByStep(int[] links, CurveBounds last)
    {
        using var overtime = schedule.Share(Left + LeastForLast, stop);
        var byStep = new CurveBounds?[links.Length + 1];
        byStep[0] = new CurveBounds(candidates, candidates.Base, found.Before.Points);
        byStep[^1] = last;

        // First exact searches take half of what is left. Then every step gets lower bounds, and searches go on.
        int searched = Search(first: 1, keep: Left / 2);
        var steps = Enumerable.Range(0, links.Length).Prepend(links.Length);
        foreach (int step in steps.TakeWhile(_ => !overtime.IsSpent))
            EvaluateKnown(BoundsAt(step), step, overtime.Token);
        Search(searched, keep: 0);

        // Vertices have the same numbers at every step, so a step that was never set up can still get bounds.
        for (int step = 1; step < links.Length && candidates.Base.Units.AreVertices; step++)
            byStep[step] ??= new CurveBounds(candidates, candidates.Base, []);
        CurveBounds.Tighten([.. byStep.OfType<CurveBounds>()]);
        return byStep;

        CurveBounds BoundsAt(int step) =>
            byStep[step] ??= new CurveBounds(candidates, candidates.With(links[..step]), []);

        // A search that is cut short tells little, so the first steps get enough even if the last get nothing.
        int Search(int first, double keep)
        {
            int step = first;
            for (; step < links.Length && Left > keep; step++)
            {
                var bounds = BoundsAt(step);
                double share = Math.Min(Left, Math.Max(verifier.SlowestCurve, Left / (links.Length - step)) * 2);
                bounds.Take(verifier.Curve(links[..step], bounds.Design, share, overtime.Token));
            }

            return step;
        }
    }

    private void EvaluateKnown(CurveBounds bounds, int step, CancellationToken overtime)
    {
        if (!bounds.Design.Units.TryList(overtime))
            return;
        var known = order.Worst.ElementAtOrDefault(step) ?? pool.Best.WorstScenarios;
        for (int k = bounds.ExactCount; k < known.Length && !overtime.IsCancellationRequested; k++)
        {
            if (known[k] is not { } scenario || pool.UnitsIn(bounds.Design, scenario) is not { } failed)
                continue;
            bounds.Raise(failed, bounds.Design.Loss(failed, new() { Threads = 1 }, overtime).Finding.Loss.AtLeast);
        }
    }
}
