namespace SpannerVerify.Tests;

/// <summary>
/// Disks from the definition, with none of the library's geometry: distances by the navigator's formulas, and crossings
/// by bisection. A set is written as text, without the links that have a failed end.
/// </summary>
internal sealed class DiskOracle(Network network, double radius, bool cutsLinks)
{
    private const double Earth = 6371;
    private const double Degree = Math.PI / 180;

    private readonly bool isSphere = network.Vertices.Points.IsGeographic;
    private readonly double reach = radius * (1 + 1e-9);
    private readonly Link[] links = cutsLinks ? [.. network.Links] : [];

    // The vertices, and then the bends of each link.
    private readonly (double X, double Y)[] places =
    [
        .. network.Vertices.Points.Rows().Select(Pair),
        .. network.DetailedLinks.SelectMany(link => link.Detail.Bends?.Rows() ?? []).Select(Pair),
    ];

    private readonly (int Link, int From, int To)[] pieces = cutsLinks ? [.. Pieces(network)] : [];

    public static string Text(IEnumerable<int> vertices, IEnumerable<int> links) =>
        $"{string.Join(' ', vertices)}|{string.Join(' ', links)}";

    public string SetAt(IReadOnlyList<double> centre) => SetOf(Gaps(Pair(centre)));

    /// <summary>The sets at the centres of a fine grid, with no help from the borders.</summary>
    public IEnumerable<string> SetsOnAGrid(int steps)
    {
        double margin = isSphere ? 2 * reach / Earth / Degree : reach;
        return Clear(from x in Across(place => place.X)
                     from y in Across(place => place.Y)
                     where !isSphere || Math.Abs(x) < 90
                     select (x, y));

        IEnumerable<double> Across(Func<(double X, double Y), double> axis)
        {
            double low = places.Min(axis) - margin, high = places.Max(axis) + margin;
            return Enumerable.Range(0, steps).Select(step => low + ((high - low) * (step + 0.5) / steps));
        }
    }

    /// <summary>The sets at random centres and around every crossing, but for those that rounding decides.</summary>
    public IEnumerable<string> Sets(Random random)
    {
        var anywhere = from place in places
                       from _ in Enumerable.Range(0, 20)
                       select Travel(place, Math.Tau * random.NextDouble(), 2 * reach * random.NextDouble());
        var aroundCrossings = from crossing in Borders().SelectMany(Crossings)
                              from step in new[] { 1e-3, 1e-6, 3e-10 }
                              from _ in Enumerable.Range(0, 4)
                              select Travel(crossing, Math.Tau * random.NextDouble(), step * reach);
        return Clear(anywhere.Concat(aroundCrossings));
    }

    private static IEnumerable<(int, int, int)> Pieces(Network network)
    {
        int next = network.VertexCount;
        foreach (var (link, (u, v, _)) in network.Links.Index())
        {
            int[] stops = [u, .. Enumerable.Range(0, network.Route(link).Count - 2).Select(_ => next++), v];
            foreach (var (from, to) in stops.Zip(stops[1..]))
                yield return (link, from, to);
        }
    }

    private static (double X, double Y) Pair(IReadOnlyList<double> point) => (point[0], point.ElementAtOrDefault(1));

    private static long Inside(double[] gaps, double depth)
    {
        long bits = 0;
        foreach (double gap in gaps)
            bits = (2 * bits) + (gap <= -depth ? 1 : 0);
        return bits;
    }

    private IEnumerable<string> Clear(IEnumerable<(double X, double Y)> centres) => centres.Select(Gaps)
        .Where(gaps => Array.TrueForAll(gaps, gap => Math.Abs(gap) > 1e-11 * reach))
        .DistinctBy(gaps => Inside(gaps, 0)).Select(SetOf).Where(set => set != "|");

    private string SetOf(double[] gaps) => Text(
        Enumerable.Range(0, network.VertexCount).Where(v => gaps[v] <= 0),
        pieces.Where((_, i) => gaps[places.Length + i] <= 0).Select(piece => piece.Link).Distinct()
            .Where(link => gaps[links[link].U] > 0 && gaps[links[link].V] > 0));

    private double[] Gaps((double X, double Y) centre)
    {
        double[] gaps = new double[places.Length + pieces.Length];
        for (int v = 0; v < places.Length; v++)
            gaps[v] = Course(places[v], centre).Length - reach;
        for (int i = 0; i < pieces.Length; i++)
        {
            var (_, u, v) = pieces[i];
            var (link, toCentre) = (Course(places[u], places[v]), Course(places[u], centre));
            var (sine, cosine) = Math.SinCos(toCentre.Bearing - link.Bearing);
            var (far, near) = Math.SinCos(toCentre.Length / Earth);
            double along = isSphere ? Earth * Math.Atan2(far * cosine, near) : toCentre.Length * cosine;
            double aside = isSphere
                ? Earth * Math.Atan2(far * sine, double.Hypot(far * cosine, near))
                : toCentre.Length * sine;
            bool isBeside = along > 0 && along < link.Length;
            gaps[places.Length + i] = isBeside ? Math.Abs(aside) - reach : Math.Min(gaps[u], gaps[v]);
        }

        return gaps;
    }

    private IEnumerable<Func<double, (double X, double Y)>> Borders()
    {
        foreach (var place in places)
            yield return share => Travel(place, Math.Tau * share, reach);
        foreach (var (_, u, v) in pieces)
        {
            var (bearing, length) = Course(places[u], places[v]);
            foreach (double turn in new[] { Math.PI / 2, -Math.PI / 2 })
            {
                yield return share =>
                {
                    var foot = Travel(places[u], bearing, 0.999 * share * length);
                    return Travel(foot, Course(foot, places[v]).Bearing + turn, reach);
                };
            }
        }
    }

    private IEnumerable<(double X, double Y)> Crossings(Func<double, (double X, double Y)> border)
    {
        const int Parts = 12;
        return Enumerable.Range(0, Parts).Select(i => (double)i / Parts)
            .SelectMany(low => Between(low, At(low), low + (1.0 / Parts), At(low + (1.0 / Parts))));

        long At(double share) => Inside(Gaps(border(share)), depth: 1e-11 * reach);

        List<(double X, double Y)> Between(double low, long atLow, double high, long atHigh)
        {
            double middle = (low + high) / 2;
            if (atLow == atHigh || high - low < 1e-11)
                return atLow == atHigh ? [] : [border(middle)];
            long atMiddle = At(middle);
            return [.. Between(low, atLow, middle, atMiddle), .. Between(middle, atMiddle, high, atHigh)];
        }
    }

    private (double Bearing, double Length) Course((double X, double Y) from, (double X, double Y) to)
    {
        if (!isSphere)
            return (Math.Atan2(to.Y - from.Y, to.X - from.X), double.Hypot(to.X - from.X, to.Y - from.Y));
        var (start, end) = (Math.SinCos(from.X * Degree), Math.SinCos(to.X * Degree));
        var turn = Math.SinCos((to.Y - from.Y) * Degree);
        double east = end.Cos * turn.Sin;
        double north = (start.Cos * end.Sin) - (start.Sin * end.Cos * turn.Cos);
        double up = (start.Sin * end.Sin) + (start.Cos * end.Cos * turn.Cos);
        return (Math.Atan2(east, north), Earth * Math.Atan2(double.Hypot(east, north), up));
    }

    private (double X, double Y) Travel((double X, double Y) from, double bearing, double length)
    {
        var heading = Math.SinCos(bearing);
        if (!isSphere)
            return (from.X + (length * heading.Cos), from.Y + (length * heading.Sin));
        var (start, arc) = (Math.SinCos(from.X * Degree), Math.SinCos(length / Earth));
        double north = (start.Sin * arc.Cos) + (start.Cos * arc.Sin * heading.Cos);
        double ahead = (start.Cos * arc.Cos) - (start.Sin * arc.Sin * heading.Cos);
        double east = arc.Sin * heading.Sin;
        return (Math.Atan2(north, double.Hypot(ahead, east)) / Degree, from.Y + (Math.Atan2(east, ahead) / Degree));
    }
}
