using System.Text.Json.Nodes;

namespace SpannerVerify.Tests;

/// <summary>The commands on a network with directions.</summary>
public class DirectedCommandTests : Scratch
{
    private static readonly string Streets = Repo.File("corpus/graphs/directions/streets.csv");

    private static IEnumerable<TestCaseData> KnownCurves =>
        from known in JsonNode.Parse(File.ReadAllText(Repo.File("corpus/graphs/directions/cases.json"))).AsArray()
        select new TestCaseData((string)known["run"], known["worstLoss"].AsArray().GetValues<int>().ToArray());

    private string Certificate => PathOf("c.json");

    [TestCaseSource(nameof(KnownCurves))]
    public void Curve_IsTheKnownOne_AndItsCertificateIsConfirmed(string run, int[] losses)
    {
        string[] args = [.. run.Split(' ').Select(InCorpus)];
        string[] demands = run.Contains("--demands") ? ["--demands", InCorpus("demands.csv")] : [];
        foreach (string engine in new[] { "search", "enumerate" })
        {
            var curve = Tool.Run(["curve", .. args, "--engine", engine, "--certificate", Certificate, "--json"]);
            Assert.That(curve.Losses, Is.EqualTo(losses));
            Assert.That(Tool.Run(["recheck", Certificate, "--graph", Streets, .. demands]).Code, Is.Zero);
        }

        static string InCorpus(string word) =>
            word.EndsWith(".csv", StringComparison.Ordinal) ? Repo.File($"corpus/graphs/directions/{word}") : word;
    }

    [TestCase("curve --engine matrix")]
    [TestCase("curve --engine clusters")]
    [TestCase("curve --engine fragile")]
    [TestCase("curve --engine z3")]
    [TestCase("design --theta 1 --graph")]
    [TestCase("export --failures 1 --loss 1")]
    [TestCase("route --from v0 --to v1 --method proof")]
    public void WhatCannotTakeThem_SaysSo(string command)
    {
        string[] output = command.Split(' ')[0] switch
        {
            "export" => ["-o", PathOf("f.cnf")],
            "design" => ["-o", PathOf("f.graphml")],
            _ => [],
        };
        var run = Tool.Run([.. command.Split(' '), Streets, .. output]);
        Assert.That(LinkAttributeTests.Refusal(run), Does.Contain("takes no one-way links"));
    }

    // A ring survives any cut, unless it is one-way.
    [TestCase("a,b,1,no\nb,c,1,no\nc,a,1,no\n", "a,b,1,yes\nb,c,1,yes\nc,a,1,yes\n")]
    [TestCase("a,b,1,yes\nb,c,1,no\nc,a,1,no\n", "b,a,1,yes\nb,c,1,no\nc,a,1,no\n")]
    [TestCase("a,b,1,no\nb,a,2,no\nb,c,1,yes\n", "a,b,1,no\nb,a,3,no\nb,c,1,yes\n")]
    public void ACertificate_IsNotAboutOtherDirections(string proved, string users)
    {
        const string Header = "source,target,length,oneway\n";
        Tool.Run("curve", Save("g.csv", Header + proved), "--failing", "links", "--certificate", Certificate);
        Assert.That(Tool.Run("recheck", Certificate, "--graph", PathOf("g.csv")).Code, Is.Zero);
        var other = Tool.Run("recheck", Certificate, "--graph", Save("mine.csv", Header + users));
        Assert.That(other.Output, Does.Contain("REJECTED"));
    }

    [Test]
    public void Attack_FindsTheKnownWorst_AndTheReportMarksOneWayLinks()
    {
        var run = Tool.Run("attack", Streets, "--failures", "2", "--report", PathOf("r.html"), "--json");
        Assert.That((run["loss"], run["optimal"]), Is.EqualTo(("7", "true")));
        Assert.That(File.ReadAllText(PathOf("r.html")), Does.Contain("Arrowheads mark the one-way links"));
    }
}
