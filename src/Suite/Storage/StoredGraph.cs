namespace SpannerVerify.Suite.Storage;

/// <summary>
/// A whole network in JSON. Edges are pairs of places in the list of ids. From version 2, an edge is listed once for
/// each of its parallel links.
/// </summary>
internal sealed record StoredGraph
{
    public required string[] Ids { get; init; }

    public string?[]? Labels { get; init; }

    public double[][]? Points { get; init; }

    public bool? Geographic { get; init; }

    public required int[][] Edges { get; init; }

    public double[]? Weights { get; init; }

    public int[][]? Added { get; init; }

    /// <summary>For each edge, the bends of its route from its lower end to its higher.</summary>
    public double[][][]? Bends { get; init; }

    /// <summary>The places in the list of edges of the links that a design added beside an original one.</summary>
    public int[]? Doubling { get; init; }

    /// <summary>For each edge, 1 if it leads only from its lower end, −1 if only from its higher, and else 0.</summary>
    public int[]? OneWay { get; init; }

    /// <summary>For each edge, its weight from its higher end. The weights are then those from the lower.</summary>
    public double[]? BackWeights { get; init; }

    /// <summary>Routes are stored only where they count, so that a file keeps the lowest version that it can.</summary>
    public static bool KeepsRoutes(Problem problem) => problem.Network.HasRoutes && problem.DependsOn(Aspect.Routes);

    public static StoredGraph Of(Problem problem, FileVersion version) =>
        Of(problem.Network, version, KeepsRoutes(problem), problem.IsDirected);

    public static StoredGraph Of(
        Network network, FileVersion version, bool keepsRoutes = false, bool keepsDirections = false)
    {
        var bends = network.DetailedLinks.Select(link => link.Detail.Bends?.Rows().ToArray() ?? []);
        var links = version == FileVersion.Plain
            ? network.Edges.Select(edge => new Link(edge.U, edge.V, network.Weight(edge.U, edge.V)))
            : network.Links;
        var vertices = network.Vertices;
        int[] all = [.. Enumerable.Range(0, vertices.Count)];
        var stored = new StoredGraph
        {
            Ids = Array.ConvertAll(all, vertices.Id),
            Labels = all.Any(v => vertices.Label(v) is not null) ? Array.ConvertAll(all, vertices.Label) : null,
            Points = vertices.Points is { } points ? Array.ConvertAll(all, v => points[v].ToArray()) : null,
            Geographic = vertices.Points?.IsGeographic is true ? true : null,
            Edges = [.. links.Select(link => new[] { link.U, link.V })],
            Weights = network.HasWeights ? [.. links.Select(link => link.Weight!.Value)] : null,
            Added = network.Added.Count > 0 ? [.. network.Added.Select(edge => new[] { edge.U, edge.V })] : null,
            Bends = keepsRoutes ? [.. bends] : null,
            Doubling = network.Doubling.Count > 0 ? [.. network.Doubling] : null,
        };
        return keepsDirections ? stored.WithDirections(network) : stored;
    }

    public Network ToNetwork()
    {
        if (Ids.Contains(null) || Points?.Any(IsInvalid) is true)
            throw new InputException("an id or a point of the graph is not valid");
        var vertices = new VertexSet(Ids, ToPointSet(), Labels);
        var added = Pairs(Added ?? []);
        var network = this is { Bends: null, Doubling: null, OneWay: null, BackWeights: null }
            ? new Network(vertices, Pairs(Edges), Weights) { Added = added }
            : new Network(vertices, DetailedLinks(vertices.Points), hasWeights: Weights is not null) { Added = added };
        if (!added.All(edge => edge.U >= 0 && edge.V < Ids.Length && network.HasEdge(edge.U, edge.V)))
            throw new InputException("an added link is not an edge");
        var doubled = network.Doubling.Select(link => (network.Links[link].U, network.Links[link].V)).ToArray();
        bool HasOriginal((int U, int V) ends) => network.LinksBetween(ends.U, ends.V).Except(network.Doubling).Any();
        return doubled.All(HasOriginal) && !doubled.Intersect(added).Any()
            ? network
            : throw new InputException("a doubling link has no original beside it");
    }

    public static (int U, int V)[] Pairs(int[][] pairs) => Array.ConvertAll(pairs, Pair);

    private static (int U, int V) Pair(int[] pair) => pair is [var u, var v]
        ? (Math.Min(u, v), Math.Max(u, v))
        : throw new InputException("an edge is not a pair of numbers");

    private StoredGraph WithDirections(Network network)
    {
        var links = network.DetailedLinks;
        var ways = links.Select(each => each.Detail.Way switch { Way.Forth => 1, Way.Back => -1, Way.Both => 0 });
        var weights = links.Select(each => each.Detail.Weights ?? (each.Link.Weight!.Value, each.Link.Weight.Value));
        return this with
        {
            OneWay = network.HasOneWayLinks ? [.. ways] : null,
            Weights = network.HasWeightsByWay ? [.. weights.Select(each => each.Item1)] : Weights,
            BackWeights = network.HasWeightsByWay ? [.. weights.Select(each => each.Item2)] : null,
        };
    }

    private (Link, LinkDetail)[] DetailedLinks(PointSet? points)
    {
        var doubling = (Doubling ?? []).ToHashSet();
        bool fit = (Weights?.Length ?? Edges.Length) == Edges.Length
            && (BackWeights is null || (BackWeights.Length == Weights?.Length && BackWeights.All(IsWeight)))
            && (OneWay is null || (OneWay.Length == Edges.Length && OneWay.All(way => way is >= -1 and <= 1)))
            && (Bends?.Length ?? Edges.Length) == Edges.Length
            && (Bends ?? []).All(bends => bends?.All(bend => bend?.Length == (points?.Dimension ?? -1)) is true)
            && doubling.All(link => link >= 0 && link < Edges.Length)
            && Edges.All(edge => edge is [var u, var v] && u < v);
        if (!fit)
            throw new InputException("the weights, directions, bends or doubling links do not fit the edges");
        return [.. Edges.Select((edge, link) => Detail(link).WithArcs(edge[0], edge[1], Forth(link), Back(link)))];

        double? Forth(int link) => OneWay?[link] == -1 ? null : Weights?[link] ?? 0;

        double? Back(int link) => OneWay?[link] == 1 ? null : (BackWeights ?? Weights)?[link] ?? 0;

        static bool IsWeight(double weight) => Network.WeightFault(weight) is null;

        LinkDetail Detail(int link) => new()
        {
            Bends = Bends?[link] is [_, ..] bends ? points!.Like(bends) : null,
            Doubles = doubling.Contains(link),
        };
    }

    private bool IsInvalid(double[]? point) => point is null || (Geographic is true && point.Length != 2);

    private PointSet? ToPointSet()
    {
        if (Points is null)
            return null;
        return Geographic is true ? PointSet.Geographic(Points.Select(p => (p[0], p[1]))) : PointSet.Euclidean(Points);
    }
}
