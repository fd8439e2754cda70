using SpannerVerify.Constructions;

namespace SpannerVerify.Formats;

/// <summary>Guesses where vertices without coordinates lie. Real network maps leave many junctions unplaced.</summary>
internal static class Placement
{
    /// <summary>
    /// Works outwards in waves, putting each vertex at the mean of the neighbours that earlier waves placed, so the file's order of
    /// edges does not matter. A vertex with no path to a placed one goes to the mean of all.
    /// </summary>
    public static void Fill(double[]?[] points, IReadOnlyList<(int U, int V)> edges, bool geographic)
    {
        var neighbours = edges.Concat(edges.Select(edge => (U: edge.V, V: edge.U))).Distinct().Order().ToLookup(edge => edge.U, edge => edge.V);
        int[] wave = [.. Enumerable.Range(0, points.Length).Where(v => points[v] is not null)];
        double[] centre = Mean(wave);
        while (wave.Length > 0)
        {
            wave = [.. wave.SelectMany(v => neighbours[v]).Where(v => points[v] is null).Distinct()];
            double[][] means = Array.ConvertAll(wave, v => Mean([.. neighbours[v].Where(u => points[u] is not null)]));
            foreach (var (v, mean) in wave.Zip(means))
                points[v] = mean;
        }

        for (int v = 0; v < points.Length; v++)
            points[v] ??= centre;

        // On the sphere the mean is taken in space, or a junction across the antimeridian would land on the far side of the Earth.
        double[] Mean(int[] placed)
        {
            if (placed.Length == 1)
                return points[placed[0]]!;
            double[][] parts = Array.ConvertAll(placed, v => geographic ? PointSet.InSpace(points[v]) : points[v]!);
            double[] mean = [.. Enumerable.Range(0, parts[0].Length).Select(axis => parts.Average(part => part[axis]))];
            return geographic ? [180 * double.Atan2Pi(mean[2], double.Hypot(mean[0], mean[1])), 180 * double.Atan2Pi(mean[1], mean[0])] : mean;
        }
    }
}
