using System.Diagnostics;
using System.Runtime.Versioning;

namespace SpannerVerify.Tests;

[UnsupportedOSPlatform("windows")]
public class SolverCommandTests : Scratch
{
    private static readonly string[] Tree = [Repo.File("corpus/graphs/line/tree2-24.edges"), "--line"];

    [Test]
    public void Attack_Json()
    {
        var run = Tool.Run(["attack", .. Tree, "--failures", "9", "--time-limit", "600", "--json"]);
        Assert.That((run.Code, run["loss"], run["optimal"], run["depth"]), Is.EqualTo((0, "8", "true", "7")));
        Assert.That(run.Json.GetProperty("randomLosses").GetArrayLength(), Is.Positive);
        var greedy = Tool.Run(["attack", .. Tree, "--failures", "9", "--engine", "greedy"]);
        Assert.That(greedy.Output, Does.Contain("not proved").And.Contain("random sets"));
    }

    [TestCase("f.cnf", "p cnf ")]
    [TestCase("f.smt2", "(check-sat)")]
    public void Export_WritesTheFormatOfTheExtension(string name, string mark)
    {
        Assert.That(Tool.Run(["export", .. Tree, "--failures", "2", "--loss", "2", "-o", PathOf(name)]).Code, Is.Zero);
        Assert.That(File.ReadAllText(PathOf(name)), Does.Contain(mark).And.Contain("variable 24: vertex 23 fails"));
    }

    [TestCase("cat >/dev/null; echo 's SATISFIABLE'; echo 'v 0'", "do not satisfy")]
    [TestCase("cat >/dev/null; echo 's UNKNOWN'", "gave no answer")]
    [TestCase("cat >/dev/null; echo 's UNSATISFIABLE'; exit 1", "gave no answer")]
    [TestCase("cat >/dev/null; exit 20", "gave no answer")]
    public void BrokenSolver_ProvesNothing(string script, string cause)
    {
        var run = Tool.Run(["verify", .. Tree, "--theta", "1", "--solver", Script(script)]);
        Assert.That((run.Code, run.Output), Is.EqualTo((2, "")));
        Assert.That(run.Error, Does.Contain(cause));
    }

    [Test]
    public void Solver_EndsWithTheRun([Values("TERM", "KILL")] string signal)
    {
        string solver = Script($"echo $$ >'{PathOf("part")}'; mv '{PathOf("part")}' '{PathOf("pid")}'; exec sleep 600");
        using var tool = Process.Start(Tool.StartInfo(["verify", .. Tree, "--theta", "1", "--solver", solver]));
        Assert.That(() => File.Exists(PathOf("pid")), Is.True.After(60_000, 20));
        Process.Start("sh", ["-c", $"kill -{signal} {tool.Id}"]).WaitForExit();
        Assert.That(Tool.Finish(tool).Code, Is.EqualTo(signal == "TERM" ? 3 : 137));
        string state = $"/proc/{File.ReadAllText(PathOf("pid")).Trim()}/stat";
        Assert.That(
            () => !File.Exists(state) || File.ReadAllText(state).Contains(") Z ", StringComparison.Ordinal),
            Is.True.After(60_000, 20));
    }

    [TestCase("z3", 2, "libz3-4")]
    [TestCase("auto", 0, "")]
    public void WithoutZ3_OnlyThatEngineIsRefused(string engine, int code, string advice)
    {
        var info = Tool.StartInfo(["verify", .. Tree, "--theta", "1", "--engine", engine]);
        info.Environment["SPANNERVERIFY_Z3"] = PathOf("missing.so");
        var run = Tool.Finish(Process.Start(info));
        Assert.That(run.Code, Is.EqualTo(code));
        Assert.That(run.Error, Does.Contain(advice));
    }

    // The name would be split or expanded by a shell.
    private string Script(string body)
    {
        string path = Save("my $solver; x", $"#!/bin/sh\n{body}\n");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        return path;
    }
}
