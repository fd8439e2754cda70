namespace SpannerVerify.Cli.Reports;

/// <summary>One failure set to draw, with its witness pair's shortest path before and after.</summary>
internal sealed record Scene(LossResult Loss, Strand[] Before, Strand[] After)
{
    public static Scene Of(Problem problem, LossResult loss)
    {
        if (loss.Witness is not { } pair)
            return new Scene(loss, [], []);
        var before = problem.RouteAround(new Outage(), pair.From, pair.To).Path;
        var after = problem.RouteAround(loss.Outage, pair.From, pair.To).Path;
        return new Scene(loss, Steps(problem, before, cut: []), Steps(problem, after, [.. loss.Outage.Links]));
    }

    public int[] Ends => Loss.Witness is { } pair ? [pair.From, pair.To] : [];

    /// <summary>Each step of a path takes the shortest link that is left.</summary>
    private static Strand[] Steps(Problem problem, IReadOnlyList<int> path, HashSet<int> cut)
    {
        var network = problem.Network;
        return [.. path.Zip(path.Skip(1), Step)];

        Strand Step(int from, int to) => network.HasRoutes
            ? Strand.Of(network, network.LinksBetween(from, to).Except(cut).MinBy(at => problem.ArcLength(at, from)))
            : new Strand(Math.Min(from, to), Math.Max(from, to));
    }
}
