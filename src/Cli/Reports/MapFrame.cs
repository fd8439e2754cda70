namespace SpannerVerify.Cli.Reports;

/// <summary>Fits flat places into the middle of a picture, with their shape kept and y upwards.</summary>
internal sealed class MapFrame
{
    private const double Margin = 52;
    private const double LeastHeight = 420;
    private const double MostHeight = 744;

    private readonly (double X, double Y) middle;

    /// <param name="places">All of them will show.</param>
    /// <param name="room">Wanted around them. It is given up to a quarter of their extent.</param>
    public MapFrame((double X, double Y)[] places, double room = 0)
    {
        var (left, wide) = Range(places.Select(p => p.X));
        var (bottom, tall) = Range(places.Select(p => p.Y));
        middle = (left + (wide / 2), bottom + (tall / 2));
        double extent = Math.Max(wide, tall);
        double padding = extent > 1e-300 ? Math.Min(2 * room, extent / 2) : Math.Max(2 * room, 1);
        double scaleToWidth = (Svg.Width - (2 * Margin)) / (wide + padding);
        double scaleToHeight = (MostHeight - (2 * Margin)) / (tall + padding);
        Scale = Math.Min(scaleToWidth, scaleToHeight);
        Height = Math.Round(Math.Max(LeastHeight, (Scale * (tall + padding)) + (2 * Margin)));
    }

    /// <summary>The length in the picture of one flat unit.</summary>
    public double Scale { get; }

    public double Height { get; }

    /// <summary>The flat y that is halfway up the picture.</summary>
    public double MiddleY => middle.Y;

    public (double X, double Y) Place((double X, double Y) flat) =>
        ((Svg.Width / 2) + (Scale * (flat.X - middle.X)), (Height / 2) - (Scale * (flat.Y - middle.Y)));

    private static (double Least, double Length) Range(IEnumerable<double> values)
    {
        double[] all = [.. values.DefaultIfEmpty()];
        return (all.Min(), all.Max() - all.Min());
    }
}
