using SpannerVerify.Constructions;

namespace SpannerVerify.Formats;

/// <summary>Flattens points for a drawing.</summary>
internal static class Projection
{
    /// <summary>North or y is up, and the shape is kept. Beyond two dimensions, the first two axes that vary are used.</summary>
    public static (double X, double Y)[] ToUnitSquare(PointSet points)
    {
        int[] all = [.. Enumerable.Range(0, points.Count)];
        if (all.Length == 0)
            return [];
        if (!points.IsGeographic)
        {
            int[] axes = [.. Enumerable.Range(0, points.Dimension).Where(axis => all.Any(v => points[v][axis] != points[0][axis])).Take(2)];
            return Fit(Array.ConvertAll(all, v => (axes.Length > 0 ? points[v][axes[0]] : 0, axes.Length > 1 ? points[v][axes[1]] : 0)));
        }

        // The map is cut at the widest stretch of longitude without a point, which need not be the antimeridian.
        double[] east = [.. all.Select(v => (points[v][1] + 360) % 360).Order()];
        double start = east[all.MaxBy(i => i == 0 ? east[0] + 360 - east[^1] : east[i] - east[i - 1])];
        double narrowing = Math.Max(0.1, double.CosPi(all.Average(v => points[v][0]) / 180));
        return Fit(Array.ConvertAll(all, v => (narrowing * ((((points[v][1] + 360) % 360) - start + 360) % 360), points[v][0])));
    }

    public static (double X, double Y)[] Fit((double X, double Y)[] places)
    {
        double left = places.Min(p => p.X), bottom = places.Min(p => p.Y), side = Math.Max(places.Max(p => p.X) - left, places.Max(p => p.Y) - bottom);
        return Array.ConvertAll(places, p => side == 0 ? (0.0, 0.0) : ((p.X - left) / side, (p.Y - bottom) / side));
    }
}
