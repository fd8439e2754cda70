namespace SpannerVerify.Constructions;

/// <summary>Immutable points: Euclidean in any dimension, or latitude and longitude. Points may coincide.</summary>
public sealed class PointSet
{
    /// <summary>The largest coordinate or weight. Below it no path length can overflow to "no path".</summary>
    internal const double MaxMagnitude = 1e290;

    private const double EarthRadiusKm = 6371;

    private readonly double[] coordinates;

    internal PointSet(double[] coordinates, int dimension, bool isGeographic)
    {
        this.coordinates = coordinates;
        Dimension = dimension;
        IsGeographic = isGeographic;
        Count = coordinates.Length / dimension;
        for (int i = 0; i < Count; i++)
        {
            if (Fault(this[i], isGeographic) is { } fault)
                throw new InputException($"point {i}: {fault}");
        }
    }

    /// <summary>The number of points.</summary>
    public int Count { get; }

    /// <summary>Coordinates per point, at least 1.</summary>
    public int Dimension { get; }

    /// <summary>Whether each point is a latitude and a longitude in degrees.</summary>
    public bool IsGeographic { get; }

    /// <summary>The coordinates of one point.</summary>
    public ReadOnlySpan<double> this[int index] => coordinates.AsSpan(index * Dimension, Dimension);

    /// <summary>The points 0, 1, … <paramref name="count"/> − 1 on a line.</summary>
    public static PointSet Line(int count) => count >= 0
        ? Line(Enumerable.Range(0, count).Select(i => (double)i))
        : throw new InputException($"the number of points cannot be negative, but is {count}");

    /// <summary>Points on a line, in any order.</summary>
    public static PointSet Line(IEnumerable<double> positions) => new([.. positions], 1, isGeographic: false);

    /// <summary>Points that all have the same number of coordinates.</summary>
    public static PointSet Euclidean(IEnumerable<IReadOnlyList<double>> points)
    {
        List<double> flat = [];
        int dimension = 0;
        foreach (var point in points)
        {
            if (point.Count == 0)
                throw new InputException("a point needs at least one coordinate");
            if (dimension != 0 && point.Count != dimension)
            {
                int index = flat.Count / dimension;
                throw new InputException($"point {index} has {point.Count} coordinates, but the first has {dimension}");
            }

            dimension = point.Count;
            flat.AddRange(point);
        }

        return new PointSet([.. flat], Math.Max(dimension, 1), isGeographic: false);
    }

    /// <summary>
    /// Places on the Earth, in degrees. Distances are great-circle kilometres on a sphere of radius 6,371.
    /// </summary>
    public static PointSet Geographic(IEnumerable<(double Latitude, double Longitude)> places) =>
        new([.. places.SelectMany(place => new[] { place.Latitude, place.Longitude })], 2, isGeographic: true);

    /// <summary>The straight distance between two points. Swapping them gives the same bits.</summary>
    public double Distance(int first, int second)
    {
        var a = this[Math.Min(first, second)];
        var b = this[Math.Max(first, second)];
        return IsGeographic ? GreatCircle(a, b) : Euclid(a, b);
    }

    /// <summary>Each point's coordinates.</summary>
    internal IEnumerable<double[]> Rows() => Enumerable.Range(0, Count).Select(i => this[i].ToArray());

    /// <summary>Other points in the same space.</summary>
    internal PointSet Like(IEnumerable<double[]> points) =>
        new([.. points.SelectMany(point => point)], Dimension, IsGeographic);

    /// <summary>The length of the line through the points in order.</summary>
    internal double PathLength() => Enumerable.Range(1, Math.Max(0, Count - 1)).Sum(i => Distance(i - 1, i));

    /// <summary>Why these coordinates cannot be a point, or null when they can.</summary>
    internal static string? Fault(ReadOnlySpan<double> point, bool isGeographic)
    {
        foreach (double value in point)
        {
            if (!(Math.Abs(value) <= MaxMagnitude))
                return FormattableString.Invariant($"the coordinate {value} is not a finite number within ±1e290");
        }

        if (isGeographic && Math.Abs(point[0]) > 90)
            return FormattableString.Invariant($"the latitude {point[0]} is outside -90 to 90");
        if (isGeographic && point[1] is < -180 or > 360)
            return FormattableString.Invariant($"the longitude {point[1]} is outside -180 to 360");
        return null;
    }

    /// <summary>A latitude and longitude as kilometres from the Earth's centre.</summary>
    internal static double[] InSpace(ReadOnlySpan<double> place)
    {
        double fromAxis = EarthRadiusKm * double.CosPi(place[0] / 180);
        double x = fromAxis * double.CosPi(place[1] / 180);
        double y = fromAxis * double.SinPi(place[1] / 180);
        double z = EarthRadiusKm * double.SinPi(place[0] / 180);
        return [x, y, z];
    }

    /// <summary>These points, or for places on the Earth the same points in three dimensions.</summary>
    internal PointSet InSpace() => IsGeographic
        ? new([.. Enumerable.Range(0, Count).SelectMany(i => InSpace(this[i]))], 3, isGeographic: false)
        : this;

    /// <summary>At most this many of the points, chosen at random but the same every time.</summary>
    internal PointSet Sample(int most) =>
        new([.. SeededRandom.Sample(Count, most).SelectMany(i => this[i].ToArray())], Dimension, IsGeographic);

    /// <summary>Each point's position, when the points differ along one axis only. No rounding is involved.</summary>
    internal double[]? LinePositions()
    {
        int[] varying = [.. Enumerable.Range(0, Dimension).Where(Varies)];
        if (IsGeographic || varying.Length > 1)
            return null;
        int along = varying.FirstOrDefault();
        return [.. Enumerable.Range(0, Count).Select(i => this[i][along])];

        bool Varies(int axis) => Enumerable.Range(0, Count).Any(i => this[i][axis] != this[0][axis]);
    }

    /// <summary>The Euclidean distance, even where the squares would overflow or underflow.</summary>
    internal static double Euclid(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        double largest = 0;
        for (int axis = 0; axis < a.Length; axis++)
        {
            double gap = Math.Abs(a[axis] - b[axis]);
            sum += gap * gap;
            largest = Math.Max(largest, gap);
        }

        if (largest is 0 or (> 1e-140 and < 1e140))
            return Math.Sqrt(sum);

        sum = 0;
        for (int axis = 0; axis < a.Length; axis++)
        {
            double share = (a[axis] - b[axis]) / largest;
            sum += share * share;
        }

        return largest * Math.Sqrt(sum);
    }

    // SinPi and CosPi are exact at the poles and the antimeridian, so two names of one place are 0 apart.
    internal static double GreatCircle(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double north = double.SinPi((a[0] - b[0]) / 360);
        double east = double.SinPi((a[1] - b[1]) / 360);
        double narrowing = double.CosPi(a[0] / 180) * double.CosPi(b[0] / 180);
        double haversine = (north * north) + (narrowing * east * east);
        if (haversine <= 0.99)
            return 2 * EarthRadiusKm * Math.Asin(Math.Sqrt(Math.Max(haversine, 0)));

        // Near 1 the arcsine loses half the digits, so measure from one point to the other's antipode instead.
        double northOfAntipode = double.SinPi((a[0] + b[0]) / 360);
        double eastOfAntipode = double.CosPi((a[1] - b[1]) / 360);
        double toAntipode = (northOfAntipode * northOfAntipode) + (narrowing * eastOfAntipode * eastOfAntipode);
        return EarthRadiusKm * (Math.PI - (2 * Math.Asin(Math.Sqrt(toAntipode))));
    }
}
