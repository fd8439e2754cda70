using System.Numerics;
using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Constructions;

/// <summary>
/// The locality-sensitive orderings of Chan, Har-Peled and Jones (Theorem 4.1) on a set of points. For any two points ℓ
/// apart, some ordering has between them only points within δℓ of the first, and then points within δℓ of the second.
/// <para>
/// An ordering is a shift of the quadtree, the levels at which it branches, and an order of the children. Some shift
/// puts the two points in a cell whose side is O(ℓ), some choice of levels branches at that cell, and some order makes
/// their two children adjacent. Each shift has (Eᵈ/2) log E orderings, so they are made only on request.
/// </para>
/// </summary>
public sealed class OrderingFamily
{
    private readonly Lazy<FixedPoints>[] shifted;

    private OrderingFamily(PointSet points, int gridBits)
    {
        Points = points.InSpace();
        GridBits = gridBits;
        int shifts = Shifts(Points.Dimension);
        shifted = [.. Enumerable.Range(0, shifts).Select(i => ShiftedBy(new Rational(i, shifts)))];
        ChildOrders = BigInteger.One << ((Points.Dimension * gridBits) - 1);

        Lazy<FixedPoints> ShiftedBy(Rational shift) => new(() => new FixedPoints(Points, shift));
    }

    /// <summary>The points, in three dimensions if they were latitudes and longitudes.</summary>
    public PointSet Points { get; }

    /// <summary>The children of a cell along each axis, E.</summary>
    public BigInteger Grid => BigInteger.One << GridBits;

    /// <summary>The δ that this grid guarantees. A coarse grid has δ above 1.</summary>
    public double Delta => Math.ScaleB(2 * shifted.Length * Math.Sqrt(Points.Dimension), -GridBits);

    /// <summary>The number of orderings, M. Many coincide on a small set of points.</summary>
    public BigInteger Count => shifted.Length * GridBits * ChildOrders;

    /// <summary>Every ordering in turn.</summary>
    public IEnumerable<Ordering> All
    {
        get
        {
            for (BigInteger index = 0; index < Count; index++)
                yield return this[index];
        }
    }

    internal int GridBits { get; }

    /// <summary>Walecki's zigzags: half as many as there are children.</summary>
    internal BigInteger ChildOrders { get; }

    /// <summary>The ordering with this number, from 0.</summary>
    public Ordering this[BigInteger index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfNegative(index);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Count);
            var (tree, childOrder) = BigInteger.DivRem(index, ChildOrders);
            int shift = (int)(tree / GridBits);
            int offset = (int)(tree % GridBits);
            return new Ordering(this, index, shifted[shift].Value, offset, childOrder);
        }
    }

    /// <summary>The smallest family that guarantees δ.</summary>
    /// <exception cref="InputException">δ is not positive.</exception>
    public static OrderingFamily ForDelta(PointSet points, Rational delta)
    {
        if (delta <= 0)
            throw new InputException($"delta must be above 0, but is {delta}");

        // E ≥ 2(D + 1)√d/δ, squared so that it stays exact.
        int dimension = points.IsGeographic ? 3 : points.Dimension;
        var withoutRoot = 2 * Shifts(dimension) / delta;
        var leastGridSquared = withoutRoot * withoutRoot * dimension;
        int gridBits = (int)leastGridSquared.PowerOfTwo().GetBitLength() / 2;
        return new OrderingFamily(points, Math.Max(1, gridBits));
    }

    /// <summary>The family whose cells have <paramref name="grid"/> children along each axis.</summary>
    /// <exception cref="InputException">The grid is not a power of two, or is 1.</exception>
    public static OrderingFamily WithGrid(PointSet points, int grid) => grid >= 2 && int.IsPow2(grid)
        ? new OrderingFamily(points, int.Log2(grid))
        : throw new InputException($"grid must be a power of two and at least 2, but is {grid}");

    /// <summary>The ordering that Theorem 4.1 promises for two points. Either may come first in it.</summary>
    public Ordering Serving(int first, int second)
    {
        VertexSet.Check(Points.Count, first);
        VertexSet.Check(Points.Count, second);
        int shift = Enumerable.Range(0, shifted.Length).MaxBy(i => shifted[i].Value.CommonDepth(first, second));
        var bits = shifted[shift].Value;
        int depth = bits.CommonDepth(first, second);
        if (depth == FixedPoints.Never)
            return this[0];

        // Children next to each other in zigzag k sum to 2k or 2k + 1.
        var sum = bits.Child<BigInteger>(first, depth, GridBits) + bits.Child<BigInteger>(second, depth, GridBits);
        var childOrder = sum / 2 % ChildOrders;
        int tree = (shift * GridBits) + (depth % GridBits);
        return this[(tree * ChildOrders) + childOrder];
    }

    // D + 1, where D is the dimension rounded up to an even number.
    private static int Shifts(int dimension) => dimension + (dimension % 2) + 1;
}
