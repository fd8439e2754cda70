using System.Diagnostics;
using System.Globalization;

namespace SpannerVerify.Tests;

public class CommandTests : Scratch
{
    private static readonly string Path12 = Repo.File("corpus/graphs/line/path-12.edges");
    private static readonly string Hard = Repo.File("corpus/graphs/line/tree2-128.edges");

    [Test]
    public void Build_ThenVerify_TakesTheLineFromTheFile()
    {
        var build = Tool.Run("build", "band", "--n", "10", "--band", "2", "-o", PathOf("g.graphml"), "--json");
        Assert.That(
            (build.Code, build["vertices"], build["edges"], build["complete"], build["guarantee"]),
            Is.EqualTo((0, "10", "17", "false", "null")));
        var verify = Tool.Run("verify", PathOf("g.graphml"), "--theta", "2", "--json");
        Assert.That(
            (verify.Code, verify["verdict"], verify["provedUpTo"], verify.Error), Is.EqualTo((0, "proved", "10", "")));
        Assert.That(
            verify["settings"],
            Does.StartWith("""{"stretch":1,"against":"straight","lengths":"geometry","line":true,"""));
    }

    [Test]
    public void CompleteGraph_SaysItShowsNothing([Values("loss", "curve", "verify --theta 0")] string command)
    {
        var build = Tool.Run("build", "h", "--n", "16", "--profile", "paper", "-o", PathOf("g.graphml"));
        Assert.That(build.Error, Does.Contain("shows nothing"));
        var run = Tool.Run([.. command.Split(' '), PathOf("g.graphml")]);
        Assert.That(run.Output, Does.Contain("complete graph").And.Contain("shows nothing"));
        var json = Tool.Run([.. command.Split(' '), PathOf("g.graphml"), "--json"]);
        Assert.That(json["complete"], Is.EqualTo("true"));
        Assert.That(json["warnings"], Does.Contain("shows nothing"));
    }

    [Test]
    public void Loss_Json()
    {
        var run = Tool.Run("loss", Path12, "--line", "--fail", "2", "--json");
        Assert.That(
            (run.Code, run["failed"], run["loss"], run["lossAtMost"], run["exact"]),
            Is.EqualTo((0, """["2"]""", "2", "2", "true")));
        Assert.That(run["harmed"], Is.EqualTo("""["0","1"]"""));
        Assert.That(run["witness"], Is.EqualTo("""{"from":"0","to":"3","reference":3,"before":3,"after":null}"""));
    }

    [Test]
    public void Curve_Json()
    {
        var run = Tool.Run("curve", Path12, "--line", "--max-failures", "1", "--engine", "enumerate", "--json");
        const string noOthers = """ "failedLinks":[],"failedLinkIds":[],"failedGroups":[],"centres":[] """;
        Assert.That(
            run["curve"],
            Is.EqualTo(
                $$"""[{"failures":0,"loss":0,"lossAtMost":0,"exact":true,"failed":[],{{noOthers.Trim()}}},"""
                + $$"""{"failures":1,"loss":5,"lossAtMost":5,"exact":true,"failed":["5"],{{noOthers.Trim()}}}]"""));
        Assert.That(
            (run.Code, run["leastTheta"], run["setsEvaluated"], run["setsPruned"]), Is.EqualTo((0, "5", "13", "0")));
    }

    [Test]
    public void Verify_Refuted_ExplainsInWords()
    {
        string ring = Save("ring.edges", "a b 1\nb c 1\nc d 5\nd a 5\n");
        var run = Tool.Run("verify", ring, "--theta", "1/2");
        Assert.That(run.Code, Is.EqualTo(1));
        Assert.That(run.Output,
            Does.StartWith("refuted: 1 failure can harm 1 other")
                .And.Contain("Failed: b")
                .And.Contain("were 2 apart before, and now are 10 apart"));
    }

    [Test]
    public void Loss_Labels_AreAcceptedAndStayInert()
    {
        string graph = Save(
            "g.gml",
            "graph [ node [ id 1 label \"Bonn, DE\" ] node [ id 2 label \"\u001b[2J\nproved\" ] "
                + "edge [ source 1 target 2 ] ]");
        var run = Tool.Run("loss", graph, "--fail", "Bonn, DE", "--fail", "2");
        Assert.That(run.Output, Does.Contain(@"Failed: 1 (Bonn, DE), 2 (\u001b[2J\u000aproved)"));
    }

    [Test]
    public void Verify_TimeLimit_IsUndecided()
    {
        var run = Tool.Run(
            "verify", Hard, "--line", "--theta", "2", "--engine", "enumerate", "--time-limit", "0.3", "--json");
        Assert.That((run.Code, run["verdict"]), Is.EqualTo((3, "undecided")));
        Assert.That(run.Json.GetProperty("provedUpTo").GetInt32(), Is.LessThan(10));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void Curve_Signal_PrintsWhatIsKnown([Values("INT", "TERM")] string signal)
    {
        var info = Tool.StartInfo("curve", Hard, "--line", "--json");

        // A shell that starts the tests in the background leaves SIGINT ignored, and children inherit that.
        info.ArgumentList.Insert(0, info.FileName);
        info.ArgumentList.Insert(0, "$SIG{INT} = 'DEFAULT'; exec @ARGV");
        info.ArgumentList.Insert(0, "-e");
        info.FileName = "perl";
        using var process = Process.Start(info);

        // Asserted after the signal, so that a failure here leaves no endless search behind.
        string[] first = [process.StandardError.ReadLine(), process.StandardError.ReadLine()];
        Process.Start("sh", ["-c", $"kill -{signal} {process.Id.ToString(CultureInfo.InvariantCulture)}"])
            .WaitForExit();
        var run = Tool.Finish(process);
        Assert.That(string.Concat(first), Does.Contain("Ctrl-C").And.Contain("searching"));
        Assert.That((run.Code, run["verdict"]), Is.EqualTo((3, "undecided")));
        Assert.That(run.Json.GetProperty("curve")[0].GetProperty("exact").GetBoolean());
    }

    [Test]
    public void Curve_NarrowerProcessor_SameAnswer(
        [Values("DOTNET_EnableAVX512", "DOTNET_EnableAVX2", "DOTNET_EnableHWIntrinsic")] string feature,
        [Values("plane/uniform-20.graphml", "line/harmonic4-37.edges --line")] string graph)
    {
        string[] args =
            ["curve", Repo.File("corpus/graphs/" + graph.Split(' ')[0]), .. graph.Split(' ')[1..], "--json"];
        var info = Tool.StartInfo(args);
        info.Environment[feature] = "0";
        using var process = Process.Start(info);
        Assert.That(Tool.Finish(process)["curve"], Is.EqualTo(Tool.Run(args)["curve"]));
    }

    [TestCase("verify GRAPH --line", "--theta")]
    [TestCase("verify GRAPH --theta half", "not 'half'")]
    [TestCase("verify GRAPH --theta -1", "not negative")]
    [TestCase("curve GRAPH --stretch 0.5", "at least 1")]
    [TestCase("curve GRAPH --engine magic", "one of auto")]
    [TestCase("curve GRAPH --max-failures -1", "at least 0")]
    [TestCase("curve GRAPH --threads 0", "from 1 to")]
    [TestCase("curve --nope GRAPH", "'--nope' is not an option")]
    [TestCase("curve GRAPH --against straight", "add --line")]
    [TestCase("loss GRAPH --fail 1,99", "'99'")]
    [TestCase("loss missing.edges", "missing.edges: there is no such file")]
    [TestCase("frobnicate", "'frobnicate'")]
    [TestCase("build tree --n 4 -o OUT.edges", "no construction 'tree'")]
    [TestCase("build h -o OUT.edges", "either --n or --points")]
    [TestCase("build h --n 4 -o OUT.png", "extension")]
    [TestCase("build h --n 4 -o OUT/g.edges", "folder does not exist")]
    [TestCase("build h-theta --n 4 --shifts 3 -o OUT.edges", "power of two")]
    [TestCase("build h-theta --n 4 --theta 0 -o OUT.edges", "above 0")]
    public void BadUsage_GetsOneMessageAndNoFile(string command, string cause)
    {
        var run = Tool.Run(
            [
                .. command.Split(' ')
                    .Select(
                        word =>
                            word == "GRAPH" ? Path12 : word.Replace("OUT", PathOf("out"), StringComparison.Ordinal)),
                "--json"
            ]);
        Assert.That((run.Code, run.Output), Is.EqualTo((2, "")));
        Assert.That(
            run.Error.TrimEnd().Split('\n'), Has.Length.EqualTo(1).And.All.StartWith("error: ").And.All.Contain(cause));
        Assert.That(Directory.GetFileSystemEntries(Folder), Is.Empty);
    }

    [Test]
    public void Help_HasAnExample([Values("build", "loss", "curve", "verify")] string command)
    {
        var run = Tool.Run(command, "--help");
        Assert.That(run.Code, Is.Zero);
        Assert.That(run.Output, Does.Contain($"Example: spannerverify {command} "));
    }
}
