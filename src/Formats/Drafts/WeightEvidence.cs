using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Drafts;

internal enum Evidence
{
    None,
    Doubtful,
    Sure,
}

/// <summary>
/// Finds what the edges' weights show about the coordinates, from the ratios of weight to straight distance. If the
/// weights were measured on the Earth, their ratios to the great-circle distances gather at the size of a common unit.
/// Quantiles are compared, so a few odd edges do not decide. It sorts the ratios of at most <see cref="MostSampled"/>
/// edges.
/// </summary>
internal static class WeightEvidence
{
    private const int MostSampled = 4096;

    // Kilometres, metres and miles.
    private static readonly double[] UnitsPerKilometre = [1, 1000, 0.621371];

    /// <summary>Whether points that could be a latitude and a longitude are. Null points are unplaced.</summary>
    public static Evidence OfDegrees(double[]?[] points, IReadOnlyList<(int U, int V)> edges, List<double> weights)
    {
        double[] onEarth = Ratios(
            edges, weights, (u, v) => points[u] is { } a && points[v] is { } b ? PointSet.GreatCircle(a, b) : 0);
        double[] inPlane = Ratios(
            edges, weights, (u, v) => points[u] is { } a && points[v] is { } b ? PointSet.Euclid(a, b) : 0);
        if (onEarth.Length == 0 || inPlane.Length == 0)
            return Evidence.None;

        // A degree is about 111 km, so plane coordinates in a unit 100 times that of the weights look much the same.
        if (Spread(inPlane) < 1.001 && Spread(inPlane) < Spread(onEarth))
            return Evidence.None;
        double low = Quantile(onEarth, 0.1);
        double median = Quantile(onEarth, 0.5);
        double high = Quantile(onEarth, 0.9);
        if (UnitsPerKilometre.Any(unit => Math.Abs((median / unit) - 1) < 0.01 && low > 0.9 * unit && high < 2 * unit))
            return Evidence.Sure;

        // A road or a cable is longer than the great circle, but seldom by much.
        bool couldBeRoutes = UnitsPerKilometre[..2].Any(unit => low > 0.98 * unit && high < 2.5 * unit);
        return couldBeRoutes ? Evidence.Doubtful : Evidence.None;

        static double Spread(double[] ratios) => Quantile(ratios, 0.9) / Quantile(ratios, 0.1);
    }

    public static void WarnOfUnits(
        Source source, PointSet points, IReadOnlyList<(int U, int V)> edges, List<double> weights, string name)
    {
        double[] ratios = Ratios(edges, weights, points.Distance);
        if (ratios.Length > 0 && Quantile(ratios, 0.5) is (< 0.75 or > 5) and double typical)
        {
            string finding = FormattableString.Invariant(
                $"an edge's {name} is typically {typical:G4} times its straight distance");
            string unit = points.IsGeographic ? " in km" : "";
            source.Warn($"{finding}{unit}, so the two are in different units; do not compare weights against straight");
        }
    }

    /// <summary>Weight over distance for a sample of the edges that have a distance, in increasing order.</summary>
    private static double[] Ratios(
        IReadOnlyList<(int U, int V)> edges, List<double> weights, Func<int, int, double> distance) =>
    [
        .. from edge in SeededRandom.Sample(edges.Count, MostSampled)
           let straight = distance(edges[edge].U, edges[edge].V)
           where straight > 0
           let ratio = weights[edge] / straight
           orderby ratio
           select ratio,
    ];

    private static double Quantile(double[] sorted, double share) =>
        sorted[(int)Math.Round(share * (sorted.Length - 1))];
}
