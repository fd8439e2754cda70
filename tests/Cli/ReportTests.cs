using System.Xml.Linq;
using SpannerVerify.Checker.Core;
using SpannerVerify.Checker.Loss;
using SpannerVerify.Cli.Reports;

namespace SpannerVerify.Tests;

public class ReportTests : Scratch
{
    private const string Hostile = "<script>h=1</script>";

    [Test]
    public void InChromium_ChoosingAK_ChangesThePicture_AndLabelsStayText()
    {
        string backbone = File.ReadAllText(Repo.File("examples/backbone.gml"));
        string graph = Save("<b>net.gml", backbone.Replace("Frankfurt", Hostile, StringComparison.Ordinal));
        Assert.That(
            Tool.Run("curve", graph, "--against", "intact", "--max-failures", "4", "--report", PathOf("r.html")).Code,
            Is.Zero);
        using var browser = new Browser(PathOf("profile"));
        browser.Open(PathOf("r.html"));
        string first = browser.Screenshot("#network svg");
        Assert.That(browser.Screenshot("#network svg"), Is.EqualTo(first));

        browser.Evaluate("""document.querySelector('[data-choose="3"]').dispatchEvent(new MouseEvent('click'))""");
        string clicked = browser.Screenshot("#network svg");
        Assert.That((clicked != first, browser.Evaluate("failures.value")), Is.EqualTo((true, "3")));
        browser.Evaluate("failures.value = '4'; failures.dispatchEvent(new Event('change'))");
        Assert.That(browser.Screenshot("#network svg"), Is.Not.EqualTo(first).And.Not.EqualTo(clicked));

        Assert.That(browser.Evaluate("document.querySelector('#network svg').textContent"), Does.Contain(Hostile));
        Assert.That(
            browser.Evaluate("[typeof h, document.scripts.length, document.querySelectorAll('b').length].join()"),
            Is.EqualTo("undefined,1,0"));
        var saved = XDocument.Parse(browser.Evaluate("""
            HTMLAnchorElement.prototype.click = () => {};
            URL.createObjectURL = blob => { window.saved = blob; return "#"; };
            document.querySelector("#network button").click();
            saved.text()
            """));
        Assert.That(saved.Descendants().Attributes("data-scene").Select(scene => scene.Value), Is.EqualTo(["4"]));
        Assert.That(browser.Complaints, Is.Empty);
    }

    [TestCase("loss examples/backbone.gml --against intact --fail Brussels", "class=\"harmed\" d=\"M")]
    [TestCase("loss corpus/graphs/line/tree2-24.edges --fail 3", "layout is made up")]
    [TestCase("attack corpus/graphs/line/tree2-1024.edges --line --failures 60 --engine greedy", "whole line")]
    [TestCase("verify examples/h32.graphml --theta 1/2", "θk, θ = 1/2")]
    [TestCase("design --graph examples/backbone.gml --against intact --budget 2 -o out.graphml", "added link")]
    [TestCase("lemmas 3.2 3.2-control --max-n 10", "rays of slope")]
    public void EveryCommand_DrawsItsPicture(string command, string mark)
    {
        var words = command.Split(' ')
            .Select(
                word => word == "out.graphml" ? PathOf(word) : File.Exists(Repo.File(word)) ? Repo.File(word) : word);
        Assert.That(Tool.Run([.. words, "--report", PathOf("r.html")]).Code, Is.AtMost(1));
        Assert.That(File.ReadAllText(PathOf("r.html")), Does.Contain(mark).And.Contain("<svg").And.Not.Contain("NaN"));
    }

    [Test]
    public void Largest_StaysUnderFiveMegabytes()
    {
        var points = PointGenerator.Generate(PointLayout.Uniform, 50_000);
        int[] all = [.. Enumerable.Range(0, points.Count)];
        var path = new Network(new VertexSet(points), [.. all.Skip(1).Select(v => (v - 1, v))]);
        var problem = new Problem(path, new() { Against = Reference.Intact });
        var loss =
            new LossResult(problem, new Finding(all[1..20_000], new LossBounds(1, 25_000), [0, .. all[25_001..]]));
        new NetworkReport(problem, [.. all.Select(v => $"line {v}")]) { Main = loss }
            .Write(PathOf("r.html"), "large", CancellationToken.None);
        Assert.That(new FileInfo(PathOf("r.html")).Length, Is.InRange(500_000, 5_000_000));
    }

    [Test]
    public void BadPath_IsRefusedBeforeTheWork() =>
        Assert.That(
            Tool.Run("curve", Repo.File("examples/h32.graphml"), "--report", PathOf("no/r.html")).Error,
            Does.Contain("folder does not exist"));
}
