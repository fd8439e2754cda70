using SpannerVerify.Search.Clusters;
using SpannerVerify.Search.Covers;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Tests;

/// <summary>Tokens are cancelled beforehand or at a counted point, so nothing here depends on a clock.</summary>
[Parallelizable(ParallelScope.All)]
public class StoppingTests
{
    private static readonly CancellationToken Stopped = new(canceled: true);

    [Test]
    public void Evaluation_StoppedAtAnySource_HasTrueBounds() => Seeded.ForAll(Sample.Any(1, 14), 100, sample =>
    {
        var problem = new Problem(sample.Network, sample.Settings, useLine: false);
        int[] failed = sample.SomeFailures();
        var bad = new Oracle(sample).BadPairs(failed);
        int loss = Oracle.Cover(bad);
        var evaluator = new CountedLoss(problem);
        for (int sources = sample.Count; sources > 0; sources--)
        {
            var result = new LossResult(problem, evaluator.StoppedAfter(sources, failed));
            Assert.That(loss, Is.InRange(result.Loss, result.LossAtMost));
            Assert.That(result.Harmed, Has.Count.EqualTo(result.LossAtMost));
            Assert.That(bad.TrueForAll(pair => result.Harmed.Contains(pair.U) || result.Harmed.Contains(pair.V)));
            Assert.That(result.Loss > 0, Is.EqualTo(bad.Exists(pair => pair.U < sources)));
            Assert.That(result.Finding.InBadPairs.Except(bad.SelectMany(pair => new[] { pair.U, pair.V })), Is.Empty);
        }

        Assert.That(evaluator.Evaluate(failed, long.MaxValue, default), Is.EqualTo(new LossBounds(loss, loss)));
    });

    [Test]
    public void Evaluation_OfAStarWithoutItsHub_CountsEachJudgedLeaf()
    {
        var found = new CountedLoss(new Problem(Star(5000))).StoppedAfter(sources: 101, failed: [0]);
        Assert.That(found.Loss, Is.EqualTo(new LossBounds(100, 4998)));
    }

    [Test]
    public void Reduce_Cancelled_LeavesEveryVertex()
    {
        ulong[] live = Bits.AllBut(3, []);
        Assert.That(new CoverSteps(3).Reduce(new PairSet(3), live, new ulong[1], Stopped), Is.Zero);
    }

    [Test]
    public void IntactLossAndStake_EqualThoseOfTheSearch() => Seeded.ForAll(Sample.Any(1, 12), 200, sample =>
    {
        var pairs = new Problem(sample.Network, sample.Settings with { Measure = Measure.Pairs });

        // An outage of nothing is one failed unit, and with every vertex a source the pairs are counted one by one.
        int[] everyone = [.. Enumerable.Range(0, sample.Count)];
        var sided = new Problem(sample.Network, pairs.Settings with { Sources = everyone });
        foreach (var problem in new[] { sample.Problem, pairs })
            Assert.That(problem.Loss([]).Loss, Is.EqualTo(problem.WithOnly(new Outage()).Loss([0]).Loss));
        Assert.That(Stake.Of(pairs).Pairs, Is.EqualTo(Stake.Of(sided).Pairs));
    });

    [Test]
    public void ManyDisks_Cancelled_AreNotListed()
    {
        var problem = Disks(side: 20);
        Assert.That(() => problem.ListUnits(Stopped), Throws.InstanceOf<OperationCanceledException>());
        Assert.That(() => problem.Attack(null, Stopped), Throws.InstanceOf<OperationCanceledException>());
        Assert.That(problem.Rank(cancellation: Stopped).IsComplete, Is.False);
        Assert.That(problem.Verify(1, null, Stopped).Verdict, Is.EqualTo(Verdict.Undecided));
        var curve = problem.Curve(new CheckOptions { TimeLimit = TimeSpan.Zero, MaxFailures = 0 });
        Assert.That((curve.Verdict, curve.Points.Count), Is.EqualTo((Verdict.Undecided, 0)));
        Assert.That(problem.Units.AreListed, Is.False);
    }

    [Test]
    public void FewDisks_Cancelled_StillGiveTheRange() =>
        Assert.That(Disks(side: 2).Curve(null, Stopped).Coverage.MaxFailures, Is.EqualTo(Disks(side: 2).UnitCount));

    [Test]
    public void Clusters_PastTheirLimit_AreRefused()
    {
        var problem = new Problem(Star(ClusterSearch.MostVertices + 1));
        var refusal = Assert.Throws<InputException>(() => problem.Curve(new() { Engine = Engine.Clusters }, Stopped));
        Assert.That(refusal.Message, Does.Contain("clusters does not take"));
    }

    private static Network Star(int n) => new(
        new VertexSet(Enumerable.Range(0, n).Select(v => $"{v}")), [.. Enumerable.Range(1, n - 1).Select(v => (0, v))]);

    private static Problem Disks(int side)
    {
        var grid = Enumerable.Range(0, side * side).Select(v => new double[] { v / side, v % side });
        return new Problem(new Network(new VertexSet(PointSet.Euclidean(grid)), []), new Settings { Radius = 3.3 });
    }

    private sealed class CountedLoss(Problem problem) : GeneralLoss(problem, threads: 1)
    {
        private Action<int> afterSource;

        public Finding StoppedAfter(int sources, int[] failed)
        {
            using var stop = new CancellationTokenSource();
            afterSource = source =>
            {
                if (source + 1 == sources)
                    stop.Cancel();
            };
            var loss = Evaluate(failed, long.MaxValue, stop.Token);
            afterSource = null;
            return Keep(failed, loss);
        }

        protected override void Judge(PairJudge judge, int source)
        {
            base.Judge(judge, source);
            afterSource?.Invoke(source);
        }
    }
}
