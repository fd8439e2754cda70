namespace SpannerVerify.Suite.Cases;

/// <summary>A cut link, by the ids of its ends, so that a case does not depend on how links are numbered.</summary>
internal sealed record StoredLink
{
    public required string Source { get; init; }

    public required string Target { get; init; }

    /// <summary>Its place among parallel links, from 0 for the lightest. Null for a link that is alone.</summary>
    public int? Parallel { get; init; }

    public static StoredLink Of(Network network, int link)
    {
        var (u, v, _) = network.Links[link];
        var between = network.LinksBetween(u, v);
        return new StoredLink
        {
            Source = network.Vertices.Id(u),
            Target = network.Vertices.Id(v),
            Parallel = between.Count > 1 ? link - between[0] : null,
        };
    }

    /// <summary>Its position in <see cref="Network.Links"/>.</summary>
    public int In(Network network)
    {
        int u = network.Vertices.IndexOf(Source);
        int v = network.Vertices.IndexOf(Target);
        var between = u < 0 || v < 0 ? [] : network.LinksBetween(u, v);
        int place = Parallel ?? 0;
        return place >= 0 && place < between.Count
            ? between[place]
            : throw new InputException($"the graph lacks the cut link from '{Source}' to '{Target}'");
    }
}
