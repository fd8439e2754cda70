namespace SpannerVerify.Constructions;

/// <summary>Lays a one-dimensional construction over points: by position on a line, and in the order given elsewhere.</summary>
internal static class LineOrder
{
    public static Func<PointSet, Knobs, Plan> Of(Func<int, Knobs, LinePlan> construction) => (points, knobs) =>
    {
        var line = construction(points.Count, knobs);
        double[]? positions = points.LinePositions();
        return new Plan(line.Edges, (edges, seed) => line.Emit(positions is null ? [.. Enumerable.Range(0, points.Count)] : Sort(positions), edges, seed))
        {
            Stretch = positions is null ? null : 1,
            Guarantee = positions is null ? null : line.Guarantee,
            WhyComplete = line.WhyComplete,
        };
    };

    /// <summary>The vertices by position. The sort is stable, so coincident points give the same graph everywhere.</summary>
    public static int[] Sort(double[] positions) => [.. Enumerable.Range(0, positions.Length).OrderBy(v => positions[v])];
}
