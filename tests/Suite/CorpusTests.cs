using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace SpannerVerify.Tests;

[Parallelizable]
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
        JsonElement[] cases =
        [
            .. new Corpus(Repo.File("corpus")).Files.Select(file => JsonElement.Parse(File.ReadAllText(file)))
        ];
        Assert.That(cases, Has.Length.AtLeast(60));
        Assert.That(Values("construction"), Is.SupersetOf(Construction.All.Select(construction => construction.Name)));
        Assert.That(
            Values("claim"), Is.SupersetOf(PaperClaims.All.SelectMany(claim => new[] { claim.Id, claim.Control.Id })));

        IEnumerable<string> Values(string field) =>
            cases.Select(one => one.TryGetProperty(field, out var value) ? value.GetString() : "");
    }

    [Test]
    public void Save_AddsEachCaseOnce_AndReplayShowsAMismatch()
    {
        string[][] commands = [["curve", .. Tree], ["verify", .. Tree, "--theta", "1"],
        [
            "verify", .. Tree, "--theta", "1/2"
        ],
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
        Assert.That(
            run.Output,
            Does.Contain("expected: 0 0 1 ").And.Contain("actual:   0 0 2 ").And.Contain("7 passed, 2 failed"));
        Assert.That(XDocument.Load(PathOf("junit.xml")).Descendants("failure").Count(), Is.EqualTo(2));
    }

    [Test]
    public void Replay_OfNothing_IsAnError() => Assert.That(Tool.Run("replay", Folder).Code, Is.EqualTo(2));

    [Test]
    public void Lemmas_AllHoldAndSaySomething()
    {
        ClaimResult[] results = [.. PaperClaims.All.Select(claim => claim.Run(new() { MaxN = 14 }))];
        Assert.That(results.Select(result => result.Verdict), Has.All.AnyOf(ClaimVerdict.Proved, ClaimVerdict.Tested));
        var checks = results.SelectMany(result => result.Checks);
        Assert.That(checks.Select(check => check.NonVacuousCases), Has.All.Positive);
    }

    [Category("Slow")]
    [Test]
    public void GeneratedProject_PassesOnASoundGraph_AndOnNoOtherFile()
    {
        // The name would end a string, a comment and an XML attribute.
        const string Name = "net\"; } *\\ $(x) <a>\u2028é.edges";
        Directory.CreateDirectory(PathOf("repo"));
        string graph = Save($"repo/{Name}", File.ReadAllText(Tree[0]));
        Save(Name, File.ReadAllText(graph));
        Save("Directory.Build.rsp", "-noSuchSwitch");
        Save("Directory.Build.targets", """
            <Project><Target Name="Outer" BeforeTargets="Build"><Error Text="outer targets" /></Target></Project>
            """);
        string[] generate = ["generate", "--graph", graph, "--line", "--theta", "1", "-o"];
        Assert.That(Tool.Run([.. generate, PathOf("repo/guard")]).Code, Is.Zero);
        Assert.That(Tool.Run([.. generate, Folder]).Error, Does.Contain("other files"));
        string ring = AddGuardsOfOutages();

        string[] outside = ["test", "--artifacts-path", PathOf("artifacts")];
        Assert.That(Tool.Dotnet(PathOf("repo/guard"), outside).Output, Does.Match("Failed: +0, Passed: +8"));

        // The sound copy further up must not stand in for a graph that is gone.
        string binaries = PathOf("repo/guard/bin");
        Directory.Move(PathOf("artifacts/bin/SpannerVerify.Guard/debug"), binaries);
        File.Delete(graph);
        Assert.That(TestBuilt("repo").Output, Does.Match("Failed: +2, Passed: +6"));

        // A checkout that is moved after the build reads its own graph.
        Directory.Move(PathOf("repo"), PathOf("moved"));
        File.WriteAllLines(PathOf($"moved/{Name}"), File.ReadAllLines(Tree[0]).Where(line => line != "10 11"));
        File.WriteAllLines(PathOf($"moved/{ring}"), File.ReadAllLines(PathOf($"moved/{ring}")).SkipLast(1));
        var broken = TestBuilt("moved");
        Assert.That(broken.Code, Is.EqualTo(1));
        Assert.That(broken.Output, Does.Contain("Failed Topology_IsReliable").And.Contain("But was:  Refuted"));
        Assert.That(Regex.Count(broken.Output, "Failed Topology_IsReliable"), Is.EqualTo(4));
        Assert.That(broken.Output, Does.Contain("failed: [duct\"); //, a\"{0}\\ to b], loss: 2.5"));

        Tool TestBuilt(string repo) => Tool.Dotnet(PathOf($"{repo}/guard"), "vstest", "bin/SpannerVerify.Guard.dll");
    }

    [Test]
    public void JUnit_NamesEachCaseWithItsSubfolder()
    {
        string[] names = ["a/x.case.json", "b/x.case.json"];
        foreach (string name in names)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(PathOf($"cases/{name}")));
            Save($"cases/{name}", "{");
            Tool.Run("replay", PathOf("cases"), "--junit", PathOf("junit.xml"));
            Assert.That(Names(), Has.Member(name));
        }

        ReplayedCase.WriteJUnit(
            [.. names.Select(name => ReplayedCase.Of(PathOf($"cases/{name}")))], PathOf("junit.xml"));
        Assert.That(Names(), Is.EqualTo(names));

        string[] Names() =>
            [
                .. XDocument.Load(PathOf("junit.xml"))
                    .Descendants("testcase")
                    .Attributes("name")
                    .Select(name => name.Value)
            ];
    }

    [Test]
    public void GeneratedSource_KeepsNamesInert()
    {
        Tool.Run(["curve", .. Tree, "--save", Folder]);
        File.Move(Directory.GetFiles(Folder).Single(), PathOf("a\"); Evil(); \n*é.case.json"));
        string source = TestSource.ForCorpus(new Corpus(Folder), Folder);
        Assert.That(
            source,
            Does.Contain("""Case_a____Evil_______() => Replay("a\u0022); Evil(); \u000a*\u00e9.case.json");"""));
    }

    /// <summary>
    /// Adds three guards of a ring to the generated project. All of them need its last link. Returns its file's name.
    /// </summary>
    private string AddGuardsOfOutages()
    {
        const string Odd = "\"a\"\"{0}\\\"";
        string ring = Save("repo/ring.csv", $"source,target\n{Odd},b\nb,c\nc,é\né,{Odd}\n");
        string groups = Save("repo/ducts\".csv", $"group,source,target\n\"duct\"\"); //\",{Odd},b\nother,b,c\n");
        string demands = Save("repo/demands\".csv", $"source,target,demand\n{Odd},b,2.5\n");
        string[] generate = ["generate", "--graph", ring, "--max-failures", "1", "-o", PathOf("repo/guard/Ring.cs")];
        Add("Tables", Generated("--groups", groups, "--demands", demands, "--stretch", "inf", "--max-loss", "2.4"));
        Add("Links", Generated("--failing", "links", "--within", "3", "--sources", "a\"{0}\\", "--theta", "0"));

        var network = GraphFile.Read(ring);
        var inMemory = new Problem(network, new()
        {
            Stretch = 3,
            Groups = GroupFile.Read(groups, network),
            Measure = Measure.Demand,
            Demands = DemandFile.Read(demands, network),
        });
        Add("Literals", TestSource.ForGraph(ring, line: false, inMemory, 2, 1, PathOf("repo/guard")));
        File.Delete(generate[^1]);
        return Path.GetFileName(ring);

        string Generated(params string[] flags)
        {
            var run = Tool.Run([.. generate, .. flags]);
            Assert.That(run.Code, Is.Zero, run.Error);
            return File.ReadAllText(generate[^1]);
        }

        void Add(string name, string source) =>
            Save($"repo/guard/{name}.cs", source.Replace("TopologyTests", name, StringComparison.Ordinal));
    }
}
