using System.Diagnostics;
using SpannerVerify.Search.Engines;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Tests;

[Parallelizable]
public class LongRunTests : Scratch
{
    private static readonly string[] Plane = [Repo.File("corpus/graphs/plane/uniform-16.graphml"), "--stretch", "1.2"];

    [Test]
    public void Shards_MergeToTheWholeAnswer(
        [Values(Engine.Search, Engine.Enumerate, Engine.Z3)] Engine engine, [Values] bool onLine) =>
        Seeded.ForAll(
            onLine ? Sample.OnLine(0, 12) : Sample.Any(0, engine == Engine.Search ? 12 : 7),
            engine == Engine.Z3 ? 6 : 25,
            sample =>
            {
                var problem = sample.Problem;
                var count = 1 + (sample.Edges.Length % 4);
                var curve = Shards.Merge(Run(problem, engine, count, null)).Curve;
                var verified = Shards.Merge(Run(problem, engine, count, 1)).Verification;
                Assert.That(curve.Verdict, Is.EqualTo(Verdict.Proved));
                Assert.That(
                    curve.Points.Select(point => point.Loss),
                    Is.EqualTo(problem.Curve().Points.Select(point => point.Loss)));
                Assert.That(
                    (verified.Verdict, verified.Coverage.ProvedUpTo),
                    Is.EqualTo((problem.Verify(1).Verdict, problem.Verify(1).Coverage.ProvedUpTo)));
            });

    [Test]
    public void Shards_OfASparseNetwork_MergeToTheWholeAnswer([Values(Engine.Clusters, Engine.Matrix)] Engine engine) =>
        Seeded.ForAll(Sample.Of(random => SparseSamples.Draw(random, 24, Layout.Plane)), 10, sample =>
        {
            var merged = Shards.Merge(Run(sample.Problem, engine, count: 3, theta: null, maxFailures: 4)).Curve;
            Assert.That(
                merged.Points.Select(point => (point.Loss, point.IsExact)),
                Is.EqualTo(sample.Problem.Curve(new() { MaxFailures = 4 }).Points.Select(point => (point.Loss, true))));
        });

    [Test]
    public void Shards_OfALongLine_FindItsOneWeakSpot()
    {
        var band = Construction.Named("band").Build(PointSet.Line(900)).Network;
        var weak = new Problem(new Network(band.Vertices, [.. band.Edges.Where(edge => edge != (700, 702))]));
        Assert.That(Shards.Merge(Run(weak, Engine.Search, 5, 0)).Verification.Counterexample.Failed, Is.EqualTo([701]));
    }

    [Test]
    public void Shards_UnderGnuParallel()
    {
        var info = Tool.StartInfo(["curve", .. Plane, "--shard", "{}/4", "--threads", "1", "-o", PathOf("s{}.json")]);
        string parallel = Tool.Need("parallel");
        using var process = Process.Start(
            new ProcessStartInfo(
                parallel, ["--will-cite", "-q", "dotnet", .. info.ArgumentList, ":::", "1", "2", "3", "4"])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            });
        Assert.That(Tool.Finish(process).Code, Is.Zero);
        var merged = Tool.Run(["merge", .. Directory.GetFiles(Folder), "--json"]);
        Assert.That(merged.Losses, Is.EqualTo(Tool.Run(["curve", .. Plane, "--json"]).Losses));
    }

    [Test]
    public void Merge_NamesWhatIsWrong_AndNeverProvesFromAnUnfinishedShard()
    {
        string first = Shard("a", "1/2");
        string second = Shard("b", "2/2");
        Assert.That(Tool.Run("merge", first, second).Output, Does.StartWith("proved"));
        Assert.That(Tool.Run("merge", first).Error, Does.Contain("missing: 2/2"));
        Assert.That(
            Tool.Run("merge", first, second, Shard("c", "2/2")).Error, Does.Contain("repeated").And.Contain(second));
        Assert.That(
            Tool.Run("merge", first, Shard("d", "2/2", "--max-failures", "3")).Error,
            Does.Contain(PathOf("d")).And.Contain("another range"));
        Assert.That(
            Tool.Run("merge", first, Shard("e", "2/2", "--engine", "enumerate")).Error, Does.Contain("another engine"));
        string stopped = Shard("f", "2/2", "--time-limit", "0");
        Assert.That(Tool.Run("merge", first, stopped).Code, Is.EqualTo(3));
        string forged = Save(
            "g", File.ReadAllText(stopped).Replace("\"settled\":[", "\"settled\":[null", StringComparison.Ordinal));
        Assert.That(Tool.Run("merge", first, forged).Error, Does.Contain("checksum"));
        Assert.That(File.ReadAllText(first), Does.Not.Contain("proved"));

        string Shard(string name, string share, params string[] more) =>
            Save(name, Tool.Run(["verify", .. Plane, "--theta", "2", "--shard", share, "--json", .. more]).Output);
    }

    [Category(Repo.PublicData)]
    [Test]
    public void Shards_OfGermany50_AreBalanced()
    {
        var network = GraphFile.Read(Repo.Data("sndlib/germany50.gml"));
        var problem = new Problem(network, new() { Against = Reference.Intact });
        long[] steps =
        [
            .. Enumerable.Range(1, 8)
                .Select(index => new LongRun(problem, new() { MaxFailures = 7, Threads = 1 }).Shard(index, 8).Steps)
        ];
        long unsharded = problem.Curve(new() { MaxFailures = 7, Threads = 1 }).Coverage.Steps;
        Assert.That(steps.Max(), Is.AtMost(2 * steps.Average()).And.LessThan(unsharded / 2));
    }

    [TestCase("search", true)]
    [TestCase("search", false)]
    [TestCase("enumerate", false)]
    public void Killed_AtSeveralMoments_ResumesToTheSameResult(string engine, bool onLine)
    {
        Tool.Run("build", "greedy", "--n", "60", "--layout", "uniform", "--eps", "0.2", "-o", PathOf("g.graphml"));
        string[] graph = onLine
            ? [Repo.File("corpus/graphs/line/tree2-64.edges"), "--line"]
            : [PathOf("g.graphml"), "--stretch", "1.5"];
        string[] args =
        [
            "curve", .. graph, "--max-failures", onLine ? "26" : engine == "search" ? "5" : "2", "--engine", engine,
            "--json"
        ];
        string[] resuming = [.. args, "--checkpoint", PathOf("state.json")];
        for (int kill = 0; kill < 3; kill++)
        {
            var before = File.GetLastWriteTimeUtc(PathOf("state.json"));
            using var process = Process.Start(Tool.StartInfo(resuming));
            Assert.That(() => File.GetLastWriteTimeUtc(PathOf("state.json")) != before, Is.True.After(120_000, 5));
            Thread.Sleep(70 * kill);
            process.Kill();
            process.WaitForExit();
        }

        Assert.That(Tool.Run(resuming)["curve"], Is.EqualTo(Tool.Run(args)["curve"]));
    }

    // Every state that a run passes through, not only those that a kill happens to hit.
    [Test]
    public void AnySnapshot_ResumesToTheSameResult(
        [Values(Engine.Search, Engine.Clusters, Engine.Enumerate)] Engine engine)
    {
        var problem = new Problem(Repo.Graph("plane/uniform-20.graphml"), new() { Stretch = 1.3 });
        var options = new CheckOptions { Engine = engine, MaxFailures = engine == Engine.Enumerate ? 3 : 9 };
        var run = new SearchRun(
            new SearchQuestion(problem, null, options.MaxFailures.Value), options, CancellationToken.None);
        var chosen = Planner.Choose(run.Question, options);
        var search = Task.Run(() => chosen.Run(run));
        List<Snapshot> states = [];
        do
            states.Add(run.Snapshot(chosen.Family));
        while (!search.Wait(1));
        foreach (var state in states.Where((_, i) => i % (1 + (states.Count / 25)) == 0))
            Assert.That(problem.Curve(options with { Resume = state }).Points.Select(point => point.Loss),
                Is.EqualTo(run.Settled.Select(worst => worst.Loss.AtLeast)));
    }

    // Without the hub, the bad pairs are a random graph whose cover is beyond the effort of a single evaluation.
    [Test]
    public void Resumed_WorstSetWithAHardCover_IsNeverSettledAtItsLowerBound()
    {
        var random = new Random(1);
        (int U, int V)[] edges = [.. Clouds.Pairs(260).Where(pair => pair.U == 0 || random.Next(10) > 0)];
        var network = new Network(
            new VertexSet(PointSet.Line(260)), edges, [.. edges.Select(edge => edge.U == 0 ? 1.0 : 2)]);
        var problem = new Problem(network, new() { Stretch = 1, Lengths = Lengths.Weights });
        var nearlyDone = new Snapshot(Engine.Enumerate, [[]], [0], [[1, 0, 259]], 0, 0, 0);
        Snapshot saved = null;
        var options = new CheckOptions
        {
            Engine = Engine.Enumerate,
            MaxFailures = 1,
            Resume = nearlyDone,
            Save = state => saved = state
        };
        using var stop = new CancellationTokenSource(TimeSpan.FromSeconds(8));
        var curve = problem.Curve(options, stop.Token);
        Assert.That((curve.Verdict, saved), Is.EqualTo((Verdict.Undecided, nearlyDone)));
    }

    [Test]
    public void Version1_StillOpens_AndAnotherRunIsRefused()
    {
        string part1 = Repo.File("tests/Fixtures/shard-1-part1.json");
        string part2 = Repo.File("tests/Fixtures/shard-1-part2.json");
        var merged = Tool.Run("merge", part1, part2, "--json");
        Assert.That(merged.Losses, Is.EqualTo([0, 2, 4, 5, 6, 6, 6, 6, 6, 5, 4, 4, 3, 2, 1, 0, 0]));
        string saved = File.ReadAllText(Repo.File("tests/Fixtures/checkpoint-1.json"));
        string[] args =
            ["curve", Repo.File("corpus/graphs/line/tree2-64.edges"), "--line", "--json", "--max-failures", "25"];
        Assert.That(
            Tool.Run([.. args[..^1], "3", "--checkpoint", Save("state.json", saved)]).Error,
            Does.Contain("another range"));
        Assert.That(File.ReadAllText(PathOf("state.json")), Is.EqualTo(saved));
        Assert.That(
            Tool.Run([.. args, "--checkpoint", PathOf("state.json")]).Losses, Is.EqualTo(Tool.Run(args).Losses));
    }

    [Test]
    public void Version1_OffALine_IsFinishedByTheEngineThatBeganIt()
    {
        string[] args = ["curve", Repo.File("corpus/graphs/plane/uniform-20.graphml"), "--stretch", "1.3", "--json"];
        string state = Save("state.json", File.ReadAllText(Repo.File("tests/Fixtures/checkpoint-1-matrix.json")));
        Assert.That(Tool.Run([.. args, "--checkpoint", state, "--engine", "clusters"]).Error, Does.Contain("engine"));
        Assert.That(Tool.Run([.. args, "--checkpoint", state]).Losses, Is.EqualTo(Tool.Run(args).Losses));
        Assert.That(File.ReadAllText(state), Does.Contain("\"dealing\":1"));

        string released = Repo.File("tests/Fixtures/shard-1-part1.json");
        string[] second = ["curve", .. Plane, "--shard", "2/2", "-o", PathOf("second.json")];
        Tool.Run(second);
        Assert.That(Tool.Run("merge", released, PathOf("second.json")).Error, Does.Contain("--engine matrix"));
        Tool.Run([.. second, "--engine", "matrix"]);
        Assert.That(
            Tool.Run("merge", released, PathOf("second.json"), "--json").Losses,
            Is.EqualTo(Tool.Run(["curve", .. Plane, "--json"]).Losses));
    }

    private string[] Run(Problem problem, Engine engine, int count, Rational? theta, int? maxFailures = null) =>
        [.. Enumerable.Range(1, count).Select(index =>
        {
            new LongRun(problem, new() { Engine = engine, Threads = index, MaxFailures = maxFailures })
                .Shard(index, count, theta)
                .Write(PathOf($"{index}.json"));
            return PathOf($"{index}.json");
        })];
}
