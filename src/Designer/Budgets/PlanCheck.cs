using SpannerVerify.Checker;
using SpannerVerify.Checker.Core;
using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer.Budgets;

/// <summary>
/// Has the checker state the losses after each step of a plan. The last step comes first and gets the most time. Where
/// a search is cut short, two things may give a better lower bound: the checker's loss for the worst known scenario,
/// and the worst set of the next step, which loses no less with one link fewer.
/// </summary>
internal sealed class PlanCheck(Workshop shop, BuildOrder order, CancellationToken stop)
{
    // The final design gets at least this share of the whole, however late it is.
    private const double LeastForLast = 0.1;

    private readonly CandidateLinks candidates = shop.Candidates;

    private double Left => Math.Max(0, 0.97 - shop.Pace.Used);

    public Design Run(LossCurve before)
    {
        int[] links = [.. order.Beginning.Union(shop.Best.Links)];
        var design = candidates.With(links);
        double share = Math.Max(Left / 2, LeastForLast);
        var after = shop.Surveyor.Curve(links, design, share, stop);
        var verification = shop.Target.Verify(design, shop.Surveyor.Options(design, share / 2), stop);
        AddedLink[] added = [.. links.Select(link =>
            Designs.Explained(candidates, design.Network, link, order.Reasons.GetValueOrDefault(link)))];
        var stages = Stages(links, before, design, after);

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

    /// <summary>By the number of links built. Null where there was no time even to set that network up.</summary>
    private Stage?[] Stages(int[] links, LossCurve before, Problem design, LossCurve after)
    {
        using var overtime = RunLimits.Deadline(shop.Pace.Share(Left + LeastForLast).Time, stop);
        var stages = new Stage?[links.Length + 1];
        stages[0] = new Stage(candidates.Base, before);
        stages[^1] = new Stage(design, after);
        for (int step = 1; step < links.Length && !overtime.IsCancellationRequested; step++)
        {
            // Twice an even share makes the first steps exact where an even one would make none.
            double share = Math.Max(0, Left - 0.03) * Math.Min(1, 2.0 / (links.Length - step));
            var built = candidates.With(links[..step]);
            stages[step] = new Stage(built, shop.Surveyor.Curve(links[..step], built, share, overtime.Token));
        }

        Stage? later = null;
        foreach (var (step, stage) in stages.Index().Reverse().Where(stage => stage.Item is not null))
        {
            RaiseBounds(stage!, step, later, overtime.Token);
            later = stage;
        }

        return stages;
    }

    private void RaiseBounds(Stage stage, int step, Stage? later, CancellationToken overtime)
    {
        var design = stage.Design;
        var known = order.Worst.ElementAtOrDefault(step)
            ?? Array.ConvertAll(shop.Best.Worst, standing => standing?.Scenario);
        for (int k = stage.Losses.Count(point => point.IsExact); k < known.Length; k++)
        {
            if (later?.Losses.ElementAtOrDefault(k) is { } point
                && UnitNames.Find(candidates, design, UnitNames.Of(candidates, later.Design, point.Failed)) is { } same)
            {
                stage.Raise(same, point.Quanta);
            }

            bool mayEvaluate = !overtime.IsCancellationRequested;
            if (mayEvaluate && known[k] is { } scenario && shop.Known.UnitsIn(design, scenario) is { } failed)
                stage.Raise(failed, design.Loss(failed, new() { Threads = 1 }, overtime).Finding.Loss.AtLeast);
        }
    }

    /// <summary>The network after some steps, and what is known of its curve.</summary>
    private sealed class Stage(Problem design, LossCurve curve)
    {
        public Problem Design => design;

        public List<CurvePoint> Losses { get; } = [.. curve.Points];

        public void Raise(int[] failed, long loss)
        {
            var point = new CurvePoint(design, [.. failed.Order()], loss, design.MostLoss(failed.Length));
            if (failed.Length == Losses.Count)
                Losses.Add(point);
            else if (loss > Losses.ElementAtOrDefault(failed.Length)?.Quanta)
                Losses[failed.Length] = point;
        }
    }
}
