using SpannerVerify.Search.Problems;

namespace SpannerVerify.Designer.Model;

/// <summary>
/// A set of failures, named so that it means the same in every design, although new links change the numbers of links
/// and of disks. It is held to the allowance of its full size even in a design that lacks one of its new links.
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

    /// <summary>Those of its groups that are areas. Like disks, they cut the new links that cross them.</summary>
    public RiskGroup[] Areas { get; init; } = [];

    /// <summary>Whether it cuts new links by where they run.</summary>
    public bool HasExtent => Centres.Count > 0 || Areas.Length > 0;

    /// <summary>The scenario in which these units of a design fail.</summary>
    public static Scenario Of(Network original, Problem design, IReadOnlyCollection<int> units)
    {
        var outage = design.OutageOf(units);
        var network = design.Network;
        var map = new LinkMap(original, network);
        var newLinks = outage.Links.Where(link => map.InOriginal(link) is null).Select(link => network.Links[link]);
        var areas = design.Settings.Groups?.Where(group => group.Crosses is not null) ?? [];
        return new Scenario(units.Count, [.. outage.Vertices])
        {
            OldLinks = [.. outage.Links.Select(map.InOriginal).OfType<int>()],
            NewLinks = [.. newLinks.Select(link => (link.U, link.V))],
            Centres = outage.Centres,
            Groups = outage.Groups,
            Areas = [.. areas.Where(area => outage.Groups.Contains(area.Name))],
        };
    }

    /// <summary>Equal for scenarios that take down the same in the design that they were found in.</summary>
    public string Key() =>
        $"{Size}|{string.Join(' ', Vertices)}|{string.Join(' ', OldLinks)}|{string.Concat(NewLinks)}";

    /// <summary>
    /// Equal for scenarios that take down the same in every design. Disks or areas with one key may cut different new
    /// links.
    /// </summary>
    public string Identity() => $"{Key()}|{string.Join(' ', Centres.SelectMany(centre => centre))}"
        + string.Concat(Areas.Select(area => $"|{area.Name.Length} {area.Name}"));

    /// <summary>What it takes down in a design.</summary>
    public Outage In(Network design, CandidateLinks candidates)
    {
        var map = new LinkMap(candidates.Base.Network, design);
        var atRisk = HasExtent ? design.Edges : NewLinks;
        var cutNew = atRisk.Where(ends => candidates.Rules.Allows(ends.U, ends.V))
            .Where(ends => candidates.IsCut(ends.U, ends.V, this))
            .Select(ends => map.NewLink(ends.U, ends.V))
            .OfType<int>();
        return new Outage
        {
            Vertices = Vertices,
            Links = [.. OldLinks.Select(map.InDesign).Concat(cutNew).Order()],
            Centres = Centres,
            Groups = Groups,
        };
    }

    /// <summary>In words, for an error.</summary>
    public string Describe(Problem original)
    {
        var network = original.Network;
        var singles = original.BeyondGroups(new Outage { Vertices = Vertices, Links = OldLinks, Groups = Groups });
        string[] parts =
        [
            .. Groups.Select(name => $"the group '{name}'"),
            .. singles.Vertices.Select(Name),
            .. singles.Links.Select(link => $"the link {Between(network.Links[link].U, network.Links[link].V)}"),
            .. NewLinks.Select(ends => $"the new link {Between(ends.U, ends.V)}"),
        ];
        var centres = Centres.Select(at => string.Join(',', at.Select(x => FormattableString.Invariant($"{x:R}"))));
        string disks = Centres.Count == 0 ? "" : $", by a disk at {string.Join(" and one at ", centres)}";
        return Size == 0 ? "the intact network" : $"the failure of {string.Join(" and ", parts)}{disks}";

        string Name(int v) => $"'{network.Vertices.Label(v) ?? network.Vertices.Id(v)}'";

        string Between(int u, int v) => $"from {Name(u)} to {Name(v)}";
    }
}
