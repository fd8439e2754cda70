namespace SpannerVerify.Search.Geometry;

/// <summary>Where some links run: one that has bends, or all the straight ones between two vertices.</summary>
internal sealed record Course(int U, int V, int[] Links);

/// <summary>The centres within reach of a vertex, of a bend, or with a band, of a straight piece of a course.</summary>
/// <param name="Member">What a disk there takes down: a vertex, or after the vertices a course.</param>
/// <param name="From">The point, or the start of the piece.</param>
/// <param name="To">The same point, or the end of the piece.</param>
/// <param name="Band">Null for a point.</param>
internal readonly record struct Zone(int Member, Vector From, Vector To, Band? Band = null);

/// <summary>
/// Says what a disk takes down: the vertices in whose zones its centre lies, and the courses in one of whose zones it
/// lies, unless it takes an end of theirs. Zone v is that of vertex v. Those of each course follow, in its order.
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

    private readonly Zone[] zones;
    private readonly Course[] courses;

    // A disk above a hemisphere is measured by what it spares, around the antipode, where that keeps its digits.
    private readonly bool isInverted;

    public Zones(Network network, double radius, bool cutsLinks)
    {
        var points = network.Vertices.Points
            ?? throw InputException.NoCoordinates("a disk");
        if (points.Dimension > 2)
            throw new InputException($"a disk needs one or two coordinates, but the vertices have {points.Dimension}");
        if (radius is not (>= 0 and < double.PositiveInfinity))
            throw new InputException("the radius must be a finite length that is not negative");

        Points = points;
        Surface = new Surface(network, radius);
        Radius = Surface.Scaled(radius);
        Reach = Radius + Math.Max(Radius * Slack, Surface.Magnitude * LeastSlack);
        isInverted = Surface.IsSphere && Reach >= Math.PI / 2;
        RimChord = Surface.Chord(isInverted ? Math.Max(0, Math.PI - Reach) : Reach);
        courses = cutsLinks ? [.. network.Edges.SelectMany(edge => CoursesBetween(network, edge.U, edge.V))] : [];
        zones =
        [
            .. points.Rows().Select(point => Surface.Place(point)).Select((place, v) => new Zone(v, place, place)),
            .. courses.SelectMany((course, number) => Along(network, course, member: points.Count + number)),
        ];
    }

    public PointSet Points { get; }

    public Surface Surface { get; }

    /// <summary>The radius, scaled.</summary>
    public double Radius { get; }

    /// <summary>The same with its allowance for rounding.</summary>
    public double Reach { get; }

    /// <summary>The size of the circle that bounds a point's zone.</summary>
    public double RimChord { get; }

    public int VertexCount => Points.Count;

    public int Count => zones.Length;

    /// <summary>The zones of the vertices and the bends.</summary>
    public IEnumerable<int> OfPoints => Enumerable.Range(0, Count).Where(zone => zones[zone].Band is null);

    public ref readonly Zone this[int zone] => ref zones[zone];

    public Vector Place(int point) => zones[point].From;

    public double Distance(int u, int v) => (Place(u) - Place(v)).Length;

    public Course CourseOf(int member) => courses[member - VertexCount];

    /// <summary>The curves that bound a zone, less those that another zone of its course or of an end covers.</summary>
    public Curve[] Borders(int zone)
    {
        if (zones[zone].Band is { } band)
            return [band.Side(Reach), band.Side(-Reach)];
        return zone < VertexCount || isInverted
            ? [CircleArc.Circle(Surface, isInverted ? Place(zone) * -1 : Place(zone), RimChord)]
            : [zones[zone - 1].Band!.Corner(zones[zone + 1].Band!, RimChord)];
    }

    /// <summary>A ball around a zone and all that is within this distance of it.</summary>
    public Ball Around(int zone, double beyond)
    {
        var (_, from, to, _) = zones[zone];
        return new Ball((from + to) * 0.5, ((to - from).Length / 2) + Reach + beyond + (isInverted ? 1 : 0));
    }

    /// <summary>
    /// How far a centre is outside a zone's borders, negative within. It changes no faster than the centre moves.
    /// </summary>
    public double Gap(int zone, Vector centre) =>
        zones[zone].Band is { } band ? band.Gap(centre)
        : isInverted ? RimChord - (centre + Place(zone)).Length
        : (centre - Place(zone)).Length - RimChord;

    /// <summary>Lists the members that a disk takes down, given in order the zones that may hold its centre.</summary>
    /// <returns>How far the centre can move, at least, with no change to that list.</returns>
    public double Holding(Vector centre, ReadOnlySpan<int> near, List<int> held)
    {
        held.Clear();
        double margin = double.PositiveInfinity;
        for (int at = 0; at < near.Length;)
        {
            // A member is as deep within reach as the deepest of its zones.
            int member = zones[near[at]].Member;
            double gap = double.PositiveInfinity;
            for (; at < near.Length && zones[near[at]].Member == member; at++)
                gap = Math.Min(gap, Gap(near[at], centre));
            if (gap > margin || (member >= VertexCount && TakesAnEnd(CourseOf(member), centre)))
                continue;
            if (gap <= 0)
                held.Add(member);
            margin = Math.Min(margin, Math.Abs(gap));
        }

        return margin;
    }

    /// <summary>Whether a disk that takes neither vertex would cut a straight link between them.</summary>
    public bool Touches(int u, int v, double[] centre)
    {
        if (isInverted || Distance(u, v) <= Surface.Noise)
            return false;
        return AreAntipodes(Place(u), Place(v))
            || new Band(Surface, Place(u), Place(v), Reach).Gap(Surface.Place(centre)) <= 0;
    }

    private static IEnumerable<Course> CoursesBetween(Network network, int u, int v) => network.LinksBetween(u, v)
        .GroupBy(link => network.Detail(link).Bends is null ? -1 : link)
        .Select(links => new Course(u, v, [.. links]));

    /// <summary>The pieces of a course, with the bend between each and the next.</summary>
    private IEnumerable<Zone> Along(Network network, Course course, int member)
    {
        List<Vector> places = [];
        foreach (var place in network.Route(course.Links[0])!.Rows().Select(point => Surface.Place(point)))
        {
            if (places.Count == 0 || (place - places[^1]).Length > Surface.Noise)
                places.Add(place);
        }

        for (int piece = 0; piece + 1 < places.Count; piece++)
        {
            var (from, to) = (places[piece], places[piece + 1]);
            if (piece > 0)
                yield return new Zone(member, from, from);

            // What a hemisphere or more spares is convex, so such a disk touches no piece without taking an end of it.
            if (isInverted)
                continue;
            yield return AreAntipodes(from, to)
                ? throw new InputException(
                    $"the link from '{network.Vertices.Id(course.U)}' to '{network.Vertices.Id(course.V)}' runs "
                    + "between opposite points of the Earth, so it has no one course for a disk to cut")
                : new Zone(member, from, to, new Band(Surface, from, to, Reach));
        }
    }

    private bool AreAntipodes(Vector one, Vector other) => Surface.IsSphere && (one + other).Length < NearlyAntipodal;

    private bool TakesAnEnd(Course course, Vector centre) => Gap(course.U, centre) <= 0 || Gap(course.V, centre) <= 0;
}
