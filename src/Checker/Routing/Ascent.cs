using SpannerVerify.Constructions;

namespace SpannerVerify.Checker;

/// <summary>
/// The argument that Theorem 3.6 and Lemmas 3.10 and 5.10 share. From each end, the survivors reached in one group spread
/// by one edge into the next, until the two last groups are joined by an edge.
/// </summary>
internal sealed class Ascent(Adjacency graph, bool[] failed, int start)
{
    private readonly Dictionary<int, (int From, double Length)> reached = new() { [start] = (start, 0) };
    private readonly HashSet<int> seen = [];

    // Those reached within the current group.
    private HashSet<int> front = [start];

    public static List<int>? Canonical(Adjacency graph, int[] order, int from, int to, bool[] failed) =>
        OnLine(graph, order, from, to, failed, (left, right) => CanonicalWalk.Between(left, right));

    public static List<int>? Intervals(Adjacency graph, int[] order, IntervalWalk walk, int from, int to, bool[] failed)
    {
        return OnLine(graph, order, from, to, failed, (left, right) =>
        {
            List<Block> fromLeft = [new(left, 1)], fromRight = [new(right, 1)];
            if (right - left > walk.Band && walk.Between(left, right) is var (leftHalf, rightHalf))
            {
                fromLeft.AddRange(Groups(leftHalf));
                fromRight.AddRange(Groups(rightHalf));
            }

            return (fromLeft, fromRight);
        });

        static IEnumerable<Block> Groups(HalfWalk half) => half.Steps.Select(step => step.Grown).Prepend(half.First);
    }

    public static Promised? Climb(Adjacency graph, PairDecomposition pairs, int from, int to, bool[] failed)
    {
        var (first, second) = pairs.Splitting(from, to);
        return Up(from, first).Join(Up(to, second)) is { } path
            ? new Promised(path, (3 * first.Diameter) + first.DistanceTo(second) + (3 * second.Diameter))
            : null;

        Ascent Up(int point, QuadtreeNode top)
        {
            var ascent = new Ascent(graph, failed, point);
            for (var node = pairs.Tree.Leaf(point); node != top; node = node.Parent)
                ascent.Spread(node.Parent!.Points);
            return ascent;
        }
    }

    /// <summary>Follows the blocks that a walk gives from the left place and from the right one, each list starting at its end.</summary>
    private static List<int>? OnLine(
        Adjacency graph, int[] order, int from, int to, bool[] failed, Func<int, int, (List<Block>, List<Block>)> walk)
    {
        int i = Array.IndexOf(order, from), j = Array.IndexOf(order, to);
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

    /// <summary>Moves on to a group, which either holds the current one or lies apart from it. Only vertices new to it gain an edge.</summary>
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

    private (int From, double Length)? Nearest(int v)
    {
        (int From, double Length)? best = null;
        var neighbours = graph.Neighbours(v);
        for (int i = 0; i < neighbours.Length; i++)
        {
            if (front.Contains(neighbours[i]) && reached[neighbours[i]].Length + graph.Lengths(v)[i] is var length && !(length >= best?.Length))
                best = (neighbours[i], length);
        }

        return best;
    }

    private List<int>? Join(Ascent other)
    {
        var crossings =
            from v in other.front.Order()
            let step = Nearest(v)
            where step is not null
            orderby step.Value.Length + other.reached[v].Length
            select (step.Value.From, v);
        return crossings.Take(1).ToArray() is [var (near, far)] ? [.. PathTo(near), .. other.PathTo(far).AsEnumerable().Reverse()] : null;
    }

    private List<int> PathTo(int v) => ShortestPaths.Trace(v, u => reached[u].From);
}
