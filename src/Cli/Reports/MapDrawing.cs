using System.Xml.Linq;
using SpannerVerify.Checker;
using SpannerVerify.Formats;

namespace SpannerVerify.Cli;

/// <summary>The network as a map. A large one keeps its shortest edges, which show its shape without blacking it out.</summary>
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

    public override string Caption =>
        (Network.Vertices.Points switch
        {
            null => "The vertices have no coordinates, so this layout is made up. ", { Dimension: > 2 } =>
            "Two of the axes are shown. ",
            _ => ""
        })
        + (Network.EdgeCount > edgeLimit ? $"Only the {edgeLimit:N0} shortest of the {Network.EdgeCount:N0} edges are drawn." : "");

    public override IEnumerable<XElement> Background(IReadOnlyList<(int U, int V)> added)
    {
        var edges = Network.Edges.OrderBy(edge => (float)double.Hypot(places[edge.U].X - places[edge.V].X, places[edge.U].Y - places[edge.V].Y))
            .Take(edgeLimit);
        yield return Svg.Lines(edges.Select(edge => Segment(edge.U, edge.V)), Svg.Faint, radius / 3);
        yield return Svg.Lines(added.Take(MostEdges).Select(edge => Segment(edge.U, edge.V)), Svg.Green, radius * 0.8, "2 3");
        yield return Svg.Marks(Mark.Sound, places, radius);
    }

    public override IEnumerable<XElement> Layer(Scene scene, IReadOnlyList<(int U, int V)> added) =>
    [
        .. Paths(scene, Segment, Segment),
        Svg.Marks(Mark.Harmed, scene.Loss.Harmed.Select(v => places[v]), radius),
        Svg.Marks(Mark.Failed, scene.Loss.Failed.Select(v => places[v]), scene.Loss.Failed.Count <= 100 ? 4 : radius),
        .. Labels(scene.Ends.Concat(scene.Loss.Failed.Take(12)).Concat(places.Length <= MostLabels ? Enumerable.Range(0, places.Length) : []).Distinct()),
    ];

    private string Segment(int u, int v) => Svg.Segment(places[u], places[v]);

    /// <summary>In order of importance, leaving out any that would cover an earlier one.</summary>
    private IEnumerable<XElement> Labels(IEnumerable<int> vertices)
    {
        List<(double X, double Y, double Width)> taken = [];
        foreach (int v in vertices)
        {
            var label = (places[v].X, Y: places[v].Y - 11, Width: 7.0 * Name(v).Length);
            if (taken.Exists(other => Math.Abs(other.Y - label.Y) < 13 && 2 * Math.Abs(other.X - label.X) < other.Width + label.Width))
                continue;
            taken.Add(label);
            yield return Svg.Text(label.X, label.Y, Name(v), "middle");
        }
    }
}
