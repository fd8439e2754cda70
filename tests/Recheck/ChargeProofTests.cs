using System.IO.Compression;
using System.Numerics;
using SpannerVerify.Recheck.Definitions;
using SpannerVerify.Recheck.Rules;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Matrix;
using SpannerVerify.Search.Proofs;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Tests;

/// <summary>The search by charges proves what it finds, and the rule for it confirms nothing else.</summary>
public class ChargeProofTests : Scratch
{
    private const byte Tree = 1, SplitAt = 1, AllDown = 3, Charges = 6;

    private static readonly CheckOptions Matrix = new() { Engine = Engine.Matrix, Threads = 1, MaxFailures = 4 };

    public enum Bug
    {
        OpenVerticesAreSafe,
        LimitsAreTooLong,
    }

    private string Certificate => PathOf("c.json");

    // Over 32 vertices, the engine's sources come in two blocks.
    [Category("Slow")]
    [TestCase(1, 9, 9, 40)]
    [TestCase(10, 16, 4, 24)]
    [TestCase(33, 37, 2, 4)]
    public void Proofs_AreConfirmed(int least, int most, int failures, int cases) => Seeded.ForAll(cases, random =>
    {
        var problem = Draw(random, random.Next(least, most + 1));
        var options = Matrix with { MaxFailures = failures, Threads = random.Next(1, 4) };
        var curve = Certificates.Curve(problem, Certificate, options);
        IsConfirmed(curve.Coverage.MaxFailures);
        Certificates.VerifyAtMost(problem, Rational.Of(curve.Points[^1].Amount), Certificate, options);
        IsConfirmed(curve.Coverage.MaxFailures);
    });

    // Its bound ends in half a demand, which the engine drops, and the rechecker counts in finer quanta.
    [Test]
    public void Bound_IsRoundedDownToALossThatCanBe()
    {
        var random = new Random(1629394089);
        Certificates.Curve(Draw(random, random.Next(10, 17)), Certificate, Matrix);
        IsConfirmed(4);
    }

    [Test]
    public void Shards_JoinTheirProofs_InAVersionThatOlderReleasesRefuse() => Seeded.ForAll(4, random =>
    {
        var problem = Draw(random, 14);
        string[] shards = [.. Enumerable.Range(1, 3).Select(index => PathOf($"shard{index}"))];
        foreach (var (index, path) in shards.Index())
        {
            var run = new LongRun(problem, Matrix with { Threads = 2 }) { Certificate = path + ".part" };
            run.Shard(index + 1, shards.Length).Write(path);
        }

        // With no time, a proof that was not in the shards could not be made.
        Shards.Merge(shards).WriteCertificate(Certificate, new CheckOptions { TimeLimit = TimeSpan.Zero });
        IsConfirmed(4);
        Assert.That(Version(), Is.EqualTo(3));
    });

    [Category("Slow")]
    [Test]
    public void StoppedRuns_ResumeToAWholeProof() => Seeded.ForAll(4, random =>
    {
        var problem = Draw(random, 18);
        File.Delete(PathOf("state"));
        LossCurve curve = null;
        for (long steps = 10; curve?.Verdict != Verdict.Proved; steps += steps / 2)
        {
            var options = Matrix with { Threads = random.Next(1, 4), MostSteps = steps };
            var run = new LongRun(problem, options, PathOf("state"))
            {
                Certificate = Certificate,
                Notices = new(Warn: Assert.Fail),
            };
            curve = run.Curve();
        }

        IsConfirmed(4);
    });

    // The engine rounds the link of length 0 up, and counts its pair as lost. Charged to both ends, it would make 30.
    [Test]
    public void PairLostByRounding_IsGivenUp()
    {
        var network = new Network(new VertexSet(PointSet.Line(6)), [(0, 1), (0, 2), (1, 3), (4, 5)], [0, 1, 1, 1]);
        var problem = new Problem(network, new Settings
        {
            Lengths = Lengths.Weights,
            Against = Reference.Intact,
            Measure = Measure.Demand,
            Demands = [new(0, 1, 10), new(0, 2, 5), new(1, 3, 5), new(4, 5, 1)],
        });
        Certificates.VerifyAtMost(problem, 20, Certificate, Matrix with { MaxFailures = 2 });
        IsConfirmed(2);
    }

    [TestCase(Engine.Auto, 3)]
    [TestCase(Engine.Clusters, 2)]
    public void Version_IsRaisedOnlyByCharges(Engine engine, int version)
    {
        Certificates.Curve(Ring(), Certificate, Matrix with { Engine = engine });
        Assert.That(Version(), Is.EqualTo(version));
    }

    [Test]
    public void Bound_HoldsForAnyRoutes_AndIsOftenMet()
    {
        List<bool> met = [];
        Seeded.ForAll(200, random =>
        {
            int n = random.Next(5, 10);
            var problem = Draw(random, n);
            int[] shuffled = [.. Enumerable.Range(0, n).OrderBy(_ => random.Next())];
            int[] failed = shuffled[..random.Next(2)];
            int[] open = shuffled[random.Next(1, n - 2)..];
            int failures = random.Next(4);
            var evaluator = LossEvaluator.For(problem);
            long worst = Oracle.Subsets(open.Length, failures)
                .Select(set => evaluator.Evaluate([.. failed, .. set.Select(i => open[i])], long.MaxValue, default))
                .Max(loss => loss.AtLeast);

            Certificates.Curve(problem, Certificate, Matrix with { MaxFailures = 0 });
            var plain = new PlainProblem(Forged.Parse(new Forged(Certificate).Json), default);
            byte[] packed = Forged.Pack([.. RandomRoutes(random, n)], CompressionLevel.NoCompression);
            using var reader = new ProofReader(new MemoryStream(packed), default);
            var (down, isOpen) = (plain.Units.Outage(failed).Down, plain.Units.Outage(open).Down);
            long bound = (long)new ChargeRules(plain, reader).Loss(down, isOpen, failures);
            Assert.That(bound, Is.AtLeast(worst));
            met.Add(failures > 0 && worst > 0 && bound == worst);
        });
        Assert.That(met.Count(isMet => isMet), Is.GreaterThan(met.Count / 10));
    }

    // The stop is the only open vertex. Its own six pairs are lost with it, and so is the pair that is routed over it.
    [Test]
    public void Route_IsChargedToItsStops()
    {
        Certificates.Curve(Ring(), Certificate, Matrix with { MaxFailures = 0 });
        var plain = new PlainProblem(Forged.Parse(new Forged(Certificate).Json), default);
        byte[] fromTwoOverOneToZero = [2, 1, 1, 1, 0, 0];
        using var reader = new ProofReader(new MemoryStream(Forged.Pack(fromTwoOverOneToZero, default)), default);
        var bound = new ChargeRules(plain, reader).Loss(new bool[8], plain.Units.Outage([1]).Down, failures: 1);
        Assert.That((long)bound, Is.EqualTo((long)Ring().Loss([1]).Amount));
    }

    [Test]
    public void LoweredClaims_AreNeverConfirmed_ByEditedOrInventedSteps() => Seeded.ForAll(24, random =>
    {
        int n = random.Next(6, 10);
        if (FalseClaim(Draw(random, n)) is not { } forged)
            return;
        byte[] honest = forged.Steps;
        int failures = (int)forged.Claim["maxFailures"];
        for (int forgery = 0; forgery < 10; forgery++)
        {
            var invented = RandomTree(random, n, failures);
            forged.Steps = forgery % 2 == 0 ? ForgeryTests.Edited(honest, random) : [.. honest, .. invented];
            var result = forged.Recheck();
            Assert.That(result.IsAccepted, Is.False);
            Assert.That(forgery % 2 == 0 || result.ProvedUpTo == failures - 1, result.Reason);
        }
    });

    [Test]
    public void BugInTheBound_GivesARejectedProof([Values] Bug bug)
    {
        int wronglyProved = 0;
        Seeded.ForAll(60, random =>
        {
            var problem = Draw(random, random.Next(8, 13));
            if (FalseClaim(problem) is not { } forged)
                return;
            var limit = Rational.Parse((string)forged.Claim["maxLoss"]);
            var question = new SearchQuestion(problem, limit, (int)forged.Claim["maxFailures"]) { IsFixed = true };
            using var file = new MemoryStream();
            var run = new SearchRun(question, Matrix with { Proof = new ProofLog(file) }, default);
            var whole = new WholeLengths(problem, default);
            if (whole.IsNarrow ? Refutes<ushort>(run, whole, bug) : Refutes<ulong>(run, whole, bug))
                return;
            wronglyProved++;
            forged.Packed = [.. forged.Packed, .. file.ToArray()];
            Assert.That(forged.Recheck().Reason, Does.Contain($"not cover the sets of {question.MaxFailures} fail"));
        });
        Assert.That(wronglyProved, Is.AtLeast(3));
    }

    [TestCase("two routes", new byte[] { 1, 1, 0, 0, 1, 1, 0, 0, 0 })]
    [TestCase("out of range", new byte[] { 1, 2, 0, 0, 0 })]
    [TestCase("out of range", new byte[] { 2, 1, 1, 8, 0, 0 })]
    [TestCase("out of range", new byte[] { 2, 1, 8 })]
    [TestCase("cut off", new byte[] { 2, 1, 1 })]
    public void BrokenRoutes_AreRejected(string cause, byte[] routes)
    {
        Certificates.Curve(Ring(), Certificate, Matrix);
        var forged = new Forged(Certificate) { Steps = [Tree, 0, AllDown, Tree, 1, Charges, .. routes] };
        Assert.That(forged.Recheck().Reason, Does.Contain(cause));
    }

    [TestCase(Measure.Harmed, Failing.Nodes)]
    [TestCase(Measure.Pairs, Failing.Links)]
    public void OtherMeasuresAndUnits_HaveNoCharges(Measure measure, Failing failing)
    {
        var problem = new Problem(Ring().Network, Ring().Settings with { Measure = measure, Failing = failing });
        Certificates.Curve(problem, Certificate, new CheckOptions { MaxFailures = 1 });
        var forged = new Forged(Certificate) { Steps = [Tree, 1, Charges, 0] };
        Assert.That(forged.Recheck().Reason, Does.Contain("does not suit"));
    }

    private static Problem Ring() => new(
        new Network(new VertexSet(PointSet.Line(8)), [.. Enumerable.Range(0, 8).Select(v => (v, (v + 1) % 8))]),
        new Settings { Lengths = Lengths.Hops, Within = 3, Measure = Measure.Pairs });

    /// <summary>One in three has parallel links, which must not count as several neighbours.</summary>
    private static Problem Draw(Random random, int n)
    {
        var problem = ChargeTests.Draw(random, n);
        if (random.Next(3) > 0)
            return problem;
        (int, int)[] links = [.. problem.Network.Edges.SelectMany(edge => Enumerable.Repeat((edge.U, edge.V), 3))];
        var network = new Network(problem.Network.Vertices, links, [.. links.Select(_ => random.Next(9) / 2d)]);
        return new Problem(network, problem.Settings, useLine: false);
    }

    /// <summary>Lists some pairs, each with a few stops that may be anything.</summary>
    private static IEnumerable<byte> RandomRoutes(Random random, int n)
    {
        double share = Math.Pow(random.NextDouble(), 3);
        var runs =
            from high in Enumerable.Range(0, n)
            from low in Enumerable.Range(0, high)
            where random.NextDouble() < share
            let stops = random.GetItems([.. Enumerable.Range(0, n)], random.Next(3))
            select (int[])[high, low + 1, stops.Length, .. stops, 0];
        return runs.SelectMany(run => run).Append(0).Select(number => (byte)number);
    }

    /// <summary>Cuts the vertices in two, so that the failures to come may lie in several groups.</summary>
    private static IEnumerable<byte> RandomTree(Random random, int n, int failures)
    {
        int middle = random.Next(1, n);
        int children = Math.Min(failures, middle) - Math.Max(0, failures - (n - middle)) + 1;
        var leaves = Enumerable.Range(0, children).SelectMany(_ => RandomRoutes(random, n).Prepend(Charges));
        return [Tree, (byte)failures, SplitAt, (byte)middle, .. leaves];
    }

    /// <summary>Searches the last size of the range, in tables that the bug has spoilt.</summary>
    private static bool Refutes<T>(SearchRun run, WholeLengths whole, Bug bug)
        where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
    {
        var table = new PairTable<T>(run.Problem, whole, default);
        var root = PartialPaths<T>.Root(table, default);
        if (bug == Bug.OpenVerticesAreSafe)
            root.Shortest.CopyTo(root.Safe);
        foreach (ref T tooLong in bug == Bug.LimitsAreTooLong ? table.TooLong.Span : [])
            tooLong = tooLong == T.Zero ? T.Zero : table.Far;
        var best = new Incumbent(run, run.Question.MaxFailures);
        new ChargeTree<T>(table, root, run).SearchShare(best, thread: 0, default);
        return best.Finding is not null;
    }

    /// <summary>
    /// An honest proof under a claim that, by enumeration, only the worst sets of its last size break. Null if no size
    /// loses more than the one before.
    /// </summary>
    private Forged FalseClaim(Problem problem)
    {
        var worst = problem.Curve(Matrix with { Engine = Engine.Enumerate, MaxFailures = 3 }).Points;
        int size = Enumerable.Range(1, 3).LastOrDefault(k => worst[k].Amount > worst[k - 1].Amount);
        if (size == 0)
            return null;
        Certificates.Curve(problem, Certificate, Matrix with { MaxFailures = size });
        var forged = new Forged(Certificate);
        forged.Claim.AsObject().Remove("curve");
        forged.Claim["maxLoss"] = Rational.Of(worst[size].Amount - 1).ToString();
        return forged;
    }

    private int Version() => (int)new Forged(Certificate).Json["version"];

    private void IsConfirmed(int provedUpTo)
    {
        var result = Certificates.Recheck(Certificate);
        Assert.That((result.IsAccepted, result.ProvedUpTo), Is.EqualTo((true, provedUpTo)), result.Reason);
    }
}
