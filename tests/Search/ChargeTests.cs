using System.Numerics;
using SpannerVerify.Search.Engines;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Matrix;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Tests;

[Parallelizable(ParallelScope.All)]
public class ChargeTests
{
    private static readonly CheckOptions Matrix = new() { Engine = Engine.Matrix, Threads = 1, MaxFailures = 4 };

    [TestCase(1, 11, 4, 40)]
    [TestCase(33, 37, 2, 6)]
    public void Curve_EqualsEnumeration_WhileMostSetsArePruned(int least, int most, int failures, int cases)
    {
        long evaluated = 0;
        long sets = 0;
        Seeded.ForAll(cases, random =>
        {
            var problem = Draw(random, random.Next(least, most + 1));
            var options = Matrix with { MaxFailures = failures };
            var plain = problem.Curve(options with { Engine = Engine.Enumerate });
            var fast = problem.Curve(options);
            Assert.That(Amounts(fast), Is.EqualTo(Amounts(plain)));
            Assert.That(fast.Verdict, Is.EqualTo(Verdict.Proved));

            // A verification has no seed, so here the tree itself must find the worst set.
            decimal justBelow = Math.Max(0, Amounts(plain)[^1] - 1);
            int holdsUpTo = Amounts(plain).Count(amount => amount <= justBelow) - 1;
            var verified = problem.VerifyAtMost(Rational.Of(justBelow), options);
            Assert.That(verified.Coverage.ProvedUpTo, Is.EqualTo(holdsUpTo));
            evaluated += fast.Coverage.SetsEvaluated;
            sets += plain.Coverage.SetsEvaluated;
        });
        Assert.That(evaluated, Is.LessThan(sets / 5));
    }

    [Test]
    public void Bound_HoldsForEveryCompletion_AndIsOftenMet()
    {
        List<bool> met = [];
        Seeded.ForAll(200, random =>
        {
            var problem = Draw(random, random.Next(7, 13));
            var whole = new WholeLengths(problem, default);
            met.Add(whole.IsNarrow ? IsMet<ushort>(problem, whole, random) : IsMet<ulong>(problem, whole, random));
        });
        Assert.That(met.Count(isMet => isMet), Is.GreaterThan(met.Count / 4));
    }

    [Test]
    public void Bound_CountsAPairOfTwoFailedEndsOnce_AndNoPathWithEnoughSpares()
    {
        var sides = from u in Enumerable.Range(0, 10) from v in Enumerable.Range(10, 10) select (u, v);
        var network = new Network(new VertexSet(PointSet.Line(20)), [.. sides]);
        var problem = new Problem(network, new() { Lengths = Lengths.Hops, Within = 2, Measure = Measure.Pairs });
        var result = problem.VerifyAtMost(19 + 18 + 17 + 16, Matrix);
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Proved));
        Assert.That(result.Coverage.Steps, Is.EqualTo(5), "one step for each number of failures");
    }

    [Test]
    public void Witnesses_AreTheSame_OnAnyThreads_AndAfterAStop() => Seeded.ForAll(12, random =>
    {
        var problem = Draw(random, 20);
        var whole = problem.Curve(Matrix);
        Assert.That(Sets(problem.Curve(Matrix with { Threads = 3 })), Is.EqualTo(Sets(whole)));

        // The state just before a refutation: its part is unfinished, and the earlier ones are skipped.
        decimal justBelow = Math.Max(0, Amounts(whole)[^1] - 1);
        var question = new SearchQuestion(problem, Rational.Of(justBelow), MaxFailures: 4) { IsFixed = true };
        var first = new SearchRun(question, Matrix, default);
        Planner.Choose(question, Matrix).Run(first);
        var state = first.Snapshot(Engine.Search) with { Current = null };
        var resumed = problem.VerifyAtMost(Rational.Of(justBelow), Matrix with { Resume = state, Threads = 2 });
        Assert.That(resumed.Counterexample?.Failed, Is.EqualTo(first.Current?.Failed));
    });

    [Test]
    public void Shards_TogetherFindTheWorstSet_AndNotEachOfThem()
    {
        int missed = 0;
        Seeded.ForAll(12, random =>
        {
            var problem = Draw(random, 16);
            decimal[] worst = Amounts(problem.Curve(Matrix));
            decimal justBelow = Math.Max(0, worst[^1] - 1);
            int[] holdsUpTo = [.. Enumerable.Range(0, 3)
                .Select(index => Matrix with { Share = new Share(index, 3) })
                .Select(shard => problem.VerifyAtMost(Rational.Of(justBelow), shard).Coverage.ProvedUpTo)];
            Assert.That(holdsUpTo.Min(), Is.EqualTo(worst.Count(amount => amount <= justBelow) - 1));
            missed += holdsUpTo.Max() > holdsUpTo.Min() ? 1 : 0;
        });
        Assert.That(missed, Is.Positive);
    }

    [TestCase(2, Engine.Matrix)]
    [TestCase(100, Engine.Clusters)]
    public void Search_TakesTheClusters_OnlyWherePathsAreLong(double within, Engine expected)
    {
        var ring = Enumerable.Range(0, 70).Select(v => (v, (v + 1) % 70));
        var network = new Network(new VertexSet(PointSet.Line(70)), [.. ring]);
        var problem = new Problem(network, new() { Lengths = Lengths.Hops, Within = within, Measure = Measure.Pairs });
        Engine[] alike = [.. new[] { Engine.Matrix, Engine.Clusters }.Where(one => Steps(one) == Steps(Engine.Auto))];
        Assert.That(alike, Is.EqualTo([expected]));

        long Steps(Engine engine) => problem.Curve(Matrix with { Engine = engine, MaxFailures = 1 }).Coverage.Steps;
    }

    /// <summary>Checks the bound at a random node. True if some set below it loses just that much.</summary>
    private static bool IsMet<T>(Problem problem, WholeLengths whole, Random random)
        where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
    {
        var table = new PairTable<T>(problem, whole, default);
        var paths = PartialPaths<T>.Root(table, default);
        int[] shuffled = [.. Enumerable.Range(0, table.Count).OrderBy(_ => random.Next())];
        int[] failed = shuffled[..random.Next(3)];
        Array.ForEach(shuffled[2..random.Next(2, table.Count - 2)], paths.Keep);
        Array.ForEach(failed, v => paths.Fail(paths, v));
        int remaining = random.Next(1, 4);
        var charges = new Charges<T>(table);
        charges.Assess(paths, remaining);

        int[] open = paths.Open.Members();
        var evaluator = LossEvaluator.For(problem);
        long worst = Oracle.Subsets(open.Length, remaining)
            .Max(set => evaluator.Evaluate([.. failed, .. set.Select(i => open[i])], long.MaxValue, default).AtLeast);
        Assert.That(charges.MostLoss(fromRank: 0), Is.AtLeast(worst));
        return worst > 0 && charges.MostLoss(fromRank: 0) == worst;
    }

    /// <summary>Sparse or dense, in pairs or demand, under a stretch or a limit, at times between few ends.</summary>
    internal static Problem Draw(Random random, int n)
    {
        var sample = random.Next(2) == 0 ? SparseSamples.Draw(random, n) : Sample.Draw(random, n);
        var settings = sample.Settings with { Measure = Measure.Pairs };
        if (random.Next(2) == 0)
            settings = settings with { Lengths = Lengths.Hops, Against = Reference.Intact };
        if (random.Next(2) == 0)
            settings = settings with { Within = random.Next(1, 6), Stretch = null, Against = null };
        if (random.Next(4) == 0)
            settings = settings with { Sources = Some(), Targets = random.Next(2) == 0 ? Some() : null };
        if (random.Next(3) == 0)
        {
            var demands = Enumerable.Range(0, n * random.Next(1, 2 * n))
                .Select(_ => new Demand(random.Next(n), random.Next(n), random.Next(9)));
            settings = settings with { Measure = Measure.Demand, Demands = [.. demands] };
        }

        return SparseSamples.OffALine(sample with { Settings = settings });

        int[] Some() => [.. Enumerable.Range(0, 1 + (n / 2)).Select(_ => random.Next(n))];
    }

    private static decimal[] Amounts(LossCurve curve) => [.. curve.Points.Select(point => point.Amount)];

    private static IEnumerable<IEnumerable<int>> Sets(LossCurve curve) => curve.Points.Select(point => point.Failed);
}
