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

    private static bool Encloses((double X, double Y)[] outline, (double X, double Y) p) => outline
        .Zip([.. outline[1..], outline[0]], (a, b) =>
            (a.Y > p.Y) != (b.Y > p.Y) && p.X < double.Lerp(a.X, b.X, (p.Y - a.Y) / (b.Y - a.Y)))
        .Count(crosses => crosses) % 2 == 1;

    private static IEnumerable<XElement> Parts(XElement page, string name) =>
        page.Descendants().Where(part => part.Attribute("class")?.Value == name);

    private static double[] Numbers(XElement path) => [.. Regex.Matches(path.Attribute("d").Value, @"-?[\d.]+")
        .Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture))];

    private XElement Report(params string[] args)
    {
        var run = Tool.Run([.. args, "--report", PathOf("r.html")]);
        Assert.That(run.Code, Is.AtMost(1), run.Error);
        string body = File.ReadAllText(PathOf("r.html")).Split("<body>")[1].Split("<script>")[0];
        return XElement.Parse($"<body>{body}</body>");
    }
}
