using System.Globalization;
using System.Numerics;

namespace SpannerVerify.Checker.Claims.Transcription;

/// <summary>
/// A node of a <see cref="PlainQuadtree"/>, in the whole numbers of its grid. A single point's cell has side 0.
/// </summary>
internal sealed record PlainCell(Block Block, BigInteger[] Corner, BigInteger Side, PlainCell[] Children);

/// <summary>
/// The compressed quadtree of section 5, and its well-separated pairs. Where the paper leaves a choice it follows the
/// manual: coincident points are halved by number, and of two equal cells the earlier is split first. Each node is the
/// smallest cell that holds its points, found exactly on a <see cref="PlainGrid"/>. Building takes one pass over the
/// points of each node.
/// </summary>
internal sealed class PlainQuadtree
{
    private const double Rounding = 1e-9;

    private readonly PointSet points;
    private readonly PlainGrid grid;
    private readonly List<int> order = [];
    private readonly List<PlainCell> cells = [];

    public PlainQuadtree(PointSet points)
    {
        this.points = points;
        grid = new PlainGrid(points);
        if (points.Count > 0)
            Grow([.. Enumerable.Range(0, points.Count)]);
        Order = [.. order];
    }

    /// <summary>The points depth first, so that every cell is a block.</summary>
    public int[] Order { get; }

    /// <summary>Every node, children first.</summary>
    public IReadOnlyList<PlainCell> Cells => cells;

    public IEnumerable<(PlainCell First, PlainCell Second)> Siblings() =>
        from cell in cells
        from first in cell.Children.Index()
        from second in cell.Children.Skip(first.Index + 1)
        select (first.Item, second);

    /// <summary>Splits the larger of two cells until they are s times the larger diameter apart.</summary>
    public static IEnumerable<BlockPair> Separate(PlainCell first, PlainCell second, double s, ExpanderRule rule)
    {
        Stack<(PlainCell, PlainCell)> waiting = new([(first, second)]);
        while (waiting.TryPop(out var pair))
        {
            var (u, v) = pair;
            var demand = new BlockPair(u.Block, v.Block, rule);
            double apart = DiametersApart(u, v);
            double doubt = Rounding * (1 + s);
            if (apart >= s + doubt)
                yield return demand;
            else if (apart >= s - doubt)
                yield return demand with { Otherwise = SeparateParts(u, v) };
            else
                Split(u, v).ForEach(part => waiting.Push(part));
        }

        IEnumerable<BlockPair> SeparateParts(PlainCell u, PlainCell v) =>
            Split(u, v).SelectMany(part => Separate(part.First, part.Second, s, rule));
    }

    public string Describe(BlockPair pair) => $"{Describe(pair.Left)} and {Describe(pair.Right)}";

    private static List<(PlainCell First, PlainCell Second)> Split(PlainCell u, PlainCell v) =>
        u.Side > v.Side || (u.Side == v.Side && u.Block.Start < v.Block.Start)
            ? [.. u.Children.Select(child => (child, v))]
            : [.. v.Children.Select(child => (u, child))];

    private static double DiametersApart(PlainCell u, PlainCell v)
    {
        var side = BigInteger.Max(u.Side, v.Side);
        if (side.IsZero)
            return double.PositiveInfinity;
        double squares = 0;
        foreach (var (a, b) in u.Corner.Zip(v.Corner))
        {
            var gap = BigInteger.Max(0, BigInteger.Max(b - (a + u.Side), a - (b + v.Side)));
            double sides = Math.ScaleB((double)((gap << 60) / side), -60);
            squares += sides * sides;
        }

        return Math.Sqrt(squares / u.Corner.Length);
    }

    private string Describe(Block block)
    {
        var cell = cells.First(cell => cell.Block == block);
        double[] point = points[Order[block.Start]].ToArray();
        string at = string.Join(", ", point.Select(x => x.ToString(CultureInfo.InvariantCulture)));
        double side = Math.ScaleB(4 * grid.Radius, (int)cell.Side.GetBitLength() - 1 - grid.Depth);
        return cell.Side.IsZero
            ? $"at ({at})"
            : FormattableString.Invariant($"of side {side:G6} with {block.Size} points around ({at})");
    }

    private PlainCell Grow(int[] vertices)
    {
        var block = new Block(order.Count, vertices.Length);
        int depth = grid.SmallestCell(vertices);
        bool isPoint = depth == grid.Depth;
        int half = vertices.Length / 2;
        int[][] parts = vertices.Length == 1 ? []
            : isPoint ? [vertices[..half], vertices[half..]]
            : [.. ByChild().Select(child => child.ToArray())];
        if (vertices.Length == 1)
            order.Add(vertices[0]);
        var side = isPoint ? 0 : BigInteger.One << (grid.Depth - depth);
        cells.Add(new PlainCell(block, grid.Corner(vertices[0], depth), side, Array.ConvertAll(parts, Grow)));
        return cells[^1];

        IEnumerable<IEnumerable<int>> ByChild() =>
            vertices.GroupBy(v => grid.Child(v, depth, bits: 1)).OrderBy(child => child.Key);
    }
}
