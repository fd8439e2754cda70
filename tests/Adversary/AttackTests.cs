using SpannerVerify.Adversary.Heuristics;
using SpannerVerify.Adversary.Line;
using SpannerVerify.Adversary.Networks;

namespace SpannerVerify.Tests;

[Parallelizable(ParallelScope.All)]
public class AttackTests
{
    [Test]
    public void Attack_ReportsATrueLoss_AndIsOptimalOnlyWhenItIs([Values] AttackEngine engine, [Values] bool onLine) =>
        Seeded.ForAll(onLine ? Sample.OnLine(0, 14) : Sample.Any(0, 9), 25, sample =>
        {
            int k = sample.Edges.Length % (sample.Count + 1);
            int worst = sample.Problem.Curve().Points[k].Loss;
            var limit = TimeSpan.FromSeconds(engine == AttackEngine.Local ? 0.03 : 600);
            var result = sample.Problem.Attack(new() { Failures = k, Engine = engine, TimeLimit = limit });
            Assert.That(result.Worst.Failed, Is.Unique.And.Length.EqualTo(k));
            int trueLoss = new Oracle(sample).Loss(result.Worst.Failed);
            Assert.That(result.Worst.Loss, Is.EqualTo(trueLoss).Or.LessThan(result.Worst.LossAtMost));
            Assert.That(result.IsOptimal ? result.Worst.Loss : worst, Is.EqualTo(worst));
            Assert.That(result.IsOptimal || engine is AttackEngine.Greedy or AttackEngine.Local);
        });

    [Test]
    public void Attack_WithoutABudget_FindsTheLeastTheta(
        [Values(AttackEngine.Auto, AttackEngine.Z3)] AttackEngine engine) =>
        Seeded.ForAll(Sample.Any(0, 9), 40, sample =>
        {
            var result = sample.Problem.Attack(new() { Engine = engine, TimeLimit = TimeSpan.FromMinutes(10) });
            var loss = result.Worst.Loss;
            var k = result.Worst.Failed.Count;
            Assert.That(result.IsOptimal);
            Rational? found = k == 0 && loss > 0 ? null : (Rational?)new Rational(loss, Math.Max(1, k));
            Assert.That(found, Is.EqualTo(sample.Problem.Curve().LeastTheta));
        });

    [TestCase("drsample", 2048, 200, "path counting", 150)]
    [TestCase("drsample", 2048, 900, "Valiant", 128)]
    [TestCase("band", 1000, 9, "cuts", 330)]
    [TestCase("path", 101, 1, "marginal loss", 50)]
    [TestCase("doubling", 64, 12, "isolation", 51)]
    public void Strategy_OnALine_CutsTheDepth(string construction, int n, int failures, string strategy, int depth) =>
        Assert.That(
            n - failures - Loss(Construction.Named(construction).Build(PointSet.Line(n)).Network, failures, strategy),
            Is.AtMost(depth));

    [TestCase("wspd", 24, "near pairs", 4)]
    [TestCase("greedy", 12, "separators", 60)]
    [TestCase("greedy", 12, "busiest vertices", 60)]
    [TestCase("greedy", 12, "marginal loss", 80)]
    [TestCase("greedy", 12, "isolation", 8)]
    public void Strategy_InThePlane_HasALoss(string construction, int failures, string strategy, int loss) =>
        Assert.That(
            Loss(
                Construction.Named(construction).Build(PointGenerator.Generate(PointLayout.Uniform, 200)).Network,
                failures,
                strategy),
            Is.AtLeast(loss));

    [Test]
    public void Splitting_ByLinks_CutsAGridIntoSquares()
    {
        var grid = Construction.Named("greedy").Build(PointGenerator.Generate(PointLayout.Grid, 900)).Network;
        var settings = new Settings
        {
            Failing = Failing.Links,
            Measure = Measure.Pairs,
            Stretch = double.PositiveInfinity,
        };
        var found = new Problem(grid, settings).Attack(new() { Failures = 240, Engine = AttackEngine.Greedy });

        // Four straight cuts each way leave 25 squares of 36.
        long pairsLeft = (900 * 899 / 2) - (long)found.Worst.Amount;
        Assert.That(pairsLeft, Is.InRange(1, 1.5 * 25 * 36 * 35 / 2));
    }

    // Rounds are counted, not timed.
    [TestCase("line/tree2-64.edges", 1, 26, 23)]
    [TestCase("plane/uniform-20.graphml", 1.3, 7, 8)]
    public void LocalSearch_ReachesAKnownOptimum(string graph, double stretch, int failures, int worst)
    {
        var attacker = Attacks.Attackers(new Problem(Repo.Graph(graph), new() { Stretch = stretch }))(1);
        var incumbents = new Incumbents();
        for (int round = 0; round < 200 && !(incumbents[failures]?.Loss >= worst); round++)
            attacker.Improve(failures, round, incumbents, CancellationToken.None);
        Assert.That(incumbents[failures].Loss, Is.EqualTo(worst));
    }

    [Test]
    public void Score_OfAPlainProblem_EqualsTheOracle() => Seeded.ForAll(Sample.Any(1, 12), 150, sample =>
    {
        var random = new Random(sample.Edges.Length);
        var set = new FailureSet(new UnitIndex(sample.Problem), new CountedPairs(sample.Problem));
        for (int step = 0; step < 8; step++)
        {
            int[] failed = [.. Enumerable.Range(0, sample.Count).Where(_ => random.Next(4) == 0)];
            set.Load(failed, CancellationToken.None);
            Assert.That(set.Measure().Loss, Is.EqualTo(new Oracle(sample).Loss(failed)));
        }
    });

    [Test]
    public void DepthSweeps_KeepTheLimit() => Seeded.ForAll(Sample.OnLine(5, 40), 100, sample =>
    {
        var problem = sample.Problem;
        var sweeps = new DepthSweeps(new Dag(problem.Line), new SeededRandom(1));
        int limit = sweeps.Load([]) / 2;
        sweeps.Trim(limit);
        for (int sweep = 0; sweep < 10; sweep++)
        {
            sweeps.Sweep(limit, heat: 0.3);
            var loss = problem.Loss(VertexSet.Members(sweeps.Failed).Select(place => problem.Line.VertexAt[place]));
            Assert.That(sample.Count - sweeps.FailedCount - loss.Loss, Is.AtMost(limit));
        }
    });

    [Test]
    public void Adversary_RefutesBeyondTheSearch_WithoutClaimingASmallestSet()
    {
        var network = Construction.Named("h").Build(PointSet.Line(400), new() { Degree = 2, Band = 8 }).Network;
        var problem = new Problem(network);
        using var stop = new CancellationTokenSource();
        var options = new CheckOptions { Engine = Engine.Enumerate, Adversary = new Once(150, stop) };
        var result = problem.Verify(new Rational(1, 4), options, stop.Token);
        Assert.That((result.Verdict, result.IsSmallest), Is.EqualTo((Verdict.Refuted, false)));
        Assert.That(
            4 * problem.Loss(result.Counterexample.Failed).Loss, Is.GreaterThan(result.Counterexample.Failed.Count));
    }

    private static int Loss(Network network, int failures, string strategy)
    {
        var problem = new Problem(network);
        var attacker = Attacks.Attackers(problem)(1);
        var incumbents = new Incumbents();
        attacker.Try(
            attacker.Strategies.Single(known => known.Name == strategy), failures, incumbents, CancellationToken.None);
        return problem.Loss(incumbents[failures].Failed).LossAtMost;
    }

    /// <summary>Proposes nonsense until the budget reaches a size, attacks once, and then ends the run.</summary>
    private sealed class Once(int least, CancellationTokenSource stop) : IAdversary
    {
        public Func<int, TimeSpan, IReadOnlyList<int>> Against(Problem problem, CancellationToken cancellation) =>
            (failures, _) =>
            {
                if (failures < least)
                    return [0, 0];
                var failed = problem.Attack(
                    new() { Failures = failures, Engine = AttackEngine.Greedy }, CancellationToken.None).Worst.Failed;
                stop.Cancel();
                return failed;
            };
    }
}
