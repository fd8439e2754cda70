using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using SpannerVerify.Cli.Reports;

namespace SpannerVerify.Tests;

/// <summary>What a report draws for each unit and measure.</summary>
public class PictureTests : Scratch
{
    // A ring with a tail, in which a and b have two links.
    private const string Ring = "a b\na b\nb c\nc d\nd a\nd e\n";

    // The link by the north is shorter than that by the south, and both bend far beyond the vertices.
    private const string TwoRoutes = """
        {"type":"FeatureCollection","features":[
        {"type":"Feature","properties":{"id":"a"},"geometry":{"type":"Point","coordinates":[179,0]}},
        {"type":"Feature","properties":{"id":"b"},"geometry":{"type":"Point","coordinates":[-179,0]}},
        {"type":"Feature","properties":{"id":"north","source":"a","target":"b"},
         "geometry":{"type":"LineString","coordinates":[[179,0],[179.5,2],[-179,0]]}},
        {"type":"Feature","properties":{"id":"south","source":"a","target":"b"},
         "geometry":{"type":"LineString","coordinates":[[179,0],[-179.5,-5],[-179,0]]}}]}
        """;

    [TestCase(1, "thinned", "cut")]
    [TestCase(2, "cut", "thinned")]
    public void ParallelLinks_LookCut_OnlyWhenAllAre(int count, string drawn, string absent)
    {
        var cuts = Enumerable.Repeat("--fail-link=a,b", count);
        var page = Report(["loss", Save("ring.edges", Ring), "--failing", "links", .. cuts]);
        Assert.That(Parts(page, drawn), Is.Not.Empty);
        Assert.That(Parts(page, absent).Concat(Parts(page, "failed")).Concat(Parts(page, "scale")), Is.Empty);
        Assert.That(page.Value, Does.Contain($"{count} of 2 cut"));
    }

    [Test]
    public void Group_IsDrawnByItsMembers_AndItsNameStaysText()
    {
        string groups = Save("groups.csv", "group,source,target\n<i>duct,d,\n<i>duct,b,c\n");
        var page = Report("curve", Save("ring.edges", Ring), "--groups", groups, "--max-failures", "1");
        var strong = page.Descendants().Where(part => part.Attribute("font-weight") is not null);
        Assert.That(strong.Select(label => label.Value), Is.EqualTo(["<i>duct", "d"]));
        Assert.That(Parts(page, "cut"), Is.Not.Empty);
    }

    [Test]
    public void LongLine_ShowsTheStretchWithTheCut()
    {
        string path = Save("path.edges", string.Concat(Enumerable.Range(0, 199).Select(v => $"{v} {v + 1}\n")));
        Assert.That(Parts(Report("loss", path, "--line", "--fail-link=150,151"), "cut").Count(), Is.EqualTo(2),
            "once in the legend, and once on its arc");
    }

    [TestCase("0.003", "0.001")]
    [TestCase("3000000000000", "1000000000000")]
    public void Chart_ShowsAnyDemand_AndAFlatClaim(string demand, string allowed)
    {
        string demands = Save("demands.csv", $"source,target,demand\na,e,{demand}\n");
        var page = Report(
            "verify", Save("ring.edges", Ring), "--failing", "links", "--demands", demands, "--max-loss", allowed);
        var chart = page.Descendants("figure").First();
        double[] dots = [.. chart.Descendants().Attributes("cy").Select(y => (double)y)];
        double[] claim = Numbers(chart.Descendants().Last(part => part.Attribute("stroke-dasharray")?.Value == "7 4"));
        Assert.That(claim[1], Is.EqualTo(claim[3]));
        Assert.That((dots[0] - claim[1]) / (dots[0] - dots[^1]), Is.EqualTo(1 / 3.0).Within(0.01));
        Assert.That(chart.Value, Does.Contain("lost demand").And.Not.Contain("θ"));
    }

    [Test]
    public void Ranking_ColoursTheWorstLinkDarkest()
    {
        var page = Report("rank", Save("ring.edges", Ring), "--failing", "links", "--measure", "pairs");
        var first = page.Descendants().First(part => part.Attribute("data-scene")?.Value == "1");
        var worstLink = Parts(first, "outage").First().Elements().First();
        Assert.That(Numbers(Parts(page, "band-0").Single().Elements().Single()), Is.EqualTo(Numbers(worstLink)));
        Assert.That(page.Value, Does.Contain("rank 1: loss 4"));
    }

    [TestCase("loss", "--fail=d")]
    [TestCase("verify", "--theta=0")]
    [TestCase("curve", "--max-failures=1")]
    public void Text_StandsOnce(string command, string flag)
    {
        string[] args = [command, Save("ring.edges", Ring), flag];
        string[] lines = Tool.Run(args).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var shown = Report(args);
        shown.Descendants().Where(part => part.Attribute("style")?.Value == "display:none").Remove();
        var sentences = lines.Where(line => !line.StartsWith("Engine", StringComparison.Ordinal));
        Assert.That(sentences.Select(line => Regex.Count(shown.Value, Regex.Escape(line.Trim()))), Is.All.EqualTo(1));
    }

    [TestCase(50, 8, 300)]
    [TestCase(-17, 179.5, 900)]
    [TestCase(10, -100, 2500)]
    [TestCase(80, 30, 2500)]
    [TestCase(-20, 60, 14000)]
    public void DiskOnTheEarth_CoversThePlacesWithinItsRadius(double latitude, double longitude, double radius)
    {
        var random = new Random(1);
        var places = Enumerable.Range(0, 1500).Select(i =>
        {
            double spread = i % 2 == 0 ? 360 : radius / 25;
            double north = Math.IEEERemainder(latitude + (spread * (random.NextDouble() - 0.5)), 180);
            return (north, Math.IEEERemainder(longitude + (spread * (random.NextDouble() - 0.5)), 360));
        });
        var points = PointSet.Geographic([(latitude, longitude), .. places]);
        var map = new Geography(points, new Settings { Radius = radius });
        var outlines = map.Disk([latitude, longitude]).ToList();
        var clear = Enumerable.Range(0, points.Count).Where(v => Math.Abs((points.Distance(0, v) / radius) - 1) > 0.02);
        var wrong = clear.Where(v =>
            outlines.Exists(outline => Encloses(outline, map.Place(points[v]))) != (points.Distance(0, v) < radius));
        Assert.That(wrong, Is.Empty);
    }

    [Test]
    public void ScaleBar_MeasuresKilometres_AcrossTheAntimeridian()
    {
        var points = PointSet.Geographic([(20, 179), (20, -179), (20, 180), (85, 180)]);
        var map = new Geography(points, new Settings());
        var bar = ScaleBar.Of(map);
        double pixels = map.Place([52.5, -179]).X - map.Place([52.5, 179]).X;
        double kilometres = double.Parse(bar.Value.Split(' ')[0], CultureInfo.InvariantCulture);
        double expected = PointSet.Geographic([(52.5, 179), (52.5, -179)]).Distance(0, 1);
        Assert.That(pixels * kilometres / Numbers(bar.Elements().First())[3], Is.EqualTo(expected).Within(1).Percent);
    }

    [Test]
    public void ParallelRoutes_AreEachDrawn_InsideTheFrame()
    {
        var map = Parts(Report("loss", Save("two.geojson", TwoRoutes), "--fail=a"), "map").Single();
        var lines = Lines(map, Svg.Faint);
        double level = lines[0][0].Y;
        Assert.That(lines.Select(line => Math.Sign(Middle(line).Y - level)), Is.EquivalentTo([-1, 1]));
        Assert.That(lines.SelectMany(line => line).Select(p => p.Y),
            Is.All.InRange(0, (double)map.Attribute("data-height")));
    }

    [Test]
    public void CutRoute_IsMarkedOnItself_AndThePathTakesTheOther()
    {
        string groups = Save("zones.geojson", """
            {"type":"FeatureCollection","features":[{"type":"Feature","properties":{"name":"flood"},
             "geometry":{"type":"Polygon","coordinates":[[[179,1],[180,1],[180,3],[179,3],[179,1]]]}}]}
            """);
        string[] args = ["rank", Save("two.geojson", TwoRoutes), "--groups", groups, "--against", "intact"];
        var page = Report([.. args, "--measure", "pairs"]);
        var routes = Lines(Parts(page, "map").Single(), Svg.Faint).OrderBy(line => Middle(line).Y).ToArray();
        var scene = Scene(page, 1);
        Assert.That(Lines(scene, Svg.Red), Is.EqualTo(routes[..1]));
        Assert.That(Lines(scene, Svg.Blue), Is.EqualTo(routes[..1]));
        Assert.That(Lines(scene, Svg.Purple), Is.EqualTo(routes[1..]));
        Assert.That(Lines(Scene(page, 0), "#440154"), Is.EqualTo(routes[..1]));
        Assert.That(Numbers(Parts(scene, "cut").Single())[1], Is.LessThan(routes[0][0].Y - 50));
    }

    [Test]
    public void SingleBesideAGroup_IsNotHighlighted()
    {
        // The worst two failures take the duct, which is both links of b, and one more link.
        string groups = Save("groups.csv", "group,source,target\nduct,a,b\nduct,b,c\n");
        string[] args = ["curve", Save("ring.edges", "a b\nb c\nc d\nd e\ne f\nf a\n"), "--groups", groups];
        var scene = Scene(Report([.. args, "--failing", "links", "--measure", "pairs", "--max-failures", "2"]), 2);
        Assert.That((Lines(scene, Svg.Red).Length, Lines(scene, "#f0e442").Length), Is.EqualTo((3, 2)));
    }

    [Test]
    public void LinkAddedBesideAnother_IsDrawnAsAdded()
    {
        string added = TwoRoutes.Replace("\"south\",", "\"south\",\"added\":true,", StringComparison.Ordinal)
            .Replace("\"features\"", "\"spannerverify\":{},\"features\"", StringComparison.Ordinal);
        var page = Report("loss", Save("two.geojson", added), "--fail=a");
        var line = Lines(Parts(page, "map").Single(), Svg.Green).Single();
        Assert.That(Middle(line).Y, Is.GreaterThan(line[0].Y));
        Assert.That(page.Value, Does.Contain("added link"));
    }

    [Test]
    public void LinkAroundTheBackOfTheWorld_LeavesAtOneEdge_AndReturnsAtTheOther()
    {
        string nodes = Save("nodes.csv", "id,lat,lon\na,0,0\nb,10,90\nc,20,180\nd,30,-90\n");
        var page = Report("loss", Save("ring.edges", "a b\nb c\nc d\nd a\n"), "--nodes", nodes, "--fail=a");
        var lines = Lines(Parts(page, "map").Single(), Svg.Faint);
        Assert.That(lines, Has.Length.EqualTo(5));
        Assert.That(lines.Select(line => Math.Abs(line[0].X - line[^1].X)), Is.All.LessThan(Svg.Width / 4));
    }

    [Test]
    public void HundredThousandBends_MakeASmallPage_ThatKeepsTheShape()
    {
        var random = new Random(1);
        var bends = Enumerable.Range(1, 100_000).Select(i => FormattableString.Invariant(
            $"[{179 + (random.NextDouble() / 100)},{(i / 5e4) + (random.NextDouble() / 100)}]"));
        string map = TwoRoutes.Replace("[179.5,2]", string.Join(',', bends), StringComparison.Ordinal);
        var page = Report("rank", Save("two.geojson", map), "--failing", "links", "--against", "intact");
        var lines = Lines(Parts(page, "map").Single(), Svg.Faint);
        double[] reach = [.. lines.Select(line => line.Max(p => Math.Abs(p.Y - line[0].Y))).Order()];
        Assert.That(new FileInfo(PathOf("r.html")).Length, Is.LessThan(1_500_000));
        Assert.That(reach[0] / reach[1], Is.EqualTo(2 / 5.0).Within(0.01));
    }

    [Test]
    public void Uuid_GivesWayToItsLabel_UnlessThatIsShared()
    {
        string[] ids = [.. "abc".Select(digit => $"{new string(digit, 8)}-0000-4000-8000-000000000000")];
        string nodes = Save("nodes.csv", $"id,label,x,y\n{ids[0]},Twin,0,0\n{ids[1]},Hub,1,1\n{ids[2]},Twin,2,0\n");
        var page = Report("rank", Save("g.edges", $"{ids[0]} {ids[1]}\n{ids[1]} {ids[2]}\n"), "--nodes", nodes);
        Assert.That(page.Descendants("tr").Skip(1).Select(row => row.Elements().Last().Value),
            Is.EquivalentTo(["Hub", "aaaaaaaa… (Twin)", "cccccccc… (Twin)"]));
        Assert.That(page.Value, Does.Not.Contain("-4000-"));
    }

    private static XElement Scene(XElement page, int key) =>
        page.Descendants().First(part => part.Attribute("data-scene")?.Value == $"{key}");

    /// <summary>The unbroken lines of one colour.</summary>
    private static (double X, double Y)[][] Lines(XElement picture, string colour) =>
    [
        .. from path in picture.Descendants()
           where path.Attribute("stroke")?.Value == colour && path.Attribute("stroke-linejoin") is not null
           from line in path.Attribute("d").Value.Split('M').Skip(1)
           select Numbers(line).Chunk(2).Select(pair => (pair[0], pair[1])).ToArray(),
    ];

    private static (double X, double Y) Middle((double X, double Y)[] line) => line[line.Length / 2];

    private static bool Encloses((double X, double Y)[] outline, (double X, double Y) p) => outline
        .Zip([.. outline[1..], outline[0]], (a, b) =>
            (a.Y > p.Y) != (b.Y > p.Y) && p.X < double.Lerp(a.X, b.X, (p.Y - a.Y) / (b.Y - a.Y)))
        .Count(crosses => crosses) % 2 == 1;

    private static IEnumerable<XElement> Parts(XElement page, string name) =>
        page.Descendants().Where(part => part.Attribute("class")?.Value == name);

    private static double[] Numbers(XElement path) => Numbers(path.Attribute("d").Value);

    private static double[] Numbers(string path) => [.. Regex.Matches(path, @"-?[\d.]+")
        .Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture))];

    private XElement Report(params string[] args)
    {
        var run = Tool.Run([.. args, "--report", PathOf("r.html")]);
        Assert.That(run.Code, Is.AtMost(1), run.Error);
        string body = File.ReadAllText(PathOf("r.html")).Split("<body>")[1].Split("<script>")[0];
        return XElement.Parse($"<body>{body}</body>");
    }
}
