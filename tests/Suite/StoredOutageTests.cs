using System.Text.Json.Nodes;
using SpannerVerify.Search.Engines;
using SpannerVerify.Search.Problems;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Tests;

/// <summary>Units, measures and fixed allowances in cases, certificates, checkpoints and shards.</summary>
public class StoredOutageTests : Scratch
{
    private static readonly CheckOptions Plainly = new() { Engine = Engine.Enumerate, MaxFailures = 3, Threads = 1 };

    private static readonly string Doubled = StoredOutages.File("doubled.edges");

    private static readonly string[] Ducts =
    [
        StoredOutages.File("mesh.graphml"), "--against", "intact", "--max-failures", "3", "--threads", "1", "--json",
        "--groups", StoredOutages.File("groups.csv"), "--demands", StoredOutages.File("demands.csv"),
    ];

    [Test]
    public void Shards_MergeToTheWholeAnswer([Values] Novelty novelty) => Seeded.ForAll(3, random =>
    {
        var problem = StoredOutages.Draw(random, novelty);
        var options = Plainly with { Engine = random.Next(4) == 0 ? Engine.Enumerate : Engine.Auto };
        var run = new LongRun(problem, options);
        var whole = problem.Curve(Plainly).Points;
        Assert.That(
            Merge(index => run.Shard(index, 2)).Curve.Points.Select(point => (point.Amount, point.IsExact)),
            Is.EqualTo(whole.Select(point => (point.Amount, true))));

        // The claim turns on the last digit of the worst loss.
        decimal worst = whole.Max(point => point.Amount);
        var exactly = Merge(index => run.ShardAtMost(index, 2, Rational.Of(worst))).Verification;
        Assert.That((exactly.Verdict, exactly.MaxLoss), Is.EqualTo((Verdict.Proved, Rational.Of(worst))));
        if (worst == 0)
            return;
        var less = Merge(index => run.ShardAtMost(index, 2, Rational.Of(worst - 1e-20m))).Verification;
        Assert.That(
            (less.Counterexample?.Amount, less.Counterexample?.Failed.Count),
            Is.EqualTo((worst, whole.First(point => point.Amount == worst).Failures)));
    });

    // The states are taken while the engine works, so most are in the middle of a number of failures.
    [Test]
    public void AnySnapshot_ResumesToTheSameResult([Values] Novelty novelty) => Seeded.ForAll(3, random =>
    {
        var problem = StoredOutages.Draw(random, novelty);
        var whole = problem.Curve(Plainly).Points;
        var options = Plainly with { Engine = random.Next(4) == 0 ? Engine.Enumerate : Engine.Search };
        var curve = SearchQuestion.Of(problem, theta: null, options);
        foreach (var state in States(curve, options))
        {
            Assert.That(
                problem.Curve(options with { Resume = state }).Points.Select(point => point.Amount),
                Is.EqualTo(whole.Select(point => point.Amount)));
        }

        var maxLoss = Rational.Of(whole[^2].Amount);
        var expected = problem.VerifyAtMost(maxLoss, Plainly);
        foreach (var state in States(curve with { Theta = maxLoss, IsFixed = true }, options))
        {
            var resumed = problem.VerifyAtMost(maxLoss, options with { Resume = state });
            Assert.That(
                (resumed.Verdict, resumed.Coverage.ProvedUpTo),
                Is.EqualTo((expected.Verdict, expected.Coverage.ProvedUpTo)));
        }
    });

    [Test]
    public void Cases_Replay_AndCarryTheLowestVersionThatHoldsThem([Values] Novelty novelty) =>
        Seeded.ForAll(2, random =>
        {
            var problem = StoredOutages.Draw(random, novelty);
            var corpus = new Corpus(Folder);
            var curve = problem.Curve(Plainly);
            var worst = curve.Points.MaxBy(point => point.Amount);
            int version = novelty is Novelty.None or Novelty.Line ? 1
                : problem.Network.HasRoutes || novelty is Novelty.NamedLinks or Novelty.Directions ? 3
                : 2;
            string losses = string.Join(' ', curve.Points.Select(point => Text(point.Amount)));
            Replays(corpus.Add("c", "", problem, curve), version, losses);
            Replays(corpus.Add("l", "", problem, problem.Loss(worst.Failed)), version, $"loss {Text(worst.Amount)}");
            var proof = problem.VerifyAtMost(Rational.Of(worst.Amount), Plainly);
            Replays(corpus.Add("v", "", problem, proof), Math.Max(2, version), "proved");
        });

    [Test]
    public void Case_NamesWhichParallelLinkIsCut_EvenWhereVerticesAreTheUnits()
    {
        var network = new Network(new VertexSet(PointSet.Line(2)), [(0, 1), (0, 1)], [9, 1]);
        var problem = new Problem(network, new() { Lengths = Lengths.Weights });
        var corpus = new Corpus(Folder);
        Replays(corpus.Add("light", "", problem, problem.LossOf(new() { Links = [0] })), 2, "loss 1");
        Replays(corpus.Add("heavy", "", problem, problem.LossOf(new() { Links = [1] })), 2, "loss 0");
    }

    // Links 4 and 5 are parallel. With link 10 they split the ring, so link 0 is dropped, and then no other can be.
    [Test]
    public void Case_OfAnAdversarysCounterexample_IsShrunkUnderTheFixedAllowance()
    {
        var problem = new Problem(GraphFile.Read(Doubled), new() { Failing = Failing.Links, Measure = Measure.Pairs });
        var run = new SearchRun(new SearchQuestion(problem, 14, 4) { IsFixed = true }, Plainly, CancellationToken.None);
        run.Hints.Offer(problem.Loss([0, 10, 4, 5]).Finding);
        var result = new Verification(run, new Coverage(run, Engine.Search, provedUpTo: 0));
        string file = new Corpus(Folder).Add("shrunk", "", problem, result);
        Replays(file, 2, "loss 15");
        Assert.That(JsonNode.Parse(File.ReadAllText(file))["failedLinks"].AsArray(), Has.Count.EqualTo(3));
    }

    [TestCase("groups.csv", "duct0,5,6", "duct1,5,6")]
    [TestCase("demands.csv", "15,3,67", "15,3,67.00000000000000000001")]
    public void Checkpoint_OfAChangedTable_IsRefused(string table, string row, string changedRow)
    {
        string[] args = ["curve", .. Ducts, "--checkpoint", PathOf("state.json")];
        Assert.That(Tool.Run(args).Code, Is.Zero);
        string path = StoredOutages.File(table);
        string changed = Save(table, File.ReadAllText(path).Replace(row, changedRow, StringComparison.Ordinal));
        args[Array.IndexOf(args, path)] = changed;
        Assert.That(Tool.Run(args).Error, Does.Contain("other settings"));
    }

    [Test]
    public void Checkpoint_OfAnotherParallelLinkOrAllowance_IsRefused()
    {
        string[] flags = ["--failing", "links", "--max-failures", "1", "--checkpoint", PathOf("state.json")];
        Assert.That(Tool.Run(["verify", Doubled, .. flags, "--max-loss", "4"]).Code, Is.Zero);
        Assert.That(Version(PathOf("state.json")), Is.EqualTo(2));
        string longer = Save("g.edges", File.ReadAllText(Doubled).Replace("4 5 9", "4 5 99", StringComparison.Ordinal));
        Assert.That(Tool.Run(["verify", longer, .. flags, "--max-loss", "4"]).Error, Does.Contain("another graph"));
        string[][] others = [["verify", "--max-loss", "5"], ["verify", "--theta", "4"], ["curve"]];
        foreach (string[] other in others)
            Assert.That(Tool.Run([.. other, Doubled, .. flags]).Error, Does.Contain("another allowed loss"));
    }

    [Test]
    public void Checkpoint_OfOtherUnitsUnderTheSameSettings_IsRefused()
    {
        var network = GraphFile.Read(Doubled);
        Curve(link: 0);
        Assert.That(() => Curve(link: 1), Throws.TypeOf<InputException>().With.Message.Contains("other settings"));

        void Curve(int link)
        {
            var units = FailureUnits.Only(network, new Outage { Links = [link] });
            new LongRun(new Problem(network, new(), useLine: false, units), Plainly, PathOf("state.json")).Curve();
        }
    }

    [Test]
    public void Version2_StillOpens()
    {
        string[] parts = [.. Enumerable.Range(1, 2).Select(i => Repo.File($"tests/Fixtures/shard-2-part{i}.json"))];
        Assert.That(Tool.Run(["merge", .. parts, "--json"]).Losses, Is.EqualTo([0, 986, 1457, 1896]));
        string edited = File.ReadAllText(parts[0]).Replace("\"67\"", "\"68\"", StringComparison.Ordinal);
        Assert.That(Tool.Run("merge", Save("edited.json", edited), parts[1]).Error, Does.Contain("not those"));

        string state = Save("state.json", File.ReadAllText(Repo.File("tests/Fixtures/checkpoint-2.json")));
        var resumed = Tool.Run(
            "verify", StoredOutages.File("mesh.graphml"), "--against", "intact", "--failing", "both", "--measure",
            "pairs", "--max-loss", "101", "--max-failures", "2", "--checkpoint", state, "--json");
        Assert.That((resumed["verdict"], resumed["loss"]), Is.EqualTo(("refuted", "102")));
    }

    [Test]
    public void Guard_OfDisks_ReadsCoordinatesThatTheLengthsDoNotUse()
    {
        string[] args = ["generate", "--graph", Ducts[0], "--lengths", "hops", "--max-loss", "1"];
        Assert.That(Tool.Run(args).Output, Does.Contain("CoordinateKind.None"));
        Assert.That(
            Tool.Run([.. args, "--radius", "0.5"]).Output,
            Does.Contain("Radius = 0.5d").And.Not.Contain("CoordinateKind.None"));
    }

    [Test]
    public void Guard_OfTheGraphsOwnDemands_ReadsThemAgain()
    {
        string graph = Save("g.json", """
            {"graph":{"demands":{"0":{"1":5}}},"nodes":[{"id":0},{"id":1}],"links":[{"source":0,"target":1}]}
            """);
        var run = Tool.Run("generate", "--graph", graph, "--measure", "demand", "--max-loss", "5");
        Assert.That(run.Output, Does.Contain("Demands = true").And.Not.Contain("new Demand("), run.Error);
    }

    [Test]
    public void Certificate_OfAFixedAllowance_GetsAProofFromTheLibrary()
    {
        var problem = new Problem(GraphFile.Read(Doubled));
        Certificates.Write(problem, problem.VerifyAtMost(1, Plainly with { MaxFailures = 0 }), PathOf("c"));
        var result = Certificates.Recheck(PathOf("c"));
        Assert.That((result.IsAccepted, result.Method), Is.EqualTo((true, "proof")));
    }

    [TestCase("settings", "failing", "links")]
    [TestCase("claim", "maxLoss", "0")]
    public void Recheck_NeverSkipsAFieldOfTheQuestion(string part, string field, string value)
    {
        var json = JsonNode.Parse(File.ReadAllText(Repo.File("tests/Fixtures/certificate-1-proved.json")));
        json[part][field] = value;
        Assert.That(Tool.Run("recheck", Save("c.json", json.ToJsonString())).Code, Is.EqualTo(2));
    }

    private static string Text(decimal amount) => FormattableString.Invariant($"{amount}");

    private static int Version(string file) => (int)JsonNode.Parse(File.ReadAllText(file))["version"];

    private static void Replays(string file, int version, string answer)
    {
        var replayed = ReplayedCase.Of(file);
        Assert.That((Version(file), replayed.Expected, replayed.Actual), Is.EqualTo((version, answer, answer)));
    }

    /// <summary>A few of the states that a run passes through, and its last.</summary>
    private static IEnumerable<Snapshot> States(SearchQuestion question, CheckOptions options)
    {
        var run = new SearchRun(question, options, CancellationToken.None);
        var engine = Planner.Choose(question, options);
        var search = new Thread(() => engine.Run(run));
        List<Snapshot> states = [];
        search.Start();
        while (!search.Join(0))
        {
            var state = run.Snapshot(engine.Family);
            if (states is not [.., var last] || last.Steps != state.Steps || last.Current != state.Current)
                states.Add(state);
            Thread.Yield();
        }

        return states.Where((_, index) => index % (1 + (states.Count / 4)) == 0).Append(run.Snapshot(engine.Family));
    }

    private MergeResult Merge(Func<int, ShardResult> shard)
    {
        shard(1).Write(PathOf("1.json"));
        shard(2).Write(PathOf("2.json"));
        return Shards.Merge([PathOf("1.json"), PathOf("2.json")]);
    }
}
