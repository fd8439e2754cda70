namespace SpannerVerify.Search.Geometry;

/// <summary>A straight piece of the plane. A position is a distance from its start.</summary>
internal sealed class Segment : Curve
{
    private readonly Vector direction;

    public Segment(Vector start, Vector direction, double length)
    {
        this.direction = direction;
        Start = start;
        Across = Vector.Up.Cross(direction);
        End = length;
    }

    public Vector Start { get; }

    public Vector Across { get; }

    public override Vector At(double position) => Start + (direction * position);

    public override Vector Normal(double position) => Across;

    public override double PositionOf(Vector point) => (point - Start).Dot(direction);

    public void Meet(Segment other, List<Vector> points)
    {
        double approach = direction.Dot(other.Across);
        if (approach != 0)
            points.Add(At((other.Start - Start).Dot(other.Across) / approach));
    }
}
