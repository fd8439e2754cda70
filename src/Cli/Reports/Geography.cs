using SpannerVerify.Formats.Writers;

namespace SpannerVerify.Cli.Reports;

/// <summary>
/// Where coordinates fall on a map. The Earth gets an equirectangular projection, in which longitudes shrink by the
/// cosine of the mean latitude. Points in more than two dimensions are seen along the first two axes that vary.
/// </summary>
internal sealed class Geography
{
    private readonly int[] axes;
    private readonly double middleLongitude;
    private readonly double radius;

    /// <param name="points">The vertices.</param>
    /// <param name="settings">Those of the problem.</param>
    /// <param name="lines">The frame holds these too.</param>
    public Geography(PointSet points, Settings settings, params IReadOnlyList<PointSet> lines)
    {
        IsEarth = points.IsGeographic;
        radius = settings.Radius ?? 0;
        var held = points.Like(lines.Prepend(points).SelectMany(line => line.Rows()));
        int[] all = [.. Enumerable.Range(0, held.Count)];
        axes = [.. Enumerable.Range(0, held.Dimension).Where(a => all.Any(v => held[v][a] != held[0][a]))];
        if (IsEarth && points.Count > 0)
        {
            var unit = Projection.ToUnitSquare(held);
            double west = held[all.MinBy(v => unit[v].X)][1];
            middleLongitude = west + (all.Max(v => (held[v][1] - west + 720) % 360) / 2);
            Narrowing = Math.Max(0.1, double.CosPi(points.Rows().Average(point => point[0]) / 180));
        }

        var places = points.Rows().Select(point => Flat(point)).Concat(lines.SelectMany(Parts).SelectMany(p => p));
        Frame = new MapFrame([.. places], room: radius / (IsEarth ? Globe.KilometresPerDegree : 1));
    }

    public MapFrame Frame { get; }

    public bool IsEarth { get; }

    /// <summary>The width of a degree of longitude on the map, in degrees of latitude.</summary>
    public double Narrowing { get; } = 1;

    public (double X, double Y) Place(ReadOnlySpan<double> point) => Frame.Place(Flat(point));

    /// <summary>
    /// The outline of a disk. On the Earth it comes with its copies a turn to the west and to the east, where those
    /// show, so a disk that crosses the edge of the map comes in at the other.
    /// </summary>
    public IEnumerable<(double X, double Y)[]> Disk(IReadOnlyList<double> centre)
    {
        var middle = Unnarrowed([.. centre]);
        var outline = IsEarth
            ? DiskOutline.OnEarth(middle, radius)
            : DiskOutline.OnPlane(middle, Math.Min(radius, 1e4 / Frame.Scale));
        double[] shifts = IsEarth ? [0, -360, 360] : [0];
        return shifts
            .Select(shift => Array.ConvertAll(outline, p => Frame.Place(Narrowed((p.X + shift, p.Y)))))
            .Where(copy => copy.Max(p => p.X) >= 0 && copy.Min(p => p.X) <= Svg.Width);
    }

    public Trace Trace(PointSet line) => new([.. Parts(line).Select(part => part.Select(Frame.Place).ToArray())]);

    private IEnumerable<IEnumerable<(double X, double Y)>> Parts(PointSet line)
    {
        double[][] positions = [.. line.Rows().Select(point => Unnarrowed(point)).Select(p => new[] { p.X, p.Y })];
        var parts = IsEarth ? Globe.CutAtTheEdge(positions) : [positions];
        return parts.Select(part => part.Select(position => Narrowed((position[0], position[1]))));
    }

    private (double X, double Y) Flat(ReadOnlySpan<double> point) => Narrowed(Unnarrowed(point));

    private (double X, double Y) Narrowed((double X, double Y) place) => (Narrowing * place.X, place.Y);

    /// <summary>On the Earth, the degrees east of the middle of the map, and the latitude.</summary>
    private (double X, double Y) Unnarrowed(ReadOnlySpan<double> point) => IsEarth
        ? (Math.IEEERemainder(point[1] - middleLongitude, 360), point[0])
        : (axes.Length > 0 ? point[axes[0]] : 0, axes.Length > 1 ? point[axes[1]] : 0);
}
