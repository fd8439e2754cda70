using SpannerVerify.Search.Covers;

namespace SpannerVerify.Tests;

[Parallelizable(ParallelScope.All)]
public class LossTests
{
    [Test]
    public void Loss_EqualsOracle([Values] bool line) =>
        Seeded.ForAll(line ? Sample.OnLine(0, 20) : Sample.Any(0, 20), 400, sample =>
        {
            var oracle = new Oracle(sample);
            int[] failed = sample.SomeFailures();
            var bad = oracle.BadPairs(failed);
            var result = sample.Problem.Loss(failed);

            Assert.That(
                (result.Loss, result.LossAtMost, result.Harmed.Count),
                Is.EqualTo((Oracle.Cover(bad), result.Loss, result.Loss)));
            Assert.That(result.Harmed.Intersect(failed), Is.Empty);
            Assert.That(
                bad.Where(pair => !result.Harmed.Contains(pair.U) && !result.Harmed.Contains(pair.V)), Is.Empty);
            Assert.That(result.Witness is null, Is.EqualTo(bad.Count == 0));
            if (result.Witness is not { } witness)
                return;
            Assert.That(bad, Does.Contain((Math.Min(witness.From, witness.To), Math.Max(witness.From, witness.To))));
            Assert.That(witness.Before, Is.EqualTo(oracle.Distances([])[witness.From, witness.To]).Within(1e-6));
            Assert.That(witness.After, Is.EqualTo(oracle.Distances(failed)[witness.From, witness.To]).Within(1e-6));
        });

    [Test]
    public void Loss_OnLine_EqualsGeneral([Values(0, 1, 2, 30, 63, 64, 65, 300)] int n) =>
        Seeded.ForAll(Sample.OnLine(n, n), n > 100 ? 3 : 30, sample =>
        {
            var general = new Problem(sample.Network, sample.Settings, useLine: false).Loss(sample.SomeFailures());
            Assert.That(sample.Problem.Loss(sample.SomeFailures()).Loss, Is.InRange(general.Loss, general.LossAtMost));
            Assert.That(general.IsExact || n > 100);
        });

    [Test]
    public void Loss_AddedEdge_NeverRaisesIt([Values(2, 12, 63, 64, 65)] int n) =>
        Seeded.ForAll(Sample.Any(n, n), 40, drawn =>
        {
            var sample = drawn with { Settings = drawn.Settings with { Against = Reference.Straight } };
            int[] failed = sample.SomeFailures();
            int before = sample.Problem.Loss(failed).Loss;
            var absent = Oracle.Subsets(sample.Count, 2)
                .Where(pair => !sample.Edges.Any(edge => pair.Contains(edge.U) && pair.Contains(edge.V)));
            foreach (int[] pair in absent.Take(5))
                Assert.That(
                    (sample with { Edges = [.. sample.Edges, (pair[0], pair[1], 1)] }).Problem.Loss(failed).Loss,
                    Is.AtMost(before));
        });

    [Test]
    public void Cover_EqualsBruteForce_AndBoundsHoldWhenCutShort() => Seeded.ForAll(400, random =>
    {
        int n = random.Next(1, 28);
        int spread = random.Next(1, 6);
        double density = random.Next(2) == 0 ? random.NextDouble() : 3.5 / n;
        List<(int U, int V)> pairs =
        [
            .. Oracle.Subsets(n, 2)
                .Where(_ => random.NextDouble() < density)
                .Select(pair => (pair[0] * spread, pair[1] * spread))
        ];
        int expected = Oracle.Cover(pairs);
        var set = new PairSet(n * spread);
        pairs.ForEach(pair => set.Add(pair.U, pair.V));
        ulong[] live = new ulong[set.Words];
        live.FillTo(set.Count);
        var cover = new VertexCover(set.Count);
        foreach (long effort in new[] { 0, 200, 600, long.MaxValue })
        {
            var bounds = cover.Solve(set, live, effort, new CancellationToken(effort == 0));
            int[] members = cover.Cover.Members();
            Assert.That(expected, Is.InRange(bounds.AtLeast, bounds.AtMost));
            Assert.That(bounds.IsExact || effort < long.MaxValue);
            Assert.That(members, Has.Length.EqualTo(bounds.AtMost));
            Assert.That(pairs.TrueForAll(pair => members.Contains(pair.U) || members.Contains(pair.V)));
        }
    });

    [Test]
    public void Loss_Cancelled_GivesTrueBounds()
    {
        var problem = new Problem(Repo.Graph("plane/uniform-16.graphml"), new Settings { Stretch = 1.05 });
        var result = problem.Loss([], cancellation: new CancellationToken(true));
        Assert.That(result.IsExact, Is.False);
        Assert.That(6, Is.InRange(result.Loss, result.LossAtMost));
        Assert.That(result.Harmed, Has.Count.EqualTo(result.LossAtMost));
    }

    [Test]
    public void Loss_CoincidentPoints_MayStepBack()
    {
        // 0 reaches 1 only through 2, which is later in order but at the same place.
        var problem = new Problem(new Network(new VertexSet(PointSet.Line([0, 1, 1])), [(0, 2), (1, 2)]));
        Assert.That((problem.IsLine, problem.Loss([]).Loss), Is.EqualTo((false, 0)));
    }

    [TestCase(1e-200)]
    [TestCase(1e200)]
    public void Loss_ExtremeScale_IsUnchanged(double unit)
    {
        var corner =
            new Network(new VertexSet(PointSet.Euclidean([[0, 0], [unit, 0], [unit, unit]])), [(0, 1), (1, 2)]);
        Assert.That(new Problem(corner, new Settings { Stretch = 1.41 }).Loss([]).Loss, Is.EqualTo(1));
        Assert.That(new Problem(corner, new Settings { Stretch = 1.42 }).Loss([]).Loss, Is.Zero);
    }

    [Test]
    public void Loss_UnknownVertex_IsRefused() =>
        Assert.Throws<InputException>(() => new Problem(Repo.Graph("line/path-12.edges")).Loss([12]));
}
