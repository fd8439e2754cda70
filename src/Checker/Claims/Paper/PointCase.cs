using SpannerVerify.Checker.Claims.Checks;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>
/// A case in R^d: points, the failed ones among them, and a seed for any graph. Points 0 and 1 are the pair, where
/// there is one.
/// </summary>
internal sealed record PointCase(double[][] Points, int[] Failed, int Seed)
{
    /// <summary>A generated layout, in 1 to 3 dimensions.</summary>
    public static PointCase Any(SeededRandom random)
    {
        var layout = (PointLayout)random.Below(4);
        int n = random.Between(20, 90);
        int dimension = random.Between(1, 3);
        var points = PointGenerator.Generate(layout, n, dimension, random.Next());
        double[][] coordinates = [.. Declare.Range(0, points.Count).Select(v => points[v].ToArray())];
        return new PointCase(coordinates, [], random.Below(1000));
    }

    /// <summary>
    /// A pair, with the other points around its two ends at many scales, where an ordering has them between the two.
    /// </summary>
    public static PointCase AroundAPair(SeededRandom random) => AroundAPair(random, random.Between(1, 3));

    public static PointCase AroundAPair(SeededRandom random, int dimension)
    {
        double[][] ends = [Near(new double[dimension], 1), Near(new double[dimension], 1)];
        var around = Declare.Range(0, 30).Select(i => Near(ends[i % 2], Math.ScaleB(1, -random.Between(2, 18))));
        double[][] points = [.. ends, .. around];
        return new PointCase(points, [.. Declare.Range(2, 30).Where(_ => random.Below(8) == 0)], random.Below(1000));

        double[] Near(double[] centre, double reach) =>
            Array.ConvertAll(centre, x => x + (reach * (random.Fraction() - 0.5)));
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
        string where = Points.Length > 6
            ? $"{Points.Length} points in R^{Points[0].Length}"
            : "points " + string.Join(", ", Points.Select(PointText));
        string failures = Failed.Length switch
        {
            0 => "",
            > 8 => $", {Failed.Length} failed",
            _ => $", B = {Declare.SetText(Failed)}",
        };
        return $"{where}{failures}, seed {Seed}";

        static string PointText(double[] point) =>
            $"({string.Join(", ", point.Select(x => FormattableString.Invariant($"{x:G5}")))})";
    }
}
