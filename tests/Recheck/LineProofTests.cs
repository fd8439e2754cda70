using System.Text.Json;
using SpannerVerify.Recheck.Definitions;
using SpannerVerify.Recheck.Rules;
using SpannerVerify.Search.Engines;
using SpannerVerify.Search.Line;
using SpannerVerify.Search.Proofs;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Tests;

/// <summary>The searches on a line write whole proofs, and no bytes make its rules record a false bound.</summary>
public class LineProofTests : Scratch
{
    private const byte Line = (byte)Recheck.Step.Line;
    private const byte End = 0, Bound = 1, Split = 2, Spend = 3, Store = 4, Record = 5, Window = 6, Splice = 7;

    private string Certificate => PathOf("c.json");

    [Test]
    public void Table_ShowsExactlyTheCurve([Values] bool learning) => Seeded.ForAll(25, random =>
    {
        var problem = Sample.DrawLine(random, random.Next(2, 22)).Problem;
        var options = new CheckOptions { Learning = learning, Threads = random.Next(1, 3) };
        byte[] proof = InShards(problem, options, random.Next(1, 3), run => new LineSearch(run, problem.Line).Run());
        ShowsTheCurve(problem, proof, problem.VertexCount - 1);
    });

    [Test]
    public void Windows_ShowExactlyTheCurve_AlsoAfterGivingUp([Values] bool learning)
    {
        HashSet<int?> gaveUpAt = [];
        Seeded.ForAll(14, random =>
        {
            var problem = LocalCurveTests.Patchy(random, random.Next(20, 90), mayLackAnEdge: true);
            var options = new CheckOptions { MaxFailures = 3, Learning = learning, Threads = random.Next(1, 3) };
            int room = random.Next(2);
            byte[] proof = InShards(problem, options, random.Next(1, 4), run =>
            {
                var search = new LocalCurve(run, problem.Line, leastBlock: 1, room);
                search.Run();
                gaveUpAt.Add(search.GaveUpAt);
            });
            ShowsTheCurve(problem, proof, upTo: 3);
        });
        Assert.That(gaveUpAt, Is.SupersetOf(new int?[] { null, 3 }));
    }

    // Two neighbours cut a band of two, which is left to the search from the middle outwards.
    [Test]
    public void Cut_IsShown([Values(1, 2)] int failures, [Values(1, 3)] int shards)
    {
        var edges = Clouds.Pairs(101).Where(pair => pair.V - pair.U <= (pair.U is > 20 and < 45 ? failures : 3));
        var problem = new Problem(new Network(new VertexSet(PointSet.Line(101)), [.. edges]));
        var options = new CheckOptions { MaxFailures = failures, Threads = 2 };
        byte[] proof = InShards(problem, options, shards, run => new LocalCurve(run, problem.Line, 3).Run());
        ShowsTheCurve(problem, proof, failures);
    }

    [Test]
    public void Windows_UnderAClaim_AgreeWithTheTable() => Seeded.ForAll(60, random =>
    {
        var problem = LocalCurveTests.Patchy(random, random.Next(20, 70));
        var options = new CheckOptions { MaxFailures = 3, Threads = random.Next(1, 3) };
        var theta = new Rational(random.Next(7), 3);
        var question = SearchQuestion.Of(problem, theta, options) with { IsFixed = random.Next(2) == 0 };
        var run = new SearchRun(question, options, default);
        new LocalCurve(run, problem.Line, leastBlock: 1, room: 0).Run();
        var table = options with { Engine = Engine.Table };
        var truth = question.IsFixed ? problem.VerifyAtMost(theta, table) : problem.Verify(theta, table);
        Assert.That(run.IsRefuted, Is.EqualTo(truth.Verdict == Verdict.Refuted));
        Assert.That(run.Settled.Count - 1, Is.EqualTo(truth.Coverage.ProvedUpTo));
    });

    // So many cores fill their buckets, and the steps fill several pieces.
    [Test]
    public void LongWalks_AreConfirmed()
    {
        var problem = new Problem(Repo.Graph("line/tree2-64.edges"));
        Certificates.Verify(problem, new Rational(3, 2), Certificate);
        var result = Certificates.Recheck(Certificate);
        Assert.That((result.IsAccepted, result.ProvedUpTo), Is.EqualTo((true, 64)));
    }

    [Test]
    public void LongLine_IsConfirmed([Values] bool isFixed)
    {
        var problem = LocalCurveTests.WeakAt([40, 300]);
        var options = new CheckOptions { MaxFailures = 2 };
        var result = isFixed
            ? Certificates.VerifyAtMost(problem, 2, Certificate, options)
            : Certificates.Verify(problem, 1, Certificate, options);
        var forged = new Forged(Certificate);
        Assert.That((result.Verdict, forged.Recheck().IsAccepted), Is.EqualTo((Verdict.Proved, true)));
        forged.Claim[isFixed ? "maxLoss" : "theta"] = "99/100";
        Assert.That(forged.Recheck().IsAccepted, Is.False);
    }

    [Test]
    public void StoppedAfterAnyPiece_ResumesToAWholeProof([Values] bool inWindows, [Values] bool learning)
    {
        var problem = LocalCurveTests.Patchy(new Random(5), 60);
        var options = new CheckOptions { MaxFailures = 3, Threads = 2, Learning = learning };
        foreach (int pieces in new[] { 1, 2, 5, 11, 30, 70, 95 })
        {
            using var stop = new CancellationTokenSource();
            using var file = new StoppingStream(pieces, stop);
            var proving = options with { Proof = new ProofLog(file) };
            var state = Search(NewRun(problem, proving, stop.Token)).Snapshot(Engine.Search);
            Search(NewRun(problem, proving with { Resume = state }));
            ShowsTheCurve(problem, file.ToArray(), upTo: 3);
        }

        SearchRun Search(SearchRun run)
        {
            if (inWindows && !run.IsFinished)
                new LocalCurve(run, problem.Line, leastBlock: 1, room: 0).Run();
            else if (!run.IsFinished)
                Methods.Table.Run(run);
            return run;
        }
    }

    [Test]
    public void ChangedSteps_RecordOnlyTrueBounds()
    {
        int bounds = 0;
        Seeded.ForAll(20, random =>
        {
            var problem = LocalCurveTests.Patchy(random, 9);
            var options = new CheckOptions { MaxFailures = 2, Threads = 1, Learning = random.Next(2) == 0 };
            int room = 9 * random.Next(2);
            var graph = Plain(problem);
            var forged = new Forged(Certificate)
            {
                Packed = InShards(problem, options, 1, run => new LocalCurve(run, problem.Line, 1, room).Run()),
            };
            var misses = Enumerable.Range(0, 1 << 9).Select(set => (Set: set << 1, Of: Misses(problem, set << 1)));
            var sets = misses.Select(set => (set.Set, Size: int.PopCount(set.Set), set.Of)).ToArray();
            byte[] honest = forged.Steps;
            for (int forgery = 0; forgery < 60; forgery++)
            {
                byte[] steps = [.. honest];
                int at = random.Next(steps.Length);
                steps[at] = (byte)Math.Abs(steps[at] + (random.Next(3) == 0 ? 1 : -1));
                var line = new PlainLine(graph);
                Fault(line, Stored(steps));
                bounds += line.Table.Count + line.Windows.Count;
                foreach (var ((budget, cell), most) in line.Table)
                    Assert.That(cell > 9 || Holds(budget, after: cell, last: 9, cell, most));
                foreach (var ((budget, after, last), most) in line.Windows)
                    Assert.That(Holds(budget, after, last, cell: 0, most));
            }

            bool Holds(int budget, int after, int last, int cell, int most) => sets.All(set =>
                set.Size > budget || set.Set % (2 << after) != 0 || set.Set >= 2 << last || set.Of[cell] <= most);
        });
        Assert.That(bounds, Is.GreaterThan(3000));
    }

    // On a path of five places, where a failure of the third makes the source miss 3. Cell 6 is the sink.
    [TestCase("cannot fail", 5, new byte[] { Bound, 6, 0, 2, Spend, 6, 0 })]
    [TestCase("cannot fail", 2, new byte[] { Bound, 3, 0, 2, Spend, 3, 0 })]
    [TestCase("cannot fail", 5, new byte[] { Bound, 0, 0, 0, Spend, 0, 0 })]
    [TestCase("before its failed branch", 5, new byte[] { Bound, 3, 0, 0, Bound, 3, 0, 1 })]
    [TestCase("before its failed branch", 5, new byte[] { Bound, 2, 0, 0, Split, 3, 0, 0, 0 })]
    [TestCase("does not follow", 5, new byte[] { Bound, 6, 0, 1, Record, 0, 0, 1, 4 })]
    [TestCase("does not follow", 5, new byte[] { Bound, 4, 0, 0, Record, 2, 0, 0, 5 })]
    [TestCase("does not follow", 3, new byte[] { Bound, 4, 0, 1, Window, 2, 0, 1, 2 })]
    [TestCase("out of range", 5, new byte[] { Bound, 1, 0, 0, Record, 0, 0, 1, 0 })]
    [TestCase("out of range", 3, new byte[] { Bound, 3, 0, 1, Record, 2, 0, 1, 0 })]
    [TestCase("out of range", 5, new byte[] { Bound, 7, 0, 0 })]
    [TestCase("out of range", 5, new byte[] { Bound, 1, 1, 0 })]
    [TestCase("out of range", 5, new byte[] { Store, 1 })]
    [TestCase("out of range", 5, new byte[] { Bound, 6, 0, 0, Bound, 3, 0, 2, Record, 0, 0, 2, 5 })]
    [TestCase("out of range", 5, new byte[] { Bound, 6, 0, 0, Split, 3, 0, 0, 0, Record, 0, 0, 1, 5 })]
    [TestCase("out of range", 5, new byte[] { Bound, 6, 0, 1, Spend, 3, 0, Record, 0, 0, 1, 5 })]
    [TestCase("does not follow", 5, new byte[] { Store, 0, Bound, 5, 0, 0, Split, 3, 1, 4, 0, Record, 2, 0, 0, 5 })]
    [TestCase("does not follow", 5, new byte[]
    {
        Store, 0, Bound, 4, 0, 0, Split, 4, 1, 1, 0, Split, 3, 1, 0, 0, Record, 2, 0, 0, 0,
    })]
    [TestCase("too short", 5, new byte[] { Splice, 2, 4 })]
    [TestCase("not begun", 5, new byte[] { End, Line, 1, 0 })]
    public void FalseSteps_AreRejected(string cause, byte last, byte[] rules) =>
        Assert.That(FaultOf(Path(5), [Line, 0, 1, 0, last, .. rules, End]), Does.Contain(cause));

    // Blocks have one place. One failure misses 2 in the first and 3 in one other, and two in a run miss 3.
    [TestCase(1, 3)]
    [TestCase(2, 5)]
    [TestCase(4, 5)]
    public void Splice_AddsRunsWithABlockBetween(int other, int missed)
    {
        var line = new PlainLine(Plain(Path(7)));
        for (int block = 0; block < 7; block++)
        {
            line.Windows[(1, block, block + 1)] = block == 0 ? 2 : block == other ? 3 : 0;
            line.Windows[(2, block, block + 1)] = line.Windows[(2, block, block + 2)] = 3;
        }

        line.Table[(1, 0)] = 2;
        Assert.That(() => line.Splice(failures: 2, length: 2), Throws.TypeOf<FormatException>());
        line.Table[(1, 0)] = 1;
        line.Splice(failures: 2, length: 1);
        Assert.That(line.Table[(2, 0)], Is.EqualTo(missed));
    }

    [Test]
    public void Window_NeedsEveryNeighbourJoined()
    {
        byte[] steps = [Line, 0, 1, 0, 5, Bound, 6, 0, 1, Window, 4, 0, 1, 1, End];
        Assert.That(FaultOf(Path(5), steps), Is.Null);
        Assert.That(FaultOf(Path(5, lacking: 2), steps), Does.Contain("does not follow"));
    }

    [Test]
    public void BoundsOfAWindow_AndASpliceThatLacksOne_SayNothingOfTheLine()
    {
        var line = new PlainLine(Plain(Path(5)));
        byte[] steps = [Line, 0, 1, 0, 0, Bound, 1, 0, 1, Record, 0, 0, 1, 0, Splice, 1, 0, End];
        Assert.That(Fault(line, Stored(steps)), Is.Null);
        Assert.That(line.MostLoss(1), Is.EqualTo(4));
    }

    [Test]
    public void Slots_CannotGrowWithoutEnd()
    {
        var chain = Enumerable.Range(0, 120).SelectMany(i => new byte[] { Bound, (byte)(120 - i), 0, (byte)i });
        byte[] stores = new byte[1 << 20];
        for (int i = 0; i < stores.Length; i += 2)
            stores[i] = Store;
        byte[] steps = [Line, 0, 1, 0, 120, .. chain, .. stores, Store, 0, End];
        Assert.That(FaultOf(Path(120), steps), Does.Contain("holds too much"));
    }

    [Test]
    public void StepsOfALine_OffALine_AreRejected()
    {
        Certificates.Verify(new Problem(Path(5).Network, new Settings { Stretch = 2 }), 9, Certificate);
        var forged = new Forged(Certificate) { Steps = [Line, 0, 1, 0, 5, End] };
        Assert.That(forged.Recheck().Reason, Does.Contain("for a line"));
    }

    private static Problem Path(int n, int lacking = 0) => new(new Network(
        new VertexSet(PointSet.Line(n)),
        [.. Enumerable.Range(1, n - 1).Where(v => v != lacking).Select(v => (v - 1, v))]));

    /// <summary>The miss of each cell from the definition, when the cells in a mask fail.</summary>
    private static int[] Misses(Problem problem, int failed)
    {
        int n = problem.VertexCount;
        int[] misses = new int[n + 2];
        for (int cell = n; cell >= 0; cell--)
        {
            misses[cell] = (failed >> cell) % 2 == 1 ? 99 : n - cell;
            for (int next = cell + 1; next <= n && misses[cell] < 99; next++)
            {
                if (cell == 0 || problem.Network.HasEdge(cell - 1, next - 1))
                    misses[cell] = Math.Min(misses[cell], next - cell - 1 + misses[next]);
            }
        }

        return misses;
    }

    private static SearchRun NewRun(Problem problem, CheckOptions options, CancellationToken stop = default)
    {
        var run = new SearchRun(SearchQuestion.Of(problem, theta: null, options), options, stop);
        if (options.Resume is { } earlier)
            run.Restore(earlier);
        return run;
    }

    private static byte[] InShards(Problem problem, CheckOptions options, int shards, Action<SearchRun> search)
    {
        var file = new MemoryStream();
        for (int index = shards - 1; index >= 0; index--)
            search(NewRun(problem, options with { Share = new Share(index, shards), Proof = new ProofLog(file) }));
        return file.ToArray();
    }

    private static byte[] Stored(byte[] steps) =>
        Forged.Pack(steps, System.IO.Compression.CompressionLevel.NoCompression);

    /// <summary>Follows a proof that has only steps of a line, and returns what is wrong with it, or null.</summary>
    private static string Fault(PlainLine line, byte[] packed)
    {
        using var proof = new ProofReader(new MemoryStream(packed), default);
        var rules = new LineRules(line, proof);
        try
        {
            while (proof.HasMore && proof.Number(int.MaxValue) == Line)
                rules.Follow();
            return null;
        }
        catch (FormatException fault)
        {
            return fault.Message;
        }
    }

    private string FaultOf(Problem problem, byte[] steps) => Fault(new PlainLine(Plain(problem)), Stored(steps));

    private PlainGraph Plain(Problem problem)
    {
        Certificates.Verify(problem, 999, Certificate, new CheckOptions { MaxFailures = 0, Threads = 1 });
        using var json = JsonDocument.Parse(File.ReadAllText(Certificate));
        return new PlainGraph(Forged.Parse(json.RootElement));
    }

    private void ShowsTheCurve(Problem problem, byte[] proof, int upTo)
    {
        var line = new PlainLine(Plain(problem));
        Assert.That(Fault(line, proof), Is.Null);
        var curve = problem.Curve(new CheckOptions { Engine = Engine.Table, MaxFailures = upTo, Threads = 1 });
        Assert.That(
            Enumerable.Range(0, upTo + 1).Select(line.MostLoss), Is.EqualTo(curve.Points.Select(point => point.Loss)));
    }

    private sealed class StoppingStream(int pieces, CancellationTokenSource stop) : MemoryStream
    {
        private int written;

        public override void Write(byte[] buffer, int offset, int count)
        {
            base.Write(buffer, offset, count);
            if (++written == pieces)
                stop.Cancel();
        }
    }
}
