using System.Text.Json.Nodes;
using SpannerVerify.Search.Engines;
using SpannerVerify.Search.Fragile;
using SpannerVerify.Search.Proofs;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Tests;

/// <summary>The engine for well-connected graphs proves its true results, and its proofs show nothing more.</summary>
public class FragileProofTests : Scratch
{
    private static readonly CheckOptions Alone = new() { Engine = Engine.Fragile };

    private string Certificate => PathOf("c.json");

    [Test]
    public void Curves_AreConfirmed_AndNoLowerLossIs() => Seeded.ForAll(60, random =>
    {
        int n = random.Next(3, 13);
        var network = FragileTests.Draw(random, n).Network;
        var problem = new Problem(network, Sample.Draw(random, 0).Settings);
        if (problem.IsLine)
            return;
        var options = Alone with { MaxFailures = n < 9 ? n : 3, Threads = random.Next(1, 3) };
        var curve = Certificates.Curve(problem, Certificate, options);
        IsConfirmed(new Forged(Certificate));
        Assert.That(
            curve.Points.Select(point => point.Failed),
            Is.EqualTo(problem.Curve(options).Points.Select(point => point.Failed)));

        // A row with bounds states an upper one, which is all that these rules are about.
        foreach (var point in curve.Points.Where(point => point.Amount > 0))
        {
            var forged = new Forged(Certificate);
            forged.Claim["verdict"] = "undecided";
            forged.Claim["provedUpTo"] = curve.Coverage.MaxFailures;
            forged.Claim["curve"][point.Failures]["lossAtMost"] = point.Amount - 1;
            Assert.That(forged.Recheck().Reason, Does.Contain($"does not cover the sets of {point.Failures} "));
        }
    });

    // The torus needs seeds, and the search hands the smaller spanner over to the other engine.
    [Test]
    public void LargerGraphs_AreConfirmed()
    {
        Certificates.Curve(FragileTests.Torus(7, double.PositiveInfinity), Certificate, Alone with { MaxFailures = 2 });
        IsConfirmed(new Forged(Certificate));
        Certificates.Curve(FragileTests.Tolerant(66, 2), Certificate, Alone with { MaxFailures = 3, Threads = 2 });
        IsConfirmed(new Forged(Certificate));
        var handsOver = new CheckOptions { Engine = Engine.Search, MaxFailures = 4 };
        Certificates.Curve(FragileTests.Tolerant(32, 1), Certificate, handsOver);
        IsConfirmed(new Forged(Certificate));
    }

    [Test]
    public void Shards_AndResumedRuns_GiveWholeProofs_WhateverLiesBetween()
    {
        var question = new SearchQuestion(FragileTests.Tolerant(24, failures: 1), null, 3);
        var inParts = Methods.Fragile(mayGiveUp: false, firstTryWork: 0).Run;
        Certificates.Curve(question.Problem, Certificate, Alone with { MaxFailures = 3 });
        var forged = new Forged(Certificate);
        forged.Json["claim"] = new JsonObject
        {
            ["maxLoss"] = $"{forged.Claim["curve"].AsArray().Max(row => (int)row["loss"])}",
            ["maxFailures"] = 3,
            ["verdict"] = "proved",
        };

        var shards = Enumerable.Range(0, 3).Select(index => Proved(question, new() { Share = new Share(index, 3) }));
        forged.Packed = [.. shards.SelectMany(shard => shard.Proof)];
        IsConfirmed(forged);

        // The stored screen would do, but the steps about it are no longer the latest.
        var (whole, _) = Proved(question, new());
        var stopped = whole.Snapshot(Engine.Search) with { Settled = [.. whole.Settled.Take(3).Select(s => s.Failed)] };
        byte[] start = Proved(question with { MaxFailures = 2 }, new()).Proof;
        byte[] between = Proved(question with { MaxFailures = 0 }, new()).Proof;
        forged.Packed = [.. start, .. between];
        Assert.That(forged.Recheck().IsAccepted, Is.False);
        forged.Packed = [.. start, .. between, .. Proved(question, new() { Resume = stopped }).Proof];
        IsConfirmed(forged);

        (SearchRun Run, byte[] Proof) Proved(SearchQuestion asked, CheckOptions options)
        {
            var file = new MemoryStream();
            return (FragileTests.Run(inParts, asked, options with { Proof = new ProofLog(file) }), file.ToArray());
        }
    }

    [Test]
    public void VertexTree_FindsTheWorstLossUnaided_AndLeavesTrueStepsWhenStopped() => Seeded.ForAll(25, random =>
    {
        var problem = Sample.Draw(random, 8, Layout.Plane).Problem;
        int failures = random.Next(1, 7);
        var options = new CheckOptions { Engine = Engine.Enumerate, MaxFailures = failures };
        var curve = Certificates.Curve(problem, Certificate, options);

        var file = new MemoryStream();
        var log = new ProofLog(file);
        var (workers, pairs) = (new PairWorkers(problem, threads: 1, default), new PairProof(log));
        var screen = new PairScreen(workers, failures, pairs);
        screen.TryFinish(long.MaxValue, PairWorkers.Unlimited);
        var fragile = new SuspectList(workers, screen, pairs)
            .Fragile(failures, false, PairWorkers.Unlimited, new WorkCounter());
        var table = new FatalTable(problem.VertexCount, fragile);
        foreach (var (pair, owner) in fragile.Zip(table.Owners))
            pairs.Pair(pair, failures, owner);
        pairs.Commit();

        var goal = new Goal();
        Search(new Goal(mostWork: random.Next(3000)));
        Assert.That((Search(goal), goal.ToBeat), Is.EqualTo((true, (int)curve.Points[failures].Amount)));
        var forged = new Forged(Certificate);
        forged.Packed = [.. file.ToArray(), .. forged.Packed];
        IsConfirmed(forged);

        bool Search(Goal aim) =>
            new VertexTree(table, failures, aim, new TreeWriter(log, problem, failures), default).TrySearch();
    });

    private static void IsConfirmed(Forged certificate)
    {
        var result = certificate.Recheck();
        Assert.That((result.IsAccepted, result.Method), Is.EqualTo((true, "proof")), result.Reason);
    }

    private sealed class Goal(long mostWork = long.MaxValue) : IUnionGoal
    {
        public int ToBeat { get; private set; } = -1;

        public bool IsOver(long work) => work > mostWork;

        public bool Takes(int branch) => true;

        public void Offer(int[] failed, int loss) => ToBeat = loss;
    }
}
