using SpannerVerify.Adversary.Heuristics;
using SpannerVerify.Adversary.Networks;
using SpannerVerify.Adversary.Splitting;

namespace SpannerVerify.Tests;

/// <summary>The attacks that break a network into pieces.</summary>
[Parallelizable(ParallelScope.All)]
public class SplitTests
{
    [Test]
    public void Partition_NeverUndercounts_AndIsExactAfterFullSearches() => Seeded.ForAll(100, random =>
    {
        var problem = Draw(random, random.Next(2, 30), Failing.Nodes);
        var parts = new Partition(problem.Adjacency);
        parts.Load([]);
        long intact = parts.Pairs;
        int mostSteps = random.Next(2) == 0 ? int.MaxValue : random.Next(10);
        foreach (int v in random.GetItems([.. Enumerable.Range(0, problem.VertexCount)], 30))
        {
            int part = parts[v];
            if (part == Partition.Failed)
            {
                parts.Recover(v);
            }
            else
            {
                parts.Move(v, Partition.Failed);
                parts.SplitAround(v, part, mostSteps);
            }

            long left = intact - problem.Loss(parts.FailedVertices.ToArray()).Loss;
            Assert.That(parts.Pairs, mostSteps == int.MaxValue ? Is.EqualTo(left) : Is.AtLeast(left));
        }
    });

    // Rounds are counted, not timed.
    [Test]
    public void MemeticSearch_ReachesTheWorstLoss() => Seeded.ForAll(30, random =>
    {
        var problem = Draw(random, random.Next(6, 28), Failing.Nodes);
        int k = random.Next(1, 6);
        long worst = problem.Curve(new CheckOptions { MaxFailures = k, Threads = 1 }).Points[k].Quanta;
        var attacker = (SplitAttacker)Attacks.Attackers(problem)(1);
        var incumbents = new Incumbents();
        for (int round = 0; round < 12; round++)
            attacker.Improve(k, round, incumbents, default);
        Assert.That((incumbents[k].Loss, problem.Loss(incumbents[k].Failed).Amount), Is.EqualTo((worst, worst)));
    });

    [Test]
    public void WorstBottleneck_IsTheWorstLink() => Seeded.ForAll(100, random =>
    {
        var problem = Draw(random, random.Next(3, 30), Failing.Links);
        int? found = new Bottlenecks(new UnitIndex(problem), problem.Without([])).Worst();
        decimal worst = problem.Rank(top: 1).Sets[0].Amount;
        Assert.That(found is { } link ? problem.Loss([link]).Amount : 0, Is.EqualTo(worst));
    });

    [Test]
    public void WithNoTimeAtAll_TheHighestDegreesFail([Values(1.5, double.PositiveInfinity)] double stretch)
    {
        (int, int)[] twoStars = [.. Enumerable.Range(0, 200).Select(leaf => (leaf, 200 + (leaf % 2)))];
        var settings = new Settings { Lengths = Lengths.Hops, Stretch = stretch, Measure = Measure.Pairs };
        var problem = new Problem(new Network(new VertexSet(PointSet.Line(202)), twoStars), settings);
        var result = problem.Attack(new AttackOptions { Failures = 2, TimeLimit = TimeSpan.Zero });
        Assert.That(result.Worst.Failed, Is.EqualTo([200, 201]));
    }

    [Test]
    public void WithDirections_LocalSearchReachesTheWorstLoss() => Seeded.ForAll(20, random =>
    {
        var problem = Streets.Directed(random, side: 3);
        int k = Math.Min(2, problem.UnitCount);
        long worst = problem.Curve(new CheckOptions { MaxFailures = k }).Points[k].Quanta;
        var attacker = Attacks.Attackers(problem)(1);
        var incumbents = new Incumbents();
        attacker.Greedy(k, incumbents, default);
        for (int round = 0; round < 50 && incumbents[k].Loss < worst; round++)
            attacker.Improve(k, round, incumbents, default);
        Assert.That(incumbents[k].Loss, Is.EqualTo(worst));
    });

    private static Problem Draw(Random random, int n, Failing failing)
    {
        var edges = Enumerable.Range(0, random.Next(n, 2 * n)).Select(_ => (random.Next(n), random.Next(n)));
        return new Problem(new Network(new VertexSet(PointSet.Line(n)), [(0, 1), .. edges]), new Settings
        {
            Lengths = Lengths.Hops,
            Stretch = double.PositiveInfinity,
            Measure = Measure.Pairs,
            Failing = failing,
        });
    }
}
