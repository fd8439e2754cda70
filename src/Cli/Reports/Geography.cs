using SpannerVerify.Checker;
using SpannerVerify.Constructions;
using SpannerVerify.Formats.Graphs;

namespace SpannerVerify.Cli.Reports;

/// <summary>
/// Where coordinates fall on a map. The Earth gets an equirectangular projection, in which longitudes shrink by the
/// cosine of the mean latitude. Points in more than two dimensions are seen along the first two axes that vary.
/// </summary>
internal sealed class Geography
{
    public const double KilometresPerDegree = 6371 * Math.PI / 180;

    private const int OutlineSteps = 48;
    private const int MostArcSteps = 32;

    private readonly PointSet points;
    private readonly int[] axes;
    private readonly double middleLongitude;

    public Geography(PointSet points, Settings settings)
    {
        this.points = points;
        int[] all = [.. Enumerable.Range(0, points.Count)];
        axes = [.. Enumerable.Range(0, points.Dimension).Where(a => all.Any(v => points[v][a] != points[0][a]))];
        if (points is { IsGeographic: true, Count: > 0 })
        {
            var unit = Projection.ToUnitSquare(points);
            double west = points[all.MinBy(v => unit[v].X)][1];
            middleLongitude = west + (all.Max(v => (points[v][1] - west + 720) % 360) / 2);
            Narrowing = Math.Max(0.1, double.CosPi(all.Average(v => points[v][0]) / 180));
        }

        Reach = (settings.Radius ?? 0) / (IsEarth ? KilometresPerDegree : 1);
        Frame = new MapFrame([.. all.Select(v => Flat(points[v]))], Reach);
    }

    public MapFrame Frame { get; }

    public bool IsEarth => points.IsGeographic;

    /// <summary>The width of a degree of longitude on the map, in degrees of latitude.</summary>
    public double Narrowing { get; } = 1;

    /// <summary>The radius of a disk. On the Earth it is in degrees.</summary>
    private double Reach { get; }

    public (double X, double Y) Place(ReadOnlySpan<double> point) => Frame.Place(Flat(point));

    /// <summary>
    /// The outline of a disk. On the Earth it comes with its copies a turn to the west and to the east, where those
    /// show, so a disk that crosses the edge of the map comes in at the other.
    /// </summary>
    public IEnumerable<(double X, double Y)[]> Disk(IReadOnlyList<double> centre)
    {
        var (x, y) = Flat([.. centre]);
        double reach = Math.Min(Reach, IsEarth ? 180 : 1e4 / Frame.Scale);
        double south = IsEarth ? Math.Max(y - reach, -90) : y - reach;
        double north = IsEarth ? Math.Min(y + reach, 90) : y + reach;

        // The rows are closest at the top and the bottom, where the outline turns.
        var rows = Enumerable.Range(0, OutlineSteps + 1)
            .Select(step => double.Lerp(south, north, Haversine(180.0 * step / OutlineSteps)))
            .Select(row => (Y: row, Half: IsEarth ? HalfWidthOnEarth(row) : HalfWidthOnPlane(row)))
            .ToList();
        (double X, double Y)[] outline =
            [.. rows.Select(row => (x + row.Half, row.Y)), .. rows.Select(row => (x - row.Half, row.Y)).Reverse()];
        double[] shifts = IsEarth ? [0, -360 * Narrowing, 360 * Narrowing] : [0];
        return shifts
            .Select(shift => Array.ConvertAll(outline, p => Frame.Place((p.X + shift, p.Y))))
            .Where(copy => copy.Max(p => p.X) >= 0 && copy.Min(p => p.X) <= Svg.Width);

        double HalfWidthOnPlane(double row) =>
            Math.Sqrt(Math.Max(0, reach - (row - y))) * Math.Sqrt(Math.Max(0, reach + (row - y)));

        // The haversine formula, solved for the longitude. Around a pole a whole parallel may lie inside.
        double HalfWidthOnEarth(double latitude)
        {
            double parallels = Math.Max(1e-300, double.CosPi(latitude / 180) * double.CosPi(y / 180));
            double haversine = (Haversine(reach) - Haversine(latitude - y)) / parallels;
            return Narrowing * 360 * double.AsinPi(Math.Sqrt(Math.Clamp(haversine, 0, 1)));
        }
    }

    /// <summary>An odd number of places along the great circle between two vertices on the Earth.</summary>
    public (double X, double Y)[] Arc(int u, int v)
    {
        double[] from = PointSet.InSpace(points[u]);
        double[] to = PointSet.InSpace(points[v]);
        int steps = Math.Min(MostArcSteps, 2 + (2 * (int)(points.Distance(u, v) / 300)));
        var between = Enumerable.Range(1, steps - 1).Select(step =>
        {
            double[] chord = [.. from.Zip(to, (a, b) => double.Lerp(a, b, (double)step / steps))];
            double latitude = 180 * double.Atan2Pi(chord[2], double.Hypot(chord[0], chord[1]));
            return Place([latitude, 180 * double.Atan2Pi(chord[1], chord[0])]);
        });
        return [Place(points[u]), .. between, Place(points[v])];
    }

    /// <summary>Whether the short way between two places leaves the map at one edge and returns at the other.</summary>
    public bool Wraps((double X, double Y) from, (double X, double Y) to) =>
        Math.Abs(from.X - to.X) > 180 * Narrowing * Frame.Scale;

    private static double Haversine(double degrees) => Math.Pow(double.SinPi(degrees / 360), 2);

    private (double X, double Y) Flat(ReadOnlySpan<double> point) => IsEarth
        ? (Narrowing * Math.IEEERemainder(point[1] - middleLongitude, 360), point[0])
        : (axes.Length > 0 ? point[axes[0]] : 0, axes.Length > 1 ? point[axes[1]] : 0);
}
