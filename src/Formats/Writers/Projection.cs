namespace SpannerVerify.Formats.Writers;

/// <summary>
/// Flattens points for a drawing. Places on the Earth get an equirectangular projection, in which longitudes shrink by
/// the cosine of the mean latitude (to no less than a tenth), so that shapes near that latitude are kept. That costs
/// one sort of the longitudes.
/// </summary>
internal static class Projection
{
    /// <summary>
    /// North or y is up, and the shape is kept. Beyond two dimensions, the first two axes that vary are used.
    /// </summary>
    public static (double X, double Y)[] ToUnitSquare(PointSet points)
    {
        int[] all = [.. Enumerable.Range(0, points.Count)];
        if (all.Length == 0)
            return [];
        if (!points.IsGeographic)
        {
            int[] axes = [.. Enumerable.Range(0, points.Dimension).Where(Varies).Take(2)];
            return Fit(Array.ConvertAll(all, v => (Along(0, v), Along(1, v))));

            bool Varies(int axis) => all.Any(v => points[v][axis] != points[0][axis]);

            double Along(int drawnAxis, int v) => drawnAxis < axes.Length ? points[v][axes[drawnAxis]] : 0;
        }

        // The map is cut at the widest stretch of longitude without a point, which need not be the antimeridian.
        double[] east = [.. all.Select(East).Order()];
        double start = east[all.MaxBy(i => i == 0 ? east[0] + 360 - east[^1] : east[i] - east[i - 1])];
        double narrowing = Math.Max(0.1, double.CosPi(all.Average(v => points[v][0]) / 180));
        return Fit(Array.ConvertAll(all, v => (narrowing * ((East(v) - start + 360) % 360), points[v][0])));

        double East(int v) => (points[v][1] + 360) % 360;
    }

    public static (double X, double Y)[] Fit((double X, double Y)[] places)
    {
        double left = places.Min(p => p.X);
        double bottom = places.Min(p => p.Y);
        double width = places.Max(p => p.X) - left;
        double height = places.Max(p => p.Y) - bottom;
        double side = Math.Max(width, height);
        return Array.ConvertAll(places, p => side == 0 ? (0.0, 0.0) : ((p.X - left) / side, (p.Y - bottom) / side));
    }
}
