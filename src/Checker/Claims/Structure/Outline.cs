using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Constructions.Building;
using SpannerVerify.Constructions.Parts;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Checker.Claims.Structure;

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
