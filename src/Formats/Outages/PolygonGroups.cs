using System.Collections.Concurrent;
using System.Text.Json;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Index.Strtree;
using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Links;
using SpannerVerify.Formats.Maps;
using SpannerVerify.Formats.Syntax;
using static SpannerVerify.Formats.Syntax.JsonText;

namespace SpannerVerify.Formats.Outages;

/// <summary>
/// Reads the polygons of a GeoJSON file as groups, each of all the vertices and links that it touches. Its sides are
/// straight in degrees, as GeoJSON has them. A piece of a link counts both so and along its great circle.
/// </summary>
internal sealed class PolygonGroups
{
    // A great circle is followed in steps of this many kilometres, which stray from it by a few metres.
    private const double Step = 10;

    private static readonly string[] GroupFields = ["group", "srlg"];
    private static readonly string[] NameFields = ["name", "label", "zone", "id"];

    private readonly Source source;
    private readonly Network network;
    private readonly bool isEarth;

    // Vertex v has the number v, and the links follow.
    private readonly STRtree<(int Member, Geometry Shape)> shapes = new();
    private readonly OrderedDictionary<string, SortedSet<int>> groups = [];
    private readonly List<(string Group, IPreparedGeometry Polygon)> areas = [];
    private readonly ConcurrentDictionary<(int U, int V), string[]> crossed = [];

    private PolygonGroups(Source source, Network network)
    {
        (this.source, this.network) = (source, network);
        if (network.Vertices.Points is not { Dimension: 2 } points)
            throw source.Error(null, "polygons need two coordinates for each vertex of the graph");
        if (network.Doubts.FirstOrDefault(doubt => doubt.About == Aspect.Routes) is { } doubt)
            throw doubt.Error;
        isEarth = points.IsGeographic;
        foreach (var (v, point) in points.Rows().Index())
            Add(v, new Point(Unwrapped([Position(point)])[0]));
        for (int link = 0; link < network.Links.Count; link++)
            Array.ForEach(Lines(network.Route(link)!.Rows()), line => Add(points.Count + link, line));
    }

    public static RiskGroup[] Read(Source source, Network network) => new PolygonGroups(source, network).ReadFile();

    private static IEnumerable<double[]> Arc(double[] from, double[] to)
    {
        int steps = (int)Math.Ceiling(new Ground(IsEarth: true).Distance(from, to) / Step);
        var between = Enumerable.Range(1, Math.Max(0, steps - 1));
        return between.Select(step => Ground.OnGreatCircle(from, to, (double)step / steps)).Append(to);
    }

    private RiskGroup[] ReadFile()
    {
        var json = new JsonText(source, $"a list of '{Features.List}'");
        if (!json.HasList(Features.List))
            throw source.Error(1, $"expected a FeatureCollection with a list of '{Features.List}'");
        var system = new VertexAttributes(source);
        Features.ReadReferenceSystem(json, system);
        if (json.Has("crs") && system.Stated == CoordinateKind.Degrees != isEarth)
            throw source.Error(null, "only one of the polygons and the graph is in degrees; give both one system");
        json.ForEach([Features.List], JsonValueKind.Object, ReadFeature);
        if (groups.Values.All(members => members.Count == 0))
        {
            throw source.Error(null, groups.Count == 0
                ? "there are no polygons in this file"
                : "no polygon touches the network; check that both have the same coordinates, x or longitude first");
        }

        if (groups.Values.Count(members => members.Count == 0) is > 0 and int idle)
            source.Warn($"{idle} polygon(s) touch nothing");
        int n = network.VertexCount;
        return [.. groups.Select(group => new RiskGroup(group.Key, [.. group.Value.Where(member => member < n)], [])
        {
            LinkNumbers = [.. group.Value.Where(member => member >= n).Select(member => member - n)],
            Crosses = (u, v) => crossed.GetOrAdd((u, v), CrossedBy).Contains(group.Key),
        })];
    }

    /// <summary>The groups that a straight link would touch.</summary>
    private string[] CrossedBy((int U, int V) ends)
    {
        var points = network.Vertices.Points!;
        var lines = Lines([[.. points[ends.U]], [.. points[ends.V]]]);

        // A prepared polygon builds its indexes as it goes.
        lock (areas)
            return [.. areas.Where(area => lines.Any(area.Polygon.Intersects)).Select(area => area.Group)];
    }

    /// <summary>The ways that a route through these points may run.</summary>
    private Geometry[] Lines(IEnumerable<double[]> points)
    {
        double[][] route = [.. points.Select(Position)];
        var drawn = new LineString(Unwrapped(route));
        if (!isEarth)
            return [drawn];
        var arcs = route.Zip(route[1..], Arc).SelectMany(arc => arc);
        return [drawn, new LineString(Unwrapped([route[0], .. arcs]))];
    }

    private void ReadFeature(JsonElement feature, int index, int line)
    {
        var polygons = Features.Shapes(Field(feature, "geometry")).Where(shape => shape.Type == "Polygon").ToArray();
        if (polygons.Length == 0)
        {
            // The file may hold the network too. Otherwise this may be a risk, such as a fault line.
            if (Path.GetFullPath(network.Vertices.Reading?.File ?? ".") != Path.GetFullPath(source.Name))
                throw source.Error(line, "this feature is not a polygon; buffer it into one, or remove it");
            return;
        }

        string name = Name(feature, index);
        groups.TryAdd(name, []);
        foreach (var (_, rings) in polygons)
        {
            // A copy a turn away meets what lies across the antimeridian.
            foreach (double turn in isEarth ? [-360, 0, 360] : new double[] { 0 })
            {
                var polygon = PreparedGeometryFactory.Prepare(Polygon(rings, turn, line));
                areas.Add((name, polygon));
                var near = shapes.Query(polygon.Geometry.EnvelopeInternal);
                groups[name].UnionWith(near.Where(each => polygon.Intersects(each.Shape)).Select(each => each.Member));
            }
        }
    }

    /// <summary>Polygons that name one group fail together. Any other name that recurs is numbered.</summary>
    private string Name(JsonElement feature, int index)
    {
        var properties = Field(feature, "properties");
        if (ValueOf(GroupFields) is { } group)
            return group;
        string number = FormattableString.Invariant($"polygon {index + 1}");
        string name = ValueOf(NameFields) ?? (Field(feature, "id") is { } id && Text(id) != "" ? Text(id) : number);
        if (!groups.ContainsKey(name))
            return name;
        source.Warn("polygons with the same name fail apart; give them one value of 'group' to fail together");
        return $"{name} ({number})";

        string? ValueOf(string[] names) => names
            .Select(wanted => Field(properties, wanted) is { } value ? Text(value).Trim() : "")
            .FirstOrDefault(value => value.Length > 0);
    }

    private Polygon Polygon(JsonElement? rings, double turn, int line)
    {
        LinearRing[] all = Array.ConvertAll(Features.Items(rings), Ring);
        return all.Length > 0 ? new Polygon(all[0], all[1..]) : throw source.Error(line, "a polygon has no ring");

        LinearRing Ring(JsonElement ring)
        {
            double[][] corners = Array.ConvertAll(Features.Items(ring), at => Features.Position(source, at, 2, line));
            if (corners.Length < 3)
                throw source.Error(line, "a polygon's ring needs at least three positions");
            if (isEarth && corners.Any(at => Math.Abs(at[1]) > 90 || Math.Abs(at[0]) > 360))
                throw source.Error(line, "this polygon is not in degrees, as the graph is");
            var widths = corners.Zip(corners[1..], (from, to) => Math.Abs(from[0] - to[0]));
            if (isEarth && widths.Any(width => width is > 180 and < 360))
                throw source.Error(line, "a side of this polygon may run either way round the Earth; cut it at 180°");
            return new LinearRing([.. corners.Append(corners[0]).Select(at => new Coordinate(at[0] + turn, at[1]))]);
        }
    }

    private void Add(int member, Geometry shape) => shapes.Insert(shape.EnvelopeInternal, (member, shape));

    private double[] Position(double[] point) => isEarth ? [point[1], point[0]] : point;

    /// <summary>Brings each longitude within half a turn of the one before.</summary>
    private Coordinate[] Unwrapped(double[][] positions)
    {
        double before = 0;
        return Array.ConvertAll(positions, at =>
        {
            before = isEarth ? at[0] + (360 * Math.Round((before - at[0]) / 360)) : at[0];
            return new Coordinate(before, at[1]);
        });
    }
}
