namespace SpannerVerify.Checker.Claims.Transcription;

/// <summary>
/// Says which edges between two cells of the fitted spanner keep the stretch t for all who climb to them. Along a unit
/// vector e, the distance from p to q is at least e·(q − p). An edge xy is at most e·(y − x), plus the squares of its
/// ends' distances from a line along e, over the gap between the cells. So each end has a share of its own in the
/// path's length less t times the distance.
/// </summary>
internal sealed class PlainCrossing
{
    private const int LevelsInClique = 4;

    // Rounding errors are divided by the gap. The margin is for each axis, and is well above their quotient.
    private const double LeastGap = 5e-4;
    private const double Margin = 2e-11;

    private readonly PlainFitting fitting;
    private readonly FittedCell u;
    private readonly FittedCell v;
    private readonly double stretch;
    private readonly double unit;
    private readonly double[] origin;
    private readonly double[] sharesInU;
    private readonly double[] sharesInV;

    public PlainCrossing(PlainFitting fitting, FittedCell u, FittedCell v, double stretch)
    {
        (this.fitting, this.u, this.v, this.stretch) = (fitting, u, v, Math.Min(stretch, 1e6));
        double[] way = [.. u.Low.Select((low, axis) => (v.Low[axis] - low + (v.High[axis] - u.High[axis])) / 2)];
        double apart = way.Aggregate(0.0, double.Hypot);
        unit = apart + u.Diagonal + v.Diagonal;
        origin = [.. u.Low.Zip(u.High, (low, high) => (high - low) / 2 / unit)];

        // Cells without extent are climbed at no length, and the edge is as long as the distance.
        double share = u.LongestSide == 0 && v.LongestSide == 0 ? double.NegativeInfinity : double.PositiveInfinity;
        (sharesInU, sharesInV) = ([.. Enumerable.Repeat(share, u.Size)], [.. Enumerable.Repeat(share, v.Size)]);
        if (share < 0 || !(apart > 0) || unit < 1e-295)
            return;
        double[] forth = [.. way.Select(step => step / apart)], back = [.. forth.Select(step => -step)];
        var (inU, inV) = (Places(u), Places(v));
        double gap = -inU.Max(x => Dot(x, forth)) - inV.Max(y => Dot(y, back));
        if (gap >= LeastGap)
            (sharesInU, sharesInV) = (Shares(u, inU, forth, gap), Shares(v, inV, back, gap));
    }

    public bool AnyIsShort => sharesInU.Min() + sharesInV.Min() <= MostExcess;

    public bool AllAreShort => sharesInU.Max() + sharesInV.Max() <= MostExcess;

    private double MostExcess => -Margin * origin.Length * stretch;

    /// <summary>For a place in each cell, in either order.</summary>
    public bool IsShort(int one, int other) => u.Block.Holds(new Block(one, 1))
        ? sharesInU[one - u.Block.Start] + sharesInV[other - v.Block.Start] <= MostExcess
        : IsShort(other, one);

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int axis = 0; axis < a.Length; axis++)
            sum += a[axis] * b[axis];
        return sum;
    }

    private static IEnumerable<FittedCell> Below(FittedCell cell, int levels) =>
        levels == 0 || cell.Size == 1 ? [cell] : cell.Halves.SelectMany(half => Below(half, levels - 1));

    private double[][] Places(FittedCell cell) =>
        [.. Enumerable.Range(cell.Block.Start, cell.Size).Select(place => Local(fitting.At(place)))];

    /// <summary>From the centre of u, in units that neither overflow nor underflow.</summary>
    private double[] Local(ReadOnlySpan<double> point)
    {
        double[] local = new double[point.Length];
        for (int axis = 0; axis < local.Length; axis++)
            local[axis] = ((point[axis] - u.Low[axis]) / unit) - origin[axis];
        return local;
    }

    /// <summary>A climb's last hop starts in the half that holds p, or in a clique at p itself.</summary>
    private double[] Shares(FittedCell cell, double[][] places, double[] e, double gap)
    {
        double[] worst = [.. places.Select(_ => double.NegativeInfinity)];
        foreach (var start in cell.IsClique ? Below(cell, LevelsInClique) : cell.Halves)
        {
            double ofP = stretch * places.Skip(start.Block.Start - cell.Block.Start).Take(start.Size).Max(Ahead);
            double climbed = cell.IsClique ? 0 : start.Climb / unit;
            var (low, high) = (Local(start.Low), Local(start.High));
            for (int x = 0; x < places.Length; x++)
                worst[x] = Math.Max(worst[x], ofP + climbed + Farthest(places[x], low, high));
        }

        return [.. places.Select((x, at) => worst[at] - Ahead(x) + (Aside(x) / gap))];

        double Ahead(double[] x) => Dot(x, e);

        double Aside(double[] x) => Math.Max(0, Dot(x, x) - (Ahead(x) * Ahead(x)));

        static double Farthest(double[] x, double[] low, double[] high)
        {
            double squares = 0;
            for (int axis = 0; axis < x.Length; axis++)
            {
                double apart = Math.Max(x[axis] - low[axis], high[axis] - x[axis]);
                squares += apart * apart;
            }

            return Math.Sqrt(squares);
        }
    }
}
