using SpannerVerify.Checker;
using SpannerVerify.Constructions;

namespace SpannerVerify.Designer.Core;

/// <summary>
/// A set of failures, named so that it means the same in every design, although new links change the numbers of links
/// and of disks. A design that lacks one of its new links suffers fewer failures, and is allowed no more for that.
/// </summary>
/// <param name="Size">The number of units.</param>
/// <param name="Vertices">The failed vertices.</param>
internal sealed record Scenario(int Size, int[] Vertices)
{
    /// <summary>The links of the fixed network that are cut, by their numbers there.</summary>
    public int[] OldLinks { get; init; } = [];

    /// <summary>New links that fail as units of their own.</summary>
    public (int U, int V)[] NewLinks { get; init; } = [];

    /// <summary>The centres of its disks, which decide what other new links are cut.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Centres { get; init; } = [];

    public IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>Some units of a design.</summary>
    public static Scenario Of(Network original, Problem design, IReadOnlyCollection<int> units)
    {
        var outage = design.OutageOf(units);
        var network = design.Network;
        var links = outage.Links.ToLookup(link => original.HasEdge(network.Links[link].U, network.Links[link].V));
        return new Scenario(units.Count, [.. outage.Vertices])
        {
            OldLinks = [.. links[true].Select(link => Renumbered(link, network, original))],
            NewLinks = [.. links[false].Select(link => (network.Links[link].U, network.Links[link].V))],
            Centres = outage.Centres,
            Groups = outage.Groups,
        };
    }

    /// <summary>Equal for scenarios that take down the same in the design that they were found in.</summary>
    public string Key() =>
        $"{Size}|{string.Join(' ', Vertices)}|{string.Join(' ', OldLinks)}|{string.Concat(NewLinks)}";

    /// <summary>
    /// Equal for scenarios that take down the same in every design. Disks with one key may cut different new links.
    /// </summary>
    public string Identity() => $"{Key()}|{string.Join(' ', Centres.SelectMany(centre => centre))}";

    /// <summary>What it takes down in a design.</summary>
    public Outage In(Network design, CandidateLinks candidates)
    {
        var original = candidates.Base.Network;
        bool IsCut(Link link) => !original.HasEdge(link.U, link.V) && candidates.IsCut(link.U, link.V, this);
        bool cutsNew = NewLinks.Length > 0 || Centres.Count > 0;
        var cutNew = cutsNew ? design.Links.Index().Where(link => IsCut(link.Item)).Select(link => link.Index) : [];
        return new Outage
        {
            Vertices = Vertices,
            Links = [.. OldLinks.Select(link => Renumbered(link, original, design)).Concat(cutNew).Order()],
            Centres = Centres,
            Groups = Groups,
        };
    }

    /// <summary>In words, for an error.</summary>
    public string Describe(Network original)
    {
        string Name(int v) => $"'{original.Vertices.Label(v) ?? original.Vertices.Id(v)}'";
        var links = OldLinks.Select(link => (original.Links[link].U, original.Links[link].V)).Concat(NewLinks);
        string[] parts = Groups.Count > 0
            ? [.. Groups.Select(name => $"the group '{name}'")]
            : [.. Vertices.Select(Name), .. links.Select(ends => $"the link from {Name(ends.U)} to {Name(ends.V)}")];
        var centres = Centres.Select(at => string.Join(',', at.Select(x => FormattableString.Invariant($"{x:R}"))));
        string disks = Centres.Count == 0 ? "" : $", by a disk at {string.Join(" and one at ", centres)}";
        return Size == 0 ? "the intact network" : $"the failure of {string.Join(" and ", parts)}{disks}";
    }

    private static int Renumbered(int link, Network from, Network to)
    {
        var (u, v, _) = from.Links[link];
        return to.LinksBetween(u, v)[link - from.LinksBetween(u, v)[0]];
    }
}
