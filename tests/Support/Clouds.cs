namespace SpannerVerify.Tests;

internal static class Clouds
{
    /// <summary>
    /// Points in 1 to 3 dimensions: a generated layout, or coincident, collinear, signed or wildly scaled ones.
    /// </summary>
    public static PointSet Draw(Random random, int most, int least = 1)
    {
        int n = random.Next(least, most + 1);
        int d = random.Next(1, 4);
        int kind = random.Next(8);
        if (kind < 4)
            return PointGenerator.Generate((PointLayout)kind, n, d, (ulong)random.Next());
        return PointSet.Euclidean([.. Enumerable.Range(0, n)
            .Select(_ => random.NextDouble())
            .Select(t => Enumerable.Range(1, d).Select(axis => kind switch
            {
                4 => random.Next(-1, 2),
                5 => t * axis,
                6 => 1000 * (random.NextDouble() - 0.5),
                _ => Math.ScaleB(random.Next(-3, 4), 300 * random.Next(-3, 4)),
            }).ToArray())]);
    }

    public static IEnumerable<(int U, int V)> Pairs(int n) =>
        from v in Enumerable.Range(0, n) from u in Enumerable.Range(0, v) select (u, v);

    public static int[] Failures(Random random, int n, double most = 0.4)
    {
        double share = random.NextDouble() * most;
        return [.. Enumerable.Range(0, n).Where(_ => random.NextDouble() < share)];
    }
}
