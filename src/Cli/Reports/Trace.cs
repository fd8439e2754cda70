using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;

namespace SpannerVerify.Cli.Reports;

/// <summary>A line as it lies in the picture. It has several parts if it leaves the map and returns.</summary>
internal sealed class Trace((double X, double Y)[][] parts)
{
    // In pixels. It shows only at the closest zooms.
    private const double FinestTolerance = 0.02;
    private const int MostBends = 20_000;

    // Douglas and Peucker's method recurses, and is quadratic on a zigzag, so it gets a line in short runs.
    private const int RunLength = 256;

    public string Path => string.Concat(parts.Select(Svg.Line));

    /// <summary>The place halfway along it.</summary>
    public (double X, double Y) Middle => Halfway().Place;

    private int Bends => parts.Sum(part => part.Length - 2);

    /// <summary>How far these may stray, in pixels, for their bends to fit on a page.</summary>
    public static double Tolerance(IReadOnlyList<Trace> traces)
    {
        double tolerance = FinestTolerance;
        while (tolerance < Svg.Width && traces.Sum(trace => trace.Thinned(tolerance).Bends) > MostBends)
            tolerance *= 2;
        return tolerance;
    }

    /// <summary>With only the bends that keep it within this many pixels of where it runs.</summary>
    public Trace Thinned(double tolerance)
    {
        return new([.. parts.Select(part => part.Chunk(RunLength).SelectMany(Thin).ToArray())]);

        IEnumerable<(double X, double Y)> Thin((double X, double Y)[] run) => run.Length <= 2
            ? run
            : DouglasPeuckerLineSimplifier
                .Simplify(Array.ConvertAll(run, place => new Coordinate(place.X, place.Y)), tolerance)
                .Select(kept => (kept.X, kept.Y));
    }

    /// <summary>An arrowhead halfway along it. A negative size points back to its start.</summary>
    public string Arrowhead(double size)
    {
        var ((x, y), angle) = Halfway();
        var (across, along) = Math.SinCos(angle);
        return Svg.Line([Corner(-1, 0.8), Corner(0.5, 0), Corner(-1, -0.8)]);

        (double, double) Corner(double ahead, double aside) =>
            (x + (size * ((ahead * along) - (aside * across))), y + (size * ((ahead * across) + (aside * along))));
    }

    private ((double X, double Y) Place, double Angle) Halfway()
    {
        var steps = parts.SelectMany(part => part.Zip(part.Skip(1))).ToList();
        double left = steps.Sum(Length) / 2;
        foreach (var step in steps)
        {
            var (from, to) = step;
            double share = left / Length(step);
            var place = (double.Lerp(from.X, to.X, share), double.Lerp(from.Y, to.Y, share));
            if (share <= 1)
                return (place, Math.Atan2(to.Y - from.Y, to.X - from.X));
            left -= Length(step);
        }

        return (parts[0][0], 0);
    }

    private static double Length(((double X, double Y) From, (double X, double Y) To) step) =>
        double.Hypot(step.To.X - step.From.X, step.To.Y - step.From.Y);
}
