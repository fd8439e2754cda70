using System.Text.Json;

namespace SpannerVerify.Recheck.Definitions;

/// <summary>The things that fail as one, by number, and the vertices and links that each takes down.</summary>
internal sealed class PlainUnits
{
    private const int MostLinksInGroups = 1 << 25;

    private readonly PlainGraph graph;
    private readonly (int[] Vertices, int[] Links)[] units;
    private readonly JsonElement[] disks;
    private int linksInGroups;

    public PlainUnits(PlainGraph graph, JsonElement settings, JsonElement[] disks, CancellationToken stop)
    {
        this.graph = graph;
        string? failing = settings.Text("failing");
        double? radius = settings.Real("radius");
        bool hasGroups = settings.Field("groups") is not null;
        string? singles = settings.Text("singles");
        bool isOneKind = hasGroups ? failing is null && radius is null : singles is null;
        Require(singles is null or "nodes" or "links" or "both", "the settings are not valid or not known");
        Require(failing is null or "links" or "both" && isOneKind, "the settings are not valid or not known");
        AreVertices = failing is null && radius is null && !hasGroups;
        string? alone = hasGroups ? singles : failing ?? "nodes";
        var vertices = Enumerable.Range(0, alone is "nodes" or "both" ? graph.Count : 0);
        var links = Enumerable.Range(0, alone is "links" or "both" ? graph.Links.Count : 0);
        units = radius is not null ? [.. disks.Select(Disk)]
            : [.. settings.Items("groups").Select(Group),
                .. vertices.Select(v => (new[] { v }, Array.Empty<int>())),
                .. links.Select(link => (Array.Empty<int>(), new[] { link }))];

        Disks = radius is null ? null : new PlainDisks(graph, radius.Value, cutsLinks: failing is not null, stop);
        this.disks = disks;
    }

    public int Count => units.Length;

    public bool AreVertices { get; }

    public PlainDisks? Disks { get; }

    public (int[] Vertices, int[] Links) this[int unit] => units[unit];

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
        double[] centre = [.. disks[unit].Items("centre").Select(coordinate => coordinate.GetDouble())];
        Require(Key(Disks.At(centre)) == stated, "a disk does not take down what is stated");
        Require(stated != "|" && units.Select(Key).Count(stated.Equals) == 1, "a disk is empty or listed twice");
    }

    private static string Key((int[] Vertices, int[] Links) unit) =>
        $"{string.Join(' ', unit.Vertices)}|{string.Join(' ', unit.Links)}";

    private static int[] Numbers(JsonElement owner, string name, int count) =>
        [.. owner.Items(name).Select(number => number.Below(count)).Distinct().Order()];

    private (int[], int[]) Disk(JsonElement disk) =>
        (Numbers(disk, "vertices", graph.Count), Numbers(disk, "links", graph.Links.Count));

    // A group names a link by its number, or by its ends, which takes all the parallel ones.
    private (int[], int[]) Group(JsonElement risk)
    {
        risk.AllowOnly("name", "vertices", "links", "linkNumbers");
        int[] links =
        [
            .. from ends in risk.Items("links").Select(graph.Ends).Distinct()
               from arc in graph.Arcs[ends.U]
               where arc.To == ends.V
               select arc.Link,
        ];
        linksInGroups += links.Length;
        Require(linksInGroups <= MostLinksInGroups, "the groups hold too many links");
        int[] numbered = Numbers(risk, "linkNumbers", graph.Links.Count);
        return (Numbers(risk, "vertices", graph.Count), [.. links.Union(numbered)]);
    }
}
