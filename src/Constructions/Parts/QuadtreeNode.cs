namespace SpannerVerify.Constructions;

/// <summary>A node of a <see cref="Quadtree"/>: a cube and the points in it.</summary>
public sealed class QuadtreeNode
{
    private readonly int[] order;
    private readonly double[] corner;

    internal QuadtreeNode(QuadtreeNode? parent, int[] order, int start, int count, double[] corner, double side)
    {
        Parent = parent;
        this.order = order;
        Start = start;
        Count = count;
        this.corner = corner;
        Side = side;
        Diameter = side * Math.Sqrt(corner.Length);
    }

    /// <summary>Null for the root.</summary>
    public QuadtreeNode? Parent { get; }

    /// <summary>None for a leaf, and otherwise at least two.</summary>
    public IReadOnlyList<QuadtreeNode> Children { get; internal set; } = [];

    /// <summary>The numbers of the points in the cell.</summary>
    public ReadOnlySpan<int> Points => order.AsSpan(Start, Count);

    /// <summary>The number of points.</summary>
    public int Count { get; }

    /// <summary>The lowest corner of the cell.</summary>
    public ReadOnlySpan<double> Corner => corner;

    /// <summary>The side of the cell, which is 0 where its points coincide.</summary>
    public double Side { get; }

    /// <summary>The diagonal of the cell.</summary>
    public double Diameter { get; }

    /// <summary>Where its points begin in the tree's Z-order.</summary>
    internal int Start { get; }

    /// <summary>All the tree's points, in the order in which every node is a <see cref="Block"/>.</summary>
    internal int[] ZOrder => order;

    internal Block Block => new(Start, Count);

    /// <summary>The least distance between the two cells.</summary>
    public double DistanceTo(QuadtreeNode other) => Apart(other, Side, other.Side);

    internal double FarthestFrom(QuadtreeNode other) => Apart(other, -other.Side, -Side);

    internal bool Holds(QuadtreeNode other) => Block.Holds(other.Block);

    // Corners are subtracted first: a corner plus a much smaller side would round.
    private double Apart(QuadtreeNode other, double ahead, double behind)
    {
        Span<double> gaps = corner.Length <= 32 ? stackalloc double[2 * corner.Length] : new double[2 * corner.Length];
        for (int axis = 0; axis < corner.Length; axis++)
        {
            double step = other.corner[axis] - corner[axis];
            gaps[axis] = Math.Max(0, Math.Max(step - ahead, -step - behind));
        }

        return PointSet.Euclid(gaps[..corner.Length], gaps[corner.Length..]);
    }
}
