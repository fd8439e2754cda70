using SpannerVerify.Constructions;

namespace SpannerVerify.Checker;

/// <summary>
/// A case in R^d: points, the failed ones among them, and a seed for any graph. Points 0 and 1 are the pair, where
/// there is one.
/// </summary>
internal sealed record PointCase(double[][] Points, int[] Failed, int Seed)
{
    /// <summary>A generated layout, in 1 to 3 dimensions.</summary>
    public static PointCase Any(SeededRandom random)
    {
        var points = PointGenerator.Generate((PointLayout)random.Below(4), random.Between(20, 90), random.Between(1, 3), random.Next());
        return new PointCase([.. Declare.Range(0, points.Count).Select(v => points[v].ToArray())], [], random.Below(1000));
    }

    /// <summary>
    /// A pair, with the other points around its two ends at many scales, where an ordering has them between the two.
    /// </summary>
    public static PointCase AroundAPair(SeededRandom random) => AroundAPair(random, random.Between(1, 3));

    public static PointCase AroundAPair(SeededRandom random, int dimension)
    {
        double[][] ends = [Near(new double[dimension], 1), Near(new double[dimension], 1)];
        double[][] points = [.. ends, .. Declare.Range(0, 30).Select(i => Near(ends[i % 2], Math.ScaleB(1, -random.Between(2, 18))))];
        return new PointCase(points, [.. Declare.Range(2, 30).Where(_ => random.Below(8) == 0)], random.Below(1000));

        double[] Near(double[] centre, double reach) => Array.ConvertAll(centre, x => x + (reach * (random.Fraction() - 0.5)));
    }

    public static IEnumerable<PointCase> Smaller(PointCase given) =>
        Declare.Range(2, Math.Max(0, given.Points.Length - 2)).AsEnumerable().Reverse().Select(dropped => given with
        {
            Points = [.. given.Points[..dropped], .. given.Points[(dropped + 1)..]],
            Failed = [.. given.Failed.Where(v => v != dropped).Select(v => v > dropped ? v - 1 : v)],
        });

    public PointSet ToPoints() => PointSet.Euclidean(Points);

    public override string ToString()
    {
        string where = Points.Length > 6 ? $"{Points.Length} points in R^{Points[0].Length}"
            : "points " + string.Join(", ", Points.Select(point => $"({string.Join(", ", point.Select(x => FormattableString.Invariant($"{x:G5}")))})"));
        return $"{where}{(Failed.Length == 0 ? "" : Failed.Length > 8 ? $", {Failed.Length} failed" : $", B = {Declare.SetText(Failed)}")}, seed {Seed}";
    }
}
