using SpannerVerify.Checker;
using SpannerVerify.Constructions;

namespace SpannerVerify.Designer;

/// <summary>Spends a budget of links: lowers the highest point of the curve by one for as long as the budget can, and then the next highest.</summary>
internal static class Rationing
{
    public static (int[] Links, Needs Needs) Spend(
        Blueprint blueprint, LossCurve before, int budget, DesignOptions options, TimeSpan time, CancellationToken stop)
    {
        if (before.Verdict != Verdict.Proved)
            throw new InputException(
                $"the worst losses up to {blueprint.MaxFailures} failures were not found in time; lower --max-failures, or raise --time-limit");
        int[] reached = [.. before.Points.Select(point => point.Loss)], best = [];
        int[] floor = Target.Of(options.Theta ?? 0, blueprint.MaxFailures, blueprint.Base.VertexCount).Allowed;
        var (needs, patience) = (new Needs([]), time / 12);
        while (!stop.IsCancellationRequested
            && Enumerable.Range(0, reached.Length).Where(k => reached[k] > floor[k]).OrderByDescending(k => reached[k])
            .FirstOrDefault(-1) is >= 0 and int worst)
        {
            // Needs of a target that is given up do not hold for the easier one, so each try has a copy.
            int[] lower = [.. reached];
            lower[worst]--;
            var tried = new Needs(needs.From(0));
            using var slice = new CheckOptions { TimeLimit = time / 4 }.Deadline(stop);
            if (Try(new Game(blueprint, new Target(lower, null), tried, patience, options.Seed), slice.Token) is { } links)
                (best, reached, needs) = (links, lower, tried);
            else
                floor[worst] = reached[worst];
        }

        using var tidying = new CheckOptions { TimeLimit = time * 0.05 }.Deadline(CancellationToken.None);
        return (new Game(blueprint, new Target(reached, null), needs, patience, options.Seed).Pruned(best, tidying.Token), needs);

        int[]? Try(Game game, CancellationToken slice)
        {
            try
            {
                return game.Within(budget, best, slice);
            }
            catch (OperationCanceledException)
            {
                return null;
            }
        }
    }
}
