using SpannerVerify.Recheck.Subject;

namespace SpannerVerify.Recheck.Definitions;

/// <summary>The things that fail as one, by number, and the vertices and links that each takes down.</summary>
internal sealed class PlainUnits
{
    private const int MostLinksInGroups = 1 << 25;

    private readonly PlainGraph graph;
    private readonly (int[] Vertices, int[] Links)[] units;
    private readonly StatedDisk[] disks;

    public PlainUnits(PlainGraph graph, StatedSettings settings, StatedDisk[] disks, CancellationToken stop)
    {
        (this.graph, this.disks) = (graph, disks);
        AreVertices = !settings.CutsLinks() && settings.Radius is null;
        if (settings.Radius is { } radius)
        {
            Disks = new PlainDisks(graph, Numbers.Real(radius), settings.CutsLinks(), stop);
            units = [.. disks.Select(disk => (Sorted(disk.Vertices), Sorted(disk.Links)))];
            return;
        }

        string? alone = settings.Groups is null ? settings.Failing ?? "nodes" : settings.Singles;
        var vertices = Enumerable.Range(0, alone is "nodes" or "both" ? graph.Count : 0);
        var links = Enumerable.Range(0, alone is "links" or "both" ? graph.Links.Count : 0);
        units =
        [
            .. OfGroups(graph, settings),
            .. vertices.Select(v => (new[] { v }, Array.Empty<int>())),
            .. links.Select(link => (Array.Empty<int>(), new[] { link })),
        ];
    }

    public int Count => units.Length;

    public bool AreVertices { get; }

    public PlainDisks? Disks { get; }

    public (int[] Vertices, int[] Links) this[int unit] => units[unit];

    /// <summary>A group names a link by its number, or by its ends, which takes all the parallel ones.</summary>
    public static IEnumerable<(int[] Vertices, int[] Links)> OfGroups(PlainGraph graph, StatedSettings settings)
    {
        long linksInGroups = 0;
        foreach (var risk in settings.Groups ?? [])
        {
            var between =
                from ends in risk.Links.Select(StatedGraph.Ends).Distinct()
                from arc in graph.Arcs[ends.U]
                where arc.To == ends.V
                select arc.Link;
            int[] links = Sorted(between.Concat(risk.LinkNumbers ?? []));
            linksInGroups += links.Length;
            Require(linksInGroups <= MostLinksInGroups, "the groups hold too many links");
            yield return (Sorted(risk.Vertices), links);
        }
    }

    public int[] Vertices(int unit) => units[unit].Vertices;

    /// <summary>The vertices and the links that are down when all of these units fail.</summary>
    public (bool[] Down, bool[] Cut) Outage(ReadOnlySpan<int> failed)
    {
        bool[] down = new bool[graph.Count];
        bool[] cut = new bool[graph.Links.Count];
        foreach (int unit in failed)
        {
            foreach (int v in units[unit].Vertices)
                down[v] = true;
            foreach (int link in units[unit].Links)
                cut[link] = true;
        }

        return (down, cut);
    }

    /// <summary>An upper bound needs every disk's outage to be in the list.</summary>
    public void ConfirmList()
    {
        var listed = units.Select(Key).ToHashSet();
        Require(Disks?.Outages().Select(Key).All(listed.Contains) ?? true, "some disk is not in the list");
    }

    /// <summary>A lower bound needs its disks to be real.</summary>
    public void ConfirmCentre(int unit)
    {
        if (Disks is null)
            return;
        string stated = Key(units[unit]);
        Require(Key(Disks.At(disks[unit].Centre)) == stated, "a disk does not take down what is stated");
        Require(stated != "|" && units.Select(Key).Count(stated.Equals) == 1, "a disk is empty or listed twice");
    }

    private static string Key((int[] Vertices, int[] Links) unit) =>
        $"{string.Join(' ', unit.Vertices)}|{string.Join(' ', unit.Links)}";

    private static int[] Sorted(IEnumerable<int> numbers) => [.. numbers.Distinct().Order()];
}
