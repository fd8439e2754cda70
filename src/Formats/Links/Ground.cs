using System.Globalization;

namespace SpannerVerify.Formats.Links;

/// <summary>
/// Measures between the positions of a map, which have x or the longitude first. On the Earth a length is in
/// kilometres.
/// </summary>
internal readonly record struct Ground(bool IsEarth)
{
    /// <summary>A longitude or a difference of two, from −180 up to 180.</summary>
    public static double Wrapped(double degrees) => degrees - (360 * Math.Floor((degrees + 180) / 360));

    /// <summary>A snapping distance that covers this one, with two digits.</summary>
    public static string Enough(double distance)
    {
        double step = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(distance, 1e-9))) - 1);
        return ((Math.Floor(distance / step) + 1) * step).ToString("0.############", CultureInfo.InvariantCulture);
    }

    /// <summary>The point at a share of the way along the great circle between two positions.</summary>
    public static double[] OnGreatCircle(double[] from, double[] to, double share) =>
        FromSpace([.. InSpace(from).Zip(InSpace(to), (a, b) => a + (share * (b - a)))]);

    public static double[] InSpace(double[] position) => PointSet.InSpace([position[1], position[0]]);

    /// <summary>The position that lies in the direction of a point, seen from the centre of the Earth.</summary>
    public static double[] FromSpace(double[] at) =>
        [180 * double.Atan2Pi(at[1], at[0]), 180 * double.Atan2Pi(at[2], double.Hypot(at[0], at[1]))];

    /// <summary>Equal for two names of one place. Adding zero turns −0 into 0.</summary>
    public (double X, double Y) Key(double[] position) =>
        ((IsEarth ? Wrapped(position[0]) : position[0]) + 0.0, position[1] + 0.0);

    public double Distance(double[] a, double[] b) => IsEarth
        ? PointSet.GreatCircle([a[1], a[0]], [b[1], b[0]])
        : PointSet.Euclid(a.AsSpan(0, 2), b.AsSpan(0, 2));

    public double Length(double[][] path)
    {
        double length = 0;
        for (int at = 1; at < path.Length; at++)
            length += Distance(path[at - 1], path[at]);
        return length;
    }

    public string Words(double distance) =>
        distance.ToString("G3", CultureInfo.InvariantCulture) + (IsEarth ? " km" : "");

    /// <summary>
    /// The point of a straight piece that is nearest to a position, and its share of the way. A map program draws the
    /// piece straight in degrees, and we along the great circle, so the nearer of the two counts.
    /// </summary>
    public (double Distance, double Share, double[] Foot) Nearest(double[] position, double[] from, double[] to)
    {
        double narrowing = IsEarth ? double.CosPi(position[1] / 180) : 1;
        double east = IsEarth ? Wrapped(to[0] - from[0]) : to[0] - from[0];
        double toEast = IsEarth ? Wrapped(position[0] - from[0] - (east / 2)) + (east / 2) : position[0] - from[0];
        double north = to[1] - from[1];
        double share = Share([toEast * narrowing, position[1] - from[1]], [east * narrowing, north]);
        double[] foot = share == 1 ? to : [from[0] + (share * east), from[1] + (share * north)];
        var flat = (Distance: Distance(position, foot), share, foot);
        if (!IsEarth)
            return flat;

        // Project the position from the centre of the Earth onto the plane through the chord that faces the centre.
        // The nearest point of the chord to that projection lies below the foot.
        double[] start = InSpace(from), end = InSpace(to), place = InSpace(position);
        double[] chord = [.. end.Zip(start, (b, a) => b - a)], middle = [.. end.Zip(start, (b, a) => (a + b) / 2)];
        double height = Dot(middle, middle) / Dot(place, middle);
        share = Share([.. place.Zip(start, (p, a) => (p * height) - a)], chord);
        foot = OnGreatCircle(from, to, share);
        return Distance(position, foot) < flat.Distance ? (Distance(position, foot), share, foot) : flat;
    }

    private static double Share(double[] offset, double[] way) =>
        Dot(offset, way) / Dot(way, way) is var share && share > 0 ? Math.Min(share, 1) : 0;

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();
}
