using SpannerVerify.Constructions;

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

    public static StoredGraph Of(Network network, FileVersion version)
    {
        var links = version == FileVersion.Plain
            ? network.Edges.Select(edge => new Link(edge.U, edge.V, network.Weight(edge.U, edge.V)))
            : network.Links;
        var vertices = network.Vertices;
        int[] all = [.. Enumerable.Range(0, vertices.Count)];
        return new StoredGraph
        {
            Ids = Array.ConvertAll(all, vertices.Id),
            Labels = all.Any(v => vertices.Label(v) is not null) ? Array.ConvertAll(all, vertices.Label) : null,
            Points = vertices.Points is { } points ? Array.ConvertAll(all, v => points[v].ToArray()) : null,
            Geographic = vertices.Points?.IsGeographic is true ? true : null,
            Edges = [.. links.Select(link => new[] { link.U, link.V })],
            Weights = network.HasWeights ? [.. links.Select(link => link.Weight!.Value)] : null,
            Added = network.Added.Count > 0 ? [.. network.Added.Select(edge => new[] { edge.U, edge.V })] : null,
        };
    }

    /// <summary>The same graph with no link between these pairs.</summary>
    public StoredGraph Without(int[][] pairs)
    {
        var gone = Pairs(pairs).ToHashSet();
        bool Stays(int[] edge) => !gone.Contains(Pair(edge));
        return this with
        {
            Edges = Array.FindAll(Edges, Stays),
            Weights = Weights?.Where((_, link) => Stays(Edges[link])).ToArray(),
            Added = Added?.Where(Stays).ToArray(),
        };
    }

    public Network ToNetwork()
    {
        if (Ids.Contains(null) || Points?.Any(IsInvalid) is true)
            throw new InputException("an id or a point of the graph is not valid");
        var points = ToPointSet();
        var added = Pairs(Added ?? []);
        var network = new Network(new VertexSet(Ids, points, Labels), Pairs(Edges), Weights) { Added = added };
        return added.All(edge => edge.U >= 0 && edge.V < Ids.Length && network.HasEdge(edge.U, edge.V))
            ? network
            : throw new InputException("an added link is not an edge");
    }

    public static (int U, int V)[] Pairs(int[][] pairs) => Array.ConvertAll(pairs, Pair);

    private static (int U, int V) Pair(int[] pair) => pair is [var u, var v]
        ? (Math.Min(u, v), Math.Max(u, v))
        : throw new InputException("an edge is not a pair of numbers");

    private bool IsInvalid(double[]? point) => point is null || (Geographic is true && point.Length != 2);

    private PointSet? ToPointSet()
    {
        if (Points is null)
            return null;
        return Geographic is true ? PointSet.Geographic(Points.Select(p => (p[0], p[1]))) : PointSet.Euclidean(Points);
    }
}
