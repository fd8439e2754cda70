namespace SpannerVerify.Search.Problems;

/// <summary>
/// The things that fail as one, by number. A search knows a set of failures only by these numbers, and asks here what
/// each takes down. By default unit i is vertex i.
/// </summary>
internal sealed class FailureUnits
{
    private readonly Disks? disks;
    private readonly int vertexCount;
    private volatile Listing? known;
    private int[]? everyVertex;

    private FailureUnits(int vertexCount, IReadOnlyList<Outage>? units, string noun)
    {
        Noun = noun;
        known = units is null ? null : new Listing(units);
        this.vertexCount = vertexCount;
    }

    // Disks take a while to list, and one given outage needs no list.
    private FailureUnits(int vertexCount, Disks disks)
        : this(vertexCount, units: null, "disk") => this.disks = disks;

    public int Count => Listed?.Units.Count ?? vertexCount;

    /// <summary>False for disks until something has asked about them.</summary>
    public bool AreListed => disks is null || known is not null;

    /// <summary>What one of them is called.</summary>
    public string Noun { get; }

    public bool AreVertices => disks is null && known is null;

    public bool CutLinks => Listed?.CutLinks ?? false;

    /// <summary>The most vertices that one of them takes down.</summary>
    public int MostVertices => Listed?.MostVertices ?? 1;

    /// <summary>Null where the units are the vertices.</summary>
    private Listing? Listed
    {
        get
        {
            List(CancellationToken.None);
            return known;
        }
    }

    public Outage this[int unit] => Listed?.Units[unit] ?? new Outage { Vertices = [unit] };

    public static FailureUnits Of(Network network, Settings settings)
    {
        int n = network.VertexCount;
        return settings switch
        {
            { Groups: not null, Radius: not null } =>
                throw new InputException("groups and disks are two kinds of failure; choose one"),
            { Groups: null, Singles: not null } => throw new InputException("single failures need groups to go beside"),
            { Groups: not null, Singles: null, Failing: not Failing.Nodes } =>
                throw new InputException("each group says what fails; for single failures beside them, set 'singles'"),
            { Groups: { } groups, Singles: null } => new(n, Groups(network, groups), "group"),
            { Groups: { } groups, Singles: { } kind } => new(n, [.. Groups(network, groups), .. Each(kind)], "unit"),
            { Radius: { } radius } => new(n, new Disks(network, radius, settings.Failing != Failing.Nodes)),
            { Failing: Failing.Nodes } => new(n, units: null, "vertex"),
            { Failing: var kind } => new(n, Each(kind), kind == Failing.Links ? "link" : "vertex or link"),
        };

        Outage[] Each(Failing kind) => kind switch
        {
            Failing.Nodes => [.. EachVertex()],
            Failing.Links => [.. EachLink()],
            Failing.Both => [.. EachVertex(), .. EachLink()],
            _ => throw new InputException($"there is no kind of failure number {kind}"),
        };

        IEnumerable<Outage> EachVertex() => Enumerable.Range(0, n).Select(v => new Outage { Vertices = [v] });

        IEnumerable<Outage> EachLink() => network.Links.Select((_, link) => new Outage { Links = [link] });
    }

    /// <summary>One given outage as the only unit.</summary>
    public static FailureUnits Only(Network network, Outage outage)
    {
        VertexSet.Mask(network.VertexCount, outage.Vertices);
        RequireLinks(network, outage.Links);
        return new FailureUnits(network.VertexCount, [Outage.Of([outage])], "outage");
    }

    /// <summary>Threads that list at once get equal lists, and none waits for another's cancellation.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled, and there are many disks.</exception>
    public void List(CancellationToken cancellation)
    {
        if (!AreListed)
            known = new Listing(disks!.All(cancellation));
    }

    /// <summary>As <see cref="List"/>, but false if it was cancelled.</summary>
    public bool TryList(CancellationToken cancellation)
    {
        try
        {
            List(cancellation);
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    public ReadOnlySpan<int> Vertices(int unit) =>
        Listed?.Vertices[unit] ?? (everyVertex ??= [.. Enumerable.Range(0, vertexCount)]).AsSpan(unit, 1);

    public ReadOnlySpan<int> Links(int unit) => Listed?.Links[unit];

    /// <summary>Fails some units in a graph, or recovers them.</summary>
    public void Set(LiveGraph graph, ReadOnlySpan<int> units, bool isDown)
    {
        foreach (int unit in units)
            graph.Set(Vertices(unit), Links(unit), isDown);
    }

    /// <summary>The given numbers in increasing order, each once.</summary>
    /// <exception cref="InputException">One of them is not a unit's.</exception>
    public int[] Distinct(IEnumerable<int> units) => [.. units.Select(Checked).Distinct().Order()];

    private static IReadOnlyList<int> RequireLinks(Network network, IReadOnlyList<int> links)
    {
        foreach (int link in links.Where(link => (uint)link >= network.Links.Count))
            throw new InputException($"there is no link number {link} among {network.Links.Count} links");
        return links;
    }

    private static Outage[] Groups(Network network, IReadOnlyList<RiskGroup> groups)
    {
        if (groups.CountBy(group => group.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
            throw new InputException($"two groups have the name '{repeated}'");
        return [.. groups.Select(group => new Outage
        {
            Vertices = [.. group.Vertices.Select(v => VertexSet.Check(network.VertexCount, v)).Distinct().Order()],
            Links = [.. ByEnds(group).Union(RequireLinks(network, group.LinkNumbers)).Order()],
            Groups = [group.Name],
        })];

        IEnumerable<int> ByEnds(RiskGroup group) => group.Links.SelectMany(ends => Between(group, ends.U, ends.V));

        IReadOnlyList<int> Between(RiskGroup group, int u, int v) => network.LinksBetween(u, v) is [_, ..] links
            ? links
            : throw new InputException($"the group '{group.Name}' has a link from '{network.Vertices.Id(u)}' "
                + $"to '{network.Vertices.Id(v)}', which the network lacks");
    }

    private int Checked(int unit) => (uint)unit < (uint)Count ? unit
        : AreVertices ? VertexSet.Check(Count, unit)
        : throw new InputException($"there is no {Noun} number {unit} among {Count}");

    private sealed class Listing(IReadOnlyList<Outage> units)
    {
        public IReadOnlyList<Outage> Units => units;

        public int[][] Vertices { get; } = [.. units.Select(unit => unit.Vertices.ToArray())];

        public int[][] Links { get; } = [.. units.Select(unit => unit.Links.ToArray())];

        public int MostVertices { get; } = units.Select(unit => unit.Vertices.Count).DefaultIfEmpty().Max();

        public bool CutLinks { get; } = units.Any(unit => unit.Links.Count > 0);
    }
}
