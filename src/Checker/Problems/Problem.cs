using SpannerVerify.Checker.Problems;
using SpannerVerify.Constructions;

namespace SpannerVerify.Checker;

/// <summary>
/// A network with settled settings: all that decides which pairs are bad. Immutable, and safe to share between threads.
/// </summary>
public sealed class Problem
{
    /// <summary>A path may exceed its bound by this factor, so that rounding never makes a pair bad.</summary>
    internal const double Slack = 1 + 1e-9;

    /// <summary>
    /// More than the order of additions can change a path's length, and far less than <see cref="Slack"/>.
    /// </summary>
    internal const double Rounding = 1 + 3e-11;

    /// <summary>Off a line, the bad pairs take n²/8 bytes.</summary>
    internal const int MostGeneralVertices = 50_000;

    private readonly Lazy<Adjacency> adjacency;
    private readonly Lazy<Adjacency> original;
    private readonly Lazy<long> exemptPairs;

    /// <summary>Settles the settings for a network.</summary>
    /// <exception cref="InputException">
    /// A setting is out of range, or needs points or weights that the network lacks.
    /// </exception>
    public Problem(Network network, Settings? settings = null)
        : this(network, settings ?? new Settings(), useLine: true)
    {
    }

    internal Problem(Network network, Settings settings, bool useLine)
    {
        var points = network.Vertices.Points;
        double[]? positions = points?.LinePositions();
        Network = network;
        Lengths = settings.Lengths ?? Recorded<Lengths>(network, "lengths")
            ?? (points is not null ? Lengths.Geometry : network.HasWeights ? Lengths.Weights : Lengths.Hops);
        Against = settings.Against ?? Recorded<Reference>(network, "against")
            ?? (Lengths == Lengths.Geometry ? Reference.Straight : Reference.Intact);
        bool measuredOnLine = positions is not null && Lengths == Lengths.Geometry;
        Stretch = settings.Stretch ?? network.Origin?.Stretch ?? (measuredOnLine ? 1 : 1.5);
        if (!Enum.IsDefined(Lengths) || !Enum.IsDefined(Against))
            throw new InputException("the lengths or the reference is not one of the named values");
        if (!(Stretch >= 1))
            throw new InputException(FormattableString.Invariant($"the stretch must be at least 1, but is {Stretch}"));
        if (Lengths == Lengths.Geometry && points is null)
            throw new InputException("lengths 'geometry' needs coordinates, and the vertices have none");
        if (Lengths == Lengths.Weights && !network.HasWeights && network.EdgeCount > 0)
            throw new InputException("lengths 'weights' needs a weight on every edge, and this graph has not got that");
        if (Against == Reference.Straight && points is null && double.IsFinite(Stretch))
            throw new InputException("against 'straight' needs coordinates, and the vertices have none");

        adjacency = new(() => new Adjacency(this, network.Edges));
        original = network.Added.Count == 0
            ? adjacency
            : new(() => new Adjacency(this, network.Edges.Except(network.Added)));
        exemptPairs = new(() => Against == Reference.Intact ? Exemptions.Count(network) : 0);
        var line = useLine && measuredOnLine && Stretch == 1 ? LineGraph.Of(network, positions!) : null;

        // Where each point is joined to the next, the intact distances are the straight ones.
        bool joined = line is { JoinsNeighbours: true }
            && !network.Added.Any(edge => Math.Abs(line.PlaceOf[edge.U] - line.PlaceOf[edge.V]) == 1);
        Line = Against == Reference.Straight || joined ? line : null;
    }

    /// <summary>The graph.</summary>
    public Network Network { get; }

    /// <summary>How many times its reference a path may be.</summary>
    public double Stretch { get; }

    /// <summary>What a path is compared with.</summary>
    public Reference Against { get; }

    /// <summary>How long an edge is.</summary>
    public Lengths Lengths { get; }

    /// <summary>
    /// Whether these are distinct points on a line at stretch 1, where loss is a matter of depth and needs no
    /// tolerance.
    /// </summary>
    public bool IsLine => Line is not null;

    /// <summary>
    /// The pairs that can never be bad, because the reference is intact and they have no path without the added links.
    /// </summary>
    public long ExemptPairs => exemptPairs.Value;

    internal int VertexCount => Network.VertexCount;

    internal LineGraph? Line { get; }

    internal Adjacency Adjacency => adjacency.Value;

    /// <summary>The graph without its added links, whose paths are the intact reference.</summary>
    internal Adjacency Original => original.Value;

    internal Settings Settings => new() { Stretch = Stretch, Against = Against, Lengths = Lengths };

    /// <summary>Refuses a graph whose bad pairs cannot be held. A single route has no such limit.</summary>
    internal void RequireAllPairs()
    {
        if (Line is null && VertexCount > MostGeneralVertices)
        {
            throw new InputException(FormattableString.Invariant(
                $"{VertexCount:N0} vertices are too many: the limit is {MostGeneralVertices:N0}, ")
                + "except for distinct points on a line at stretch 1");
        }
    }

    internal double EdgeLength(int u, int v) => Lengths switch
    {
        Lengths.Geometry => Straight(u, v),
        Lengths.Weights => Network.Weight(u, v) ?? double.PositiveInfinity,
        _ => 1,
    };

    /// <summary>
    /// The distance between two points. It is 0 without points, which only an infinite stretch allows.
    /// </summary>
    internal double Straight(int u, int v) => Network.Vertices.Points?.Distance(u, v) ?? 0;

    /// <summary>
    /// The longest good path for a reference. No path counts as infinite, so only an exempt pair is allowed infinity.
    /// </summary>
    internal double Allowed(double reference) =>
        double.IsInfinity(reference) ? double.PositiveInfinity
        : double.IsInfinity(Stretch) ? double.MaxValue
        : Math.Min(Stretch * reference * Slack, double.MaxValue);

    private static T? Recorded<T>(Network network, string name)
        where T : struct, Enum => Enum.TryParse(network.Origin?[name], ignoreCase: true, out T value) ? value : null;
}
