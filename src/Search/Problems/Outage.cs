namespace SpannerVerify.Checker;

/// <summary>What is down: one unit of failure, or several together.</summary>
public sealed record Outage
{
    /// <summary>The failed vertices.</summary>
    public IReadOnlyList<int> Vertices { get; init; } = [];

    /// <summary>
    /// The cut links, as positions in <see cref="Constructions.Network.Links"/>. A link whose end has failed is down
    /// whether or not it is listed.
    /// </summary>
    public IReadOnlyList<int> Links { get; init; } = [];

    /// <summary>The names of the groups that these came from.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>The centres of the disks that these came from, in the coordinates of the vertices.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Centres { get; init; } = [];

    /// <summary>All that is down in any of several outages. Vertices and links come in increasing order.</summary>
    public static Outage Of(IEnumerable<Outage> parts)
    {
        Outage[] all = [.. parts];
        return new Outage
        {
            Vertices = [.. all.SelectMany(part => part.Vertices).Distinct().Order()],
            Links = [.. all.SelectMany(part => part.Links).Distinct().Order()],
            Groups = [.. all.SelectMany(part => part.Groups).Distinct()],
            Centres = [.. all.SelectMany(part => part.Centres)],
        };
    }
}
