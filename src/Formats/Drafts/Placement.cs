using SpannerVerify.Formats.Links;

namespace SpannerVerify.Formats.Drafts;

/// <summary>
/// Guesses where vertices without coordinates lie, since real network maps leave many junctions unplaced. A
/// breadth-first search starts from all the placed vertices, and puts each vertex at the mean of its neighbours in
/// earlier layers, so the file's order of edges does not matter. It costs one sort of the edges, and then visits each
/// edge a few times.
/// </summary>
internal static class Placement
{
    /// <summary>Replaces each null point. A vertex with no path to a placed one goes to the mean of those.</summary>
    public static void Fill(double[]?[] points, IReadOnlyList<(int U, int V)> edges, bool geographic)
    {
        var reversed = edges.Select(edge => (U: edge.V, V: edge.U));
        var neighbours = edges.Concat(reversed).Distinct().Order().ToLookup(edge => edge.U, edge => edge.V);
        int[] layer = [.. Enumerable.Range(0, points.Length).Where(v => points[v] is not null)];
        double[] centre = Mean(layer);
        while (layer.Length > 0)
        {
            layer = [.. layer.SelectMany(v => neighbours[v]).Where(v => points[v] is null).Distinct()];
            double[][] means = Array.ConvertAll(layer, v => Mean([.. neighbours[v].Where(u => points[u] is not null)]));
            foreach (var (v, mean) in layer.Zip(means))
                points[v] = mean;
        }

        for (int v = 0; v < points.Length; v++)
            points[v] ??= centre;

        // On the sphere the mean is taken in space, or a junction across the antimeridian would land on the far side of
        // the Earth.
        double[] Mean(int[] placed)
        {
            if (placed.Length == 1)
                return points[placed[0]]!;
            double[][] parts = Array.ConvertAll(placed, v => geographic ? PointSet.InSpace(points[v]) : points[v]!);
            double[] mean = [.. Enumerable.Range(0, parts[0].Length).Select(axis => parts.Average(part => part[axis]))];
            return geographic && Ground.FromSpace(mean) is [var longitude, var latitude] ? [latitude, longitude] : mean;
        }
    }
}
