using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer.Budgets;

/// <summary>
/// Has the checker state the losses after each step of a plan. The last step comes first and gets the most time. Where
/// there is no time for a whole search, the checker's loss for the worst known scenario gives a lower bound.
/// </summary>
internal sealed class PlanCheck(Workshop shop, BuildOrder order, CancellationToken stop)
{
    // The final design gets at least this share of the whole, however late it is.
    private const double LeastForLast = 0.1;

    private readonly CandidateLinks candidates = shop.Candidates;

    private double Left => Math.Max(0, 0.97 - shop.Pace.Used);

    public Design Run(LossCurve before)
    {
        int[] links = [.. order.Links.Union(shop.Best.Links)];
        var design = candidates.With(links);
        double share = Math.Max(Left / 2, LeastForLast);
        var standings = design.Units.TryList(shop.Pace.Work.Stop) ? shop.Best.Worst.OfType<Standing>() : [];
        var worst = standings.Select(known => shop.Known.UnitsIn(design, known.Scenario));
        var after = shop.Surveyor.Curve(links, design, share, stop, new KnownFirst(worst.OfType<int[]>()));
        var verification = Verified(design, after, Math.Max(Left / 2, LeastForLast));
        AddedLink[] added = [.. links.Select(link =>
            Designs.Explained(candidates, design.Network, link, order.Reasons.GetValueOrDefault(link)))];
        var stages = Stages(links, before, new Stage(candidates, design, after.Points));

        bool hasLengths = design.Network.Vertices.Points is not null || added.Any(link => link.Length is not null);
        List<PlanStep> plan = [new(link: null, cost: 0, length: hasLengths ? 0 : null, stages[0]!.Losses)];
        foreach (var link in added)
        {
            double cost = plan[^1].Cost + (candidates.Rules.Given(link.From, link.To)?.Cost ?? 1);
            plan.Add(new PlanStep(link, cost, plan[^1].Length + link.Length, stages[plan.Count]?.Losses ?? []));
        }

        return new Design(design)
        {
            Added = [.. added.OrderBy(link => (link.From, link.To))],
            Before = before,
            After = after,
            Verification = verification,
            Plan = plan,
        };
    }

    /// <summary>The curve may have found a set that the verification had no time for.</summary>
    private Verification? Verified(Problem design, LossCurve curve, double share)
    {
        var result = shop.Target.Verify(design, shop.Surveyor.Options(design, share), stop);
        var broken = curve.Points.FirstOrDefault(point => point.Quanta > shop.Target.Allowed[point.Failures]);
        if (result is not { Verdict: Verdict.Undecided } || broken is null)
            return result;
        var loss = design.Loss(broken.Failed, new() { Threads = 1 }, stop);
        return loss.Finding.Loss.AtLeast > shop.Target.Allowed[broken.Failures] ? result.RefutedBy(loss) : result;
    }

    /// <summary>By the number of links built. Null where there was no time even to set that network up.</summary>
    private Stage?[] Stages(int[] links, LossCurve before, Stage last)
    {
        using var overtime = new Budget(shop.Pace.Share(Left + LeastForLast).Time, stop);
        var stages = new Stage?[links.Length + 1];
        stages[0] = new Stage(candidates, candidates.Base, before.Points);
        stages[^1] = last;

        // Exact searches get half of what is left at first, the lower bounds what they need, and searches the rest.
        int searched = Search(first: 1, keep: Left / 2);
        var steps = Enumerable.Range(0, links.Length).Prepend(links.Length);
        foreach (int step in steps.TakeWhile(_ => !overtime.IsSpent))
            EvaluateKnown(StageAt(step), step, overtime.Token);
        Search(searched, keep: 0);

        // Vertices have the same numbers at every step, so one that there was no time for can still get bounds.
        for (int step = 1; step < links.Length && candidates.Base.Units.AreVertices; step++)
            stages[step] ??= new Stage(candidates, candidates.Base, []);
        Stage.Tighten([.. stages.OfType<Stage>()]);
        return stages;

        Stage StageAt(int step) => stages[step] ??= new Stage(candidates, candidates.With(links[..step]), []);

        // A search that is cut short tells little, so the first steps get enough even if the last get nothing.
        int Search(int first, double keep)
        {
            int step = first;
            for (; step < links.Length && Left > keep; step++)
            {
                var stage = StageAt(step);
                double share = Math.Min(Left, Math.Max(shop.Surveyor.Dearest, Left / (links.Length - step)) * 2);
                stage.Take(shop.Surveyor.Curve(links[..step], stage.Design, share, overtime.Token));
            }

            return step;
        }
    }

    private void EvaluateKnown(Stage stage, int step, CancellationToken overtime)
    {
        if (!stage.Design.Units.TryList(overtime))
            return;
        var known = order.Worst.ElementAtOrDefault(step)
            ?? Array.ConvertAll(shop.Best.Worst, standing => standing?.Scenario);
        for (int k = stage.ExactCount; k < known.Length && !overtime.IsCancellationRequested; k++)
        {
            if (known[k] is not { } scenario || shop.Known.UnitsIn(stage.Design, scenario) is not { } failed)
                continue;
            stage.Raise(failed, stage.Design.Loss(failed, new() { Threads = 1 }, overtime).Finding.Loss.AtLeast);
        }
    }
}
