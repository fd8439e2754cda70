using SpannerVerify.Adversary.Heuristics;
using SpannerVerify.Adversary.Networks;

namespace SpannerVerify.Tests;

[Parallelizable(ParallelScope.All)]
public class OutageAttackTests
{
    public enum Unit
    {
        Nodes,
        Links,
        Both,
        Groups,
        Disks,
    }

    private static readonly CheckOptions Enumerate = new() { Engine = Engine.Enumerate, Threads = 1 };

    [Test]
    public void Score_EqualsTheChecker_AfterFailuresRecoveriesAndTrials([Values] Unit unit, [Values] Measure measure) =>
        Seeded.ForAll(25, random => CompareScores(Draw(random, random.Next(2, 10), unit, measure), random, steps: 10));

    // More than one block of roots, and a vertex count that fills its last word.
    [TestCase(3)]
    [TestCase(1000)]
    public void Score_OnHundredsOfVertices_EqualsTheChecker(int within)
    {
        const int Count = 704;
        var random = new Random(within);
        var edges = Enumerable.Range(0, 2 * Count).Select(_ => (random.Next(Count), random.Next(Count)));
        var network = new Network(new VertexSet(PointSet.Line(Count)), [.. edges]);
        var settings = new Settings { Lengths = Lengths.Hops, Within = within, Measure = Measure.Pairs };
        CompareScores(new Problem(network, settings), random, steps: 2);
    }

    [Test]
    public void Score_OfASampleOfRows_IsALowerBound([Values] Measure measure) => Seeded.ForAll(25, random =>
    {
        var problem = Draw(random, 9, Unit.Both, measure);
        var set = new FailureSet(new UnitIndex(problem), new CountedPairs(problem, mostRows: 3));
        int[] failed = [.. Enumerable.Range(0, problem.UnitCount).Where(_ => random.Next(4) == 0)];
        set.Load(failed, CancellationToken.None);
        Assert.That(problem.Amount(set.Measure().Loss), Is.AtMost(problem.Loss(failed).Amount));
    });

    // Rounds are counted, not timed.
    [Test]
    public void LocalSearch_ReachesTheEnumeratedWorst([Values] Unit unit, [Values] Measure measure) =>
        Seeded.ForAll(8, random =>
        {
            var problem = Draw(random, random.Next(4, 8), unit, measure);
            int k = Affordable(problem, random.Next(1, 4));
            long worst = problem.Curve(Enumerate with { MaxFailures = k }).Points[k].Quanta;
            var attacker = Attacks.Attackers(problem)(1);
            var incumbents = new Incumbents();
            attacker.Greedy(k, incumbents, CancellationToken.None);
            for (int round = 0; round < 50 && incumbents[k].Loss < worst; round++)
                attacker.Improve(k, round, incumbents, CancellationToken.None);
            Assert.That(incumbents[k].Loss, Is.EqualTo(worst));
            Assert.That(problem.Loss(incumbents[k].Failed).Amount, Is.EqualTo(problem.Amount(worst)));
        });

    [Test]
    public void Attack_IsOptimalOnlyWhenItIs([Values] Unit unit, [Values] Measure measure) => Seeded.ForAll(6, random =>
    {
        var problem = Draw(random, random.Next(2, 7), unit, measure);
        int k = Affordable(problem, random.Next(4));
        decimal worst = problem.Curve(Enumerate with { MaxFailures = k }).Points[k].Amount;
        var options = new AttackOptions { Failures = k, Threads = 1, TimeLimit = TimeSpan.FromMinutes(10) };
        var greedy = problem.Attack(options with { Engine = AttackEngine.Greedy });
        Assert.That(greedy.Worst.Failed, Is.Unique.And.Length.EqualTo(k));
        Assert.That(greedy.Worst.Amount, greedy.IsOptimal ? Is.EqualTo(worst) : Is.AtMost(worst));
        var auto = problem.Attack(options);
        Assert.That((auto.Worst.Amount, auto.IsOptimal), Is.EqualTo((worst, true)));
    });

    [Test]
    public void Attack_WithoutABudget_FindsTheMostLossPerFailure([Values] Measure kind) => Seeded.ForAll(10, random =>
    {
        var problem = Draw(random, random.Next(2, 5), (Unit)random.Next(5), kind);
        var result = problem.Attack(new() { Threads = 1, TimeLimit = TimeSpan.FromMinutes(10) });
        var (loss, k) = (result.Worst.Amount, result.Worst.Failed.Count);
        Rational? found = k == 0 && loss > 0 ? null : (Rational?)(Rational.Of(loss) / Math.Max(1, k));
        Assert.That((found, result.IsOptimal), Is.EqualTo((problem.Curve(Enumerate).LeastTheta, true)));
    });

    // With no heuristic before it, the search must climb from each ratio to the next.
    [Test]
    public void ExactSearch_WithoutABudget_ComparesRatiosOfDemand() => Seeded.ForAll(25, random =>
    {
        var problem = Draw(random, 4, Unit.Links, Measure.Demand);
        var incumbents = new Incumbents();
        Assert.That(ExactAttack.BySearch(problem, null, TimeSpan.Zero, alone: false, incumbents, default));
        var ratio = incumbents.Ranking.FirstOrDefault()?.LossPerFailure ?? default;
        Assert.That(ratio * Rational.Of(problem.Amount(1)), Is.EqualTo(problem.Curve(Enumerate).LeastTheta));
    });

    // Two cuts split a ring of 40 into halves, and neither does anything alone.
    [TestCase(Measure.Pairs, 400)]
    [TestCase(Measure.Harmed, 20)]
    public void Heuristics_HalveARing_WithoutClaimingAProof(Measure measure, int worst)
    {
        var problem = Ring(new() { Failing = Failing.Links, Measure = measure });
        var proposal = Attacks.Heuristics.Against(problem, CancellationToken.None)(2, TimeSpan.Zero);
        Assert.That(problem.Loss(proposal).Loss, Is.EqualTo(worst));
        var result = problem.Attack(new() { Failures = 2, Engine = AttackEngine.Greedy });
        Assert.That((result.Worst.Loss, result.IsOptimal), Is.EqualTo((worst, false)));
    }

    [Test]
    public void Attack_KeepsFractionsOfDemand_AndIsOptimalWhenAllIsLost()
    {
        var problem = Ring(new() { Measure = Measure.Demand, Demands = [new(0, 20, 0.25m)] });
        var result = problem.Attack(new() { Failures = 30, Engine = AttackEngine.Greedy });
        Assert.That((result.Worst.Amount, result.IsOptimal), Is.EqualTo((0.25m, true)));
        Assert.That(result.RandomAmounts, Is.Not.Empty.And.All.EqualTo(0.25m));
        Assert.That(result.RandomLosses, Is.All.Zero);
    }

    [TestCase(Failing.Links, Measure.Harmed, "the engine z3 .* the failure of a link")]
    [TestCase(Failing.Nodes, Measure.Pairs, "the engine z3 .* the measure pairs")]
    public void Z3_RefusesAllButHarmedVertices(Failing failing, Measure measure, string message) => Assert.That(
        () => Ring(new() { Failing = failing, Measure = measure }).Attack(new() { Engine = AttackEngine.Z3 }),
        Throws.TypeOf<InputException>().With.Message.Match(message));

    [Test]
    public void Z3_TakesALimitAndEnds() => Seeded.ForAll(8, random =>
    {
        var problem = Draw(random, 6, Unit.Nodes, Measure.Harmed);
        var result = problem.Attack(new() { Failures = 2, Engine = AttackEngine.Z3 });
        int worst = problem.Curve(Enumerate with { MaxFailures = 2 }).Points[2].Loss;
        Assert.That((result.Worst.Loss, result.IsOptimal), Is.EqualTo((worst, true)));
    });

    /// <summary>Disks can be many, and every set of them is enumerated.</summary>
    private static int Affordable(Problem problem, int failures) =>
        Math.Min(failures, problem.UnitCount switch { > 40 => 1, > 16 => 2, var units => units });

    private static Problem Ring(Settings settings) => new(
        new Network(new VertexSet(PointSet.Line(40)), [.. Enumerable.Range(0, 40).Select(v => (v, (v + 1) % 40))]),
        settings with { Lengths = Lengths.Hops, Stretch = double.PositiveInfinity });

    private static void CompareScores(Problem problem, Random random, int steps)
    {
        var set = new FailureSet(new UnitIndex(problem), new CountedPairs(problem));
        set.Load([], CancellationToken.None);
        for (int step = 0; step < steps && problem.UnitCount > 0; step++)
        {
            int unit = set.Count > 0 && random.Next(3) == 0 ? set.Units[0] : random.Next(problem.UnitCount);
            int[] toggled = set.Has(unit) ? [.. set.Units.Except([unit])] : [.. set.Units, unit];
            decimal expected = problem.Loss(toggled, Enumerate).Amount;
            Assert.That(problem.Amount(set.MeasureToggled(unit).Loss), Is.EqualTo(expected));
            if (random.Next(4) == 0)
                continue;
            set.Load(toggled, CancellationToken.None);
            Assert.That(problem.Amount(set.Measure().Loss), Is.EqualTo(expected));
        }
    }

    /// <summary>With parallel links and links of length 0, and often with a limit, sources or targets.</summary>
    private static Problem Draw(Random random, int n, Unit unit, Measure measure)
    {
        var sample = Sample.Draw(random, n, random.Next(2) == 0 ? Layout.Plane : Layout.Grid);
        var twins = sample.Edges.Where(_ => random.Next(5) == 0).Select(edge => edge with { Weight = random.Next(5) });
        sample = sample with { Edges = [.. sample.Edges, .. twins] };
        var limit = random.Next(2) == 0
            ? sample.Settings
            : new Settings { Within = random.Next(1, 5), Lengths = (Lengths)random.Next(3) };
        return new Problem(sample.Network, limit with
        {
            Sources = random.Next(3) == 0 ? Some(n) : null,
            Targets = random.Next(3) == 0 ? Some(n) : null,
            Failing = unit switch
            {
                Unit.Links => Failing.Links,
                Unit.Both => Failing.Both,
                Unit.Disks => (Failing)random.Next(3),
                _ => Failing.Nodes,
            },
            Groups = unit == Unit.Groups ? [.. Enumerable.Range(0, 6).Select(Group)] : null,
            Radius = unit == Unit.Disks ? 0.1 + (random.NextDouble() / 4) : null,
            Measure = measure,
            Demands = measure != Measure.Demand ? null
                : [.. Some(2 * n).Select(_ => new Demand(random.Next(n), random.Next(n), random.Next(900) / 8m))],
        });

        int[] Some(int most) => [.. Enumerable.Range(0, random.Next(1, most)).Select(_ => random.Next(n))];

        RiskGroup Group(int number) => new(
            $"group {number}",
            random.Next(2) == 0 ? Some(3) : [],
            [.. sample.Edges.Where(_ => random.Next(5) == 0).Select(edge => (edge.U, edge.V))]);
    }
}
