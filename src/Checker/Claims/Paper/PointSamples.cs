using SpannerVerify.Checker.Claims.Transcription;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>
/// Seeded points that are hard on the constructions. Corpus cases store only the seed, so these must not change.
/// </summary>
internal static class PointSamples
{
    /// <summary>The layouts in any dimension.</summary>
    public static readonly string[] Layouts = ["uniform", "clustered", "grid", "exponential", "nested", "signed"];

    public static PointSet Draw(string layout, int n, int dimension, int seed)
    {
        var random = new SeededRandom((ulong)seed);
        return layout switch
        {
            "line" => PointSet.Line(n),
            "upright" => Each(() => [.. Point(dimension - 1, () => 3), random.Fraction()]),
            "nested" => PointSet.Euclidean(Nested(n, dimension, random)),

            // Out of order, on both sides of the origin, and some coincident.
            "signed" => Each(() => Point(dimension, () => random.Between(-n / dimension, n / dimension) / 3.0)),
            _ => PointGenerator.Generate(Enum.Parse<PointLayout>(layout, ignoreCase: true), n, dimension, (ulong)seed),
        };

        PointSet Each(Func<double[]> point) => PointSet.Euclidean([.. Enumerable.Range(0, n).Select(_ => point())]);
    }

    /// <summary>
    /// A pair about 1e-5 apart that straddles, on each axis, a coarse cell boundary of another shift. It is served only
    /// by a shift that is left over. The other points lie around it, both nearer and farther than the pair's own
    /// distance.
    /// </summary>
    public static PointCase AcrossBoundaries(SeededRandom random)
    {
        int dimension = random.Between(1, 3);
        int[] shifts = [.. Enumerable.Range(0, PlainOrderings.Shifts(dimension))];
        random.Shuffle(shifts);

        // The last point fixes the cube at [−1, 1)^d, where shift i moves the boundaries by 2i/(D + 1).
        double[] corner = Array.ConvertAll(shifts[..dimension], shift =>
        {
            double boundary = (2.0 - (2.0 * shift / shifts.Length)) % 1;
            return (boundary - random.Below(2)) % 1;
        });
        double[] p = Array.ConvertAll(corner, x => x - (1e-5 * (0.1 + random.Fraction())));
        double[] q = Array.ConvertAll(corner, x => x + (1e-5 * (0.1 + random.Fraction())));
        var around = Enumerable.Range(0, 40)
            .Select(i => Near(i % 2 == 0 ? p : q, Math.ScaleB(1e-5, random.Between(-8, 6)), random));
        return new PointCase([p, q, .. around, Point(dimension, () => 0.75)], [], 0);
    }

    /// <summary>
    /// A pair, and points that each lie near an earlier one at a smaller scale, so that a recursion goes deep.
    /// </summary>
    public static PointCase NestedAroundAPair(SeededRandom random)
    {
        int dimension = random.Between(1, 3);
        List<(double[] Point, int Scale)> points =
            [.. Enumerable.Range(0, 2).Select(_ => (Point(dimension, random.Fraction), -2))];
        while (points.Count < 48)
        {
            var (centre, scale) = points[random.Below(points.Count)];
            scale = Math.Max(-44, scale - random.Between(0, 9));
            points.Add((Near(centre, Math.ScaleB(1, scale), random), scale));
        }

        return new PointCase([.. points.Select(point => point.Point)], [], random.Below(1000));
    }

    /// <summary>Two equal clusters, each made of two or three smaller ones, and so on down to single points.</summary>
    private static List<double[]> Nested(int n, int dimension, SeededRandom random)
    {
        List<double[]> points = [];
        Cluster(n / 2, Point(dimension, () => 0.2), reach: 0.02);
        Cluster(n - (n / 2), Point(dimension, () => 0.8), reach: 0.02);
        return points;

        void Cluster(int count, double[] centre, double reach)
        {
            if (count == 1)
            {
                points.Add(centre);
                return;
            }

            for (int parts = Math.Min(count, random.Between(2, 3)); parts > 0 && count > 0; parts--)
            {
                int least = Math.Max(1, count / (2 * parts));
                int most = Math.Max(1, (3 * count / (2 * parts)) - 1);
                int size = parts == 1 ? count : random.Between(least, most);
                Cluster(size, Near(centre, reach, random), Math.ScaleB(reach, -random.Between(2, 4)));
                count -= size;
            }
        }
    }

    private static double[] Point(int dimension, Func<double> coordinate) =>
        [.. Enumerable.Range(0, dimension).Select(_ => coordinate())];

    private static double[] Near(double[] centre, double reach, SeededRandom random) =>
        Array.ConvertAll(centre, x => x + (reach * (random.Fraction() - 0.5)));
}
