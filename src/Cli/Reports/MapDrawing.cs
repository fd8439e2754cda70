using System.Xml.Linq;
using SpannerVerify.Checker;

namespace SpannerVerify.Cli.Reports;

/// <summary>
/// The network as a map. A large one keeps its shortest edges, which show its shape without blacking it out.
/// </summary>
internal sealed class MapDrawing : Drawing
{
    public const int MostEdges = 20_000;

    private const int MostEdgesPerVertex = 5;
    private const int MostLabels = 80;
    private const int MostLabelsOfAKind = 24;

    private readonly Geography? geography;
    private readonly (double X, double Y)[] places;
    private readonly int edgeLimit;

    public MapDrawing(Problem problem)
        : base(problem)
    {
        if (Network.Vertices.Points is { } points)
        {
            geography = new Geography(points, problem.Settings);
            places = [.. Everyone.Select(v => geography.Place(points[v]))];
            Height = geography.Frame.Height;
        }
        else
        {
            var layout = StressLayout.Of(Network);
            var frame = new MapFrame(layout);
            places = Array.ConvertAll(layout, frame.Place);
            Height = frame.Height;
        }

        Radius = Math.Clamp(40 / Math.Sqrt(places.Length + 1), places.Length > Marks.Crowd ? 1 : 2, 4);
        edgeLimit = Math.Clamp(MostEdgesPerVertex * places.Length, 1000, MostEdges);
    }

    public override double Height { get; }

    public override double Radius { get; }

    public override double LargeRadius => 4;

    public override string Caption => LayoutNote + CrowdNote + EdgeNote;

    /// <summary>Null where the layout has no real distances.</summary>
    public XElement? Scale => geography is null ? null : ScaleBar.Of(geography);

    /// <summary>Hidden, until the script finds that a zoom has made room for them.</summary>
    public XElement SpareNames => Svg.Node("g", [("class", "names")],
        places.Length is > MostLabels and <= Marks.Crowd ? Everyone.Select(v => Labels.Hidden(Named(v))) : null);

    private IEnumerable<int> Everyone => Enumerable.Range(0, Network.VertexCount);

    // A disk cuts a link where it touches the great circle, so a straight line would mislead.
    private bool HasArcs =>
        geography is { IsEarth: true } && Problem.Settings is { Radius: not null, Failing: not Failing.Nodes };

    private string LayoutNote => Network.Vertices.Points switch
    {
        null => "The vertices have no coordinates, so this layout is made up. ",
        { Dimension: > 2 } => "Two of the axes are shown. ",
        _ => HasArcs ? "Links follow great circles. " : "",
    };

    private string CrowdNote => places.Length > Marks.Crowd ? "Crowded marks are thinned out. " : "";

    private string EdgeNote => Network.EdgeCount > edgeLimit
        ? $"Only the {edgeLimit:N0} shortest of the {Network.EdgeCount:N0} edges are drawn."
        : "";

    public override IEnumerable<XElement> Background()
    {
        var edges = Network.Edges.OrderBy(edge => DrawnLength(edge.U, edge.V)).Take(edgeLimit);
        var added = Network.Added.Take(MostEdges);
        double edgeWidth = Radius < 2 ? 0.4 : Math.Max(1, Radius / 3);
        return
        [
            Svg.Lines(edges.Select(edge => Edge(edge.U, edge.V)), Svg.Faint, edgeWidth),
            Svg.Lines(added.Select(edge => Edge(edge.U, edge.V)), Svg.Green, Radius * 0.8, "2 3"),
            Marks.Of(Mark.Sound, places, Radius),
            .. SourcesAndTargets(),
        ];
    }

    public override (double X, double Y) Place(int vertex) => places[vertex];

    public override string Edge(int u, int v, bool isDetour = false)
    {
        if (!HasArcs)
            return Svg.Segment(places[u], places[v]);
        var arc = geography!.Arc(u, v);
        var steps = arc.Select((to, i) => (i == 0 || geography.Wraps(arc[i - 1], to) ? "M" : "L") + Svg.Point(to));
        return string.Concat(steps);
    }

    public override (double X, double Y) Middle(int u, int v) => HasArcs && geography!.Arc(u, v) is var arc
        ? arc[arc.Length / 2]
        : ((places[u].X + places[v].X) / 2, (places[u].Y + places[v].Y) / 2);

    public override string Disk(IReadOnlyList<double> centre) =>
        string.Concat(geography!.Disk(centre).Select(outline => $"M{string.Join('L', outline.Select(Svg.Point))}z"));

    public override IEnumerable<Label> Names(IEnumerable<int> failed, IEnumerable<int> others) =>
    [
        .. failed.Take(MostLabelsOfAKind).Select(v => Named(v) with { IsStrong = true }),
        .. others.Take(MostLabelsOfAKind).Concat(places.Length <= MostLabels ? Everyone : []).Select(Named),
    ];

    private Label Named(int vertex) => new(places[vertex], Name(vertex));

    private float DrawnLength(int u, int v) =>
        (float)double.Hypot(places[u].X - places[v].X, places[u].Y - places[v].Y);
}
