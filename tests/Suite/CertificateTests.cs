using System.Text.Json.Nodes;
using SpannerVerify.Recheck;
using SpannerVerify.Recheck.Definitions;
using SpannerVerify.Recheck.Version1;

namespace SpannerVerify.Tests;

public class CertificateTests : Scratch
{
    [Test]
    public void Rechecker_SharesNothingWithTheChecker()
    {
        var references = typeof(Rechecker).Assembly.GetReferencedAssemblies().Select(name => name.Name);
        Assert.That(references, Has.All.Match(@"^(System|Microsoft\.Win32)\."));
        Assert.That(
            File.ReadAllText(Repo.File("src/Recheck/Recheck.csproj")),
            Does.Not.Match("(?<!InternalsVisibleTo )Include"));
    }

    // Its size is part of what it promises, so it may not grow unnoticed. docs/internals/proofs.md gives these figures.
    [TestCase("", 395)]
    [TestCase("Subject", 550)]
    [TestCase("Definitions", 965)]
    [TestCase("Rules", 1290)]
    [TestCase("Version1", 280)]
    public void Rechecker_StaysSmall(string folder, int mostLines)
    {
        string[] files = Directory.GetFiles(Repo.File($"src/Recheck/{folder}"), "*.cs");
        Assert.That(files.Sum(file => File.ReadLines(file).Count()), Is.InRange(100, mostLines));
    }

    [Test]
    public void Recheck_ConfirmsTheChecker_AndRejectsTheOppositeVerdict([Values] bool onLine) =>
        Seeded.ForAll(onLine ? Sample.OnLine(0, 12) : Sample.Any(0, 8), 120, sample =>
        {
            var result = sample.Problem.Verify(new Rational(sample.Edges.Length % 7, 2));
            var json = Certificate(sample.Problem, result);
            Assert.That(Recheck(json), Is.EqualTo((result.Verdict, true)));
            json["claim"]["verdict"] = result.Verdict == Verdict.Proved ? "refuted" : "proved";
            Assert.That(Recheck(json).Accepted, Is.False);
        });

    [Test]
    public void PlainFormula_EqualsSearch() => Seeded.ForAll(Sample.OnLine(3, 14), 40, sample =>
    {
        var json =
            System.Text.Json.JsonSerializer.SerializeToElement(Certificate(sample.Problem, sample.Problem.Verify(9)));
        var graph = new PlainGraph(Forged.Parse(json));
        int k = 1 + (sample.Edges.Length % (sample.Count - 1));
        int worst = sample.Problem.Curve().Points[k].Loss;
        Assert.That(PlainFormula.Solve(graph, k, k + worst, "cadical", default), Is.Not.Null);
        Assert.That(PlainFormula.Solve(graph, k, k + worst + 1, "cadical", default), Is.Null);
    });

    [TestCase("loss")]
    [TestCase("smaller loss")]
    [TestCase("failed")]
    [TestCase("unknown")]
    [TestCase("edge")]
    [TestCase("theta")]
    public void Refutation_Changed_IsRejected(string change)
    {
        var json = JsonNode.Parse(File.ReadAllText(Repo.File("tests/Fixtures/certificate-1-refuted.json")));
        var evidence = json["evidence"];
        var failed = int.Parse((string)json["evidence"]["failed"][0], null);
        Assert.That(Recheck(json), Is.EqualTo((Verdict.Refuted, true)));
        if (change == "edge")
            json["graph"]["edges"].AsArray().Add(new JsonArray(failed - 1, failed + 1));
        else if (change == "theta")
            json["claim"]["theta"] = "6";
        else if (change is "failed" or "unknown")
            evidence["failed"][0] = change == "failed" ? "0" : "x";
        else
            evidence["loss"] = (int)evidence["loss"] + (change == "loss" ? 1 : -1);
        Assert.That(Recheck(json), Is.EqualTo((Verdict.Undecided, false)));
    }

    [Category("Slow")]
    [Test]
    public void LargeProof_GoesToASolver_AndFallsWithAnEdge()
    {
        var problem = new Problem(Repo.Graph("line/tree6-band6-32.edges"));
        var json = Certificate(problem, problem.Verify(new Rational(1, 2)));
        var run = Tool.Run("recheck", PathOf("c.json"), "--json");
        Assert.That((run.Code, run["verdict"], run["method"]), Is.EqualTo((0, "proved", "solver")));
        json["claim"]["theta"] = "49/100";
        Assert.That(Recheck(json), Is.EqualTo((Verdict.Refuted, false)));
        json["claim"]["theta"] = "1/2";
        json["graph"]["edges"].AsArray().RemoveAt(1);
        Assert.That(Recheck(json), Is.EqualTo((Verdict.Refuted, false)));
    }

    [Test]
    public void LargeProof_OffALine_IsUndecided()
    {
        var points = PointGenerator.Generate(PointLayout.Uniform, 700);
        var problem = new Problem(Construction.Named("clique").Build(points).Network);
        var result = problem.Verify(0, new() { MaxFailures = 0 });
        Assert.That(Recheck(Certificate(problem, result)), Is.EqualTo((Verdict.Proved, true)));
        Assert.That(Recheck(Certificate(problem, problem.Verify(0))), Is.EqualTo((Verdict.Undecided, (bool?)null)));
    }

    [Test]
    public void Version1_StillOpens() =>
        Assert.That(
            Tool.Run("recheck", Repo.File("tests/Fixtures/certificate-1-proved.json")).Output,
            Does.Contain("confirmed").And.Contain("enumeration"));

    [TestCase("{", "c.json")]
    [TestCase("[]", "c.json")]
    [TestCase("""{"format":"spannerverify.certificate","version":4}""", "newer")]
    [TestCase("""{"format":"spannerverify.certificate","version":1}""", "missing")]
    public void Broken_IsBadInput(string text, string cause)
    {
        var run = Tool.Run("recheck", Save("c.json", text));
        Assert.That((run.Code, run.Output), Is.EqualTo((2, "")));
        Assert.That(run.Error, Does.Contain(cause));
    }

    [TestCase("[[-1e308,0],[1e308,1]]", "1.5")]
    [TestCase("[null,null]", "1.5")]
    [TestCase("[[0,0],[1,1]]", "1,5")]
    public void NumbersThatTheCheckerRefuses_AreRefusedHereToo(string points, string stretch)
    {
        string certificate = """{"format":"spannerverify.certificate","version":1,"claim":"""
            + """{"theta":"0","maxFailures":0,"verdict":"proved"},""" + "\n"
            + $$""" "settings":{"stretch":"{{stretch}}","against":"straight","lengths":"geometry"},"graph":"""
            + $$"""{"ids":["a","b"],"points":{{points}},"edges":[]} }""";
        Assert.That(Tool.Run("recheck", Save("c.json", certificate)).Code, Is.EqualTo(2));
    }

    private JsonNode Certificate(Problem problem, Verification result)
    {
        Certificates.Write(problem, result, PathOf("c.json"));
        return JsonNode.Parse(File.ReadAllText(PathOf("c.json")));
    }

    private (Verdict Verdict, bool? Accepted) Recheck(JsonNode json)
    {
        var result = Certificates.Recheck(Save("changed.json", json.ToJsonString()));
        return (result.Verdict, result.IsAccepted);
    }
}
