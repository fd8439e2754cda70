namespace SpannerVerify.Designer.Model;

/// <summary>
/// Which links may be added, how long each is, and what it costs. By default that is every pair without a link.
/// Only a listed candidate may double a link.
/// </summary>
internal sealed class CandidateRules
{
    // The straight distances of this many vertices take 72 MB.
    private const int MostCached = 3000;

    // A link of no cost still costs a little, so that a needless one is dropped.
    private const double LeastCost = 1e-300;

    private readonly Problem problem;
    private readonly double longest;
    private readonly Dictionary<(int U, int V), Candidate>? listed;
    private readonly double[]?[]? straight;

    /// <exception cref="InputException">The options do not say what a new link costs, or how long it is.</exception>
    public CandidateRules(Problem problem, DesignOptions options)
    {
        int n = problem.VertexCount;
        this.problem = problem;
        Objective = options.Minimize;
        longest = options.MaxLength ?? double.PositiveInfinity;
        listed = options.Candidates is { } given ? Checked(problem.Network, given) : null;
        straight = n <= MostCached ? new double[n][] : null;
        Room = [.. Enumerable.Repeat(options.MaxDegree ?? int.MaxValue, n)];
        foreach (var (u, v, _) in options.MaxDegree is null ? [] : problem.Network.EachLink)
        {
            Room[u]--;
            Room[v]--;
        }

        var doubt = problem.Network.Doubts.FirstOrDefault(doubt => doubt.About == Aspect.ParallelLinks);
        if (options.MaxDegree is not null && doubt is not null)
            throw doubt.Error;
        bool hasLengths = listed?.Values.All(link => link.Length is not null) ?? false;
        if (problem.Lengths == Lengths.Weights && !hasLengths)
            throw new InputException("under lengths 'weights' a new link needs a length, so give candidates with one");
        bool usesLength = Objective == Objective.Length || options.MaxLength is not null;
        if (usesLength && !hasLengths && problem.Network.Vertices.Points is null)
            throw new InputException("to tell how long a link is, give coordinates, or candidates with lengths");
        if (Objective == Objective.Cost && !(listed?.Values.All(link => link.Cost is not null) ?? false))
            throw new InputException("to keep the cost small, give candidates that each have a cost");
    }

    public Objective Objective { get; }

    /// <summary>How many new links each vertex can take.</summary>
    public int[] Room { get; }

    /// <summary>Null when any pair may be joined.</summary>
    public IEnumerable<(int U, int V)>? Listed => listed?.Keys.Where(ends => Allows(ends.U, ends.V)).Order();

    public bool Lists(int u, int v) => listed?.ContainsKey(Ordered(u, v)) ?? false;

    public bool Allows(int u, int v) =>
        u != v
        && (listed is null ? !problem.Network.HasEdge(u, v) : Lists(u, v))
        && Math.Min(Room[u], Room[v]) > 0
        && (double.IsInfinity(longest) || Span(u, v) <= longest * Problem.Slack);

    /// <summary>Its length in a path. It runs straight, however an old link beside it runs.</summary>
    public double Length(int u, int v) => problem.Lengths switch
    {
        Lengths.Geometry => Straight(u, v),
        Lengths.Weights => Span(u, v),
        _ => 1,
    };

    /// <summary>Its length on the ground: as it was given, or else straight.</summary>
    public double Span(int u, int v) => Given(u, v)?.Length ?? Straight(u, v);

    public double Cost(int u, int v) => Objective == Objective.Links ? 1
        : Math.Max(LeastCost, Objective == Objective.Length ? Span(u, v) : Given(u, v)!.Value.Cost!.Value);

    public Candidate? Given(int u, int v) => listed?[Ordered(u, v)];

    public double Straight(int u, int v) => straight is null ? problem.Straight(u, v) : (straight[u] ??= Row(u))[v];

    /// <summary>A cost as it is reported, in which free links count as 0 again.</summary>
    public static double Reported(double cost) => cost < LeastCost * 1e7 ? 0 : cost;

    private static (int, int) Ordered(int u, int v) => (Math.Min(u, v), Math.Max(u, v));

    private static Dictionary<(int, int), Candidate> Checked(Network network, IReadOnlyList<Candidate> given)
    {
        Dictionary<(int, int), Candidate> byEnds = [];
        foreach (var link in given)
        {
            int u = VertexSet.Check(network.VertexCount, link.From);
            int v = VertexSet.Check(network.VertexCount, link.To);
            string? fault = u == v ? "joins a vertex to itself"
                : !IsInRange(link.Cost) || !IsInRange(link.Length) ? "has a cost or a length that is out of range"
                : !byEnds.TryAdd(Ordered(u, v), link) ? "is listed twice"
                : null;
            if (fault is not null)
            {
                throw new InputException(
                    $"the candidate from '{network.Vertices.Id(u)}' to '{network.Vertices.Id(v)}' {fault}");
            }
        }

        return byEnds;

        static bool IsInRange(double? number) => number is null or (>= 0 and <= PointSet.MaxMagnitude);
    }

    // Measured from the lower end, so that rounding gives (u, v) and (v, u) the same distance.
    private double[] Row(int u) =>
        [.. Enumerable.Range(0, problem.VertexCount).Select(v => problem.Straight(Math.Min(u, v), Math.Max(u, v)))];
}
