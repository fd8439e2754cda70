using SpannerVerify.Checker;
using SpannerVerify.Constructions;

namespace SpannerVerify.Designer;

/// <summary>The fixed network, and the links that may be added to it, by number.</summary>
internal sealed class CandidateLinks
{
    // Each counterexample is tried against every possible link.
    private const int MostOnLine = 512;
    private const int MostOffLine = 256;

    private readonly Origin origin;
    private readonly int[,] numbers;

    public CandidateLinks(Problem problem, DesignOptions options)
    {
        var network = problem.Network;
        int n = network.VertexCount;
        int most = problem.IsLine ? MostOnLine : MostOffLine;
        if (n > most)
        {
            throw new InputException(
                $"design takes at most {most} vertices here, not {n}; for more, use build and attack");
        }

        if (problem.Lengths == Lengths.Weights)
            throw new InputException("a new link has no weight, so design needs lengths 'geometry' or 'hops'");
        if (options.Minimize == Objective.Length && network.Vertices.Points is null)
            throw new InputException("to keep the length small, the vertices need coordinates");
        Base = problem;
        MaxFailures = Math.Min(n, options.MaxFailures ?? (options.Budget is null ? n : 2));
        Links =
        [
            .. from u in Enumerable.Range(0, n)
               from v in Enumerable.Range(u + 1, n - u - 1)
               where !network.HasEdge(u, v)
               select (u, v),
        ];
        CountsLinks = options.Minimize == Objective.Links;

        // A link of no length still costs a little, so that a needless one is dropped.
        Costs = Array.ConvertAll(Links, link => CountsLinks ? 1 : Math.Max(1e-300, problem.Straight(link.U, link.V)));
        numbers = new int[n, n];
        foreach (var (number, (u, v)) in Links.Index())
        {
            numbers[u, v] = number + 1;
            numbers[v, u] = number + 1;
        }

        string aim = options.Theta is { } theta ? $"theta={theta} " : "";
        string parameters = $"{aim}max-failures={MaxFailures} against={problem.Against} lengths={problem.Lengths}";
        origin = new Origin("design", "tuned", parameters.ToLowerInvariant(), options.Seed, problem.Stretch);
    }

    public Problem Base { get; }

    public int MaxFailures { get; }

    public (int U, int V)[] Links { get; }

    public double[] Costs { get; }

    public bool CountsLinks { get; }

    /// <summary>The links by their first end, and the nearest other end first. On a line that goes by place.</summary>
    public IEnumerable<int[]> Groups =>
        from link in Enumerable.Range(0, Links.Length)
        let u = Base.Line?.PlaceOf[Links[link].U] ?? Links[link].U
        let v = Base.Line?.PlaceOf[Links[link].V] ?? Links[link].V
        orderby Math.Min(u, v), Math.Max(u, v)
        group link by Math.Min(u, v) into links
        select links.ToArray();

    /// <summary>The number of the link between two vertices, or −1 where they are joined already.</summary>
    public int Number(int u, int v) => numbers[u, v] - 1;

    public double Cost(IEnumerable<int> links) => links.Sum(link => Costs[link]);

    /// <summary>A cost as it is reported, without what links of no length add to it.</summary>
    public static double Reported(double cost) => cost < 1e-294 ? 0 : cost;

    public Problem With(IEnumerable<int> links)
    {
        var old = Base.Network;
        (int U, int V)[] added = [.. links.Select(link => Links[link])];
        (int U, int V)[] edges = [.. old.Edges, .. added];
        double[]? weights = old.HasWeights
            ? Array.ConvertAll(edges, edge => old.Weight(edge.U, edge.V) ?? Base.EdgeLength(edge.U, edge.V))
            : null;

        // In a graph designed from nothing there is no original to tell the links from.
        bool isFromNothing = old.EdgeCount == 0 && Base.Against == Reference.Straight;
        (int, int)[] marked = isFromNothing ? [] : [.. old.Added, .. added];
        var network = new Network(old.Vertices, edges, weights) { Origin = origin, Added = marked };
        return new Problem(network, Base.Settings);
    }
}
