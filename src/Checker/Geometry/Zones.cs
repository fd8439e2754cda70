using SpannerVerify.Constructions;

namespace SpannerVerify.Checker.Geometry;

/// <summary>
/// Says what a disk takes down. A vertex's zone is the centres within reach of it, and an edge's zone is its band,
/// less the zones of its ends. Zone v is that of vertex v, and the edges' zones follow.
/// <para>
/// The one rule for rounding is that a disk reaches 1 + 1e-9 times its radius, and at least 1e-13 of the largest
/// coordinate beyond it. So whatever lies exactly on a rim is in the disk, with room for a centre to be written down.
/// </para>
/// </summary>
internal sealed class Zones
{
    private const double Slack = 1e-9;
    private const double LeastSlack = 1e-13;

    // About 6 m. Nearer to the antipode, the last digit of a coordinate swings the whole arc.
    private const double NearlyAntipodal = 1e-6;

    private readonly Vector[] places;
    private readonly (int U, int V, Band Band)[] edges;

    // A disk above a hemisphere is measured by what it spares, around the antipode, where that keeps its digits.
    private readonly bool isInverted;

    public Zones(Network network, double radius, bool cutsLinks)
    {
        var points = network.Vertices.Points
            ?? throw new InputException("a disk needs coordinates, and the vertices have none");
        if (points.Dimension > 2)
            throw new InputException($"a disk needs one or two coordinates, but the vertices have {points.Dimension}");
        if (radius is not (>= 0 and < double.PositiveInfinity))
            throw new InputException("the radius must be a finite length that is not negative");

        Points = points;
        Surface = new Surface(points, radius);
        Radius = Surface.Scaled(radius);
        Reach = Radius + Math.Max(Radius * Slack, Surface.Magnitude * LeastSlack);
        isInverted = Surface.IsSphere && Reach >= Math.PI / 2;
        RimChord = Surface.Chord(isInverted ? Math.Max(0, Math.PI - Reach) : Reach);
        places = [.. Enumerable.Range(0, points.Count).Select(v => Surface.Place(points[v]))];

        // What a hemisphere or more spares is convex, so such a disk touches no link without taking an end.
        var cuttable = cutsLinks && !isInverted ? network.Edges : [];
        edges = [.. cuttable.Where(edge => Distance(edge.U, edge.V) > Surface.Noise).Select(WithBand)];

        (int, int, Band) WithBand((int U, int V) edge) =>
            Surface.IsSphere && (places[edge.U] + places[edge.V]).Length < NearlyAntipodal
                ? throw new InputException($"'{network.Vertices.Id(edge.U)}' and '{network.Vertices.Id(edge.V)}' are "
                    + "at opposite points of the Earth, so their link has no one course for a disk to cut")
                : (edge.U, edge.V, new Band(Surface, places[edge.U], places[edge.V], Reach));
    }

    public PointSet Points { get; }

    public Surface Surface { get; }

    /// <summary>The radius, scaled.</summary>
    public double Radius { get; }

    /// <summary>The same with its allowance for rounding.</summary>
    public double Reach { get; }

    /// <summary>The size of the circle that bounds a vertex's zone.</summary>
    public double RimChord { get; }

    public int VertexCount => places.Length;

    public int Count => places.Length + edges.Length;

    public Vector Place(int vertex) => places[vertex];

    public double Distance(int u, int v) => (places[u] - places[v]).Length;

    public (int U, int V, Band Band) Edge(int zone) => edges[zone - places.Length];

    /// <summary>The curves that bound a zone, other than the rims of an edge's ends.</summary>
    public Curve[] Borders(int zone) => zone < VertexCount
        ? [Arc.Circle(Surface, isInverted ? places[zone] * -1 : places[zone], RimChord)]
        : [Edge(zone).Band.Side(Reach), Edge(zone).Band.Side(-Reach)];

    /// <summary>A ball around a zone and all that is within this distance of it.</summary>
    public Ball Around(int zone, double beyond)
    {
        if (zone < VertexCount)
            return new Ball(places[zone], Reach + beyond + (isInverted ? 1 : 0));
        var (u, v, _) = Edge(zone);
        return new Ball((places[u] + places[v]) * 0.5, (Distance(u, v) / 2) + Reach + beyond);
    }

    /// <summary>
    /// How far a centre is outside a zone's borders, negative within. It changes no faster than the centre moves.
    /// </summary>
    public double Gap(int zone, Vector centre) =>
        zone >= places.Length ? edges[zone - places.Length].Band.Gap(centre)
        : isInverted ? RimChord - (centre + places[zone]).Length
        : (centre - places[zone]).Length - RimChord;

    /// <summary>Lists those of some zones that hold a centre.</summary>
    /// <returns>How far the centre can move, at least, with no change to that list.</returns>
    public double Holding(Vector centre, ReadOnlySpan<int> zones, List<int> held)
    {
        held.Clear();
        double margin = double.PositiveInfinity;
        foreach (int zone in zones)
        {
            double gap = Gap(zone, centre);
            if (gap > margin || (zone >= places.Length && TakesAnEnd(zone, centre)))
                continue;
            if (gap <= 0)
                held.Add(zone);
            if (Math.Abs(gap) < margin)
                margin = Math.Abs(gap);
        }

        return margin;
    }

    /// <summary>
    /// Whether a disk that takes neither vertex would cut a link between them, as it would cut an edge.
    /// </summary>
    public bool Touches(int u, int v, double[] centre)
    {
        if (isInverted || Distance(u, v) <= Surface.Noise)
            return false;
        bool hasNoCourse = Surface.IsSphere && (places[u] + places[v]).Length < NearlyAntipodal;
        return hasNoCourse || new Band(Surface, places[u], places[v], Reach).Gap(Surface.Place(centre)) <= 0;
    }

    private bool TakesAnEnd(int zone, Vector centre) =>
        Gap(Edge(zone).U, centre) <= 0 || Gap(Edge(zone).V, centre) <= 0;
}
