using System.Text.Json;
using System.Xml.Linq;

namespace SpannerVerify.Tests;

public class CorpusTests : Scratch
{
    private static readonly string[] Tree = [Repo.File("corpus/graphs/line/tree2-24.edges"), "--line"];

    [Test]
    public void GeneratedTests_AreFresh() => Assert.That(
        File.ReadAllText(Repo.File("tests/Generated.cs")),
        Is.EqualTo(TestSource.ForCorpus(new Corpus(Repo.File("corpus")), Repo.File("tests"))),
        "Run: spannerverify generate -o tests/Generated.cs");

    [Test]
    public void OurCorpus_CoversEveryConstructionAndClaim()
    {
        JsonElement[] cases = [.. new Corpus(Repo.File("corpus")).Files.Select(file => JsonElement.Parse(File.ReadAllText(file)))];
        Assert.That(cases, Has.Length.AtLeast(60));
        Assert.That(Values("construction"), Is.SupersetOf(Construction.All.Select(construction => construction.Name)));
        Assert.That(Values("claim"), Is.SupersetOf(PaperClaims.All.SelectMany(claim => new[] { claim.Id, claim.Control.Id })));

        IEnumerable<string> Values(string field) => cases.Select(one => one.TryGetProperty(field, out var value) ? value.GetString() : "");
    }

    [Test]
    public void Save_AddsEachCaseOnce_AndReplayShowsAMismatch()
    {
        string[][] commands = [["curve", .. Tree], ["verify", .. Tree, "--theta", "1"], ["verify", .. Tree, "--theta", "1/2"],
            ["attack", .. Tree, "--failures", "9", "--engine", "greedy"], ["lemmas", "3.2", "--max-n", "6"]];
        foreach (string[] command in commands.Concat(commands))
            Assert.That(Tool.Run([.. command, "--save", PathOf("cases")]).Output, Does.Contain("Saved: "));
        var clean = Tool.Run("replay", PathOf("cases"), "--json");
        Assert.That((clean.Code, clean["passed"], clean["failed"]), Is.EqualTo((0, "8", "0")));

        string curve = Directory.GetFiles(PathOf("cases"), "curve*").Single();
        File.WriteAllText(curve, File.ReadAllText(curve).Replace("\"0 0 2 ", "\"0 0 1 ", StringComparison.Ordinal));
        Save("cases/broken.case.json", "{");
        var run = Tool.Run("replay", PathOf("cases"), "--junit", PathOf("junit.xml"));
        Assert.That(run.Code, Is.EqualTo(1));
        Assert.That(run.Output, Does.Contain("expected: 0 0 1 ").And.Contain("actual:   0 0 2 ").And.Contain("7 passed, 2 failed"));
        Assert.That(XDocument.Load(PathOf("junit.xml")).Descendants("failure").Count(), Is.EqualTo(2));
    }

    [Test]
    public void Replay_OfNothing_IsAnError() => Assert.That(Tool.Run("replay", Folder).Code, Is.EqualTo(2));

    [Test]
    public void Lemmas_AllHoldAndSaySomething()
    {
        ClaimResult[] results = [.. PaperClaims.All.Select(claim => claim.Run(new() { MaxN = 14 }))];
        Assert.That(results.Select(result => result.Verdict), Has.All.AnyOf(ClaimVerdict.Proved, ClaimVerdict.Tested));
        Assert.That(results.SelectMany(result => result.Checks).Select(check => check.NonVacuousCases), Has.All.Positive);
    }

    [Test]
    public void GeneratedProject_PassesOnASoundGraph_AndFailsWithoutANeededEdge()
    {
        // The name would end a string, a comment and an XML attribute.
        string graph = Save("net\"; } *\\ $(x) <a>\u2028é.edges", File.ReadAllText(Tree[0]));
        Assert.That(Tool.Run("generate", "--graph", graph, "--line", "--theta", "1", "-o", PathOf("guard")).Code, Is.Zero);
        Assert.That(DotnetTest().Output, Does.Match(@"Failed: +0, Passed: +2"));
        File.WriteAllLines(graph, File.ReadAllLines(graph).Where(line => line != "10 11"));
        var broken = DotnetTest("--no-build");
        Assert.That((broken.Code, broken.Output.Contains("Failed Topology_IsReliable", StringComparison.Ordinal)), Is.EqualTo((1, true)));
        Assert.That(Tool.Run("generate", "--graph", graph, "--line", "--theta", "1", "-o", Folder).Error, Does.Contain("other files"));

        Tool DotnetTest(params string[] more) => Tool.Dotnet(PathOf("guard"), ["test", .. more]);
    }

    [Test]
    public void GeneratedSource_KeepsNamesInert()
    {
        Tool.Run(["curve", .. Tree, "--save", Folder]);
        File.Move(Directory.GetFiles(Folder).Single(), PathOf("a\"); Evil(); \n*é.case.json"));
        string source = TestSource.ForCorpus(new Corpus(Folder), Folder);
        Assert.That(source, Does.Contain("""Case_a____Evil_______() => Replay("a\u0022); Evil(); \u000a*\u00e9.case.json");"""));
    }
}
