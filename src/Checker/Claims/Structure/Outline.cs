using System.Collections;
using SpannerVerify.Constructions;

namespace SpannerVerify.Checker;

/// <summary>What a real build asks for along one order: its band, and the expander on each pair of blocks.</summary>
internal sealed class OutlineLayer(int[] order)
{
    // Equal neighbouring blocks come by the million, so each takes one bit, at the place where the two meet.
    private readonly Dictionary<(int Size, Expander Expander), BitArray> boundaries = [];
    private readonly Dictionary<(Block Left, Block Right), Expander> others = [];
    private readonly HashSet<Expander> expanders = [];

    public int[] Order => order;

    public int Band { get; set; }

    public void Add(Block left, Block right, Expander expander)
    {
        if (!AreEqualNeighbours(left, right))
        {
            others[(left, right)] = expander;
            return;
        }

        if (!boundaries.TryGetValue((left.Size, expander), out var row))
        {
            row = new BitArray(order.Length);
            boundaries.Add((left.Size, expander), row);
            expanders.Add(expander);
        }

        row[left.End] = true;
    }

    /// <summary>The expander on two blocks, given in either order, or null.</summary>
    public Expander? Between(Block first, Block second)
    {
        var (left, right) = first.Start < second.Start ? (first, second) : (second, first);
        if (!AreEqualNeighbours(left, right))
            return others.GetValueOrDefault((left, right));
        foreach (var expander in expanders)
        {
            if (boundaries.TryGetValue((left.Size, expander), out var row) && row[left.End])
                return expander;
        }

        return null;
    }

    /// <summary>Whether the band alone joins two blocks completely.</summary>
    public bool BandCovers(Block first, Block second) =>
        Math.Min(Math.Max(first.End, second.End), order.Length) - 1 - Math.Max(Math.Min(first.Start, second.Start), 0) <= Band;

    private bool AreEqualNeighbours(Block left, Block right) =>
        left.Size == right.Size && left.End == right.Start && (uint)left.End < (uint)order.Length && int.IsPow2(left.Size);
}

/// <summary>
/// A real build without its edges: the builder's own code runs, and what it asks for is noted in place of being drawn.
/// This is how the printed constants are checked, whose graphs would have trillions of edges.
/// </summary>
internal sealed class Outline : IJoiner
{
    private readonly List<OutlineLayer> layers = [];

    public Outline(Construction construction, PointSet points, BuildOptions options)
    {
        (_, _, Plan, Origin) = construction.Settle(points, options);
        Plan.Emit(this, Origin.Seed);
        Proof = Plan.Proof();
    }

    public Plan Plan { get; }

    public Origin Origin { get; }

    public Proof? Proof { get; }

    /// <summary>The ξ that the build says its expanders have.</summary>
    public Rational Xi => Rational.Parse(Origin["xi"] ?? throw new Violation("the build records no ξ"));

    public bool IsComplete => layers.Any(layer => layer.Band >= layer.Order.Length - 1);

    public CancellationToken Cancellation => CancellationToken.None;

    /// <summary>
    /// What was asked for along an order, or null if nothing was. Orderings that coincide share one layer.
    /// </summary>
    public OutlineLayer? Along(int[] order) =>
        layers.Find(layer => layer.Order == order || layer.Order.AsSpan().SequenceEqual(order));

    public void JoinPair(int u, int v) => throw new NotSupportedException("an outline holds only bands and expanders");

    public void JoinBand(int[] order, int width)
    {
        var layer = LayerFor(order);
        layer.Band = Math.Max(layer.Band, width);
    }

    public void JoinBlocks(int[] order, Block left, Block right, Expander expander, ulong seed)
    {
        bool inOrder = left.Start < right.Start;
        LayerFor(order).Add(inOrder ? left : right, inOrder ? right : left, expander);
    }

    private OutlineLayer LayerFor(int[] order)
    {
        if (layers is [.., var last] && last.Order == order)
            return last;
        if (Along(order) is { } known)
            return known;
        layers.Add(new OutlineLayer(order));
        return layers[^1];
    }
}
