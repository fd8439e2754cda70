using SpannerVerify.Constructions;

namespace SpannerVerify.Checker.Problems;

/// <summary>
/// The things that fail as one, by number. A search knows a set of failures only by these numbers, and asks here what
/// each takes down. By default unit i is vertex i.
/// </summary>
internal sealed class FailureUnits
{
    // Null where the units are the vertices.
    private readonly (int[] Vertices, int[] Links)[]? members;
    private readonly IReadOnlyList<Outage>? units;
    private readonly int vertexCount;
    private int[]? everyVertex;

    private FailureUnits(int vertexCount, IReadOnlyList<Outage>? units, string noun)
    {
        Noun = noun;
        members = units?.Select(unit => (unit.Vertices.ToArray(), unit.Links.ToArray())).ToArray();
        this.units = units;
        this.vertexCount = vertexCount;
        Count = units?.Count ?? vertexCount;
        MostVertices = units?.Select(unit => unit.Vertices.Count).DefaultIfEmpty().Max() ?? 1;
        CutLinks = units?.Any(unit => unit.Links.Count > 0) ?? false;
    }

    public int Count { get; }

    /// <summary>What one of them is called.</summary>
    public string Noun { get; }

    public bool AreVertices => members is null;

    public bool CutLinks { get; }

    /// <summary>The most vertices that one of them takes down.</summary>
    public int MostVertices { get; }

    public Outage this[int unit] => units?[unit] ?? new Outage { Vertices = [unit] };

    public static FailureUnits Of(Network network, Settings settings)
    {
        int n = network.VertexCount;
        return settings switch
        {
            { Groups: not null, Radius: not null } =>
                throw new InputException("groups and disks are two kinds of failure; choose one"),
            { Groups: not null, Failing: not Failing.Nodes } =>
                throw new InputException("each group says which vertices and links fail, so 'failing' cannot be set"),
            { Groups: { } groups } => new(n, Groups(network, groups), "group"),
            { Radius: { } radius } => new(n, Disks.Of(network, radius, settings.Failing != Failing.Nodes), "disk"),
            { Failing: Failing.Nodes } => new(n, units: null, "vertex"),
            { Failing: Failing.Links } => new(n, [.. EachLink()], "link"),
            { Failing: Failing.Both } => new(n, [.. EachVertex(), .. EachLink()], "vertex or link"),
            _ => throw new InputException($"there is no kind of failure number {settings.Failing}"),
        };

        IEnumerable<Outage> EachVertex() => Enumerable.Range(0, n).Select(v => new Outage { Vertices = [v] });

        IEnumerable<Outage> EachLink() => network.Links.Select((_, link) => new Outage { Links = [link] });
    }

    /// <summary>One given outage as the only unit.</summary>
    public static FailureUnits Only(Network network, Outage outage)
    {
        VertexSet.Mask(network.VertexCount, outage.Vertices);
        int links = outage.Links.Count == 0 ? 0 : network.Links.Count;
        foreach (int link in outage.Links.Where(link => (uint)link >= links))
            throw new InputException($"there is no link number {link} among {links} links");
        return new FailureUnits(network.VertexCount, [Outage.Of([outage])], "outage");
    }

    public ReadOnlySpan<int> Vertices(int unit) =>
        members?[unit].Vertices ?? (everyVertex ??= [.. Enumerable.Range(0, vertexCount)]).AsSpan(unit, 1);

    public ReadOnlySpan<int> Links(int unit) => members is null ? [] : members[unit].Links;

    /// <summary>The given numbers in increasing order, each once.</summary>
    /// <exception cref="InputException">One of them is not a unit's.</exception>
    public int[] Distinct(IEnumerable<int> units) => [.. units.Select(Checked).Distinct().Order()];

    private static Outage[] Groups(Network network, IReadOnlyList<RiskGroup> groups)
    {
        if (groups.CountBy(group => group.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
            throw new InputException($"two groups have the name '{repeated}'");
        return [.. groups.Select(group => new Outage
        {
            Vertices = [.. group.Vertices.Select(v => VertexSet.Check(network.VertexCount, v)).Distinct().Order()],
            Links = [.. group.Links.SelectMany(ends => Between(group, ends.U, ends.V)).Distinct().Order()],
            Groups = [group.Name],
        })];

        IReadOnlyList<int> Between(RiskGroup group, int u, int v) => network.LinksBetween(u, v) is [_, ..] links
            ? links
            : throw new InputException($"the group '{group.Name}' has a link from '{network.Vertices.Id(u)}' "
                + $"to '{network.Vertices.Id(v)}', which the network lacks");
    }

    private int Checked(int unit) => (uint)unit < (uint)Count ? unit
        : AreVertices ? VertexSet.Check(Count, unit)
        : throw new InputException($"there is no {Noun} number {unit} among {Count}");
}
