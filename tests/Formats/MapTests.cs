using System.Globalization;
using System.Text.RegularExpressions;
using SpannerVerify.Formats.Links;
using SpannerVerify.Formats.Maps;
using static SpannerVerify.Tests.LinkAttributeTests;

namespace SpannerVerify.Tests;

/// <summary>How the lines of a map are joined, and where their links run.</summary>
public class MapTests : Scratch
{
    private const string NamesAB = "'from': 'A', 'to': 'B'";

    private static readonly string A = Point("A", "0,0");
    private static readonly string B = Point("B", "2,0");

    /// <summary>Each map, with its vertices, its links, and the most pairs that one cut separates.</summary>
    private static IEnumerable<TestCaseData> Certain =>
    [
        Case("an end millimetres from its site", "2 1 1", A, B, Line("0,0 2.0000001,0")),
        Case("ends millimetres apart", "3 2 2", Line("0,0 1,0"), Line("1.0000001,0 2,0"), Point("A", "0,0")),
        Case("an end on a line", "4 3 3", Line("10,50 12,50"), Line("11,49 11,50")),
        Case("an end on a great circle", "4 3 3", Line("-30,45 30,45"), Line("0,60 0,49.1066053509")),
        Case("two ends on one piece", "6 5 9", Line("0,0 3,0"), Line("2,1 2,0"), Line("1,1 1,0")),
        Case("an end on a named line", "4 3 3", A, B, Line("2,0 0,0", NamesAB), Line("1,1 1,0")),
        Case("a site on a line", "3 2 2", A, B, Point("C", "1,0"), Line("0,0 2,0")),
        Case("an express line", "3 3 0", A, B, Point("C", "1,0"), Line("0,0 2,0"), Line("0,0 1,0"), Line("1,0 2,0")),
        Case("lines that only cross", "4 2 1", Line("0,0 2,2"), Line("0,2 2,0")),
        Case("a proposed line", "2 1 1", Line("0,0 2,0"), Line("1,1 1,0.001", "'status': 'proposed'")),
        Case("parts cut at 180", "2 1 1", Line("178,0 180,1|-180,1 -178,0")),
        Case("features cut at 180", "2 1 1", Line("-180,1 -178,0", "'id': 1"), Line("178,0 180,1", "'id': 2")),
        Case("named halves", "2 1 1", Line("178,0 180,1", NamesAB), Line("-180,1 -178,0", NamesAB)),
        Case("measured halves", "2 1 1", Line("178,0 180,1", "'km': 1"), Line("-180,1 -178,0", "'km': 2")),
        Case("sections", "2 1 1", [A, B, .. "0,0 1,1;2,0 2,0.1;1,1 2,0.1".Split(';').Select(x => Line(x, NamesAB))]),
        Case("one route, rounded", "2 1 1", Line("0,0 0.003333,0.003 0.006,0"), Line("0,0 0.00333,0.003 0.006,0")),
        Case("one route, from afar", "2 1 1", A, B, Line("0,0 1,1 2,0", NamesAB), Line("2e-4,0 1,1 2,0", NamesAB)),
        Case("a site at 180", "3 2 2", Point("A", "180,1"), Line("178,0 180,1|-180,1 -178,0")),
        Case("a line past 180", "2 1 1", Point("A", "178,0"), Point("B", "-171.7,0"), Line("178,0 188.3,0")),
        Case("a line past -180", "3 2 2", Line("-178,0 -185,0"), Line("175,0 170,0")),
        Case("one route twice", "2 1 1", A, B, Line("0,0 1,1 2,0"), Line("0,0 1,1 2,0")),
        Case("one route back", "3 2 2", Line("0,0 1,1 2,0"), Line("2,0 1,1.0000001 0,0"), Line("2,0 3,0")),
        Case("one route past a site", "3 2 2", Point("C", "1,1"), Line("0,0 1,1 2,0"), Line("0,0 1,1 2,0")),
        Case("two routes", "2 2 0", A, B, Line("0,0 1,1 2,0", NamesAB), Line("2,0 1,-1 0,0", "'from': 'B', 'to': 'A'")),
        Case("two straight lines", "2 2 0", A, B, Line("0,0 2,0"), Line("0,0 2,0")),
        Case("two circuits", "2 2 0", A, B, Line("0,0 1,1 2,0", "'circuits': 2")),
        Case(
            "everything twice",
            "4 3 4",
            [.. from line in "0,0 1,1 2,0;2,0 3,1 4,0;4,0 5,0".Split(';') from _ in "12" select Line(line)]),
        Case("no geometry", "2 1 1", A, B, $"{{'geometry': null, 'properties': {{{NamesAB}}}}}"),
        Case("start and end", "2 1 1", A, B, Line("0.01,0 1.99,0", "'start': 'A', 'end': 'B'")),
        Case("nested ends", "3 2 2", Span("1", "0,0", "2", "1,0", "0,0 1,0"), Span("3", "2,0", "2", "1,0", "1,1 2,0")),
    ];

    /// <summary>Each map, with what it gives under the distance that the refusal names, and under 0.</summary>
    private static IEnumerable<TestCaseData> Doubtful =>
    [
        Case("an end 100 m from its site", "2 1 1, 3 1 1", A, B, Line("0,0 2.001,0")),
        Case("ends 100 m apart", "3 2 2, 4 2 1", Line("0,0 1,0"), Line("1.001,0 2,0")),
        Case("three ends apart", "4 3 3, 6 3 1", Line("0,0 1,0"), Line("1.001,0 2,0"), Line("1.002,0.001 1,1")),
        Case("ends across 180", "3 2 2, 4 2 1", Line("179,0 179.999,0"), Line("-179.999,0 -179,0")),
        Case("an end short of a line", "4 3 3, 4 2 1", Line("0,0 2,0"), Line("1,1 1,0.001")),
        Case("an end beyond a line", "4 3 3, 4 2 1", Line("0,0 2,0"), Line("1,1 1,-0.001")),
        Case("a site beside a line", "3 2 2, 3 1 1", Point("C", "1,0.001"), Line("0,0 2,0")),
        Case("a spur's site on a line", "4 3 3, 4 2 1", Point("C", "1,0"), Line("0,0 2,0"), Line("1,1 1,0")),
        Case("a shared crossing", "5 4 4, 4 2 1", Line("0,0 1,1 2,2"), Line("0,2 1,1 2,0")),
    ];

    public static string Map(string[] features) =>
        $"{{'type': 'FeatureCollection', 'features': [{string.Join(",\n", features)}]}}".Replace('\'', '"');

    /// <summary>Positions have blanks between them, and parts a bar.</summary>
    public static string Line(string positions, string properties = "") =>
        Feature("MultiLineString", Paths(positions), properties);

    [TestCaseSource(nameof(Certain))]
    public void WhatIsCertain_IsJoined(string expected, string[] features) =>
        Assert.That(Shape(Cuts(Save("g.geojson", Map(features)))), Is.EqualTo(expected));

    [TestCaseSource(nameof(Doubtful))]
    public void ANearMiss_NamesTheSnapThatDoes(string expected, string[] features)
    {
        string file = Save("g.geojson", Map(features));
        string distance = Regex.Match(Refusal(Cuts(file)), @"add --snap (\S+)").Groups[1].Value;
        string shapes = $"{Shape(Cuts(file, "--snap", distance))}, {Shape(Cuts(file, "--snap", "0"))}";
        Assert.That(shapes, Is.EqualTo(expected));
    }

    [Test]
    public void NamesThatContradictTheDrawing_AreADoubt()
    {
        string[] crossed = [Line("0,0 2,0", NamesAB), Line("2,0 1,1", NamesAB), Line("0,0 1,1", NamesAB)];
        string file = Save("g.geojson", Map([A, B, Point("C", "1,1"), .. crossed]));
        Assert.That(Refusal(Cuts(file)), Does.Contain("--snap 0"));
        string[] twoPlaces = [Span("1", "0,0", "2", "1,0", "0,0 1,0"), Span("1", "5,5", "3", "6,5", "5,5 6,5")];
        Assert.That(Refusal(Cuts(Save("g.geojson", Map(twoPlaces)))), Does.Contain("two places"));
        string[] weak = [Line("0,0 1,0", "'start': 'A', 'end': 'B'"), Line("1.5,0 2,0", "'start': 'B', 'end': 'C'")];
        Assert.That(Refusal(Cuts(Save("g.geojson", Map(weak)))), Does.Contain("source and target"));
    }

    [TestCase("0,0 3,4 6,0", 10)]
    [TestCase("6,0 3,4 0,0", 10)]
    [TestCase("6,0 6,4|0,0 0,4|6,4 0,4", 14)]
    [TestCase("0,1 0,4 6,4 6,1", 14)]
    public void ALength_FollowsTheRoute(string positions, double length)
    {
        string file = Save("g.geojson", Map([A, Point("B", "6,0"), Line(positions, NamesAB)]));
        var network = GraphFile.Read(file, new ReadOptions { Coordinates = CoordinateKind.Plane });
        Assert.That(new Problem(network).RouteAround(new Outage(), 0, 1).Length, Is.EqualTo(length).Within(1e-12));
    }

    [Test]
    public void ALineFarFromItsEnds_StopsWhatNeedsRoutes_AlsoInACopy([Values("geojson", "graphml")] string format)
    {
        string copy = PathOf($"copy.{format}");
        string file = Save("g.geojson", Map([A, B, Line("0,0 0.5,0.1 1,0", NamesAB)]));
        Assert.That(Tool.Run("convert", file, "-o", copy).Code, Is.Zero);
        Assert.That(Shape(Cuts(copy)), Is.EqualTo("2 1 1"));
        Assert.That(Refusal(Tool.Run("curve", copy)), Does.Contain("--snap 120"));
        Assert.That(Refusal(Cuts(copy, "--radius", "1")), Does.Contain("--snap 120"));
        Assert.That(Tool.Run("curve", copy, "--snap", "120").Code, Is.Zero);
    }

    [TestCase("LINESTRING (0 0, 3 4, 6 0)", "10")]
    [TestCase("MULTILINESTRING ((3 4, 0 0), (3 4, 6 0))", "10")]
    [TestCase("LINESTRING (500000 0, 500003 4)", "misses its vertex")]
    [TestCase("0102000000", "not a LINESTRING")]
    [TestCase("LINESTRING (0 0, 3", "not a LINESTRING")]
    public void WellKnownText_IsARoute(string geometry, string expected)
    {
        string nodes = Save("nodes.csv", "id,x,y\na,0,0\nb,6,0\n");
        string edges = Save("g.csv", $"source,target,geometry\na,b,\"{geometry}\"\n");
        var run = Tool.Run("route", edges, "--nodes", nodes, "--from", "a", "--to", "b", "--stretch", "2", "--json");
        Assert.That(run.Code == 2 ? Refusal(run) : run["length"], Does.Contain(expected));
    }

    [TestCase("2 0, 1 1, 0 0", "2 1 1")]
    [TestCase("0 0, 1 2, 2 0", "2 2 0")]
    public void OneRouteTwice_IsOneLink_AlsoWithoutCoordinates(string second, string expected)
    {
        string table = $"from;to;wkt\na;b;LINESTRING (0 0, 1 1, 2 0)\na;b;LINESTRING ({second})\n";
        Assert.That(Shape(Cuts(Save("g.csv", table))), Is.EqualTo(expected));
    }

    [Test]
    public void OurFiles_KeepRoutes([Values("geojson", "graphml")] string format) => Seeded.ForAll(20, random =>
    {
        int dimension = random.Next(1, 4);
        bool onEarth = random.Next(2) == 0;
        double[][] places = [Place(), Place(), Place()];
        var points = onEarth ? PointSet.Geographic(places.Select(at => (at[0], at[1]))) : PointSet.Euclidean(places);
        var straight = new Network(new VertexSet(points), [(0, 1), (0, 1), (1, 2)]);
        var once = Bent.Of(straight, random, Place);
        var network = new Network(once.Vertices, [.. once.DetailedLinks, once.DetailedLinks.First()], false);
        GraphFile.Write(network, PathOf($"g.{format}"));
        var copy = GraphFile.Read(PathOf($"g.{format}"));
        Assert.That(Routes(copy), Is.EqualTo(Routes(network)));
        Assert.That(copy.Doubts, Is.Empty);

        double[] Place() =>
            [.. Enumerable.Range(0, onEarth ? 2 : dimension).Select(_ => (170 * random.NextDouble()) - 85)];

        static double[][][] Routes(Network graph) =>
            [.. graph.Links.Select((_, link) => graph.Route(link).Rows().ToArray())];
    });

    [TestCase("0.9,0.9 1.1,0.9 1,1.2", "|0")]
    [TestCase("0.9,-0.1 1.1,-0.1 1,0.1", "no polygon touches")]
    [TestCase("-1,-1 0.1,-1 0.1,0.5 -1,0.5", "0|0")]
    [TestCase("-1,-1 3,-1 3,2 -1,2|-0.5,-0.5 2.5,-0.5 2.5,0.9 -0.5,0.9", "2|0 1")]
    [TestCase("-179.5,4 -179.4,4 -179.4,6 -179.5,6", "|2")]
    [TestCase("179.9,4 180.1,4 180.1,6 179.9,6", "|2")]
    [TestCase("179,4 -179,4 -179,6 179,6", "cut it at 180")]
    [TestCase("5e5,0 6e5,0 6e5,9", "not in degrees")]
    public void APolygon_IsAGroupOfAllThatItTouches(string rings, string expected)
    {
        string[] lines = [Line("0,0 1,1 2,0"), Line("2,0 2,1.5"), Line("179,5 -179,5")];
        var network = GraphFile.Read(Save("g.geojson", Map(lines)));
        string zones = Save("zones.geojson", Map([Feature("Polygon", Paths(rings), "'name': 'flood'")]));
        if (!expected.Contains('|', StringComparison.Ordinal))
        {
            Assert.That(() => GroupFile.Read(zones, network), Throws.Exception.Message.Contains(expected));
            return;
        }

        var flood = GroupFile.Read(zones, network).Single(group => group.Name == "flood");
        Assert.That(DiskOracle.Text(flood.Vertices, flood.LinkNumbers), Is.EqualTo(expected));
    }

    [Test]
    public void GroupsBesideSingles_SayWhatIsInNoGroup()
    {
        string zone = Feature("Polygon", Paths("0.9,0.9 1.1,0.9 1,1.2"), "");
        string map = Save("g.geojson", Map([Line("0,0 1,1 2,0"), Line("0,0 2,0"), Line("2,0 3,0"), zone]));
        string[] verify =
            ["verify", map, "--groups", map, "--stretch", "inf", "--max-failures", "1", "--max-loss", "0"];
        Assert.That(Tool.Run(verify).Output, Does.StartWith("proved").And.Contain("In no group: 2 of 3 links"));
        Assert.That(Tool.Run([.. verify, "--failing", "links"]).Output, Does.StartWith("refuted"));
        Assert.That(Tool.Run([.. verify, "--failing", "nodes", "--json"])["units"], Is.EqualTo("4"));
    }

    [Test]
    public void TheIndex_FindsWhatAScanDoes([Values] bool onEarth) => Seeded.ForAll(40, random =>
    {
        var ground = new Ground(onEarth);
        double spread = random.GetItems([0.01, 1, 40], 1)[0], south = random.GetItems([-90, 0, 90 - spread], 1)[0];
        (double[] From, double[] To)[] pieces = [.. Enumerable.Range(0, 30).Select(_ => (Place(), Place()))];
        var index = new MapIndex<int>(ground, Place());
        foreach (var (number, (from, to)) in pieces.Index())
            index.Add(number, from, to);
        foreach (double[] place in Enumerable.Range(0, 20).Select(_ => Place()))
        {
            var gaps = pieces.Select(piece => ground.Nearest(place, piece.From, piece.To).Distance);
            var (nearest, gap) = gaps.Index().MinBy(each => each.Item);
            Assert.That(index.Near(place, gap), Does.Contain(nearest));
        }

        double[] Place() => [179.995 + (4 * spread * random.NextDouble()), south + (spread * random.NextDouble())];
    });

    [TestCase("Eletronet", "162 169 477", 13041)]
    [TestCase("Vocus", "28 30 88", 326)]
    [TestCase("NOFBI", "102 110 1445", 5151)]
    [TestCase("Bofinet", "61 57 160", 515)]
    [Category(Repo.PublicData)]
    public void AFibreMap_NeedsNoFlag(string name, string shape, int pairs)
    {
        var run = Cuts(Repo.Data($"ofds/{name}.geojson"));
        Assert.That((Shape(run), run.Json.GetProperty("pairsAtStake").GetInt32()), Is.EqualTo((shape, pairs)));
    }

    private static TestCaseData Case(string name, string expected, params string[] features) =>
        new TestCaseData(expected, features).SetArgDisplayNames(name);

    private static string Shape(Tool run) => run.Code == 0
        ? string.Create(CultureInfo.InvariantCulture, $"{run["vertices"]} {run["units"]} {run.Losses[1]}")
        : run.Error;

    private static string Paths(string parts) => $"[[[{parts.Replace(" ", "],[").Replace("|", "]],[[")}]]]";

    private static string Feature(string type, string coordinates, string properties) =>
        $"{{'geometry': {{'type': '{type}', 'coordinates': {coordinates}}}, 'properties': {{{properties}}}}}";

    private static string Point(string id, string position) => Feature("Point", $"[{position}]", $"'id': '{id}'");

    private static string Span(string from, string start, string to, string end, string positions)
    {
        return Line(positions, $"'start': {End(from, start)}, 'end': {End(to, end)}");

        static string End(string id, string at) => $"{{'id': '{id}', 'location': {{'coordinates': [{at}]}}}}";
    }
}
