namespace SpannerVerify.Search.Geometry;

/// <summary>
/// Part or all of the circle of points at one distance from a hub. A position is an angle. Distances are chords, which
/// serve the plane and the sphere alike and, unlike cosines, keep their digits when the circle is small.
/// </summary>
internal sealed class CircleArc : Curve
{
    private const double NearMiss = 1 + 1e-6;

    private readonly Vector hub;
    private readonly Vector first;
    private readonly Vector second;
    private readonly double radius;
    private readonly bool isOnSphere;

    // From the hub to the circle's own centre, which on the sphere is below the surface.
    private readonly Vector sag;

    /// <summary>The arc that turns by an angle from one unit vector towards another at a right angle to it.</summary>
    public CircleArc(Surface surface, Vector hub, double chord, Vector first, Vector second, double angle)
    {
        (this.hub, this.first, this.second) = (hub, first, second);
        isOnSphere = surface.IsSphere;
        sag = isOnSphere ? hub * (-chord * chord / 2) : default;
        radius = isOnSphere ? chord * Math.Sqrt(1 - (chord * chord / 4)) : chord;
        Chord = chord;
        End = angle;
    }

    public double Chord { get; }

    public static CircleArc Circle(Surface surface, Vector hub, double chord)
    {
        var axis = surface.IsSphere ? hub : Vector.Up;
        var first = axis.Cross(Math.Abs(axis.Z) < 0.5 ? Vector.Up : new Vector(1, 0, 0)).Unit;
        return new CircleArc(surface, hub, chord, first, axis.Cross(first), Math.Tau);
    }

    public override Vector At(double position) => Towards(Spoke(position));

    public override Vector Normal(double position) =>
        isOnSphere ? (Spoke(position) * (1 - (Chord * Chord / 2))) - (hub * radius) : Spoke(position);

    public override double PositionOf(Vector point)
    {
        double angle = Math.Atan2((point - hub).Dot(second), (point - hub).Dot(first));
        return angle < 0 ? angle + Math.Tau : angle;
    }

    public void Meet(Segment segment, List<Vector> points) =>
        MeetPlane(segment.Across, (segment.Start - hub).Dot(segment.Across), points);

    /// <summary>The difference of the two circles' equations is that of a plane.</summary>
    public void Meet(CircleArc other, List<Vector> points)
    {
        var between = other.hub - hub;
        double squaresApart = (Chord - other.Chord) * (Chord + other.Chord);
        MeetPlane(between, (between.Dot(between) + squaresApart) / 2, points);
    }

    /// <summary>Adds the circle's points x with (x − hub) · normal = height.</summary>
    private void MeetPlane(Vector normal, double height, List<Vector> points)
    {
        double alongFirst = first.Dot(normal);
        double alongSecond = second.Dot(normal);
        double slope = Math.Sqrt((alongFirst * alongFirst) + (alongSecond * alongSecond));
        double offset = (height - sag.Dot(normal)) / slope;
        if (!(Math.Abs(offset) <= (radius * NearMiss) + Surface.Noise))
            return;
        double cosine = Math.Clamp(offset / radius, -1, 1);
        double sine = Math.Sqrt((1 - cosine) * (1 + cosine));
        var ahead = ((first * alongFirst) + (second * alongSecond)) * (cosine / slope);
        var aside = ((second * alongFirst) - (first * alongSecond)) * (sine / slope);
        points.Add(Towards(ahead + aside));
        points.Add(Towards(ahead - aside));
    }

    private Vector Towards(Vector spoke) => hub + (sag + (spoke * radius));

    private Vector Spoke(double angle)
    {
        var (sine, cosine) = Math.SinCos(angle);
        return (first * cosine) + (second * sine);
    }
}
