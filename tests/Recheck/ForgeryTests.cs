using System.IO.Compression;
using System.Text.Json.Nodes;

namespace SpannerVerify.Tests;

/// <summary>No edit of a certificate gets a false claim confirmed, and no proof can tie the rechecker up.</summary>
public class ForgeryTests : Scratch
{
    private const int ForgeriesPerCertificate = 42;

    // A tree for one failure, and its rules.
    private const byte Tree = 1, Skip = 0, SplitAt = 1, SplitOff = 2, AllDown = 3, GoodSet = 4, Order = 8;

    private static readonly Engine[] Engines =
        [Engine.Table, Engine.Clusters, Engine.Matrix, Engine.Fragile, Engine.Enumerate, Engine.Auto];

    // The rechecker's list of disks has forgeries of its own.
    private static readonly Novelty[] Outages =
        [.. Enum.GetValues<Novelty>().Except([Novelty.Disks, Novelty.DisksOnRoutes])];

    private string Certificate => PathOf("c.json");

    // Some edits leave the claim true, and are not rechecked. The six engines together must leave over 1,000 others.
    [Test]
    public void FalseClaims_AreNeverConfirmed([ValueSource(nameof(Engines))] Engine engine)
    {
        int falseClaims = 0;
        Seeded.ForAll(10, random =>
        {
            var problem = Draw(random, engine);
            var options = new CheckOptions { Engine = engine, MaxFailures = 2, Threads = 1 };
            var curve = Certificates.Curve(problem, Certificate, options);
            var worst = Rational.Of(curve.Points.Max(point => point.Amount));
            if (random.Next(3) > 0 && curve.LeastTheta is { } theta)
                Certificates.Verify(problem, theta, Certificate, options);
            else if (random.Next(2) == 0)
                Certificates.VerifyAtMost(problem, worst, Certificate, options);
            Assert.That(Certificates.Recheck(Certificate).IsAccepted, Is.True);

            for (int forgery = 0; forgery < ForgeriesPerCertificate; forgery++)
            {
                var forged = new Forged(Certificate);
                EditClaim(forged, random);
                for (int edits = random.Next(3); edits > 0; edits--)
                    forged.Steps = Edited(forged.Steps, random);
                bool isTrue = forged.IsTrue();
                falseClaims += isTrue ? 0 : 1;
                if (!isTrue)
                    Assert.That(Tool.Run("recheck", forged.Save()).Code, Is.AnyOf(2, 3), forged.Json.ToJsonString());
            }
        });
        Assert.That(falseClaims, Is.GreaterThan(1000 / Engines.Length));
    }

    [TestCase("loss", 1)]
    [TestCase("loss", -1)]
    [TestCase("theta", 0)]
    [TestCase("range", 0)]
    [TestCase("repeat", 0)]
    [TestCase("steps", 0)]
    public void Refutation_Changed_IsRejected(string change, int by)
    {
        foreach (var measure in new[] { Measure.Harmed, Measure.Pairs }.Take(change == "steps" ? 1 : 2))
        {
            Certificates.Verify(Path(9, measure), 1, Certificate);
            var forged = new Forged(Certificate);
            Assert.That(forged.Recheck().Verdict, Is.EqualTo(Verdict.Refuted));
            var evidence = forged.Json["evidence"];
            evidence["loss"] = (int)evidence["loss"] + by;
            forged.Claim["theta"] = change == "theta" ? "99" : "0";
            forged.Claim["maxFailures"] = change == "range" ? 0 : 5;
            if (change == "repeat")
                evidence["failed"].AsArray().Add((string)evidence["failed"][0]);
            if (change == "steps")
                forged.Steps = [];
            Assert.That(forged.Recheck().IsAccepted, Is.False);
        }
    }

    // A path of five vertices loses 2 when its middle fails, and these proofs claim at most 1.
    [TestCase("does not cover", new byte[] { Tree, 1, Skip })]
    [TestCase("does not cover", new byte[] { Tree, 1, GoodSet, 0b11111 })]
    [TestCase("does not cover", new byte[] { Tree, 1, SplitAt, 1, GoodSet, 1, Skip })]
    [TestCase("bad pair", new byte[] { Tree, 1, GoodSet, 0 })]
    [TestCase("suit the measure", new byte[] { Tree, 1, AllDown })]
    [TestCase("half empty", new byte[] { Tree, 1, SplitAt, 0, Skip })]
    [TestCase("outside its group", new byte[] { Tree, 1, SplitOff, 1, 2, 2, Skip, Skip })]
    [TestCase("more than half", new byte[] { Tree, 1, SplitOff, 2, 0, 1, 2, Skip, Skip })]
    [TestCase("repeats a unit", new byte[] { Order, 0, 0, 0, 0, 0 })]
    [TestCase("out of range", new byte[] { Tree, 6, Skip })]
    [TestCase("cut off", new byte[] { Tree, 1, SplitAt, 1, Skip })]
    [TestCase("not known", new byte[] { Tree, 1, 77 })]
    [TestCase("not known", new byte[] { 77 })]
    [TestCase("too many digits", new byte[] { 128, 128, 128, 128, 128, 128, 128, 128, 128, 128, 1 })]
    [TestCase("does not cover", new byte[]
    {
        // The first two places are closed in one order, and the last three in another that again leaves out the middle.
        Tree, 1, SplitAt, 2, SplitAt, 1, GoodSet, 0b00001, GoodSet, 0b00011, Skip,
        Order, 2, 1, 0, 3, 4,
        Tree, 1, SplitAt, 2, Skip, SplitAt, 3, GoodSet, 0b00001, SplitAt, 4, GoodSet, 0b11000, GoodSet, 0b10000,
    })]
    public void FalseSteps_AreRejected(string cause, byte[] steps)
    {
        var forged = OfAPath();
        forged.Steps = [Tree, 0, GoodSet, 0, .. steps];
        var result = forged.Recheck();
        Assert.That((result.Verdict, result.IsAccepted, result.ProvedUpTo), Is.EqualTo((Verdict.Undecided, false, 0)));
        Assert.That(result.Reason, Does.Contain(cause));
    }

    // With the whole line down nothing is left to harm, but four of those places survive any one failure.
    [Test]
    public void AllDown_OnALine_CountsThePlacesThatSurvive()
    {
        Certificates.Verify(new Problem(Path(5).Network), 2, Certificate, new CheckOptions { MaxFailures = 1 });
        var forged = new Forged(Certificate) { Steps = [Tree, 0, AllDown, Tree, 1, AllDown] };
        forged.Claim["theta"] = "1";
        forged.AssertNotConfirmed("sets of 1");
    }

    // Both groups hold the middle of the path, so together they take down one vertex and leave two harmed.
    [Test]
    public void Groups_ThatShareAVertex_TakeItDownOnce()
    {
        var settings = new Settings { Groups = [new("one", [2], []), new("other", [2], [])] };
        Certificates.VerifyAtMost(new Problem(Path(5).Network, settings), 2, Certificate);
        var forged = new Forged(Certificate);
        forged.Steps = [Tree, 0, GoodSet, 0, Tree, 1, GoodSet, 0b00111, Tree, 2, GoodSet, 0b00111];
        Assert.That(forged.Recheck().IsAccepted, Is.True);

        // Giving up on one vertex more bounds the harm by 3, which is too weak.
        forged.Steps = [.. forged.Steps[..^1], 0b01111];
        forged.AssertNotConfirmed("sets of 2");
    }

    [Test]
    public void Witness_OfAnExactLoss_MustTouchEveryBadPair()
    {
        Certificates.Verify(Path(5), 1, Certificate);
        var forged = new Forged(Certificate);
        (forged.Claim["theta"], forged.Json["evidence"]["loss"]) = ("0", 1);

        // The last byte is the set of harmed vertices.
        forged.Steps = [.. forged.Steps[..^1], 0b00001];
        forged.AssertNotConfirmed("as little as is stated");
    }

    [Test]
    public void CloseCall_IsConfirmedOnlyWithinTheSlack([Values(0.99e-9, 1.01e-9)] double excess)
    {
        var ring = new Network(new VertexSet(["a", "b", "c", "d"]), [(0, 1), (1, 2), (0, 3), (3, 2)], [1, 1, 1, 1]);
        Certificates.Verify(new Problem(ring), 0, Certificate, new() { Engine = Engine.Enumerate, MaxFailures = 1 });
        var forged = new Forged(Certificate);
        foreach (var (link, ends) in forged.Json["graph"]["edges"].AsArray().Index())
            forged.Json["graph"]["weights"][link] = ends.AsArray().Any(v => (int)v == 3) ? 1.5 * (1 + excess) : 1;
        Assert.That(forged.Recheck().IsAccepted, Is.EqualTo(excess < 1e-9));
    }

    [Test]
    public void Demand_BelowAQuantum_IsStillLost()
    {
        // The large demand sets the quantum, and is exempt.
        Demand[] demands = [new(1, 2, 1e10m), new(0, 4, 1e-12m)];
        var settings = new Settings { Measure = Measure.Demand, Demands = demands, Sources = [0] };
        Certificates.VerifyAtMost(new Problem(Path(5).Network, settings), 1, Certificate, new() { MaxFailures = 1 });
        var forged = new Forged(Certificate) { Steps = [Tree, 0, AllDown, Tree, 1, AllDown] };
        forged.Claim["maxLoss"] = "0";
        forged.AssertNotConfirmed("sets of 1");
    }

    [Test]
    public void ProofThatUnpacksWithoutEnd_IsRejected()
    {
        var forged = OfAPath();
        byte[] steps = [.. Enumerable.Repeat(new byte[] { Tree, 1, Skip }, 1_000_000).SelectMany(step => step)];
        forged.Packed = Forged.Pack(steps, CompressionLevel.Optimal);
        Assert.That(forged.Recheck().Reason, Does.Contain("unpacks to more"));
        forged.Packed = [.. "not gzip at all"u8];
        Assert.That(forged.Recheck().IsAccepted, Is.False);
    }

    [TestCase("../c.json", "own folder")]
    [TestCase("/dev/zero", "own folder")]
    [TestCase("absent", "not beside it")]
    public void ProofFile_MustBeBesideTheCertificate(string name, string cause)
    {
        var forged = OfAPath();
        forged.Json["proof"] = new JsonObject { ["file"] = name };
        var run = Tool.Run("recheck", forged.Save());
        Assert.That((run.Code, run.Output), Is.EqualTo((2, "")));
        Assert.That(run.Error, Does.Contain(cause));
    }

    // In turn: a hub's own disk is left out, a demand is rounded far up, and a field is stated that no rule reads.
    [TestCase("hidden-disk", "not in the list")]
    [TestCase("rounded-demand", "a demand is not a decimal")]
    [TestCase("unread-field", "lossAtMost")]
    public void FalseCertificates_AreNotConfirmed(string name, string cause)
    {
        var run = Tool.Run("recheck", Repo.File($"tests/Fixtures/forged-{name}.json"));
        Assert.That(run.Code, Is.AnyOf(2, 3));
        Assert.That(run.Output + run.Error, Does.Contain(cause));
    }

    [Test]
    public void OtherDemandsOrGroups_AreNoticed([Values("demands", "groups")] string part)
    {
        string[] files =
        [
            StoredOutages.File("mesh.graphml"),
            "--groups", StoredOutages.File("groups.csv"), "--demands", StoredOutages.File("demands.csv"),
        ];
        Tool.Run(["curve", .. files, "--against", "intact", "--max-failures", "0", "--certificate", Certificate]);
        var honest = Tool.Run(["recheck", Certificate, "--graph", .. files]);
        Assert.That((honest.Code, honest.Output.Contains("At stake", StringComparison.Ordinal)), Is.EqualTo((0, true)));

        var forged = new Forged(Certificate);
        forged.Json["settings"][part].AsArray().RemoveAt(0);
        Assert.That(Tool.Run(["recheck", forged.Save(), "--graph", .. files]).Output, Does.Contain("REJECTED"));
        Assert.That(
            Tool.Run("recheck", forged.Save(), "--graph", files[0]).Output,
            Does.Contain($"{part} were not compared").And.Not.Contain(honest.Output.Split('\n')[^3]));
    }

    [Test]
    public void BrokenText_IsBadInput() => Assert.That(
        Tool.Run("recheck", Save("c.json", """{"format":"\ud800","version":2}""")).Code, Is.EqualTo(2));

    [TestCase("claim", "atMost")]
    [TestCase("settings", "capacity")]
    public void UnknownField_IsNeverSkipped(string part, string field)
    {
        var forged = OfAPath();
        forged.Json[part][field] = "1";
        Assert.That(Tool.Run("recheck", forged.Save()).Error, Does.Contain(field));
    }

    private static Problem Path(int n, Measure measure = Measure.Harmed) => new(
        new Network(new VertexSet(PointSet.Line(n)), [.. Enumerable.Range(1, n - 1).Select(v => (v - 1, v))]),
        new Settings { Stretch = 2, Measure = measure });

    private static Problem Draw(Random random, Engine engine) => engine switch
    {
        Engine.Table => Sample.DrawLine(random, 11).Problem,
        Engine.Auto => StoredOutages.Draw(random, Outages[random.Next(Outages.Length)]),
        Engine.Fragile => Sample.Draw(random, 8, Layout.Plane).Problem,
        _ => SparseSamples.OffALine(SparseSamples.Draw(random, 9, Layout.Plane)),
    };

    private static void EditClaim(Forged forged, Random random)
    {
        var claim = forged.Claim;
        var graph = forged.Json["graph"];
        int edges = graph["edges"].AsArray().Count;
        int kind = random.Next(4);
        if (kind == 0 && edges > 0 && graph["added"] is null && forged.Json["settings"]["groups"] is null)
        {
            int removed = random.Next(edges);
            graph["edges"].AsArray().RemoveAt(removed);
            graph["weights"]?.AsArray().RemoveAt(removed);
            graph["bends"]?.AsArray().RemoveAt(removed);
        }
        else if (claim["curve"]?[random.Next(3)] is { } row)
        {
            row["loss"] = (decimal)row["loss"] + (kind == 1 || (decimal)row["loss"] < 1 ? 1 : -1);
        }
        else if (kind == 1)
        {
            claim["maxFailures"] = 3;
        }
        else
        {
            string name = claim["theta"] is null ? "maxLoss" : "theta";
            claim[name] = (Rational.Parse((string)claim[name]) * new Rational(random.Next(5, 10), 10)).ToString();
        }
    }

    /// <summary>Drops, changes, repeats or cuts off some bytes.</summary>
    internal static byte[] Edited(byte[] steps, Random random)
    {
        if (steps.Length == 0)
            return steps;
        int at = random.Next(steps.Length);
        int end = Math.Min(steps.Length, at + random.Next(1, 6));
        return random.Next(5) switch
        {
            0 => [.. steps[..at], .. steps[end..]],
            1 => [.. steps[..at], (byte)(steps[at] ^ (1 << random.Next(8))), .. steps[(at + 1)..]],
            2 => [.. steps[..at], (byte)random.Next(9), .. steps[(at + 1)..]],
            3 => [.. steps[..end], .. steps[at..]],
            _ => steps[..at],
        };
    }

    private Forged OfAPath()
    {
        Certificates.Verify(Path(5), 2, Certificate, new CheckOptions { MaxFailures = 1 });
        var forged = new Forged(Certificate);
        forged.Claim["theta"] = "1";
        return forged;
    }
}
