using System.Numerics;

namespace SpannerVerify.Tests;

[Parallelizable(ParallelScope.All)]
public class EngineProperties
{
    private static readonly Engine[] Both = [Engine.Search, Engine.Enumerate];

    [Test]
    public void Curve_EqualsOracle() =>
        Seeded.ForAll(Sample.Any(0, 9), 300, sample => AssertEqualsOracle(sample, sample.Count));

    [Test]
    public void Curve_EqualsOracle_OnLine() =>
        Seeded.ForAll(Sample.OnLine(0, 9), 100, sample => AssertEqualsOracle(sample, sample.Count));

    [Test]
    public void Curve_EqualsOracle_Tiny([Values(0, 1, 2)] int n) =>
        Seeded.ForAll(Sample.Any(n, n), 100, sample => AssertEqualsOracle(sample, sample.Count));

    // The oracle's cover needs small losses, so these graphs are held to their own shortest paths or are near-spanners.
    [Category("Slow")]
    [Test]
    public void Curve_EqualsOracle_AtWordBoundary([Values(63, 64, 65)] int n, [Values] bool line) => Seeded.ForAll(
        Sample.Of(random => line ? Sample.DrawLine(random, n) : AgainstIntact(Sample.Draw(random, n))), 3,
        sample => AssertEqualsOracle(sample, Math.Min(1, sample.Count)));

    [Category("Slow")]
    [Test]
    public void Search_EqualsEnumerate_AtWordBoundary([Values(63, 64, 65)] int n) =>
        Seeded.ForAll(
            Sample.Of(random => AgainstIntact(Sample.Draw(random, n))), 4, sample => AssertEnginesAgree(sample, 2));

    [Category("Slow")]
    [Test]
    public void Search_EqualsEnumerate() =>
        Seeded.ForAll(Sample.Any(10, 14), 150, sample => AssertEnginesAgree(sample, sample.Count));

    [Category("Slow")]
    [Test]
    public void Search_EqualsEnumerate_OnLine() =>
        Seeded.ForAll(Sample.OnLine(10, 18), 200, sample => AssertEnginesAgree(sample, sample.Count));

    [Test]
    public void Search_EqualsEnumerate_OnLongLine() =>
        Seeded.ForAll(Sample.OnLine(60, 70), 20, sample => AssertEnginesAgree(sample, 3));

    [Test]
    public void Curve_OnLine_EqualsGeneral() => Seeded.ForAll(Sample.OnLine(0, 16), 150, sample =>
    {
        Assert.That(sample.Problem.IsLine);
        var general = new Problem(sample.Network, sample.Settings, useLine: false);
        Assert.That(Losses(sample.Problem.Curve()), Is.EqualTo(Losses(general.Curve())));
    });

    [Category("Slow")]
    [Test]
    public void Search_SimdOn_EqualsSimdOff() =>
        AssertSameWitnesses(
            new() { Threads = 1, Learning = false, Simd = true },
            new() { Threads = 1, Learning = false, Simd = false });

    [Category("Slow")]
    [Test]
    public void Search_OneThread_EqualsMore([Values(2, 5)] int threads) =>
        AssertSameWitnesses(new() { Threads = 1 }, new() { Threads = threads });

    [Category("Slow")]
    [Test]
    public void Verify_FollowsCurve() =>
        Seeded.ForAll(Sample.Of(random => Mixed(random, random.Next(13))), 300, sample =>
        {
            var problem = sample.Problem;
            int[] curve = Losses(problem.Curve(new CheckOptions { Engine = Engine.Enumerate }));
            foreach (var (above, below) in new[] { (0, 1), (1, 3), (1, 2), (1, 1), (3, 2), (4, 1) })
            {
                int first = Enumerable.Range(0, curve.Length)
                    .FirstOrDefault(k => curve[k] * below > above * k, curve.Length);
                foreach (var engine in Both)
                {
                    var result = problem.Verify(new Rational(above, below), new CheckOptions { Engine = engine });
                    Assert.That(result.Verdict, Is.EqualTo(first == curve.Length ? Verdict.Proved : Verdict.Refuted));
                    Assert.That(result.Coverage.ProvedUpTo, Is.EqualTo(first - 1));
                    if (result.Counterexample is not { } found)
                        continue;
                    Assert.That(found.Failed, Has.Count.EqualTo(first));
                    Assert.That(
                        found.Loss,
                        Is.EqualTo(new Oracle(sample).Loss(found.Failed)).And.GreaterThan(above * first / below));
                }
            }
        });

    [Test]
    public void Coverage_AccountsForEverySet() => Seeded.ForAll(Sample.Any(0, 12), 100, sample =>
    {
        int range = sample.Edges.Length % (sample.Count + 1);
        int sets = Enumerable.Range(0, range + 1).Sum(k => Oracle.Subsets(sample.Count, k).Count());
        var plain = sample.Problem.Curve(new CheckOptions { Engine = Engine.Enumerate, MaxFailures = range }).Coverage;
        var fast = sample.Problem.Curve(new CheckOptions { Engine = Engine.Search, MaxFailures = range }).Coverage;
        Assert.That((plain.SetsEvaluated, plain.SetsPruned), Is.EqualTo(((long)sets, BigInteger.Zero)));
        Assert.That(fast.SetsEvaluated, Is.AtMost(sets));
        Assert.That(fast.SetsPruned, Is.EqualTo(new BigInteger(sets - fast.SetsEvaluated)));
    });

    private static Sample AgainstIntact(Sample sample) =>
        sample with { Settings = sample.Settings with { Against = Reference.Intact } };

    private static Sample Mixed(Random random, int n) => random.Next(3) switch
    {
        0 => Sample.DrawLine(random, n),
        1 => AgainstIntact(Sample.Draw(random, n)),
        _ => Sample.Draw(random, n),
    };

    private static int[] Losses(LossCurve curve) => [.. curve.Points.Select(point => point.IsExact ? point.Loss : -1)];

    private static void AssertEqualsOracle(Sample sample, int range)
    {
        var oracle = new Oracle(sample);
        int[] expected = oracle.Curve(range);
        foreach (var engine in Both)
        {
            var curve = sample.Problem.Curve(new CheckOptions { Engine = engine, MaxFailures = range });
            Assert.That(Losses(curve), Is.EqualTo(expected), engine.ToString());
            Assert.That(
                curve.Points.Select(point => oracle.Loss(point.Failed)), Is.EqualTo(expected), engine.ToString());
            Assert.That(
                curve.Points.Select(point => point.Failed.Distinct().Count()),
                Is.EqualTo(Enumerable.Range(0, range + 1)));
        }
    }

    private static void AssertEnginesAgree(Sample sample, int range) => Assert.That(
        Losses(sample.Problem.Curve(new CheckOptions { Engine = Engine.Search, MaxFailures = range })),
        Is.EqualTo(Losses(sample.Problem.Curve(new CheckOptions { Engine = Engine.Enumerate, MaxFailures = range }))));

    private static void AssertSameWitnesses(CheckOptions one, CheckOptions other)
    {
        int[] sizes = [0, 1, 2, 7, 8, 9, 16, 17, 20, 63, 64, 65];
        Seeded.ForAll(Sample.Of(random => Mixed(random, sizes[random.Next(sizes.Length)])), 100, sample =>
            Assert.That(Describe(sample, one), Is.EqualTo(Describe(sample, other))));

        static string[] Describe(Sample sample, CheckOptions options)
        {
            options = options with { MaxFailures = sample.Count > 20 ? sample.Problem.IsLine ? 5 : 2 : null };
            var verdict = sample.Problem.Verify(1, options);
            return
            [
                .. sample.Problem.Curve(options)
                    .Points.Select(point => $"{point.Loss}: {string.Join(',', point.Failed)}"),
                $"{verdict.Verdict}: {string.Join(',', verdict.Counterexample?.Failed ?? [])}",
            ];
        }
    }
}
