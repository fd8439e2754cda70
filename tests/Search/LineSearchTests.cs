using SpannerVerify.Search.Line;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Tests;

[Parallelizable(ParallelScope.All)]
public class LineSearchTests
{
    [Test]
    public void Learning_EqualsThePlainWalk() =>
        Seeded.ForAll(Sample.OnLine(15, 32), 60, sample => AssertSameCurve(sample.Problem, sample.Count));

    // Losses on either side of the 64 that one vector holds.
    [Test]
    public void Learning_EqualsThePlainWalk_AtItsWidth() =>
        Seeded.ForAll(12, random => AssertSameCurve(Sparse(random, random.Next(120, 140), 0.8), 3));

    // The table stops counting just above what the last size is allowed, so only that size can tell.
    [Test]
    public void Table_RefutesAtTheEndOfItsRange() => Seeded.ForAll(60, random =>
    {
        var problem = Sparse(random, random.Next(8, 20), kept: 0);
        var options = new CheckOptions { Engine = Engine.Enumerate, MaxFailures = random.Next(1, 4), Threads = 1 };
        int worst = problem.Curve(options).Points.Max(point => point.Loss);
        var result = problem.VerifyAtMost(Math.Max(0, worst - 1), options with { Engine = Engine.Table });
        Assert.That(result.Verdict, Is.EqualTo(worst > 0 ? Verdict.Refuted : Verdict.Proved));
    });

    [Test]
    public void Locality_EqualsEnumeration()
    {
        HashSet<(Verdict, int)> outcomes = [];
        Seeded.ForAll(250, random =>
        {
            var problem = Sparse(random, random.Next(30, 64), 0.9 + (random.NextDouble() / 10));
            var theta = new Rational(random.Next(4), 3);
            var expected = problem.Verify(theta, new() { Engine = Engine.Enumerate, MaxFailures = 3 });
            var run = new SearchRun(new SearchQuestion(problem, theta, 3), new CheckOptions(), CancellationToken.None);
            Locality.Run(run, problem.Line, leastStride: 1);
            Assert.That(
                (run.IsRefuted, run.Settled.Count - 1),
                Is.EqualTo((expected.Verdict == Verdict.Refuted, expected.Coverage.ProvedUpTo)));
            outcomes.Add((expected.Verdict, expected.Coverage.ProvedUpTo));
        });
        Assert.That(
            outcomes,
            Is.SupersetOf([(Verdict.Refuted, 0), (Verdict.Refuted, 1), (Verdict.Refuted, 2), (Verdict.Proved, 3)]));
    }

    [Test]
    public void Locality_FindsOneWeakSpot_WhereverItIs([Values(1, 31, 32, 33, 1000, 1996)] int spot)
    {
        var band = Construction.Named("band").Build(PointSet.Line(2000), new() { Band = 4 }).Network;
        var weak = new Network(band.Vertices, [.. band.Edges.Where(edge => edge != (spot - 1, spot + 1))]);
        Assert.That(new Problem(band).Verify(0, new() { MaxFailures = 3 }).Verdict, Is.EqualTo(Verdict.Proved));
        Assert.That(new Problem(weak).Verify(0, new() { MaxFailures = 3 }).Counterexample.Failed, Is.EqualTo([spot]));
    }

    private static Problem Sparse(Random random, int n, double kept)
    {
        int band = random.Next(2, 6);
        var edges = Clouds.Pairs(n)
            .Where(
                pair =>
                    pair.V - pair.U == 1 || (pair.V - pair.U <= band && random.NextDouble() < 1 - ((1 - kept) / band)));
        return new Problem(new Network(new VertexSet(PointSet.Line(n)), [.. edges]));
    }

    private static void AssertSameCurve(Problem problem, int failures) => Assert.That(
        problem.Curve(new() { Engine = Engine.Search, MaxFailures = failures }).Points.Select(point => point.Loss),
        Is.EqualTo(
            problem.Curve(new() { Engine = Engine.Search, MaxFailures = failures, Learning = false })
                .Points.Select(point => point.Loss)));
}
