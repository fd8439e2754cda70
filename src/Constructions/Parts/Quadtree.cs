using System.Runtime.CompilerServices;
using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Constructions;

/// <summary>
/// A compressed quadtree: each node's cell is the smallest that holds its points, so every inner node has two children
/// or more. A leaf's cell is its one point. Coincident points get a balanced tree of such point cells, so the proofs
/// hold for them too.
/// <para>
/// The points are sorted in Z-order, in which every cell is a run. A node's run is cut into children wherever two
/// neighbours part at the node's own depth. There are fewer than 2n nodes, and building them takes the sort and one
/// pass over each node's points.
/// </para>
/// </summary>
public sealed class Quadtree
{
    private readonly FixedPoints bits;
    private readonly int[] order;
    private readonly QuadtreeNode[] leaves;

    /// <summary>The tree on the points, in three dimensions if they are latitudes and longitudes.</summary>
    public Quadtree(PointSet points)
    {
        Points = points.InSpace();
        bits = new FixedPoints(Points, shift: 0);
        order = bits.ZOrder();
        leaves = new QuadtreeNode[order.Length];
        Root = order.Length == 0 ? null : Grow(null, 0, order.Length);
    }

    /// <summary>The points that the cells hold.</summary>
    public PointSet Points { get; }

    /// <summary>Null when there are no points.</summary>
    public QuadtreeNode? Root { get; }

    /// <summary>Every node, parents first.</summary>
    public IEnumerable<QuadtreeNode> Nodes
    {
        get
        {
            Stack<QuadtreeNode> waiting = new(Root is null ? [] : [Root]);
            while (waiting.TryPop(out var node))
            {
                yield return node;
                foreach (var child in node.Children)
                    waiting.Push(child);
            }
        }
    }

    /// <summary>Every two nodes that have the same parent.</summary>
    public IEnumerable<(QuadtreeNode First, QuadtreeNode Second)> Siblings =>
        from node in Nodes
        from i in Enumerable.Range(0, node.Children.Count)
        from j in Enumerable.Range(0, i)
        select (node.Children[j], node.Children[i]);

    /// <summary>The leaf of a point.</summary>
    public QuadtreeNode Leaf(int point) => leaves[VertexSet.Check(leaves.Length, point)];

    /// <summary>
    /// Φ: the largest distance over the smallest that is not 0. It is 1 when all the points coincide.
    /// </summary>
    public double Spread()
    {
        double closest = LeastSignedDistance(best: double.PositiveInfinity, sign: 1);
        double farthest = -LeastSignedDistance(best: 0, sign: -1);
        return farthest > 0 ? farthest / closest : 1;
    }

    /// <summary>
    /// The γ-shadow: the points of every node in which a share γ or more has failed. It holds the failed points.
    /// </summary>
    /// <exception cref="InputException">γ is outside (0, 1], or a failed point does not exist.</exception>
    public IReadOnlyList<int> Shadow(IEnumerable<int> failed, Rational gamma) =>
        VertexSet.Members(Shadow(VertexSet.Mask(order.Length, failed), AlphaShadow.Checked(gamma)));

    internal bool[] Shadow(bool[] failed, Rational gamma) =>
        CellShadow.Of(order, Nodes.Select(node => node.Block), failed, gamma);

    /// <summary>
    /// The least of sign × distance over distinct places, skipping pairs of cells that cannot beat the best so far.
    /// </summary>
    private double LeastSignedDistance(double best, int sign)
    {
        const double rounding = 1e-12;
        foreach (var (first, second) in Siblings)
            Visit(first, second);
        return best;

        void Visit(QuadtreeNode first, QuadtreeNode second)
        {
            double gap = first.DistanceTo(second);
            double bound = sign > 0 ? gap * (1 - rounding) : -first.FarthestFrom(second) * (1 + rounding);
            if (first.Side == 0 && second.Side == 0)
            {
                best = gap > 0 ? Math.Min(best, sign * gap) : best;
            }
            else if (bound < best)
            {
                var (larger, smaller) = first.Side >= second.Side ? (first, second) : (second, first);
                foreach (var child in larger.Children)
                    Visit(child, smaller);
            }
        }
    }

    private QuadtreeNode Grow(QuadtreeNode? parent, int start, int end)
    {
        // An overflow would end the process, where this throws.
        RuntimeHelpers.EnsureSufficientExecutionStack();
        int depth = bits.CommonDepth(order[start], order[end - 1]);

        // Depth 1 is the cube around the origin, the one cell that is not aligned with its own side.
        double side = bits.Side(depth);
        double[] point = Points[order[start]].ToArray();
        double[] corner = Array.ConvertAll(point, x => depth == 1 ? -side / 2 : RoundDown(x, side));
        var node = new QuadtreeNode(parent, order, start, end - start, corner, side);
        if (end - start == 1)
        {
            leaves[order[start]] = node;
            return node;
        }

        List<QuadtreeNode> children = [];
        int childStart = start;
        for (int i = start + 1; i <= end; i++)
        {
            if (i < end && !StartsChild(i))
                continue;
            children.Add(Grow(node, childStart, i));
            childStart = i;
        }

        node.Children = [.. children];
        return node;

        // Coincident points never part, so their run is cut in the middle.
        bool StartsChild(int i) => depth == FixedPoints.Never
            ? i == (start + end) / 2
            : bits.CommonDepth(order[i - 1], order[i]) == depth;
    }

    // The remainder of doubles is exact, where a quotient could overflow.
    private static double RoundDown(double x, double side) =>
        side == 0 ? x : x - (x % side) - (x % side < 0 ? side : 0);
}
