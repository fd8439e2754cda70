namespace SpannerVerify.Adversary.Outages;

/// <summary>
/// The network with two arcs for every link, parallel ones apart, and the units that take down each of its parts. A
/// part is a vertex or a link: vertex v is part v, and link i is part n + i. Threads share it.
/// </summary>
internal sealed class LinkGraph
{
    private readonly int[][] holders;

    public LinkGraph(Problem problem)
    {
        Problem = problem;
        var links = problem.Network.Links;
        int n = problem.VertexCount;
        Starts = new int[n + 1];
        foreach (var (u, v, _) in links)
        {
            Starts[u + 1]++;
            Starts[v + 1]++;
        }

        for (int v = 0; v < n; v++)
            Starts[v + 1] += Starts[v];
        Heads = new int[Starts[n]];
        Lengths = new double[Starts[n]];
        LinkParts = new int[Starts[n]];
        Arcs = new (int, int)[links.Count];
        int[] next = [.. Starts];
        for (int link = 0; link < links.Count; link++)
            Arcs[link] = (AddArc(link, links[link].U, links[link].V), AddArc(link, links[link].V, links[link].U));

        Parts = [.. Enumerable.Range(0, problem.UnitCount).Select(PartsOf)];
        var byPart = Parts
            .SelectMany((parts, unit) => parts.Select(part => (Part: part, Unit: unit)))
            .ToLookup(held => held.Part, held => held.Unit);
        holders = [.. Enumerable.Range(0, PartCount).Select(part => byPart[part].ToArray())];

        int AddArc(int link, int tail, int head)
        {
            int arc = next[tail]++;
            Heads[arc] = head;
            Lengths[arc] = problem.LinkLength(link);
            LinkParts[arc] = n + link;
            return arc;
        }

        int[] PartsOf(int unit) =>
            [.. problem.Units.Vertices(unit), .. problem.Units.Links(unit).ToArray().Select(link => n + link)];
    }

    public Problem Problem { get; }

    public int VertexCount => Starts.Length - 1;

    public int PartCount => VertexCount + Arcs.Length;

    /// <summary>The arcs that leave v are those from Starts[v] up to Starts[v + 1].</summary>
    public int[] Starts { get; }

    public int[] Heads { get; }

    public double[] Lengths { get; }

    /// <summary>The link of each arc, as a part.</summary>
    public int[] LinkParts { get; }

    /// <summary>The two arcs of each link.</summary>
    public (int Forth, int Back)[] Arcs { get; }

    /// <summary>What each unit takes down.</summary>
    public int[][] Parts { get; }

    public int Degree(int v) => Starts[v + 1] - Starts[v];

    /// <summary>The units that take this part down.</summary>
    public int[] Holders(int part) => holders[part];

    /// <summary>The two ends of a link, or a vertex twice.</summary>
    public (int U, int V) Ends(int part) => part < VertexCount
        ? (part, part)
        : (Heads[Arcs[part - VertexCount].Back], Heads[Arcs[part - VertexCount].Forth]);
}
