using System.Xml.Linq;
using SpannerVerify.Checker;
using SpannerVerify.Constructions;
using SpannerVerify.Constructions.Core;

namespace SpannerVerify.Cli.Reports;

/// <summary>
/// A line with its edges as arcs. A long line shows the stretch around the witness pair, above a strip that sums up the
/// whole.
/// </summary>
internal sealed class ArcDiagram(Problem problem, int[] order) : Drawing(problem)
{
    private const int MostPlaces = 128;
    private const int WindowPlaces = 72;
    private const int Bins = 144;
    private const double Axis = 190;
    private const double Span = Svg.Width - (2 * Margin);

    private readonly int[] placeOf = Orders.Invert(order);

    public override double Height => IsLong ? 380 : 310;

    public override string Caption => IsLong
        ? $"Vertices are spaced evenly, in order. The arcs are those within {WindowPlaces} places; "
            + "the strip shows the shares that failed and were harmed along the whole line."
        : "Vertices are spaced evenly, in order.";

    private bool IsLong => order.Length > MostPlaces;

    private int Shown => IsLong ? WindowPlaces : order.Length;

    private double Radius => Math.Clamp(Span / Shown / 4.5, 2, 4);

    public override IEnumerable<XElement> Background(IReadOnlyList<(int U, int V)> added) =>
        IsLong ? [] : Window(0, added);

    public override IEnumerable<XElement> Layer(Scene scene, IReadOnlyList<(int U, int V)> added)
    {
        int centre = scene.Ends.Concat(scene.Loss.Failed).Select(v => placeOf[v]).FirstOrDefault();
        int start = Math.Clamp(centre - (Shown / 2), 0, order.Length - Shown);
        return
        [
            .. IsLong ? Window(start, added).Concat(Strip(scene, start)) : [],
            .. Paths(scene, (u, v) => Arc(u, v, start, up: true), (u, v) => Arc(u, v, start, up: false)),
            Svg.Marks(Mark.Harmed, Places(scene.Loss.Harmed, start), Radius),
            Svg.Marks(Mark.Failed, Places(scene.Loss.Failed, start), Radius),
        ];
    }

    private IEnumerable<XElement> Window(int start, IReadOnlyList<(int U, int V)> added)
    {
        int[] shown = order[start..(start + Shown)];
        var edges = from u in shown
                    from v in shown
                    where u < v && Network.HasEdge(u, v)
                    select Arc(u, v, start, up: true);
        yield return Svg.Lines(edges, Svg.Faint, 0.7);
        yield return Svg.Lines(added.Select(edge => Arc(edge.U, edge.V, start, up: true)), Svg.Green, 2.5, "2 3");
        yield return Svg.Marks(Mark.Sound, Places(shown, start), Radius);
        int labelWidth = (8 * shown.Max(v => Name(v).Length)) + 8;
        int placesPerLabel = (int)Math.Ceiling(labelWidth / (Span / Shown));
        foreach (int v in shown.Where((_, i) => i % placesPerLabel == 0))
            yield return Svg.Text(X(v, start), Axis + 110, Name(v), "middle");
    }

    private IEnumerable<XElement> Strip(Scene scene, int start)
    {
        const double middle = 345;
        const double reach = 24;
        yield return Bars(scene.Loss.Failed, Svg.Red, sign: -1);
        yield return Bars(scene.Loss.Harmed, Svg.Amber, sign: 1);
        double left = Margin + (Span * start / order.Length);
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

    private bool IsShown(int vertex, int start) => placeOf[vertex] >= start && placeOf[vertex] < start + Shown;

    private double X(int vertex, int start) => Margin + (Span * (placeOf[vertex] - start + 0.5) / Shown);

    private IEnumerable<(double X, double Y)> Places(IEnumerable<int> vertices, int start) =>
        vertices.Where(v => IsShown(v, start)).Select(v => (X(v, start), Axis));

    /// <summary>Nothing when both ends are out of view. An arc with one end out of view stops at the border.</summary>
    private string Arc(int u, int v, int start, bool up)
    {
        if (!IsShown(u, start) && !IsShown(v, start))
            return "";
        double from = Math.Clamp(X(u, start), 0, Svg.Width);
        double to = Math.Clamp(X(v, start), 0, Svg.Width);
        double rise = Math.Sqrt(Math.Abs(to - from) / Span);
        return $"M{from:0.#} {Axis}Q{(from + to) / 2:0.#} {Axis + (rise * (up ? -340 : 180)):0.#} {to:0.#} {Axis}";
    }
}
