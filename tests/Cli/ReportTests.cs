using System.Globalization;
using System.Xml.Linq;
using SpannerVerify.Cli.Reports;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Tests;

public class ReportTests : Scratch
{
    private const string Hostile = "<script>h=1</script>";

    [Test]
    public void InChromium_ChoosingAK_ChangesThePicture_TheMapZooms_AndLabelsStayText()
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
        CheckZoomAndPan(browser);
        var saved = XDocument.Parse(browser.Evaluate("""
            HTMLAnchorElement.prototype.click = () => {};
            URL.createObjectURL = blob => { window.saved = blob; return "#"; };
            document.querySelector("#network button").click();
            saved.text()
            """));
        Assert.That(saved.Descendants().Attributes("data-scene").Select(scene => scene.Value), Is.EqualTo(["4"]));

        Tool.Run("rank", graph, "--against", "intact", "--failing", "links", "--report", PathOf("rank.html"));
        browser.Open(PathOf("rank.html"));
        const string shown = "[...document.querySelectorAll('g[data-scene]')].filter(g => !g.style.display)"
            + ".map(g => g.dataset.scene + ' ' + g.querySelectorAll('.cut').length).join()";
        Assert.That(browser.Evaluate(shown), Is.EqualTo("0 0"));
        browser.Evaluate("document.querySelectorAll('tr')[2].click()");
        Assert.That(browser.Evaluate(shown), Is.EqualTo("2 1"));
        Assert.That(browser.Complaints, Is.Empty);
    }

    [TestCase("loss examples/backbone.gml --against intact --fail Brussels", "class=\"harmed\" d=\"M")]
    [TestCase("loss corpus/graphs/line/tree2-24.edges --fail 3", "layout is made up")]
    [TestCase("attack corpus/graphs/line/tree2-1024.edges --line --failures 60 --engine greedy", "whole line")]
    [TestCase("verify examples/h32.graphml --theta 1/2", "θk, θ = 1/2")]
    [TestCase("design --graph examples/backbone.gml --against intact --budget 2 -o out.graphml", "added link")]
    [TestCase("loss examples/h32.graphml --measure pairs --fail 3 --sources 1", "class=\"source\" d=\"M")]
    [TestCase("rank corpus/graphs/line/tree2-24.edges --line --measure pairs", "class=\"band-0\"")]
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
            .Write(PathOf("r.html"), "large");
        Assert.That(new FileInfo(PathOf("r.html")).Length, Is.InRange(500_000, 5_000_000));
    }

    [Test]
    public void BadPath_IsRefusedBeforeTheWork() =>
        Assert.That(
            Tool.Run("curve", Repo.File("examples/h32.graphml"), "--report", PathOf("no/r.html")).Error,
            Does.Contain("folder does not exist"));

    private static void CheckZoomAndPan(Browser browser)
    {
        const string scale = "document.querySelector('.scale').textContent";
        browser.Evaluate("document.querySelector('#network').scrollIntoView()");
        var (x, y, width) = FirstFailedMark();
        double spread = Spread();
        string wholeScale = browser.Evaluate(scale);

        browser.Mouse("mouseWheel", x, y);
        Assert.That(Spread(), Is.EqualTo(2 * spread).Within(1));
        Assert.That(FirstFailedMark(), Is.EqualTo((x, y, width)).Within(1.5), "it stays under the mouse, at its size");
        Assert.That(browser.Evaluate(scale), Is.Not.EqualTo(wholeScale).And.Contain(" km"));

        browser.Mouse("mousePressed", x, y);
        browser.Mouse("mouseMoved", x + 30, y + 20);
        browser.Mouse("mouseReleased", x + 30, y + 20);
        Assert.That(FirstFailedMark(), Is.EqualTo((x + 30, y + 20, width)).Within(1.5));

        browser.Press("+");
        Assert.That(Spread(), Is.EqualTo(4 * spread).Within(1));
        browser.Evaluate("document.querySelector('[data-zoom=whole]').click()");
        Assert.That((Spread(), browser.Evaluate(scale)), Is.EqualTo((spread, wholeScale)));

        double Spread() => Number("document.querySelector('.map .sound').getBBox().width");

        // Its cross, copied so that it can be measured apart from the others.
        (double X, double Y, double Width) FirstFailedMark()
        {
            browser.Evaluate("""
                var crosses = document.querySelector('[data-scene="4"] .failed').lastChild, one = crosses.cloneNode();
                one.setAttribute('d', 'M' + crosses.getAttribute('d').split('M')[1]);
                crosses.after(one);
                var cross = one.getBoundingClientRect();
                one.remove();
                """);
            return (Number("cross.x + cross.width / 2"), Number("cross.y + cross.height / 2"), Number("cross.width"));
        }

        double Number(string expression) => double.Parse(browser.Evaluate(expression), CultureInfo.InvariantCulture);
    }
}
