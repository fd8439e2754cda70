using System.Numerics;
using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Constructions;

/// <summary>
/// One member of an <see cref="OrderingFamily"/>: the depth-first order of a shifted quadtree. Two points are ordered
/// by the children in which they part, and their top differing bit tells which node that is. So it builds no tree, and
/// a comparison reads only the bits of the two points.
/// </summary>
public sealed class Ordering : IComparer<int>
{
    private readonly OrderingFamily family;
    private readonly FixedPoints bits;
    private readonly int offset;
    private readonly BigInteger childOrder;

    internal Ordering(OrderingFamily family, BigInteger index, FixedPoints bits, int offset, BigInteger childOrder)
    {
        this.family = family;
        this.bits = bits;
        this.offset = offset;
        this.childOrder = childOrder;
        Index = index;
    }

    /// <summary>Its number in the family.</summary>
    public BigInteger Index { get; }

    /// <summary>Negative when <paramref name="x"/> comes first. Coincident points go by number.</summary>
    public int Compare(int x, int y) => family.Points.Dimension * family.GridBits <= 60
        ? Compare(x, y, (long)childOrder, 2 * (long)family.ChildOrders)
        : Compare(x, y, childOrder, 2 * family.ChildOrders);

    /// <summary>All the point numbers, in this order.</summary>
    public int[] Sort()
    {
        int[] order = [.. Enumerable.Range(0, bits.Count)];
        Array.Sort(order, this);
        return order;
    }

    /// <summary>
    /// The diameter of the two children in which the points part. It is at most δℓ in the ordering that serves them.
    /// </summary>
    internal double Reach(int x, int y)
    {
        int common = bits.CommonDepth(x, y);
        if (common == FixedPoints.Never)
            return 0;
        return bits.Side(NodeDepth(common) + family.GridBits) * Math.Sqrt(family.Points.Dimension);
    }

    /// <summary>Whether a point lies in the same one of those two children as <paramref name="x"/>.</summary>
    internal bool IsNear(int x, int y, int point)
    {
        int common = bits.CommonDepth(x, y);
        if (common == FixedPoints.Never)
            return point == x;
        return bits.CommonDepth(x, point) >= NodeDepth(common) + family.GridBits;
    }

    /// <summary>The place of a child in the zigzag k, k + 1, k − 1, k + 2, ….</summary>
    private static T Rank<T>(T child, T start, T children)
        where T : IBinaryInteger<T>
    {
        T ahead = (child - start) & (children - T.One);
        if (T.IsZero(ahead))
            return ahead;
        return ahead <= children >> 1 ? (ahead << 1) - T.One : (children - ahead) << 1;
    }

    private int Compare<T>(int x, int y, T start, T children)
        where T : IBinaryInteger<T>
    {
        int common = bits.CommonDepth(x, y);
        if (common == FixedPoints.Never)
            return x.CompareTo(y);
        int depth = NodeDepth(common);
        T rankOfX = Rank(bits.Child<T>(x, depth, family.GridBits), start, children);
        T rankOfY = Rank(bits.Child<T>(y, depth, family.GridBits), start, children);
        return rankOfX.CompareTo(rankOfY);
    }

    // The root of a tree with an offset lies above depth 0, where all bits count as 0.
    private int NodeDepth(int common) => common - ((common - offset + family.GridBits) % family.GridBits);
}
