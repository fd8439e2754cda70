using System.Xml.Linq;
using SpannerVerify.Formats.Writers;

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
    private readonly double tolerance;

    public MapDrawing(Problem problem, CancellationToken stop)
        : base(problem)
    {
        if (Network.Vertices.Points is { } points)
        {
            // Straight links cannot leave the frame on a plane. On the Earth a sample shows how far they go.
            var roaming = Network.HasRoutes ? Network.Edges : Network.Edges.Take(points.IsGeographic ? MostEdges : 0);
            PointSet[] courses = [.. Strand.Along(Network, roaming).Select(Course)];
            geography = new Geography(points, problem.Settings, courses);
            tolerance = Trace.Tolerance(Array.ConvertAll(courses, geography.Trace));
            places = [.. Everyone.Select(v => geography.Place(points[v]))];
            Height = geography.Frame.Height;
        }
        else
        {
            var layout = StressLayout.Of(Network, stop);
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

    public override string Caption => LayoutNote + WayNote + BendNote + CrowdNote + EdgeNote;

    /// <summary>Null where the layout has no real distances.</summary>
    public XElement? Scale => geography is null ? null : ScaleBar.Of(geography);

    /// <summary>Hidden, until the script finds that a zoom has made room for them.</summary>
    public XElement SpareNames => Svg.Node("g", [("class", "names")],
        places.Length is > MostLabels and <= Marks.Crowd ? Everyone.Select(v => Labels.Hidden(Named(v))) : null);

    private IEnumerable<int> Everyone => Enumerable.Range(0, Network.VertexCount);

    // A disk cuts a link where it touches the great circle, so a straight line would mislead.
    private bool HasArcs => Network.Vertices.Points is { IsGeographic: true }
        && (Network.HasRoutes || Problem.Settings is { Radius: not null, Failing: not Failing.Nodes });

    private string LayoutNote => Network.Vertices.Points switch
    {
        null => "The vertices have no coordinates, so this layout is made up. ",
        { Dimension: > 2 } => "Two of the axes are shown. ",
        _ when Network.HasRoutes => "Links follow their routes. ",
        _ => HasArcs ? "Links follow great circles. " : "",
    };

    private string WayNote => Network.HasOneWayLinks ? "Arrowheads mark the one-way links. " : "";

    private string BendNote =>
        tolerance > 1 ? $"Bends of less than {Math.Ceiling(tolerance)} pixels are left out. " : "";

    private string CrowdNote => places.Length > Marks.Crowd ? "Crowded marks are thinned out. " : "";

    private string EdgeNote => Network.EdgeCount > edgeLimit
        ? $"Only the {edgeLimit:N0} shortest of the {Network.EdgeCount:N0} edges are drawn."
        : "";

    public override IEnumerable<XElement> Background()
    {
        var edges = Network.Edges.OrderBy(edge => DrawnLength(edge.U, edge.V)).Take(edgeLimit);
        double edgeWidth = Radius < 2 ? 0.4 : Math.Max(1, Radius / 3);
        return
        [
            Svg.Lines(Lines(Strand.Along(Network, edges)), Svg.Faint, edgeWidth),
            .. Network.HasOneWayLinks ? [Svg.Lines(Arrowheads(edges), Svg.Faint, edgeWidth)] : Array.Empty<XElement>(),
            Svg.Lines(Lines(Added.Take(MostEdges)), Svg.Green, Radius * 0.8, "2 3"),
            Marks.Of(Mark.Sound, places, Radius),
            .. SourcesAndTargets(),
        ];
    }

    public override (double X, double Y) Place(int vertex) => places[vertex];

    public override string Line(Strand strand, bool isDetour = false) => TraceOf(strand).Path;

    public override (double X, double Y) Middle(Strand strand) => TraceOf(strand).Middle;

    public override string Disk(IReadOnlyList<double> centre) =>
        string.Concat(geography!.Disk(centre).Select(outline => $"{Svg.Line(outline)}z"));

    public override IEnumerable<Label> Names(IEnumerable<int> failed, IEnumerable<int> others) =>
    [
        .. failed.Take(MostLabelsOfAKind).Select(v => Named(v) with { IsStrong = true }),
        .. others.Take(MostLabelsOfAKind).Concat(places.Length <= MostLabels ? Everyone : []).Select(Named),
    ];

    private IEnumerable<string> Arrowheads(IEnumerable<(int U, int V)> edges) =>
        from edge in edges
        from link in Network.LinksBetween(edge.U, edge.V)
        let way = Network.Detail(link).Way
        where way != Way.Both
        select TraceOf(Strand.Of(Network, link)).Arrowhead(way == Way.Forth ? Radius : -Radius);

    private Trace TraceOf(Strand strand) =>
        geography?.Trace(Course(strand)).Thinned(tolerance) ?? new Trace([[places[strand.U], places[strand.V]]]);

    /// <summary>The points to draw a strand through.</summary>
    private PointSet Course(Strand strand)
    {
        var points = Network.Vertices.Points!;
        var route = strand.Route is { } link
            ? Network.Route(link)!
            : points.Like([[.. points[strand.U]], [.. points[strand.V]]]);
        return HasArcs ? Globe.AlongGreatCircles(route) : route;
    }

    private Label Named(int vertex) => new(places[vertex], Name(vertex));

    private float DrawnLength(int u, int v) =>
        (float)double.Hypot(places[u].X - places[v].X, places[u].Y - places[v].Y);
}
