using SpannerVerify.Search.Clusters;

namespace SpannerVerify.Tests;

[Parallelizable(ParallelScope.All)]
public class OutageTests
{
    private static readonly Network Doubled = new(
        new VertexSet(["a", "b", "c"]), [(0, 1), (1, 0), (1, 2), (0, 2)], [4, 1, 1, 9]);

    [Test]
    public void Curve_EqualsOracle_InEveryUnitAndMeasure() => Seeded.ForAll(200, random =>
    {
        var sample = Draw(random);
        decimal[] expected = new OutageOracle(sample).Curve(2);
        var problem = sample.Problem;
        foreach (var engine in new[] { Engine.Search, Engine.Enumerate })
        {
            var curve = problem.Curve(new CheckOptions { Engine = engine, MaxFailures = 2, Threads = 1 });
            Assert.That(curve.Points.Select(point => point.Amount), Is.EqualTo(expected), $"{engine}: {sample}");
            Assert.That(curve.Points.Select(point => problem.LossOf(point.Outage).Amount), Is.EqualTo(expected));
        }

        // With no seed, the bounds alone must keep the worst set.
        var worst = Rational.Parse(FormattableString.Invariant($"{expected.Max()}"));
        var options = new CheckOptions { MaxFailures = 2, Threads = 1 };
        Assert.That(problem.VerifyAtMost(worst, options).Verdict, Is.EqualTo(Verdict.Proved));
        if (worst > 0)
        {
            var broken = problem.VerifyAtMost(worst - new Rational(1, 1000), options).Counterexample;
            Assert.That(broken.Failed, Has.Count.EqualTo(Array.IndexOf(expected, expected.Max())));
            Assert.That(broken.Witness is null, Is.EqualTo(broken.Harmed.Count == 0));
        }
    });

    // A search this small is cut into single sets at once, so the bound on whole clusters is tried by itself.
    [Test]
    public void ClusterBound_NeverDismissesTheWorstSetOfItsCluster()
    {
        int tight = 0;
        Seeded.ForAll(200, random =>
        {
            var problem = Draw(random).Problem;
            if (problem.UnitCount < 2 || problem.IsLine)
                return;
            var vertices = Agglomeration.Order(problem.Adjacency);
            var order = ClusterOrder.OfUnits(problem, vertices);
            var hierarchy = Hierarchy.IfAffordable(problem, default);
            var rounded = RoundedProblem.Of(problem, hierarchy, vertices.UnitAt, threads: 1, default);
            var bound = ClusterBound.For(problem, order, rounded);
            int start = random.Next(problem.UnitCount - 1);
            long worst = order.UnitAt[start..(start + 2)].Max(unit => problem.Loss([unit]).Finding.Loss.AtLeast);
            Cluster[] node = [new(start, start + 2, Failures: 1)];
            Assert.That(bound.Dismisses(node, worst - 1), Is.False);
            tight += worst > 0 && bound.Dismisses(node, worst) ? 1 : 0;
        });
        Assert.That(tight, Is.GreaterThan(20));
    }

    [Test]
    public void Rank_EqualsOracle_OnAnyThreads() => Seeded.ForAll(80, random =>
    {
        var sample = Draw(random);
        int failures = Math.Min(random.Next(1, 3), sample.Problem.UnitCount);
        int? top = random.Next(3) == 0 ? null : random.Next(1, 5);
        var alone = sample.Problem.Rank(failures, top, new CheckOptions { Threads = 1 });
        var together = sample.Problem.Rank(failures, top, new CheckOptions { Threads = 3 });
        var expected = new OutageOracle(sample).Losses(failures).OrderDescending().Take(top ?? int.MaxValue);
        Assert.That(alone.Sets.Select(set => set.Amount), Is.EqualTo(expected));
        Assert.That(together.Sets.Select(set => set.Failed), Is.EqualTo(alone.Sets.Select(set => set.Failed)));
        Assert.That(alone.IsComplete);
    });

    [Test]
    public void Rank_Stopped_SaysSo([Values(null, 1)] int? top)
    {
        var problem = new Problem(Repo.Graph("plane/uniform-16.graphml"));
        Assert.That(problem.Rank(1, top, cancellation: new CancellationToken(true)).IsComplete, Is.False);
    }

    [Test]
    public void Z3_TakesLimitsAndEnds() => Seeded.ForAll(15, random =>
    {
        var drawn = Draw(random);
        var harmed = drawn.Settings with { Failing = default, Groups = null, Measure = default, Demands = null };
        var sample = drawn with { Settings = harmed };
        var curve = sample.Problem.Curve(new CheckOptions { Engine = Engine.Z3, MaxFailures = 2 });
        Assert.That(curve.Points.Select(point => point.Amount), Is.EqualTo(new OutageOracle(sample).Curve(2)));
    });

    [Test]
    public void Route_TakesTheParallelLinkThatIsLeft()
    {
        var problem = new Problem(Doubled);
        Assert.That(Doubled.LinksBetween(1, 0), Is.EqualTo([0, 1]));
        Assert.That(problem.RouteAround(new Outage { Links = [0] }, 0, 1).Length, Is.EqualTo(4));
        Assert.That(problem.RouteAround(new Outage { Links = [0, 1] }, 0, 1).Path, Is.EqualTo([0, 2, 1]));
    }

    [Test]
    public void Demands_AddUpExactly_BeyondAnInt()
    {
        Demand[] demands = [new(0, 1, 0.1m), new(1, 0, 0.2m), new(0, 2, 5e12m)];
        var problem = new Problem(Doubled, new Settings { Measure = Measure.Demand, Demands = demands });
        var loss = problem.Loss([0]);
        Assert.That((loss.Amount, loss.Loss), Is.EqualTo((5_000_000_000_000.3m, int.MaxValue)));
    }

    [Test]
    public void Demands_BelowAQuantum_AreStillLost()
    {
        Demand[] demands = [new(0, 1, 1e10m), new(1, 2, 1e-12m)];
        var problem = new Problem(Doubled, new Settings { Measure = Measure.Demand, Demands = demands });
        Assert.That(problem.Loss([2]).Amount, Is.InRange(1e-12m, 1e-7m));
    }

    [TestCase("curve --engine z3 --measure pairs", "cannot take the measure pairs")]
    [TestCase("curve --engine z3 --failing links", "cannot take the failure of a link")]
    [TestCase("export --failures 1 --loss 1 -o - --failing links", "cannot take the failure of a link")]
    [TestCase("curve --measure demand", "no demands")]
    [TestCase("curve --within 500 --stretch 2", "no stretch")]
    [TestCase("curve --sources Atlantis", "'Atlantis'")]
    [TestCase("loss --fail-link London,Berlin", "no link 'London,Berlin'")]
    [TestCase("loss --fail-link London", "as U,V")]
    [TestCase("loss --fail-group duct", "needs --groups")]
    [TestCase("verify --theta 1 --max-loss 1", "one of --theta and --max-loss")]
    [TestCase("rank --failures 17", "from 0 to 16")]
    public void Command_ThatCannotWork_IsRefused(string command, string cause)
    {
        string[] words = command.Split(' ');
        var run = Tool.Run([words[0], Repo.File("examples/backbone.gml"), .. words[1..]]);
        Assert.That(run.Code, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain(cause));
    }

    private static Sample Draw(Random random)
    {
        int n = random.Next(2, 11);
        var sample = SparseSamples.Draw(random, n);
        var twins = sample.Edges.Where(_ => random.Next(4) == 0).Select(e => (e.V, e.U, (double)random.Next(5)));
        (int U, int V, double Weight)[] links = [.. sample.Edges, .. twins];
        var settings = sample.Settings with
        {
            Measure = (Measure)random.Next(Enum.GetValues<Measure>().Length),
            Sources = random.Next(4) == 0 ? Some(3) : null,
            Targets = random.Next(4) == 0 ? Some(5) : null,
        };
        settings = random.Next(4) is < 3 and int kind
            ? settings with { Failing = (Failing)kind }
            : settings with { Groups = [.. Enumerable.Range(0, 6).Select(Group)] };
        if (settings.Measure == Measure.Demand)
            settings = settings with { Demands = [.. Enumerable.Range(0, 2 * n).Select(_ => AnyDemand())] };
        if (random.Next(3) == 0)
        {
            double typical = settings.Lengths == Lengths.Geometry ? sample.Network.Vertices.Points.Distance(0, 1) : 1;
            settings = settings with { Within = typical * random.Next(5), Stretch = null, Against = null };
        }

        return sample with { Edges = links, Settings = settings };

        int[] Some(int most) => [.. Enumerable.Range(0, random.Next(1, most + 1)).Select(_ => random.Next(n))];

        Demand AnyDemand() => new(random.Next(n), random.Next(n), random.Next(1000) / 100m);

        RiskGroup Group(int number) => new(
            $"g{number}",
            random.Next(2) == 0 ? Some(2) : [],
            [.. links.Where(_ => random.Next(6) == 0).Select(link => (link.V, link.U))]);
    }
}
