namespace SpannerVerify.Kernel.Model;

/// <summary>The details of a network's links, in the order of <see cref="Network.Links"/>.</summary>
internal sealed class LinkDetails
{
    private readonly (LinkDetail Detail, double RouteLength)[] byLink;
    private readonly Lazy<ILookup<string, int>> byId;

    public LinkDetails(PointSet? points, IReadOnlyList<(Link Link, LinkDetail Detail)> links)
    {
        HasRoutes = links.Any(each => each.Detail.Bends is not null);
        HasOneWayLinks = links.Any(each => each.Detail.Way != Way.Both);
        HasWeightsByWay = links.Any(each => each.Detail.Weights is not null);

        // The sort is stable, so a stored network keeps its numbers whether or not its routes were stored.
        byLink =
        [
            .. from each in links
               let length = HasRoutes ? Length(points!, each.Link, each.Detail) : 0
               orderby (each.Link.U, each.Link.V, each.Link.Weight ?? 0, length)
               select (each.Detail, length),
        ];
        var numbers = Enumerable.Range(0, byLink.Length);
        Doubling = [.. numbers.Where(link => this[link].Doubles)];
        byId = new(() => numbers
            .SelectMany(link => this[link].Ids, (link, id) => (Link: link, Id: id))
            .ToLookup(named => named.Id, named => named.Link));
    }

    public bool HasRoutes { get; }

    public bool HasOneWayLinks { get; }

    public bool HasWeightsByWay { get; }

    public bool HasIds => byLink.Any(link => link.Detail.Ids.Length > 0);

    public int[] Doubling { get; }

    public LinkDetail this[int link] => byLink[link].Detail;

    public static PointSet Route(PointSet points, Link link, LinkDetail detail) =>
        points.Like([[.. points[link.U]], .. detail.Bends?.Rows() ?? [], [.. points[link.V]]]);

    public double RouteLength(int link) => byLink[link].RouteLength;

    public IEnumerable<int> Named(string id) => byId.Value[id];

    // Rounding must not make a route shorter than the straight distance, which the searches take as a lower bound.
    private static double Length(PointSet points, Link link, LinkDetail detail) =>
        Math.Max(points.Distance(link.U, link.V), detail.Bends is null ? 0 : Route(points, link, detail).PathLength());
}
