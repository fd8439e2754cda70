namespace SpannerVerify.Constructions.Parts;

/// <summary>
/// A binary tree of cells that follows the points. A cell is cut across its longest side, where its halves' points have
/// the least box around them on average. Neither half is a small share, so the depth does not grow with the spread.
/// </summary>
internal sealed class BoxTree
{
    private const int LeastShare = 8;

    private readonly int grain;
    private readonly CancellationToken stop;

    /// <param name="points">At least one, and not on the Earth.</param>
    /// <param name="grain">A cell of more points is cut at a multiple of this.</param>
    /// <param name="stop">Throws.</param>
    public BoxTree(PointSet points, int grain, CancellationToken stop)
    {
        (Points, this.grain, this.stop) = (points, grain, stop);
        Order = [.. Enumerable.Range(0, points.Count)];
        Root = Grow(new Block(0, points.Count));
        PlaceOf = Orders.Invert(Order);
    }

    public PointSet Points { get; }

    /// <summary>The points, so that every cell is a block.</summary>
    public int[] Order { get; }

    public int[] PlaceOf { get; }

    public BoxCell Root { get; }

    /// <summary>The cells that hold a place, from the root down.</summary>
    public IEnumerable<BoxCell> Above(int place)
    {
        for (var cell = Root; cell is not null; cell = cell.Count > 1 ? cell.HalfWith(place) : null)
            yield return cell;
    }

    private BoxCell Grow(Block block)
    {
        var members = Order.AsSpan(block.Start, block.Size);
        double[] low = [.. Points[members[0]]];
        if (block.Size == 1)
            return new BoxCell(block, low, low, halves: []);
        stop.ThrowIfCancellationRequested();
        double[] high = [.. low];
        foreach (int point in members)
            Widen(low, high, point);
        int axis = Enumerable.Range(0, low.Length).MaxBy(each => high[each] - low[each]);
        var keys = new (double, int)[block.Size];
        for (int i = 0; i < keys.Length; i++)
            keys[i] = (Points[members[i]][axis], members[i]);
        keys.AsSpan().Sort(members);
        int cut = BestCut([.. members]);
        BoxCell[] halves = [Grow(new Block(block.Start, cut)), Grow(new Block(block.Start + cut, block.Size - cut))];
        return new BoxCell(block, low, high, halves);
    }

    /// <summary>On a tie, the cut nearest to the middle.</summary>
    private int BestCut(int[] sorted)
    {
        int count = sorted.Length;
        double[] before = Diagonals(sorted), after = Diagonals([.. Enumerable.Reverse(sorted)]);
        int step = count > grain ? grain : 1;
        var cuts = Enumerable.Range(1, (count - 1) / step).Select(multiple => multiple * step);
        return cuts.MinBy(cut => (
            LeastShare * Math.Min(cut, count - cut) < count,
            (cut * before[cut - 1]) + ((count - cut) * after[count - cut - 1]),
            Math.Abs(count - (2 * cut))));
    }

    /// <summary>Of the box around the first point, the first two, and so on.</summary>
    private double[] Diagonals(int[] points)
    {
        double[] low = [.. Points[points[0]]], high = [.. low];
        return Array.ConvertAll(points, point =>
        {
            Widen(low, high, point);
            return PointSet.Euclid(low, high);
        });
    }

    private void Widen(double[] low, double[] high, int point)
    {
        var at = Points[point];
        for (int axis = 0; axis < at.Length; axis++)
            (low[axis], high[axis]) = (Math.Min(low[axis], at[axis]), Math.Max(high[axis], at[axis]));
    }
}
