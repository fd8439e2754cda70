namespace SpannerVerify.Search.Geometry;

/// <summary>
/// Where the centres lie: a line, the plane or the sphere. It is scaled so that no coordinate and no radius is much
/// above 1. Then no square overflows, and rounding has one size everywhere.
/// </summary>
internal sealed class Surface
{
    /// <summary>More than rounding can move a point of the scaled surface.</summary>
    public const double Noise = 4e-15;

    private const double EarthRadiusKm = 6371;

    // Coordinates near the least double have too few digits to name a centre between them.
    private const double LeastMagnitude = 1e-290;

    private readonly int exponent;

    public Surface(Network network, double radius)
    {
        var points = network.Vertices.Points!;
        var bends = network.HasRoutes ? network.DetailedLinks.SelectMany(link => link.Detail.Bends?.Rows() ?? []) : [];
        IsSphere = points.IsGeographic;
        IsLine = points.Dimension == 1;
        double largest = points.Rows().Concat(bends).SelectMany(point => point).Append(LeastMagnitude).Max(Math.Abs);

        // A power of two changes no digit.
        exponent = Math.ILogB(Math.Max(largest, radius)) + 1;
        Magnitude = IsSphere ? 1 : Scaled(largest);
    }

    public bool IsSphere { get; }

    public bool IsLine { get; }

    /// <summary>The largest coordinate of a vertex or a bend, scaled.</summary>
    public double Magnitude { get; }

    /// <summary>A length on the scaled surface, which on the sphere is an angle.</summary>
    public double Scaled(double length) => IsSphere ? length / EarthRadiusKm : Math.ScaleB(length, -exponent);

    /// <summary>The distance through space between two points that are this far apart on the surface.</summary>
    public double Chord(double length) => IsSphere ? 2 * Math.Sin(length / 2) : length;

    public Vector Place(ReadOnlySpan<double> coordinates)
    {
        if (!IsSphere)
            return new Vector(Scaled(coordinates[0]), IsLine ? 0 : Scaled(coordinates[1]), 0);

        // These are exact at the poles and the antimeridian, so two names of one place give one vector.
        double longitude = coordinates[1] > 180 ? coordinates[1] - 360 : coordinates[1];
        var (north, fromAxis) = double.SinCosPi(coordinates[0] / 180);
        var (east, ahead) = double.SinCosPi(longitude / 180);
        return new Vector(fromAxis * ahead, fromAxis * east, north);
    }

    public double[] Coordinates(Vector place)
    {
        if (IsLine)
            return [Math.ScaleB(place.X, exponent)];
        if (!IsSphere)
            return [Math.ScaleB(place.X, exponent), Math.ScaleB(place.Y, exponent)];
        double fromAxis = Math.Sqrt((place.X * place.X) + (place.Y * place.Y));
        return [180 * double.Atan2Pi(place.Z, fromAxis), 180 * double.Atan2Pi(place.Y, place.X)];
    }
}
