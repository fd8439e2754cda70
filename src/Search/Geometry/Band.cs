namespace SpannerVerify.Search.Geometry;

/// <summary>
/// The centres that are within reach of a straight piece of a link, and whose nearest point on it is not an end. On the
/// plane that is a rectangle. On the sphere its sides are arcs around the two poles of the piece's great circle.
/// </summary>
internal sealed class Band
{
    private readonly Surface surface;
    private readonly Vector from;
    private readonly Vector to;
    private readonly Vector across;
    private readonly Vector leaving;
    private readonly Vector arriving;
    private readonly double length;

    // On the plane the reach, and on the sphere the chord from a pole to its side.
    private readonly double limit;

    /// <summary>The ends must differ and not be antipodes, and the reach must be less than a quarter circle.</summary>
    public Band(Surface surface, Vector from, Vector to, double reach)
    {
        (this.surface, this.from, this.to) = (surface, from, to);
        var chord = to - from;
        if (surface.IsSphere)
        {
            // The shorter of the two is nearly at a right angle to the start, so the product keeps its digits.
            across = from.Cross(from.Dot(to) > 0 ? chord : to + from).Unit;
            leaving = across.Cross(from);
            arriving = across.Cross(to);
            length = 2 * Math.Atan2(chord.Length, (to + from).Length);
        }
        else
        {
            leaving = arriving = chord.Unit;
            across = Vector.Up.Cross(leaving);
            length = chord.Length;
        }

        limit = surface.IsSphere ? surface.Chord((Math.PI / 2) - reach) : reach;
    }

    /// <summary>The curve beside the link at this distance, on the left if it is positive.</summary>
    public Curve Side(double offset)
    {
        if (!surface.IsSphere)
            return new Segment(from + (across * offset), leaving, length);
        var pole = offset < 0 ? across * -1 : across;
        return new CircleArc(surface, pole, surface.Chord((Math.PI / 2) - Math.Abs(offset)), from, leaving, length);
    }

    /// <summary>
    /// The part of the rim around its end that neither it nor the band of the next piece covers, which lies on the
    /// outside of the turn.
    /// </summary>
    public CircleArc Corner(Band next, double rimChord)
    {
        double leftwards = next.leaving.Dot(across);
        double turn = Math.Atan2(Math.Abs(leftwards), next.leaving.Dot(arriving));
        return new CircleArc(surface, to, rimChord, leftwards > 0 ? across * -1 : across, arriving, turn);
    }

    /// <summary>How far a point is from the whole line or great circle, or a little less.</summary>
    public double Aside(Vector point) => Math.Abs((point - from).Dot(across));

    /// <summary>How far a centre is outside the nearer side: negative within, and infinite beyond an end.</summary>
    public double Gap(Vector centre)
    {
        if ((centre - from).Dot(leaving) < 0 || (centre - to).Dot(arriving) > 0)
            return double.PositiveInfinity;
        if (!surface.IsSphere)
            return Aside(centre) - limit;
        return limit - (centre.Dot(across) < 0 ? centre + across : centre - across).Length;
    }
}
