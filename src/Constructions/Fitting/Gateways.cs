using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Constructions.Fitting;

/// <summary>
/// Chooses the points of two cells that carry their join, so that every path over it keeps the stretch t.
/// <para>
/// Measure along the line from the centre of the one cell to that of the other. A path from p to q climbs to x, crosses
/// to y, and descends. The distance from p to q is at least how far q is ahead of p. The edge is at most as long as y
/// is ahead of x, plus the squares of their distances from the line over the gap between the cells. So the length
/// less t times the distance is at most a sum of two terms, one of p and x, and one of q and y. A point's
/// <em>excess</em> is its term for the worst p. The points of least excess are chosen, and the greatest of each cell
/// must add up to less than 0.
/// </para>
/// </summary>
internal sealed class Gateways(Climbs climbs, double stretch)
{
    // In lengths where the two cells together are 1 long. A rounding error of about 1e-16 for each axis is divided by
    // the gap, so the gap must not be tiny, and the margin for each axis is far above that quotient.
    private const double LeastGap = 1e-3;
    private const double Margin = 1e-10;

    // Below this, lengths begin to lose their digits.
    private const double LeastUnit = 1e-290;

    // Cells whose centres are nearer than this share of their climbs over t − 1 hardly ever pass.
    private const double LeastApart = 0.7;

    private readonly CellFace[] sides = [new(climbs), new(climbs)];

    // A greater stretch would change little, and could overflow.
    private readonly double stretch = Math.Min(stretch, 1e6);

    public ReadOnlySpan<int> Rows => sides[0].Chosen;

    public ReadOnlySpan<int> Columns => sides[1].Chosen;

    /// <summary>A quick test that spares most pairs the work of <see cref="TryChoose"/>.</summary>
    public bool MayServe(BoxCell u, BoxCell v) =>
        (stretch - 1) * Way(u, v, new double[u.Low.Length]) >= LeastApart * (climbs.Length(u) + climbs.Length(v));

    public bool TryChoose(CellJoin join)
    {
        var (u, v) = (join.RowCell, join.ColumnCell);
        if (u.LongestSide == 0 && v.LongestSide == 0)
        {
            sides[0].ChooseAny(u, join.Rows);
            sides[1].ChooseAny(v, join.Columns);
            return true;
        }

        double[] direction = new double[u.Low.Length];
        double apart = Way(u, v, direction);
        double unit = apart + u.Diagonal + v.Diagonal;
        for (int axis = 0; axis < direction.Length; axis++)
            direction[axis] /= apart;
        double[] backward = Array.ConvertAll(direction, step => -step);
        double gap = (apart / unit) - sides[0].Turn(u, direction, unit) - sides[1].Turn(v, backward, unit);
        if (!(gap >= LeastGap) || unit < LeastUnit)
            return false;
        double excess = sides[0].Choose(join.Rows, stretch, gap) + sides[1].Choose(join.Columns, stretch, gap);
        return excess - ((stretch - 1) * apart / unit) <= -Margin * direction.Length * stretch;
    }

    /// <summary>Fills in the step from the centre of one cell to that of another, and returns its length.</summary>
    private static double Way(BoxCell from, BoxCell to, double[] step)
    {
        for (int axis = 0; axis < step.Length; axis++)
            step[axis] = (to.Low[axis] - from.Low[axis] + (to.High[axis] - from.High[axis])) / 2;
        return PointSet.Euclid(step, new double[step.Length]);
    }
}
