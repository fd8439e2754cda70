using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;

namespace SpannerVerify.Formats.Writers;

/// <summary>
/// Parts of a network, and disks, as the geometries of RFC 7946. On the Earth they are cut at 180°, as it advises.
/// </summary>
internal static class GeoJsonShapes
{
    private static readonly Geometry World = GeometryFactory.Default.ToGeometry(new Envelope(-180, 180, -90, 90));

    public static JsonObject Point(double[] position) => Shape("Point", Numbers(position));

    public static JsonObject LineString(IEnumerable<double[]> positions) => Shape("LineString", Numbers(positions));

    /// <summary>Vertices, and links along their routes. Null when there are none.</summary>
    public static JsonObject? Members(Network network, IEnumerable<int> vertices, IEnumerable<int> links)
    {
        var points = network.Vertices.Points!;
        var sites = OneOrMany("Point", vertices.Select(v => Numbers(WrittenLink.Position(points, v))));
        var routes = OneOrMany("LineString", links.SelectMany(Parts).Select(Numbers));
        return sites is null || routes is null
            ? sites ?? routes
            : new JsonObject { ["type"] = "GeometryCollection", ["geometries"] = new JsonArray(sites, routes) };

        IEnumerable<double[][]> Parts(int link)
        {
            double[][] line = [.. WrittenLink.Positions(network.Route(link)!)];
            return points.IsGeographic ? Globe.CutAtTheEdge(line) : [line];
        }
    }

    /// <summary>The area under some disks, or their centres if they are too small to have one.</summary>
    public static JsonObject? Disks(PointSet centres, double radius)
    {
        double[][] positions = [.. WrittenLink.Positions(centres)];
        Geometry[] disks = [.. positions.SelectMany(centre => Outlines((centre[0], centre[1]))).Select(PolygonOf)];
        if (!disks.All(disk => disk.IsValid))
            return OneOrMany("Point", positions.Select(Numbers));

        // The parts of a MultiPolygon must not overlap.
        var area = OverlayNGRobust.Union(disks);
        if (centres.IsGeographic)
            area = OverlayNGRobust.Overlay(area, World, SpatialFunction.Intersection);
        return OneOrMany("Polygon", new GeometryCollectionEnumerator(area).OfType<Polygon>().Distinct().Select(Rings));

        // What runs off one edge of the world comes in at the other.
        IEnumerable<(double X, double Y)[]> Outlines((double X, double Y) centre) => centres.IsGeographic
            ? Enumerable.Range(-1, 3).Select(turns => DiskOutline.OnEarth((centre.X + (360 * turns), centre.Y), radius))
            : [DiskOutline.OnPlane(centre, radius)];
    }

    private static Polygon PolygonOf((double X, double Y)[] outline) =>
        new(new LinearRing([.. outline.Append(outline[0]).Select(corner => new Coordinate(corner.X, corner.Y))]));

    /// <summary>The outer ring runs anticlockwise and the holes clockwise, the opposite of the normal form.</summary>
    private static JsonArray Rings(Polygon polygon)
    {
        var turned = (Polygon)polygon.Normalized().Reverse();
        var rings = turned.Holes.Prepend(turned.Shell);
        return [.. rings.Select(ring => Numbers(ring.Coordinates.Select(corner => new[] { corner.X, corner.Y })))];
    }

    private static JsonObject? OneOrMany(string type, IEnumerable<JsonArray> parts) => parts.ToArray() switch
    {
        [] => null,
        [var only] => Shape(type, only),
        var many => Shape($"Multi{type}", [.. many]),
    };

    private static JsonObject Shape(string type, JsonArray coordinates) =>
        new() { ["type"] = type, ["coordinates"] = coordinates };

    private static JsonArray Numbers(IEnumerable<double[]> positions) => [.. positions.Select(Numbers)];

    private static JsonArray Numbers(double[] position) => [.. position.Select(value => JsonValue.Create(value))];
}
