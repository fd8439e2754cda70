using SpannerVerify.Search.Geometry;

namespace SpannerVerify.Search.Problems;

/// <summary>
/// The outages of closed disks: the vertices within a radius of a centre, and if links are cut, those that the disk
/// touches. A link with a failed end is down anyway, and is not listed. <see cref="Zones"/> has the rule for rounding.
/// </summary>
internal sealed class Disks(Network network, double radius, bool cutsLinks)
{
    private readonly Zones zones = new(network, radius, cutsLinks);

    /// <summary>
    /// Every distinct outage but the empty one, each with a centre that causes it. What fails decides the order.
    /// </summary>
    /// <exception cref="InputException">There are too many, or rounding would hide some.</exception>
    public IReadOnlyList<Outage> All(CancellationToken cancellation) =>
        [.. Arrangement.Of(zones, cancellation).Select(cell => OutageOf(cell.Members, cell.Centre))];

    /// <summary>The outage of one disk.</summary>
    public Outage At(double[] centre)
    {
        var points = network.Vertices.Points!;
        if (centre.Length != points.Dimension)
        {
            throw new InputException(
                $"a centre needs as many coordinates as a vertex, {points.Dimension}, but has {centre.Length}");
        }

        // On the plane a centre may lie farther out than any vertex can.
        if (!centre.All(double.IsFinite))
            throw new InputException("the coordinates of a centre must be finite numbers");
        if (points.IsGeographic && PointSet.Fault(centre, isGeographic: true) is { } fault)
            throw new InputException($"the centre is not on the Earth: {fault}");

        List<int> held = [];
        zones.Holding(zones.Surface.Place(centre), [.. Enumerable.Range(0, zones.Count)], held);
        return OutageOf([.. held], centre);
    }

    private Outage OutageOf(int[] held, double[] centre)
    {
        int vertices = held.Count(member => member < zones.VertexCount);
        var courses = held.Skip(vertices).Select(zones.CourseOf);
        return new Outage
        {
            Vertices = held[..vertices],
            Links = courses.SelectMany(course => course.Links).Order().ToArray(),
            Centres = [centre],
        };
    }
}
