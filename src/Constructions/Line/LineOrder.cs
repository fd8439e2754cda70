using SpannerVerify.Constructions.Building;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Constructions.Line;

/// <summary>
/// Lays a one-dimensional construction over points: by position on a line, and in the order given elsewhere.
/// </summary>
internal static class LineOrder
{
    public static Func<PointSet, Knobs, Plan> Of(Func<int, Knobs, LinePlan> construction) => (points, knobs) =>
    {
        var line = construction(points.Count, knobs);
        double[]? positions = points.LinePositions();
        var order = new Lazy<int[]>(
            () => positions is null ? [.. Enumerable.Range(0, points.Count)] : Orders.Sort(positions));
        return new Plan(() => line.Edges, (joiner, seed) => line.Emit(order.Value, joiner, seed))
        {
            Proof = () => positions is not null && line.Alpha is { } alpha
                ? new LineProof(order.Value, alpha) { Intervals = line.Intervals, ByBlocks = line.ByBlocks }
                : null,
            Stretch = positions is null ? null : 1,
            Guarantee = positions is null ? null : line.Guarantee,
            WhyComplete = line.WhyComplete,
            Forgone = line.Forgone,
        };
    };
}
