using SpannerVerify.Constructions.Fitting;
using SpannerVerify.Constructions.Parts;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Checker.Routing;

/// <summary>
/// Builds a path by the argument that Theorem 3.6 and Lemmas 3.10 and 5.10 share. From each end, the survivors reached
/// in one group spread by one edge into the next, until the two last groups are joined by an edge.
/// </summary>
/// <remarks>
/// Each reached vertex records the edge that reached it, so the path uses only real edges between survivors. Spreading
/// scans each group once, and a vertex's edges only when it first appears.
/// </remarks>
internal sealed class Ascent(Adjacency graph, bool[] failed, int start)
{
    private readonly Dictionary<int, (int From, double Length)> reached = new() { [start] = (start, 0) };
    private readonly HashSet<int> seen = [];

    // Those reached within the current group.
    private HashSet<int> front = [start];

    public static List<int>? Canonical(Adjacency graph, int[] order, int from, int to, bool[] failed) =>
        OnLine(graph, order, from, to, failed, (left, right) => CanonicalWalk.Between(left, right));

    public static List<int>? Halving(Adjacency graph, int[] order, int from, int to, bool[] failed) =>
        OnLine(graph, order, from, to, failed, HalvingWalk.Between);

    public static List<int>? Intervals(
        Adjacency graph, int[] order, IntervalWalk walk, int from, int to, bool[] failed)
    {
        return OnLine(graph, order, from, to, failed, (left, right) =>
        {
            List<Block> fromLeft = [new(left, 1)];
            List<Block> fromRight = [new(right, 1)];
            if (right - left > walk.Band && walk.Between(left, right) is var (leftHalf, rightHalf))
            {
                fromLeft.AddRange(Groups(leftHalf));
                fromRight.AddRange(Groups(rightHalf));
            }

            return (fromLeft, fromRight);
        });

        static IEnumerable<Block> Groups(HalfWalk half) => half.Steps.Select(step => step.Grown).Prepend(half.First);
    }

    public static BoundedPath? Climb(Adjacency graph, PairDecomposition pairs, int from, int to, bool[] failed)
    {
        var (first, second) = pairs.Splitting(from, to);
        if (Up(from, first).Join(Up(to, second)) is not { } path)
            return null;
        double bound = (3 * first.Diameter) + first.DistanceTo(second) + (3 * second.Diameter);
        return new BoundedPath(path, bound);

        Ascent Up(int point, QuadtreeNode top)
        {
            var ascent = new Ascent(graph, failed, point);
            for (var node = pairs.Tree.Leaf(point); node != top; node = node.Parent)
                ascent.Spread(node.Parent!.Points);
            return ascent;
        }
    }

    /// <summary>The same on fitted cells. Two points of one clique have their own edge.</summary>
    public static BoundedPath? Climb(Adjacency graph, FittedPairs pairs, int from, int to, bool[] failed)
    {
        var (climbs, tree) = (pairs.Climbs, pairs.Climbs.Tree);
        var common = tree.Above(tree.PlaceOf[from]).Last(cell => cell.Holds(tree.PlaceOf[to]));
        BoxCell[] tops = climbs.IsSmall(common) ? []
            : [.. pairs.Across(common, tree.PlaceOf[from], tree.PlaceOf[to]).SelectMany(join => join.Cells)];
        return Up(from).Join(Up(to)) is { } path
            ? new BoundedPath(path, pairs.Stretch * tree.Points.Distance(from, to))
            : null;

        Ascent Up(int point)
        {
            var ascent = new Ascent(graph, failed, point);
            int place = tree.PlaceOf[point];
            foreach (var cell in tops.Where(top => top.Holds(place)).SelectMany(top => climbs.Steps(place, top)))
                ascent.Spread(tree.Order.AsSpan(cell.Block.Start, cell.Count));
            return ascent;
        }
    }

    /// <summary>
    /// Follows the blocks that a walk gives from the left place and from the right one, each list starting at its end.
    /// </summary>
    private static List<int>? OnLine(
        Adjacency graph, int[] order, int from, int to, bool[] failed, Func<int, int, (List<Block>, List<Block>)> walk)
    {
        int i = Array.IndexOf(order, from);
        int j = Array.IndexOf(order, to);
        var (left, right) = walk(Math.Min(i, j), Math.Max(i, j));
        return Along(i < j ? left : right).Join(Along(i < j ? right : left));

        Ascent Along(List<Block> blocks)
        {
            var ascent = new Ascent(graph, failed, order[blocks[0].Start]);
            foreach (var block in blocks.Skip(1))
                ascent.Spread(order.AsSpan(block.Start, block.Size));
            return ascent;
        }
    }

    /// <summary>
    /// Moves on to a group, which either holds the current one or lies apart from it. Only vertices new to it gain an
    /// edge.
    /// </summary>
    private void Spread(ReadOnlySpan<int> group)
    {
        HashSet<int> next = [];
        foreach (int v in group)
        {
            if (!failed[v] && v != start && seen.Add(v) && Nearest(v) is { } step)
                reached[v] = step;
            if (reached.ContainsKey(v))
                next.Add(v);
        }

        front = next;
    }

    /// <summary>The neighbour in the front that gives the shortest path to a vertex, and that path's length.</summary>
    private (int From, double Length)? Nearest(int v)
    {
        (int From, double Length)? best = null;
        var neighbours = graph.Neighbours(v);
        for (int i = 0; i < neighbours.Length; i++)
        {
            if (!front.Contains(neighbours[i]))
                continue;
            double length = reached[neighbours[i]].Length + graph.Lengths(v)[i];
            if (!(length >= best?.Length))
                best = (neighbours[i], length);
        }

        return best;
    }

    /// <summary>The shortest path that crosses from this front to the other by one edge, if there is one.</summary>
    private List<int>? Join(Ascent other)
    {
        var crossings =
            from v in other.front.Order()
            let step = Nearest(v)
            where step is not null
            orderby step.Value.Length + other.reached[v].Length
            select (step.Value.From, v);
        if (crossings.Take(1).ToArray() is not [var (near, far)])
            return null;
        return [.. PathTo(near), .. other.PathTo(far).AsEnumerable().Reverse()];
    }

    private List<int> PathTo(int v) => ShortestPaths.Trace(v, u => reached[u].From);
}
