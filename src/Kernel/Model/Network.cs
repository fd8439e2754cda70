using QuikGraph;

namespace SpannerVerify.Constructions;

/// <summary>An immutable graph in flat arrays, with optional points, edge weights and directions.</summary>
public sealed class Network
{
    private readonly int[] starts;
    private readonly int[] targets;
    private readonly double[]? weights;
    private readonly Listings? listings;
    private readonly Repeats repeats;
    private readonly LinkDetails? details;
    private Link[]? links;

    /// <summary>
    /// A network from pairs of vertex numbers. Loops are dropped. Parallel links become one edge with the lightest
    /// weight, and stay apart in <see cref="Links"/>.
    /// </summary>
    /// <param name="vertices">The vertices.</param>
    /// <param name="edges">The ends of each edge, in either order.</param>
    /// <param name="weights">A length for each edge, in the same order.</param>
    public Network(VertexSet vertices, IReadOnlyList<(int U, int V)> edges, IReadOnlyList<double>? weights = null)
        : this(vertices, edges, weights, (_, _) => Repeats.Parallel)
    {
    }

    /// <summary>
    /// As the public constructor, for a list whose repeats need not be parallel links. If there are any, the last
    /// argument says what they mean, given the listings and the number of distinct edges.
    /// </summary>
    internal Network(
        VertexSet vertices,
        IReadOnlyList<(int U, int V)> edges,
        IReadOnlyList<double>? weights,
        Func<Listings, int, Repeats> meaning)
        : this(vertices, Collect(vertices.Count, edges), origin: null)
    {
        if (weights is not null && weights.Count != edges.Count)
            throw new InputException($"there are {edges.Count} edges but {weights.Count} weights");
        if (edges.Count > EdgeCount && edges.Count(edge => edge.U != edge.V) > EdgeCount)
        {
            listings = new Listings(this, edges, weights);
            repeats = meaning(listings, EdgeCount);
        }

        if (weights is null)
            return;
        this.weights = new double[EdgeCount];
        Array.Fill(this.weights, double.PositiveInfinity);
        for (int i = 0; i < edges.Count; i++)
        {
            var (u, v) = edges[i];
            if (WeightFault(weights[i]) is { } fault)
                throw new InputException($"the edge from '{vertices.Id(u)}' to '{vertices.Id(v)}': {fault}");
            int slot = listings?.EdgeOf(i) ?? Find(u, v);
            if (slot >= 0)
                this.weights[slot] = Math.Min(this.weights[slot], weights[i]);
        }
    }

    /// <summary>A network of links that each have their details. Each link has its lower vertex first.</summary>
    internal Network(VertexSet vertices, IReadOnlyList<(Link Link, LinkDetail Detail)> links, bool hasWeights)
        : this(
            vertices,
            [.. links.Select(each => (each.Link.U, each.Link.V))],
            hasWeights ? [.. links.Select(each => each.Link.Weight!.Value)] : null)
    {
        if (links.Any(each => each.Detail != LinkDetail.None))
            details = new LinkDetails(vertices.Points, links);
    }

    /// <summary>The links of another network, with nothing else that it records.</summary>
    internal Network(VertexSet vertices, Network other)
    {
        Vertices = vertices;
        (starts, targets, weights) = (other.starts, other.targets, other.weights);
        (listings, repeats, details) = (other.listings, other.repeats, other.details);
    }

    internal Network(VertexSet vertices, EdgeSet edges, Origin? origin)
    {
        Vertices = vertices;
        Origin = origin;
        (starts, targets) = edges.Finish();
    }

    /// <summary>The ids, labels and points.</summary>
    public VertexSet Vertices { get; }

    /// <summary>The number of vertices, n.</summary>
    public int VertexCount => Vertices.Count;

    /// <summary>The number of distinct edges.</summary>
    public int EdgeCount => targets.Length;

    /// <summary>Whether every edge has a weight.</summary>
    public bool HasWeights => weights is not null;

    /// <summary>Whether every pair is joined. No survivor then needs another, so reliability shows nothing.</summary>
    public bool IsComplete => EdgeCount == PairCount;

    /// <summary>How the graph was built, when a construction built it.</summary>
    public Origin? Origin { get; internal init; }

    /// <summary>
    /// The links that were added to harden an original network, lower vertex first. The intact reference leaves them
    /// out, so that adding a link never moves the target. A pair that had a link before is not listed.
    /// </summary>
    public IReadOnlyList<(int U, int V)> Added { get; internal init; } = [];

    /// <summary>Every edge once, lower vertex first, in increasing order.</summary>
    public IEnumerable<(int U, int V)> Edges
    {
        get
        {
            for (int u = 0; u < VertexCount; u++)
            {
                for (int slot = starts[u]; slot < starts[u + 1]; slot++)
                    yield return (u, targets[slot]);
            }
        }
    }

    /// <summary>Every link, parallel ones apart, in order of their ends, their weights and their routes.</summary>
    public IReadOnlyList<Link> Links => links ??= listings?.Links(this, repeats) ?? [.. EachLink];

    /// <summary>The demands that the network's file gave, if it was read with them.</summary>
    public IReadOnlyList<Demand> Demands { get; internal init; } = [];

    internal long PairCount => (long)VertexCount * (VertexCount - 1) / 2;

    /// <summary>Whether the network's file has demands, read or not.</summary>
    internal bool FileHasDemands { get; init; }

    /// <summary>As <see cref="Links"/>, but a graph without repeats does not hold them all at once.</summary>
    internal IEnumerable<Link> EachLink =>
        listings is null ? Edges.Select(edge => new Link(edge.U, edge.V, Weight(edge.U, edge.V))) : Links;

    /// <summary>As <see cref="EachLink"/>, with what else is known of each.</summary>
    internal IEnumerable<(Link Link, LinkDetail Detail)> DetailedLinks =>
        EachLink.Select((link, i) => (link, Detail(i)));

    /// <summary>Whether some link has bends.</summary>
    internal bool HasRoutes => details?.HasRoutes ?? false;

    internal bool HasOneWayLinks => details?.HasOneWayLinks ?? false;

    internal bool HasDirections => HasOneWayLinks || HasWeightsByWay;

    /// <summary>Whether some link has another weight each way.</summary>
    internal bool HasWeightsByWay => details?.HasWeightsByWay ?? false;

    internal bool HasLinkIds => details?.HasIds ?? false;

    /// <summary>The positions in <see cref="Links"/> of those that a design added beside an original link.</summary>
    internal IReadOnlyList<int> Doubling => details?.Doubling ?? [];

    /// <summary>The links of its file that are out of service or were not asked for. An unknown end is −1.</summary>
    internal IReadOnlyList<(int U, int V, string? Id)> LeftOut { get; init; } = [];

    /// <summary>How many links designs have added, parallel ones apart.</summary>
    internal int AddedLinkCount =>
        listings is null ? Added.Count : Doubling.Count + Added.Sum(edge => LinksBetween(edge.U, edge.V).Count);

    /// <summary>What the reader of its file had to guess.</summary>
    internal IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>
    /// A network whose arcs serve only their own direction. Two opposite arcs are one link, and fail together. Among
    /// parallel arcs, the lightest one way goes with the lightest the other way, and so on.
    /// </summary>
    /// <param name="vertices">The vertices.</param>
    /// <param name="arcs">The tail and the head of each arc.</param>
    /// <param name="weights">A length for each arc, in the same order.</param>
    public static Network OfArcs(
        VertexSet vertices, IReadOnlyList<(int From, int To)> arcs, IReadOnlyList<double>? weights = null)
    {
        var listings = new Listings(new Network(vertices, arcs, weights), arcs, weights);
        var links = listings.Sorted(Repeats.BothWays, tieBreak: null).ConvertAll(link =>
        {
            var (from, to) = arcs[link.Lighter];
            var (there, back) = (WeightOf(link.Lighter), WeightOf(link.Opposite));
            return from < to
                ? LinkDetail.None.WithArcs(from, to, there, back)
                : LinkDetail.None.WithArcs(to, from, back, there);
        });
        return new Network(vertices, links, hasWeights: weights is not null);

        double? WeightOf(int arc) => arc < 0 ? null : weights?[arc] ?? 0;
    }

    /// <summary>Whether one of the <see cref="Links"/> may be entered at this end of it.</summary>
    public bool LeadsFrom(int link, int end) => Detail(link).Way != (end == Links[link].U ? Way.Back : Way.Forth);

    /// <summary>Whether the two vertices are joined.</summary>
    public bool HasEdge(int u, int v) => Find(u, v) >= 0;

    /// <summary>The weight of an edge, or null when there is no such edge or the network has no weights.</summary>
    public double? Weight(int u, int v)
    {
        if (weights is null)
            return null;
        int slot = Find(u, v);
        return slot >= 0 ? weights[slot] : null;
    }

    /// <summary>The positions in <see cref="Links"/> of the links between two vertices, the lightest first.</summary>
    public IReadOnlyList<int> LinksBetween(int u, int v)
    {
        var ends = (Math.Min(VertexSet.Check(VertexCount, u), VertexSet.Check(VertexCount, v)), Math.Max(u, v));
        if (listings is null)
            return Find(u, v) is >= 0 and int edge ? [edge] : Array.Empty<int>();
        var all = Links;

        // Each edge before this one has a link, so the first is at the edge's own position or later.
        int first = Math.Max(0, Find(u, v));
        for (int step = all.Count - EdgeCount; step > 0; step /= 2)
        {
            while (first + step <= all.Count && (all[first + step - 1].U, all[first + step - 1].V).CompareTo(ends) < 0)
                first += step;
        }

        return [.. Enumerable.Range(first, all.Count - first).TakeWhile(link => (all[link].U, all[link].V) == ends)];
    }

    /// <summary>What the network's file calls one of the <see cref="Links"/>, or null.</summary>
    public string? LinkId(int link) => Detail(link).Ids.FirstOrDefault();

    /// <summary>
    /// Where one of the <see cref="Links"/> runs: its lower vertex, the bends that its file drew, and its higher
    /// vertex. Null when the vertices have no points.
    /// </summary>
    public PointSet? Route(int link) =>
        Vertices.Points is { } points ? LinkDetails.Route(points, Links[link], Detail(link)) : null;

    /// <summary>A new QuikGraph graph on the vertex numbers. Each edge has its lower vertex as source.</summary>
    public UndirectedGraph<int, SEquatableEdge<int>> ToQuikGraph()
    {
        // The edges are distinct already, and QuikGraph's own check scans a list for each.
        var graph = new UndirectedGraph<int, SEquatableEdge<int>>(allowParallelEdges: true);
        graph.AddVertexRange(Enumerable.Range(0, VertexCount));
        foreach (var (u, v) in Edges)
            graph.AddEdge(new SEquatableEdge<int>(u, v));
        return graph;
    }

    internal static string? WeightFault(double weight) => weight is >= 0 and <= PointSet.MaxMagnitude
        ? null
        : FormattableString.Invariant($"the weight {weight} is not a length from 0 to 1e290");

    internal LinkDetail Detail(int link) => details?[link] ?? LinkDetail.None;

    /// <summary>The positions in <see cref="Links"/> of those with an id, which several may share.</summary>
    internal IEnumerable<int> LinksNamed(string id) => details?.Named(id) ?? [];

    /// <summary>The length of a link's route, in a network that <see cref="HasRoutes"/>.</summary>
    internal double RouteLength(int link) => details!.RouteLength(link);

    /// <summary>The neighbours with a higher number, in increasing order.</summary>
    internal ReadOnlySpan<int> Higher(int u) => targets.AsSpan(starts[u]..starts[u + 1]);

    /// <summary>The position of an edge in <see cref="Edges"/>, or −1.</summary>
    internal int Find(int u, int v)
    {
        int low = Math.Min(u, v);
        int at = Higher(low).BinarySearch(Math.Max(u, v));
        return at < 0 ? -1 : starts[low] + at;
    }

    private static EdgeSet Collect(int vertexCount, IReadOnlyList<(int U, int V)> edges)
    {
        var set = new EdgeSet(vertexCount);
        foreach (var (u, v) in edges)
        {
            if ((uint)u >= (uint)vertexCount || (uint)v >= (uint)vertexCount)
                throw new InputException($"the edge ({u}, {v}) has an end outside 0 to {vertexCount - 1}");
            set.Add(u, v);
        }

        return set;
    }
}
