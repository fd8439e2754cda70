using SpannerVerify.Search.Clusters;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Tests;

[Parallelizable(ParallelScope.All)]
public class ClusterTests
{
    [Test]
    public void Curve_EqualsEnumeration_WhileMostSetsArePruned()
    {
        long evaluated = 0;
        long sets = 0;
        Seeded.ForAll(Sample.Of(random => SparseSamples.Draw(random, random.Next(8, 21))), 120, sample =>
        {
            var problem = SparseSamples.OffALine(sample);
            var options = new CheckOptions { MaxFailures = 3, Threads = 1 };
            var plain = problem.Curve(options with { Engine = Engine.Enumerate });
            var fast = problem.Curve(options with { Engine = Engine.Clusters });
            Assert.That(fast.Points.Select(point => point.Loss), Is.EqualTo(plain.Points.Select(point => point.Loss)));
            Assert.That(fast.Verdict, Is.EqualTo(Verdict.Proved));

            // A verification has no seed, so here the tree itself must find the worst set.
            var justBelow = new Rational((2 * plain.Points[^1].Loss) - 1, 2 * plain.Points[^1].Failures + 1);
            foreach (var theta in new[] { plain.LeastTheta ?? 0, justBelow }.Where(theta => theta >= 0))
            {
                int holdsUpTo = plain.Points.TakeWhile(point => point.Loss <= theta * point.Failures).Count() - 1;
                var result = problem.Verify(theta, options with { Engine = Engine.Clusters });
                Assert.That(result.Coverage.ProvedUpTo, Is.EqualTo(holdsUpTo));
            }

            evaluated += fast.Coverage.SetsEvaluated;
            sets += plain.Coverage.SetsEvaluated;
        });
        Assert.That(evaluated, Is.LessThan(sets / 2));
    }

    [Test]
    public void Sweep_ServesOnlyGoodPairs_AndNearlyAllOfThem()
    {
        long served = 0;
        long good = 0;
        HashSet<Type> widths = [];
        Seeded.ForAll(Sample.Of(random => SparseSamples.Draw(random, random.Next(1, 140))), 80, sample =>
        {
            var problem = SparseSamples.OffALine(sample);
            int n = sample.Count;
            int[] vertexAt = Agglomeration.Order(problem.Adjacency).UnitAt;
            var hierarchy = Hierarchy.Of(problem.Adjacency, long.MaxValue, default);
            var sweep = RoundedProblem.Of(problem, hierarchy, vertexAt, threads: 1, default).NewSweep();
            widths.Add(sweep.GetType());
            int[] failed = [.. sample.SomeFailures().Take(4)];
            sweep.FindGoodPairs(Bits.AllBut(n, []), cut: []);
            sweep.FindGoodPairs(Bits.AllBut(n, [.. failed.Select(v => Array.IndexOf(vertexAt, v))]), cut: []);
            var judge = new PairJudge(problem);
            int[] places = [.. Enumerable.Range(0, n).Where(place => !failed.Contains(vertexAt[place]))];
            foreach (int from in places)
            {
                double[] references = judge.References(vertexAt[from]).ToArray();
                double[] now = judge.Distances(vertexAt[from], Bits.AllBut(n, failed)).ToArray();
                int[] truly = [.. places.Where(to => now[vertexAt[to]] <= problem.Allowed(references[vertexAt[to]]))];
                int[] found = [.. sweep.GoodPairs[from].Members().Intersect(places)];
                Assert.That(found.Except(truly), Is.Empty);
                served += found.Length;
                good += truly.Length;
            }
        });
        Assert.That(served, Is.GreaterThan(0.995 * good));
        Assert.That(widths, Has.Count.EqualTo(2));
    }

    [Test]
    public void Ceiling_IsNeverBelowTheWorstLoss_AndOftenMeetsIt()
    {
        int rows = 0;
        int met = 0;
        Seeded.ForAll(Sample.Of(random => SparseSamples.Draw(random, random.Next(6, 17))), 100, sample =>
        {
            var problem = SparseSamples.OffALine(sample);
            var ceilings = new Ceilings(problem);
            var source = ClusterCeiling.For(problem, default);
            var curve = problem.Curve(new CheckOptions { Engine = Engine.Enumerate, MaxFailures = 3 });
            foreach (var point in curve.Points.Reverse())
            {
                Assert.That(source.Lower(point.Failures, ceilings, default), Is.False);
                Assert.That(ceilings.AtMost(point.Failures), Is.AtLeast(point.Loss));
                rows++;
                met += ceilings.AtMost(point.Failures) == point.Loss ? 1 : 0;
            }
        });
        Assert.That(met, Is.GreaterThan(rows / 2));
    }

    // The detour is too long by one part in ten million, which 16 bits cannot see.
    [TestCase(3.0000003, 1)]
    [TestCase(3, 0)]
    public void Curve_LeavesACloseCallToTheEvaluator(double detour, int loss)
    {
        var ring = new Network(
            new VertexSet(["a", "b", "c", "d"]), [(0, 1), (1, 2), (0, 3), (3, 2)], [1, 1, detour / 2, detour / 2]);
        var result = new Problem(ring).Verify(0, new CheckOptions { Engine = Engine.Clusters, MaxFailures = 1 });
        Assert.That(result.Counterexample?.Loss ?? 0, Is.EqualTo(loss));
    }

    // Whole lengths stay exact in 16 bits, so here only the limit is rounded.
    [TestCase(1.4999999, Verdict.Refuted)]
    [TestCase(1.5, Verdict.Proved)]
    public void Limit_JustBelowAWholeLength_DoesNotReachIt(double stretch, Verdict expected)
    {
        var ring = new Network(new VertexSet(["a", "b", "c", "d"]), [(0, 1), (1, 2), (0, 3), (3, 2)], [1, 1, 2, 1]);
        var options = new CheckOptions { Engine = Engine.Clusters, MaxFailures = 1 };
        Assert.That(new Problem(ring, new() { Stretch = stretch }).Verify(0, options).Verdict, Is.EqualTo(expected));
    }

    // A checkpoint takes every part before the last claim as searched, so a further claim could prove too much.
    [Test]
    public void Search_CutShortBeforeItsThreadsKnow_ClaimsNoFurtherPart()
    {
        var problem = SparseSamples.OffALine(SparseSamples.Draw(new Random(3), 40, Layout.Plane));
        var run = new SearchRun(new SearchQuestion(problem, null, 2), new CheckOptions { Threads = 1 }, default);
        var sets = new CutShortAtFirstClaim(run);
        new ClusterSearch(run, Hierarchy.IfAffordable(problem, default)).SearchAll(sets);
        Assert.That(sets.Claims, Is.EqualTo(1));
    }

    [Test]
    public void Order_OfALargeStar_TakesEachVertexOnce()
    {
        const int n = 30_000;
        var vertices = new VertexSet(Enumerable.Range(0, n).Select(v => $"{v}"));
        var star = new Problem(new Network(vertices, [.. Enumerable.Range(1, n - 1).Select(v => (0, v))]));
        Assert.That(Agglomeration.Order(star.Adjacency).UnitAt.Distinct().Count(), Is.EqualTo(n));
    }

    [Test]
    public void Search_TakesMoreVerticesThanTheMatrix()
    {
        const int n = 2100;
        var vertices = new VertexSet(Enumerable.Range(0, n).Select(v => $"{v}"));
        var tree = new Problem(new Network(vertices, [.. Enumerable.Range(1, n - 1).Select(v => (v, (v - 1) / 3))]));
        var result = tree.Verify(3 * n / 4, new CheckOptions { MaxFailures = 1 });
        Assert.That((result.Coverage.Engine, result.Verdict), Is.EqualTo((Engine.Search, Verdict.Proved)));
        var byClusters = tree.Verify(3 * n / 4, new CheckOptions { MaxFailures = 1, Engine = Engine.Clusters });
        Assert.That(byClusters.Verdict, Is.EqualTo(Verdict.Proved));
        Assert.That(byClusters.Coverage.Steps, Is.LessThan(n / 4));
    }

    private sealed class CutShortAtFirstClaim(SearchRun run) : IWorstSets
    {
        public int Claims { get; private set; }

        public int Failures => 2;

        public long Allowed => -1;

        public long ToBeat(int part) => -1;

        public void Offer(Finding finding, int part) => Assert.Fail("Nothing is searched after the cut.");

        public bool Claim(int part, int worker)
        {
            Claims++;
            run.Abandon();
            return true;
        }
    }
}
