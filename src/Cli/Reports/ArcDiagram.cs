using System.Xml.Linq;

namespace SpannerVerify.Cli.Reports;

/// <summary>
/// A line with its edges as arcs. A long line shows the stretch around the outage or its witness pair, above a strip
/// that sums up the whole.
/// </summary>
/// <param name="problem">The network.</param>
/// <param name="order">The vertices along the line.</param>
/// <param name="start">The first place that shows, or null for a long line on which that is not yet chosen.</param>
internal sealed class ArcDiagram(Problem problem, int[] order, int? start = null) : Drawing(problem)
{
    private const double Margin = 52;
    private const int MostPlaces = 128;
    private const int WindowPlaces = 72;
    private const int Bins = 144;
    private const double Axis = 190;
    private const double Span = Svg.Width - (2 * Margin);

    private readonly int[] placeOf = Orders.Invert(order);

    public override double Height => IsLong ? 380 : 310;

    public override double Radius => Math.Clamp(Span / Shown / 4.5, 2, 4);

    public override string Caption => IsLong
        ? $"Vertices are spaced evenly, in order. The arcs are those within {WindowPlaces} places; "
            + "the strip shows the shares that failed and were harmed along the whole line."
        : "Vertices are spaced evenly, in order.";

    private bool IsLong => order.Length > MostPlaces;

    private int Shown => IsLong ? WindowPlaces : order.Length;

    private int Start => start ?? 0;

    public override IEnumerable<XElement> Background() => IsLong ? [] : Window();

    public override (Drawing View, IEnumerable<XElement> Ground) Around(Scene scene)
    {
        if (!IsLong)
            return (this, []);
        var outage = scene.Loss.Outage;
        var telling = CutEnds(outage).Concat(scene.Ends).Concat(outage.Vertices);
        int centre = telling.Select(v => placeOf[v]).FirstOrDefault();
        var view = new ArcDiagram(Problem, order, Math.Clamp(centre - (Shown / 2), 0, order.Length - Shown));
        return (view, view.Window().Concat(view.Strip(scene)));
    }

    public override bool Shows(int vertex) =>
        start is null || (placeOf[vertex] >= start && placeOf[vertex] < start + Shown);

    public override (double X, double Y) Place(int vertex) => (X(placeOf[vertex]), Axis);

    /// <summary>Nothing when both ends are out of view. An arc with one end out of view stops at the border.</summary>
    public override string Line(Strand strand, bool isDetour = false)
    {
        if (!Shows(strand.U) && !Shows(strand.V))
            return "";
        var (from, to, rise) = Arc(strand);
        double pull = Axis + (rise * (isDetour ? 180 : -340));
        return $"M{from:0.#} {Axis}Q{(from + to) / 2:0.#} {pull:0.#} {to:0.#} {Axis}";
    }

    public override (double X, double Y) Middle(Strand strand)
    {
        var (from, to, rise) = Arc(strand);
        return ((from + to) / 2, Axis - (rise * 170));
    }

    /// <summary>Nothing is to scale, so a disk is a band over its vertices, or in the gap where it lies.</summary>
    public override string Disk(IReadOnlyList<double> centre)
    {
        var points = Network.Vertices.Points!;
        double[] middle = [.. centre];
        int axis = Enumerable.Range(0, points.Dimension).MaxBy(a => points[order[^1]][a] - points[order[0]][a]);
        int first = order.Count(v => points[v][axis] < middle[axis] && !IsInside(v));
        int last = first + order.Count(IsInside) - 1;
        return $"M{X(first - 0.65):0.#} {Axis - 20}H{X(last + 0.65):0.#}v40H{X(first - 0.65):0.#}z";

        bool IsInside(int v) => PointSet.Euclid(points[v], middle) <= Problem.Settings.Radius * Problem.Slack;
    }

    private IEnumerable<int> CutEnds(Outage outage) =>
        outage.Links.SelectMany(link => new[] { Network.Links[link].U, Network.Links[link].V });

    private IEnumerable<XElement> Window()
    {
        int[] shown = order[Start..(Start + Shown)];
        var edges = from u in shown
                    from v in shown
                    where u < v && Network.HasEdge(u, v)
                    select Line(new Strand(u, v));
        int labelWidth = (8 * shown.Max(v => Name(v).Length)) + 8;
        int placesPerLabel = (int)Math.Ceiling(labelWidth / (Span / Shown));
        var named = shown.Where((_, i) => i % placesPerLabel == 0);
        return
        [
            Svg.Lines(edges, Svg.Faint, 0.7),
            Svg.Lines(Lines(Added), Svg.Green, 2.5, "2 3"),
            Marks.Of(Mark.Sound, Places(shown), Radius),
            .. SourcesAndTargets(),
            .. named.Select(v => Svg.Text(Place(v).X, Axis + 110, Name(v), "middle")),
        ];
    }

    private IEnumerable<XElement> Strip(Scene scene)
    {
        const double middle = 345;
        const double reach = 24;
        yield return Bars(scene.Loss.Outage.Vertices.Union(CutEnds(scene.Loss.Outage)), Svg.Red, sign: -1);
        yield return Bars(scene.Loss.Harmed, Svg.Amber, sign: 1);
        double left = Margin + (Span * Start / order.Length);
        double width = Math.Max(3, Span * Shown / order.Length);
        string baseline = $"M{Margin} {middle}h{Span}";
        string windowFrame = $"M{left:0.#} {middle - reach - 3}h{width:0.#}v{(2 * reach) + 6}h{-width:0.#}z";
        yield return Svg.Lines([baseline, windowFrame], Svg.Ink, 1);
        yield return Svg.Text(Margin - 4, middle - 8, "failed", "end");
        yield return Svg.Text(Margin - 2, middle + 18, "harmed", "end");

        XElement Bars(IEnumerable<int> vertices, string colour, int sign)
        {
            var counts = vertices.CountBy(v => (int)((long)placeOf[v] * Bins / order.Length));
            var bars = counts.Select(bin =>
            {
                double x = Margin + (Span * (bin.Key + 0.5) / Bins);
                double height = Math.Clamp(reach * bin.Value * Bins / order.Length, 2, reach);
                return $"M{x:0.#} {middle}v{sign * height:0.#}";
            });
            return Svg.Lines(bars, colour, (Span / Bins) - 1);
        }
    }

    private double X(double place) => Margin + (Span * (place - Start + 0.5) / Shown);

    private (double From, double To, double Rise) Arc(Strand strand)
    {
        double from = Math.Clamp(Place(strand.U).X, 0, Svg.Width);
        double to = Math.Clamp(Place(strand.V).X, 0, Svg.Width);
        return (from, to, Math.Sqrt(Math.Abs(to - from) / Span));
    }
}
