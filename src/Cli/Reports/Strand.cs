namespace SpannerVerify.Cli.Reports;

/// <summary>One line of a picture. It stands for all the links between two vertices that run the same way.</summary>
/// <param name="U">The lower vertex.</param>
/// <param name="V">The higher vertex.</param>
/// <param name="Route">The first link with its bends, or null if it is straight.</param>
internal readonly record struct Strand(int U, int V, int? Route = null)
{
    public static Strand Of(Network network, int link)
    {
        var (u, v, _) = network.Links[link];
        if (network.Detail(link).Bends is not { } bends)
            return new Strand(u, v);
        return new Strand(u, v, network.LinksBetween(u, v).First(other => other == link || RunsAlike(other)));

        bool RunsAlike(int other) => network.Detail(other).Bends is { } others
            && others.Count == bends.Count
            && Enumerable.Range(0, bends.Count).All(i => others[i].SequenceEqual(bends[i]));
    }

    /// <summary>A network without routes is not asked for its links, which may be too many to hold.</summary>
    public static IEnumerable<Strand> Along(Network network, IEnumerable<(int U, int V)> edges) => network.HasRoutes
        ? edges.SelectMany(edge => network.LinksBetween(edge.U, edge.V).Select(link => Of(network, link)).Distinct())
        : edges.Select(edge => new Strand(edge.U, edge.V));

    public int LinkCount(Network network)
    {
        var strand = this;
        return network.LinksBetween(U, V).Count(link => Of(network, link) == strand);
    }
}
