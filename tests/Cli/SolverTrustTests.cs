using System.Runtime.Versioning;
using System.Text.Json;
using SpannerVerify.Recheck.Definitions;
using SpannerVerify.Recheck.Version1;
using SpannerVerify.Search.Runs;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Tests;

/// <summary>Outside solvers that lie, and honest ones under several names. The honest ones need cadical.</summary>
[UnsupportedOSPlatform("windows")]
public class SolverTrustTests : Scratch
{
    private const string Lie = "cat >/dev/null; echo 's UNSATISFIABLE'; exit 20";
    private const string Truth = "exec cadical -q";
    private const string Caveat = "rests on the word of an outside solver, ";

    private static readonly string[] Tree = [Repo.File("corpus/graphs/line/tree2-24.edges"), "--line"];
    private static readonly string[] Verify = ["verify", .. Tree, "--theta", "1", "--max-failures", "1"];

    [TestCase("curve --max-failures 9")]
    [TestCase("curve --max-failures 9 --checkpoint STATE")]
    [TestCase("curve --max-failures 9 --shard 2/2")]
    [TestCase("verify --theta 1/2 --max-failures 9")]
    [TestCase("attack --failures 9")]
    [TestCase("attack")]
    public void Liar_IsNamed_WithASetThatLosesWhatIsSaid(string command)
    {
        string solver = Script("liar", Lie);
        string[] words = [.. command.Split(' ').Select(word => word == "STATE" ? PathOf("state") : word)];
        var run = Tool.Run([.. words, .. Tree, "--solver", solver]);
        Assert.That((run.Code, run.Output), Is.EqualTo((2, "")));
        Assert.That(run.Error, Does.Contain($"according to the solver '{solver}'"));
        string set = run.Error.Split('{', '}')[1];
        string loss = Tool.Run(["loss", .. Tree, "--fail", set, "--json"])["loss"];
        Assert.That(run.Error, Does.Contain($"}} loses {loss}"));
    }

    [TestCase("echo 's UNSATISFIABLE'; echo 's SATISFIABLE'; exit 20", "more than one answer")]
    [TestCase("printf 's\\tSATISFIABLE\\ns UNSATISFIABLE\\n'", "more than one answer")]
    [TestCase("echo 's UNSATISFIABLE'; exit 10", "exit code 10 contradicts")]
    [TestCase("echo 's SATISFIABLE'; echo 'v 1 0'; exit 20", "exit code 20 contradicts")]
    [TestCase("echo 's UNSATISFIABLE'; echo 'v 1 0'; exit 20", "and yet gave values")]
    public void SolverThatContradictsItself_IsRefusedByBothReaders(string answer, string cause)
    {
        string solver = Script("solver", $"cat >/dev/null; {answer}");
        Assert.That(Tool.Run([.. Verify, "--solver", solver]).Error, Does.Contain(cause));
        var stored = JsonElement.Parse(File.ReadAllText(Repo.File("tests/Fixtures/certificate-1-refuted.json")));
        var graph = new PlainGraph(Forged.Parse(stored));
        Assert.That(PlainFormula.Solve(graph, 1, 3, Script("plain", Lie), default), Is.Null);
        Assert.That(() => PlainFormula.Solve(graph, 1, 3, solver, default), Throws.TypeOf<IOException>());
    }

    [Test]
    public void Results_NameTheSolver_OnlyWhereOneRan()
    {
        string solver = Script("honest", Truth);
        string[] curve = ["curve", .. Tree, "--max-failures", "0"];
        string[] attack = ["attack", .. Tree, "--failures", "1"];
        foreach (string[] command in new[] { Verify, curve, attack })
        {
            var text = Tool.Run([.. command, "--solver", solver, "--report", PathOf("page.html")]);
            Assert.That(text.Output, Does.Contain(Caveat + solver));
            Assert.That(File.ReadAllText(PathOf("page.html")), Does.Contain($"<strong>This {Caveat}{solver}"));
            Assert.That(Tool.Run([.. command, "--solver", solver, "--json"])["solver"], Is.EqualTo(solver));
            Assert.That(Tool.Run([.. command, "--json"])["solver"], Is.EqualTo("null"));
        }
    }

    [Test]
    public void PartialFormula_NamesTheSolverThatCalledItEnough()
    {
        var points = PointGenerator.Generate(PointLayout.Uniform, 36);
        var problem = new Problem(Construction.Named("greedy").Build(points).Network);
        string solver = Script("liar", Lie);
        var formula = problem.Export(2, 9, new() { Solver = solver });
        using var text = new StringWriter();
        formula.WriteDimacs(text);
        Assert.That((formula.IsComplete, formula.Solver), Is.EqualTo((false, solver)));
        Assert.That(text.ToString(), Does.Contain(solver));
    }

    [Test]
    public void Checkpoint_IsResumedOnlyWithItsOwnSolver_AskedForAgain()
    {
        string[] resume = [.. Verify, "--checkpoint", PathOf("state"), "--json"];
        var (first, second) = (Script("first", Truth), Script("second", Truth));
        Tool.Run([.. resume, "--solver", first]);
        string saved = File.ReadAllText(PathOf("state"));
        Assert.That(Tool.Run([.. resume, "--solver", second]).Error, Does.Contain($"'{first}', not '{second}'"));
        Assert.That(Tool.Run(resume).Error, Does.Contain($"{first}; name it with --solver"));
        Assert.That(File.ReadAllText(PathOf("state")), Is.EqualTo(saved));
        Assert.That(Tool.Run([.. resume, "--solver", first])["solver"], Is.EqualTo(first));

        Rewrite("state", "checkpoint", state => state with { Solver = null });
        Assert.That(File.ReadAllText(PathOf("state")), Does.Not.Contain("\"solver\":"));
        Tool.Run([.. resume, "--solver", second]);
        string named = Tool.Run([.. resume, "--solver", second])["solver"];
        Assert.That(named, Is.EqualTo($"{second} and an unrecorded program"));
    }

    [Test]
    public void Merge_NamesTheSolver_AndRefusesTwo()
    {
        var (first, second) = (Script("first", Truth), Script("second", Truth));
        Tool.Run([.. Verify, "--solver", first, "--shard", "1/2", "-o", PathOf("1")]);
        Tool.Run([.. Verify, "--solver", first, "--shard", "2/2", "-o", PathOf("2")]);
        Assert.That(Merge().Output, Does.Contain(Caveat + first));
        Rewrite("1", "shard", state => state with { Solver = second });
        Assert.That(Merge().Error, Does.Contain($"solver '{first}', and {PathOf("1")} with '{second}'"));
        Rewrite("1", "shard", state => state with { Solver = null });
        Assert.That(Merge().Output, Does.Contain($"{first} and an unrecorded program"));
        Rewrite("2", "shard", state => state with { Solver = null });
        Assert.That(Merge().Output, Does.Contain(Caveat + "an unrecorded program"));
    }

    [Test]
    public void Merge_AttacksWhatASolverSettled()
    {
        for (int index = 1; index <= 2; index++)
        {
            Tool.Run(["curve", .. Tree, "--max-failures", "2", "--shard", $"{index}/2", "-o", PathOf($"{index}")]);
            Rewrite($"{index}", "shard", state =>
                state with { Engine = Engine.Solver, Solver = "/liar", Settled = [[], [0], [0, 1]] });
        }

        Assert.That(Merge().Error, Does.Contain("according to the solver '/liar', no set of 2 failure(s)"));
    }

    [Test]
    public void Merge_RefusesAShardThatAnotherContradicts([Values] bool otherIsFinished)
    {
        string[] curve = ["curve", .. Tree, "--max-failures", "2"];
        var problem = new Problem(Repo.Graph("line/tree2-24.edges"));
        int[] worst = [.. problem.Curve(new() { MaxFailures = 2 }).Points[2].Failed];
        Tool.Run([.. curve, "--shard", "1/2", "-o", PathOf("1")]);
        Tool.Run([.. curve, "--shard", "2/2", "-o", PathOf("2")]);
        Rewrite("2", "shard", state => otherIsFinished
            ? state with { Settled = [[], [0], worst] }
            : state with { Settled = [[], [0]], Current = worst });
        Assert.That(Merge().Error, Is.Empty);
        Rewrite("1", "shard", state => state with { Settled = [[], [0], [0, 1]] });
        Assert.That(Merge().Error, Does.Contain($"loses more than 0, but the set {{{worst[0]},{worst[1]}}} loses 2"));
    }

    private Tool Merge() => Tool.Run("merge", PathOf("1"), PathOf("2"));

    /// <summary>Changes a stored state, and gives it a true checksum.</summary>
    private void Rewrite(string name, string format, Func<Snapshot, Snapshot> change)
    {
        var run = StoredRun.Read(PathOf(name), format);
        var changed = StoredRun.Of(run.Question, run.Shard, change(run.State)) with
        {
            Settings = run.Settings,
            Graph = run.Graph,
        };
        StoredFile.Write(PathOf(name), StoredFile.ToJson(format, FileVersion.Plain, changed));
    }

    private string Script(string name, string body)
    {
        string path = Save(name, $"#!/bin/sh\n{body}\n");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        return path;
    }
}
