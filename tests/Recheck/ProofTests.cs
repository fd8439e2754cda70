using System.Text.Json;
using SpannerVerify.Recheck;
using SpannerVerify.Recheck.Definitions;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Tests;

/// <summary>
/// True results are confirmed, whatever the engine, the unit and the measure, and however the run went.
/// </summary>
public class ProofTests : Scratch
{
    private static readonly Engine[] Engines = [Engine.Auto, Engine.Clusters, Engine.Enumerate, Engine.Matrix];

    private static readonly string[] Backbone =
        [Repo.File("examples/backbone.gml"), "--against", "intact", "--max-failures", "3"];

    private string Certificate => PathOf("c.json");

    [Test]
    public void EveryUnitAndMeasure_IsConfirmed([Values] Novelty novelty) => Seeded.ForAll(6, random =>
    {
        var problem = StoredOutages.Draw(random, novelty);
        var options = Options(random, problem) with { MaxFailures = problem.Settings.Radius is null ? 3 : 2 };
        var curve = Certificates.Curve(problem, Certificate, options);
        IsConfirmed(Verdict.Proved, curve.Coverage.MaxFailures);

        decimal worst = curve.Points.Max(point => point.Amount);
        Certificates.VerifyAtMost(problem, Rational.Of(worst), Certificate, options);
        IsConfirmed(Verdict.Proved, curve.Coverage.MaxFailures);
        if (worst == 0)
            return;
        Certificates.VerifyAtMost(problem, Rational.Of(worst - 1e-20m), Certificate, options);
        IsConfirmed(Verdict.Refuted, provedUpTo: -1);
    });

    // Over 64 vertices, the rechecker's sources come in two batches.
    [TestCase(0, 9, 60, int.MaxValue)]
    [TestCase(14, 20, 16, 4)]
    [TestCase(66, 70, 3, 2)]
    public void EveryTree_IsConfirmed(int least, int most, int cases, int failures) => Seeded.ForAll(cases, random =>
    {
        int n = random.Next(least, most + 1);
        var sample = n < 10 ? Sample.Draw(random, n) : SparseSamples.Draw(random, n, Layout.Plane);
        var problem = sample.Problem.IsLine ? sample.Problem : SparseSamples.OffALine(sample);
        var options = Options(random, problem) with { MaxFailures = failures };
        options = n > 10 && options.Engine == Engine.Enumerate ? options with { Engine = Engine.Clusters } : options;
        IsConfirmed(Verdict.Proved, Certificates.Curve(problem, Certificate, options).Coverage.MaxFailures);
    });

    [Test]
    public void PlainPairs_EqualTheOracle() => Seeded.ForAll(Sample.Any(0, 12), 100, sample =>
    {
        var problem = sample.Problem;
        Certificates.Write(problem, problem.Verify(99, new() { MaxFailures = 0 }), Certificate);
        var json = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Certificate));
        var graph = new PlainGraph(Forged.Parse(json));
        int[] failed = sample.SomeFailures();
        bool[] down = [.. Enumerable.Range(0, sample.Count).Select(failed.Contains)];
        Assert.That(
            new PlainPairs(graph, Forged.Parse(json).Settings, default).BadPairs(down, new bool[graph.Links.Count]),
            Is.EquivalentTo(new Oracle(sample).BadPairs(failed)));
    });

    [Test]
    public void Shards_JoinTheirProofs() => Seeded.ForAll(14, random =>
    {
        var problem = random.Next(2) == 0
            ? StoredOutages.Draw(random, random.GetItems([Novelty.Links, Novelty.Pairs, Novelty.Line], 1)[0])
            : SparseSamples.OffALine(SparseSamples.Draw(random, 12, Layout.Plane));
        var options = Options(random, problem) with { MaxFailures = 4 };
        string[] shards = [.. Enumerable.Range(1, 3).Select(index => PathOf($"shard{index}"))];
        foreach (var (index, path) in shards.Index())
            new LongRun(problem, options) { Certificate = path + ".part" }.Shard(index + 1, 3).Write(path);

        // With no time, a proof that was not in the shards could not be made.
        var merged = Shards.Merge(shards.Reverse());
        merged.WriteCertificate(Certificate, new CheckOptions { TimeLimit = TimeSpan.Zero });
        IsConfirmed(Verdict.Proved, merged.Curve.Coverage.MaxFailures);
        Assert.That(Certificates.Recheck(shards[0] + ".part").Verdict, Is.EqualTo(Verdict.Undecided));
    });

    [Test]
    public void StoppedRuns_ResumeToAWholeProof([Values("clusters", "matrix", "enumerate")] string engine)
    {
        var problem = SparseSamples.OffALine(SparseSamples.Draw(new Random(5), 26, Layout.Plane));
        var options = new CheckOptions { Engine = Enum.Parse<Engine>(engine, ignoreCase: true), Threads = 2 };
        var run = new LongRun(problem, options with { MaxFailures = engine == "enumerate" ? 3 : 5 }, PathOf("state"))
        {
            Certificate = Certificate,
            Notices = new(Warn: Assert.Fail),
        };
        LossCurve curve = null;
        for (double milliseconds = 0; curve?.Verdict != Verdict.Proved; milliseconds = 1 + (milliseconds * 1.5))
        {
            using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(milliseconds));
            curve = run.Curve(stop.Token);

            // A kill may leave half a piece behind.
            File.AppendAllText(PathOf("state.proof"), "torn");
            Assert.That(Certificates.Recheck(Certificate).IsAccepted, Is.Not.False);
        }

        Assert.That(Certificates.Recheck(Certificate).ProvedUpTo, Is.EqualTo(curve.Coverage.MaxFailures));
    }

    [Test]
    public void RunsWithoutAProof_GetOneFromASecondSearch()
    {
        Tool.Run(["curve", .. Backbone, "--checkpoint", PathOf("state")]);
        var resumed = Tool.Run(["curve", .. Backbone, "--checkpoint", PathOf("state"), "--certificate", Certificate]);
        Assert.That(resumed.Error, Does.Contain("second search"));
        IsConfirmed(Verdict.Proved, 3);

        Tool.Run(["verify", .. Backbone, "--theta", "9", "--shard", "1/1", "-o", PathOf("shard")]);
        Assert.That(Tool.Run("merge", PathOf("shard"), "--certificate", Certificate).Error, Does.Contain("no proof"));
        IsConfirmed(Verdict.Proved, 3);

        var late = Tool.Run("merge", PathOf("shard"), "--certificate", Certificate, "--time-limit", "0");
        Assert.That((late.Code, Certificates.Recheck(Certificate).Method), Is.EqualTo((0, "enumeration")));
    }

    [Test]
    public void EditedShard_IsContradictedByTheSearchForItsProof()
    {
        Tool.Run(["verify", .. Backbone, "--theta", "9", "--shard", "1/1", "-o", PathOf("shard")]);
        var honest = StoredRun.Read(PathOf("shard"), "shard");
        var state = honest.State with { Settled = new int[4][] };
        var edited = StoredRun.Of(honest.Question with { Theta = "0" }, 1, state);
        new ShardResult(edited with { Settings = honest.Settings, Graph = honest.Graph }, FileVersion.Plain, false)
            .Write(PathOf("shard"));
        var run = Tool.Run("merge", PathOf("shard"), "--certificate", Certificate);
        Assert.That((run.Code, run.Output, File.Exists(Certificate)), Is.EqualTo((2, "", false)));
        Assert.That(run.Error, Does.Contain("but the set"));
    }

    [Test]
    public void Recheck_SaysWhatItConfirmed()
    {
        Tool.Run(["verify", .. Backbone, "--theta", "9", "--certificate", Certificate]);
        var edited = new Forged(Certificate);
        edited.Claim["theta"] = "100";
        edited.Json["graph"]["added"] = JsonSerializer.SerializeToNode(new[] { edited.Json["graph"]["edges"][0] });
        var graph = Tool.Run("recheck", Certificate, "--json").Json.GetProperty("graph");
        string hash = graph.GetProperty("sha256").ToString();
        Assert.That(Tool.Run("recheck", Certificate).Output, Does.Contain(hash).And.Contain("none added"));
        Assert.That(
            Tool.Run("recheck", edited.Save()).Output,
            Does.Contain("θ = 100, for k from 0 to 3").And.Contain("against intact").And.Contain("1 added")
                .And.Not.Contain(hash));
    }

    [TestCase("2 1 4\n0 1 3\n0 2 5\n", null)]
    [TestCase("0 1 3\n1 2 4\n", "the file lacks a link between \"0\" and \"2\"")]
    [TestCase("0 1 3\n1 2 4\n0 2 6\n", "of length 5")]
    [TestCase("0 1 3\n1 2 4\n0 2 5\n2 3 1\n", "the certificate lacks the vertex \"3\"")]
    public void Graph_TiesACertificateToAFile(string edges, string difference)
    {
        Tool.Run("verify", Save("g.edges", "0 1 3\n1 2 4\n0 2 5\n"), "--theta", "1", "--certificate", Certificate);
        var run = Tool.Run("recheck", Certificate, "--graph", Save("mine.edges", edges), "--json");
        Assert.That((run.Code, run["accepted"]), Is.EqualTo(difference is null ? (0, "true") : (3, "false")));
        Assert.That(run["reason"], Does.Contain(difference ?? "follows"));
    }

    [Test]
    public void Graph_WithOtherPoints_IsNotTheCertificates()
    {
        Tool.Run(["verify", .. Backbone, "--theta", "9", "--certificate", Certificate]);
        Assert.That(Tool.Run("recheck", Certificate, "--graph", Backbone[0]).Code, Is.Zero);
        var moved = new Forged(Certificate);
        moved.Json["graph"]["points"][0][0] = (double)moved.Json["graph"]["points"][0][0] + 1e-9;
        var run = Tool.Run("recheck", moved.Save(), "--graph", Backbone[0]);
        Assert.That(run.Output, Does.Contain("the vertex \"0\" at"));
    }

    [Test]
    public void StoppedRecheck_GivesTheRangeSoFar()
    {
        Tool.Run(["curve", .. Backbone, "--engine", "enumerate", "--certificate", Certificate]);
        var forged = new Forged(Certificate);
        using var stop = new CancellationTokenSource();
        var stated = Forged.Parse(forged.Json);
        var outcome = Rechecker.Check(stated, () => new StopsNearItsEnd(forged.Packed, stop), null, stop.Token);
        Assert.That((outcome.Verdict, outcome.IsAccepted), Is.EqualTo(("undecided", (bool?)null)));
        Assert.That(outcome.ProvedUpTo, Is.InRange(0, 2));
    }

    [TestCase("certificate-2-curve.json", "proved")]
    [TestCase("certificate-2-refuted.json", "refuted")]
    [TestCase("certificate-2-design.json", "proved")]
    [TestCase("certificate-2-design-disks.json", "proved")]
    [TestCase("certificate-2-line.json", "proved")]
    [TestCase("certificate-2-well-connected.json", "proved")]
    [TestCase("certificate-3-groups.json", "proved")]
    [TestCase("certificate-3-routes.json", "proved")]
    public void EachVersion_StillOpens(string fixture, string verdict)
    {
        var run = Tool.Run("recheck", Repo.File($"tests/Fixtures/{fixture}"), "--json");
        Assert.That((run["verdict"], run["accepted"]), Is.EqualTo((verdict, "true")));
    }

    private static CheckOptions Options(Random random, Problem problem)
    {
        int choices = problem.IsLine || problem.IsDirected ? 1 : problem.Units.AreVertices ? 4 : 3;
        var engine = problem.IsLine && random.Next(2) == 0 ? Engine.Enumerate : Engines[random.Next(choices)];
        return new CheckOptions { Engine = engine, Threads = random.Next(1, 4) };
    }

    private void IsConfirmed(Verdict verdict, int provedUpTo)
    {
        var result = Certificates.Recheck(Certificate);
        string method = verdict == Verdict.Proved ? "proof" : "evidence";
        Assert.That(
            (result.Verdict, result.IsAccepted, result.Method, result.ProvedUpTo),
            Is.EqualTo((verdict, true, method, provedUpTo)),
            result.Reason);
    }

    private sealed class StopsNearItsEnd(byte[] bytes, CancellationTokenSource stop) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            if (Position > Length - 64)
                stop.Cancel();
            return base.Read(buffer, offset, Math.Min(count, 16));
        }
    }
}
