using SpannerVerify.Cli.Output;

namespace SpannerVerify.Tests;

public class DesignCommandTests : Scratch
{
    private const string Backbone = "--graph examples/backbone.gml";
    private const string Priced = $"{Backbone} --candidates examples/backbone-candidates.csv";
    private const string Ducts = "--against intact --groups examples/backbone-ducts.csv "
        + "--demands examples/backbone-demands.csv --max-loss 100 --max-failures 1";

    [TestCase(Priced, Ducts, "failedGroups")]
    [TestCase(Backbone, "--within 1500 --measure pairs --failing links --max-loss 6 --max-failures 1", "failedLinks")]
    [TestCase(Backbone, "--against intact --radius 20 --theta 2 --max-failures 1", "centres")]
    [TestCase("--n 5", "--failing links --max-loss 1 --max-failures 1", "failedLinks")]
    [TestCase("--n 5", "--sources 0 --targets 4 --max-loss 0 --max-failures 1", null)]
    public void Output_IsProvedUnderTheSameFlags(string source, string question, string unit)
    {
        var design = Run($"design {source} {question} --work-limit 50 -o out.graphml --json");
        var check = Run($"verify out.graphml {question} --json");
        Assert.That((design["verdict"], check["verdict"]), Is.EqualTo(("proved", "proved")));
        Assert.That(design["settings"], Is.EqualTo(check["settings"]));
        var reasons = design.Json.GetProperty("links").EnumerateArray().Select(link => link.GetProperty("neededFor"));
        if (unit is not null)
            Assert.That(reasons.Select(outage => outage.GetProperty(unit).GetArrayLength()), Has.Some.Positive);
    }

    [TestCase("", "cost", "27")]
    [TestCase("--minimize links", "links", "4")]
    public void Costs_AreKeptSmall_UnlessToldOtherwise(string flag, string minimize, string cost)
    {
        var run = Run($"design {Priced} {Ducts} {flag} -o out.graphml --export-lp cover.lp --json");
        Assert.That((run["minimize"], run["cost"]), Is.EqualTo((minimize, cost)));
        Assert.That((run["gap"], run["maxLoss"], run["theta"]), Is.EqualTo(("0", "100", "null")));
        double price = run.Json.GetProperty("links").EnumerateArray().Sum(link => link.GetProperty("cost").GetDouble());
        Assert.That(price, Is.EqualTo(run.Json.GetProperty("addedCost").GetDouble()).And.AtLeast(27));
        Assert.That(File.ReadAllText(PathOf("cover.lp")), Does.Contain("\"0\" (\"London\") to \"3\" (\"Brussels\")"));
    }

    [Test]
    public void Weights_AndParallelLinks_AreKept_AndLengthsThatCannotCountAreTold()
    {
        Save("g.edges", "a b 1\na b 2\nb c 1\n");
        Save("c.csv", "source,target,length\na,c,2.5\n");
        const string Command = "design --graph g.edges --candidates c.csv --theta 0 -o out.graphml";
        Assert.That(Run($"{Command} --lengths hops").Error, Does.Contain("these lengths do not affect"));
        Assert.That(Run(Command).Error, Does.Not.Contain("these lengths do not affect"));
        double[] weights = [1, 2, 1, 2.5];
        Assert.That(GraphFile.Read(PathOf("out.graphml")).Links.Select(link => link.Weight), Is.EquivalentTo(weights));
    }

    [TestCase("out.graphml")]
    [TestCase("out.geojson")]
    public void DoublingLink_IsMarkedAndCounted(string output)
    {
        const string Question = "--against intact --failing links --stretch 1 --max-loss 0 --max-failures 1";
        Save("c.csv", "source,target\n0,1\n");
        string design = $"design {Backbone} --candidates c.csv {Question} --sources 0 --targets 1 -o {output}";
        Assert.That(Run(design).Output, Does.Contain("beside an old link").And.Contain(" 1 of "));
        var run = Run($"{design} --json");
        var check = Run($"verify {output} {Question} --sources 0 --targets 1 --json");
        Assert.That(run.Json.GetProperty("links")[0].GetProperty("doubles").GetBoolean());
        Assert.That((run["addedLinks"], check["addedLinks"], check["verdict"]), Is.EqualTo(("1", "1", "proved")));
    }

    [Test]
    public void DoublingALinkOfAGroup_IsTold()
    {
        Save("g.edges", "a b\n");
        Save("c.csv", "source,target\na,b\n");
        Save("ducts.csv", "group,source,target\nduct,b,a\n");
        const string Command = "design --graph g.edges --groups ducts.csv --max-loss 0 -o out.graphml";
        Assert.That(Run(Command).Error, Does.Contain("is a candidate only if --candidates lists it"));
        var run = Run($"{Command} --candidates c.csv");
        Assert.That(run.Code, Is.Zero);
        Assert.That(run.Error, Does.Contain("doubles one of the group(s) duct"));
    }

    [Test]
    public void NewLink_ThatCrossesAPolygon_FailsWithIt()
    {
        // The zone lies on the link from London to Paris, so a second one is no spare.
        Save("zone.geojson", """
            {"type":"FeatureCollection","features":[{"type":"Feature","properties":{},"geometry":{"type":"Polygon",
            "coordinates":[[[0.9,50.0],[1.3,50.0],[1.3,50.4],[0.9,50.4],[0.9,50.0]]]}}]}
            """);
        Save("c.csv", "source,target\nLondon,Paris\n");
        const string Question = "--groups zone.geojson --against intact --stretch 1 --max-loss 0";
        var run = Run($"design {Backbone} --candidates c.csv {Question} -o out.graphml");
        Assert.That(run.Error, Does.Contain("the group 'polygon 1' loses too much, even with every candidate built"));
    }

    [Test]
    public void GeoJson_WithoutCoordinates_IsRefusedBeforeTheSearch()
    {
        // The search would end with another error, since no links can reach this target.
        Save("g.edges", "a b\n");
        var run = Run("design --graph g.edges --failing links --max-loss 0 -o out.geojson");
        Assert.That(run.Code, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain("GeoJSON needs vertices with"));
    }

    [Test]
    public void GuessThatCouldNotBeWritten_IsRefusedBeforeTheSearch()
    {
        Save("g.csv", "source,target,circuits\na,b,1.5\nb,c,1\n");
        var run = Run("design --graph g.csv --theta 0 -o out.graphml");
        Assert.That((run.Code, run.Output), Is.EqualTo((2, "")));
        Assert.That(run.Error, Does.Contain("parallel circuits"));
    }

    [TestCase("--budget 1")]
    [TestCase("--max-loss 0")]
    public void SavedCase_Replays(string aim)
    {
        Run($"design --n 4 --failing links {aim} --max-failures 0 --work-limit 1 -o out.graphml --save cases.d");
        Assert.That(Run("replay cases.d").Output, Does.Contain("1 passed, 0 failed"));
    }

    [Test]
    public void UnfinishedDesign_SaysSo_AndClaimsNoGap()
    {
        var problem = new Problem(GraphFile.Read(Save("g.edges", "a b\nb c\n")));
        var design = new Design(problem) { Verification = problem.Verify(0), ShownBound = 1 };
        var options = new DesignOptions { Theta = 0, MaxDegree = 2 };
        string text = string.Join('\n', DesignOutput.Text(design, options, path: null, listLinks: true));
        Assert.That(text, Does.Contain("does not yet meet").And.Contain("larger --max-degree").And.Not.Contain("0%"));
        Assert.That(DesignOutput.Json(design, options, path: null)["gap"], Is.Null);
    }

    [TestCase("--n 4 --measure pairs --theta 1 -o out.graphml", "points alone have none")]
    [TestCase("--n 4 --within 2 --theta 1 -o out.graphml", "points alone have none")]
    [TestCase("--n 4 --theta 1 --max-loss 1 -o out.graphml", "only one of")]
    [TestCase("--n 4 --budget 1 --export-lp cover.lp -o out.graphml", "does not go with --budget")]
    [TestCase("--n 4 --theta 1 --candidates c.edges -o c.edges", "would replace this input")]
    [TestCase("--n 4 --theta 1 --export-lp out.graphml -o out.graphml", "would both write")]
    [TestCase($"{Backbone} --measure pairs --theta 1 -o out.edges", "verify needs that to count pairs")]
    [TestCase($"{Backbone} --within 900 --theta 1 -o out.edges", "verify needs that with --within")]
    [TestCase($"{Backbone} {Ducts} --max-length 10 -o out.graphml", "that --max-length allows")]
    public void WhatCannotBeDone_IsRefused(string flags, string cause)
    {
        var run = Run($"design {flags}");
        Assert.That(run.Code, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain(cause));
    }

    private Tool Run(string command) =>
        Tool.Run([.. command.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Locate)]);

    private string Locate(string word) => word.StartsWith("examples/", StringComparison.Ordinal) ? Repo.File(word)
        : Path.HasExtension(word) ? PathOf(word)
        : word;
}
