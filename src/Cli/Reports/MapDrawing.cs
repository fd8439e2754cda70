using System.Xml.Linq;
using SpannerVerify.Checker;
using SpannerVerify.Formats.Graphs;

namespace SpannerVerify.Cli.Reports;

/// <summary>
/// The network as a map. A large one keeps its shortest edges, which show its shape without blacking it out.
/// </summary>
internal sealed class MapDrawing : Drawing
{
    private const int MostEdges = 20_000;
    private const int MostEdgesPerVertex = 5;
    private const int MostLabels = 80;
    private const double MostHeight = 640;

    private readonly (double X, double Y)[] places;
    private readonly double radius;
    private readonly int edgeLimit;

    public MapDrawing(Problem problem)
        : base(problem)
    {
        var unit = Network.Vertices.Points is { } points ? Projection.ToUnitSquare(points) : StressLayout.Of(Network);
        double wide = unit.Select(p => p.X).DefaultIfEmpty().Max();
        double tall = unit.Select(p => p.Y).DefaultIfEmpty().Max();
        double scaleToWidth = (Svg.Width - (3 * Margin)) / Math.Max(wide, 1e-9);
        double scaleToHeight = MostHeight / Math.Max(tall, 1e-9);
        double scale = Math.Min(scaleToWidth, scaleToHeight);
        places = Array.ConvertAll(unit, p =>
        {
            double x = (Svg.Width / 2) + (scale * (p.X - (wide / 2)));
            double y = Margin + (scale * (tall - p.Y));
            return (x, y);
        });
        Height = (scale * tall) + (2 * Margin);
        radius = Math.Clamp(60 / Math.Sqrt(places.Length + 1), 1, 4);
        edgeLimit = Math.Clamp(MostEdgesPerVertex * places.Length, 1000, MostEdges);
    }

    public override double Height { get; }

    public override string Caption => LayoutNote + EdgeNote;

    private string LayoutNote => Network.Vertices.Points switch
    {
        null => "The vertices have no coordinates, so this layout is made up. ",
        var points => points.Dimension > 2 ? "Two of the axes are shown. " : "",
    };

    private string EdgeNote => Network.EdgeCount > edgeLimit
        ? $"Only the {edgeLimit:N0} shortest of the {Network.EdgeCount:N0} edges are drawn."
        : "";

    public override IEnumerable<XElement> Background(IReadOnlyList<(int U, int V)> added)
    {
        var edges = Network.Edges.OrderBy(edge => DrawnLength(edge.U, edge.V)).Take(edgeLimit);
        var addedSegments = added.Take(MostEdges).Select(edge => Segment(edge.U, edge.V));
        yield return Svg.Lines(edges.Select(edge => Segment(edge.U, edge.V)), Svg.Faint, radius / 3);
        yield return Svg.Lines(addedSegments, Svg.Green, radius * 0.8, "2 3");
        yield return Svg.Marks(Mark.Sound, places, radius);
    }

    public override IEnumerable<XElement> Layer(Scene scene, IReadOnlyList<(int U, int V)> added)
    {
        var failed = scene.Loss.Failed;
        var others = places.Length <= MostLabels ? Enumerable.Range(0, places.Length) : [];
        var labelled = scene.Ends.Concat(failed.Take(12)).Concat(others).Distinct();
        return
        [
            .. Paths(scene, Segment, Segment),
            Svg.Marks(Mark.Harmed, scene.Loss.Harmed.Select(v => places[v]), radius),
            Svg.Marks(Mark.Failed, failed.Select(v => places[v]), failed.Count <= 100 ? 4 : radius),
            .. Labels(labelled),
        ];
    }

    private static bool Overlap((double X, double Y, double Width) first, (double X, double Y, double Width) second) =>
        Math.Abs(first.Y - second.Y) < 13 && 2 * Math.Abs(first.X - second.X) < first.Width + second.Width;

    private float DrawnLength(int u, int v) =>
        (float)double.Hypot(places[u].X - places[v].X, places[u].Y - places[v].Y);

    private string Segment(int u, int v) => Svg.Segment(places[u], places[v]);

    /// <summary>In order of importance, leaving out any that would cover an earlier one.</summary>
    private IEnumerable<XElement> Labels(IEnumerable<int> vertices)
    {
        List<(double X, double Y, double Width)> taken = [];
        foreach (int v in vertices)
        {
            var label = (places[v].X, Y: places[v].Y - 11, Width: 7.0 * Name(v).Length);
            if (taken.Exists(other => Overlap(other, label)))
                continue;
            taken.Add(label);
            yield return Svg.Text(label.X, label.Y, Name(v), "middle");
        }
    }
}
