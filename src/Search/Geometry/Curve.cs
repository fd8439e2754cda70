namespace SpannerVerify.Search.Geometry;

/// <summary>A segment or an arc on a surface. Its points are numbered from 0 to <see cref="End"/>.</summary>
internal abstract class Curve
{
    public double End { get; protected init; }

    /// <summary>
    /// Adds the points where the two meet, each prolonged to a whole line or circle. A near miss counts, since rounding
    /// may hide a touch, and a point too many does no harm.
    /// </summary>
    public static void Meet(Curve first, Curve second, List<Vector> points)
    {
        switch (first, second)
        {
            // The smaller circle gives the more accurate points.
            case (CircleArc one, CircleArc other) when one.Chord <= other.Chord:
                one.Meet(other, points);
                break;
            case (CircleArc one, CircleArc other):
                other.Meet(one, points);
                break;
            case (CircleArc arc, Segment segment):
                arc.Meet(segment, points);
                break;
            case (Segment segment, CircleArc arc):
                arc.Meet(segment, points);
                break;
            case (Segment one, Segment other):
                one.Meet(other, points);
                break;
        }
    }

    public abstract Vector At(double position);

    /// <summary>The unit vector that leaves the curve at a right angle, along the surface.</summary>
    public abstract Vector Normal(double position);

    /// <summary>The position of the nearest point of the whole line or circle.</summary>
    public abstract double PositionOf(Vector point);
}
