using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using SpannerVerify.Cli.Output;
using SpannerVerify.Formats.Writers;

namespace SpannerVerify.Tests;

/// <summary>The map layer that <c>rank -o FILE.geojson</c> writes.</summary>
public class RankFeaturesTests : Scratch
{
    private const string Islands = """
        {"type":"FeatureCollection","features":[
        {"type":"Feature","properties":{"id":"=1+1"},"geometry":{"type":"Point","coordinates":[177,0]}},
        {"type":"Feature","properties":{"id":"007"},"geometry":{"type":"Point","coordinates":[179,0]}},
        {"type":"Feature","properties":{"id":"c"},"geometry":{"type":"Point","coordinates":[-179,2]}},
        {"type":"Feature","properties":{"id":"bent","source":"=1+1","target":"007"},
         "geometry":{"type":"LineString","coordinates":[[177,0],[178,1],[179,0]]}},
        {"type":"Feature","properties":{"id":"across","source":"007","target":"c"},
         "geometry":{"type":"LineString","coordinates":[[179,0],[-179,2]]}}]}
        """;

    [Test]
    public void Vertex_IsAPoint_AndItsIdStaysText()
    {
        var features = Layer();
        Assert.That(features.Select(feature => (string)feature["properties"]["failed"]),
            Is.EqualTo(["007", "=1+1", "c"]));
        Assert.That(Shape(features[0]), Is.EqualTo("Point [179,0]"));
        Assert.That(features[0]["properties"].ToJsonString(), Does.StartWith("""{"rank":1,"loss":3,"exact":true,"""));
    }

    [Test]
    public void Link_FollowsItsRoute_AndIsCutAt180()
    {
        var shapes = Layer("--failing", "links")
            .ToDictionary(each => (string)each["properties"]["failedLinkIds"], Shape);
        Assert.That(shapes["bent"], Is.EqualTo("LineString [[177,0],[178,1],[179,0]]"));
        Assert.That(shapes["across"], Is.EqualTo("MultiLineString [[[179,0],[180,1]],[[-180,1],[-179,2]]]"));
    }

    [Test]
    public void Group_CollectsItsVerticesAndLinks()
    {
        string groups = Save("groups.csv", "group,source,target\nflood,c,\nflood,007,\nflood,=1+1,007\n");
        var feature = Layer("--groups", groups)[0];
        var parts = feature["geometry"]["geometries"].AsArray().Select(part => (string)part["type"]);
        Assert.That(parts, Is.EqualTo(["MultiPoint", "LineString"]));
        Assert.That((string)feature["properties"]["failedGroups"], Is.EqualTo("flood"));
    }

    [Test]
    public void Disk_IsAnAreaOverWhatItTakesDown()
    {
        var feature = Layer("--radius", "30", "--top", "1")[0];
        Assert.That(Area(feature["geometry"]).Covers(new Point(179, 0)));
        Assert.That((double)feature["properties"]["radius"], Is.EqualTo(30));
    }

    [TestCase(50, 8, 300)]
    [TestCase(-17, 179.5, 900)]
    [TestCase(80, 30, 2500)]
    [TestCase(-20, 60, 14000)]
    [TestCase(0, 0, 30000)]
    public void Disks_MakeOneValidArea_WithinTheWorld(double latitude, double longitude, double radius)
    {
        var random = new Random(1);
        (double, double)[] centres = [(latitude, longitude), (latitude + 1, longitude)];
        var places = Enumerable.Range(0, 3000).Select(_ => (180 * (Draw() - 0.5), 360 * (Draw() - 0.5)));
        var points = PointSet.Geographic([.. centres, .. places]);
        var area = Area(GeoJsonShapes.Disks(PointSet.Geographic(centres), radius));
        var wrong = from v in Enumerable.Range(0, points.Count)
                    let share = Math.Min(points.Distance(0, v), points.Distance(1, v)) / radius
                    where Math.Abs(share - 1) > 0.02 && area.Covers(new Point(points[v][1], points[v][0])) != share < 1
                    select v;
        Assert.That(wrong, Is.Empty);
        Assert.That(area.IsValid && new Envelope(-180, 180, -90, 90).Covers(area.EnvelopeInternal));
        Assert.That(area.Geometries.Cast<Polygon>().Select(part => part.Shell.IsCCW), Is.All.True);

        double Draw() => random.NextDouble();
    }

    [Test]
    public void UnfinishedRanking_SaysSoInEveryFeature()
    {
        var problem = new Problem(GraphFile.Read(Save("islands.geojson", Islands)));
        RankFeatures.Write(PathOf("r.geojson"), problem, new Ranking(problem.Rank(1).Sets, isComplete: false));
        var layer = JsonNode.Parse(File.ReadAllText(PathOf("r.geojson")));
        var properties = layer["features"].AsArray().Select(feature => feature["properties"]);
        var flags = properties.SelectMany(each => new[] { each["exact"], each["finished"] }).Append(layer["finished"]);
        Assert.That(flags.Select(flag => (bool)flag), Is.EqualTo(new bool[7]));
    }

    [Test]
    public void Coordinates_AreNeeded_AndShouldBeDegrees()
    {
        string[] args = ["rank", Save("g.edges", "0 1\n1 2\n"), "-o", PathOf("r.GeoJSON")];
        var without = Tool.Run(args);
        Assert.That((without.Code, without.Output, File.Exists(args[^1])), Is.EqualTo((2, "", false)));
        Assert.That(without.Error, Does.Contain("GeoJSON needs"));
        Assert.That(Tool.Run([.. args, "--line"]).Error, Does.Contain("not degrees"));
    }

    private static string Shape(JsonNode feature) =>
        $"{feature["geometry"]["type"]} {feature["geometry"]["coordinates"].ToJsonString()}";

    private static MultiPolygon Area(JsonNode geometry)
    {
        var coordinates = geometry["coordinates"].AsArray();
        JsonNode[] polygons = (string)geometry["type"] == "Polygon" ? [coordinates] : [.. coordinates];
        var parts = polygons.Select(polygon => polygon.AsArray().Select(Ring).ToArray());
        return new([.. parts.Select(rings => new Polygon(rings[0], rings[1..]))]);

        static LinearRing Ring(JsonNode ring) =>
            new([.. ring.AsArray().Select(corner => new Coordinate((double)corner[0], (double)corner[1]))]);
    }

    private JsonArray Layer(params string[] flags)
    {
        string[] args = ["rank", Save("islands.geojson", Islands), "--stretch", "inf", "--measure", "pairs"];
        var run = Tool.Run([.. args, .. flags, "-o", PathOf("r.geojson")]);
        Assert.That(run.Code, Is.Zero, run.Error);
        return JsonNode.Parse(File.ReadAllText(PathOf("r.geojson")))["features"].AsArray();
    }
}
