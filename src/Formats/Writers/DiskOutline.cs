namespace SpannerVerify.Formats.Writers;

/// <summary>The edge of a disk as a polygon, anticlockwise. It is found row by row, which holds at a pole.</summary>
internal static class DiskOutline
{
    private const int Steps = 48;

    public static (double X, double Y)[] OnPlane((double X, double Y) centre, double radius)
    {
        return ByRows(centre.X, centre.Y - radius, centre.Y + radius, row => HalfWidth(row - centre.Y));

        double HalfWidth(double up) => Math.Sqrt(Math.Max(0, radius - up)) * Math.Sqrt(Math.Max(0, radius + up));
    }

    /// <summary>As longitudes and latitudes. The longitudes run up to half a turn either way from the centre.</summary>
    public static (double X, double Y)[] OnEarth((double X, double Y) centre, double kilometres)
    {
        double reach = Math.Min(kilometres / Globe.KilometresPerDegree, 180);
        return ByRows(centre.X, Math.Max(centre.Y - reach, -90), Math.Min(centre.Y + reach, 90), HalfWidth);

        // The haversine formula, solved for the longitude. Around a pole a whole parallel may lie inside.
        double HalfWidth(double latitude)
        {
            double parallels = Math.Max(1e-300, double.CosPi(latitude / 180) * double.CosPi(centre.Y / 180));
            double haversine = (Haversine(reach) - Haversine(latitude - centre.Y)) / parallels;
            return 360 * double.AsinPi(Math.Sqrt(Math.Clamp(haversine, 0, 1)));
        }
    }

    private static (double X, double Y)[] ByRows(double x, double bottom, double top, Func<double, double> halfWidth)
    {
        // The rows are closest at the top and the bottom, where the outline turns.
        var rows = Enumerable.Range(0, Steps + 1)
            .Select(step => double.Lerp(bottom, top, Haversine(180.0 * step / Steps)))
            .Select(row => (Y: row, Half: halfWidth(row)))
            .ToList();
        return [.. rows.Select(row => (x + row.Half, row.Y)), .. rows.Select(row => (x - row.Half, row.Y)).Reverse()];
    }

    private static double Haversine(double degrees) => Math.Pow(double.SinPi(degrees / 360), 2);
}
