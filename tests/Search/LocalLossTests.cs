using SpannerVerify.Search.Loss;

namespace SpannerVerify.Tests;

/// <summary>The local evaluator against a search from every vertex, on graphs where a failure is local.</summary>
[Parallelizable(ParallelScope.All)]
public class LocalLossTests
{
    [Test]
    public void Loss_EqualsThatFromEveryVertex([Values] Measure measure, [Values] Failing failing) =>
        Seeded.ForAll(120, random =>
        {
            var problem = Streets.Draw(random, random.Next(3, 13), measure, failing, isDirected: false);
            var (local, plain) = (new LocalLoss(problem, random.Next(1, 3)), LossEvaluator.FromEveryVertex(problem));
            foreach (int[] failed in Outages(problem, random))
            {
                var expected = plain.Keep(failed, plain.Evaluate(failed, long.MaxValue, default));
                var found = local.Keep(failed, local.Evaluate(failed, long.MaxValue, default));
                Assert.That(found.Loss, Is.EqualTo(expected.Loss));
                if (plain is not GeneralLoss general)
                {
                    Assert.That(found.Harmed, Is.EqualTo(expected.Harmed));
                    continue;
                }

                Assert.That(local.BadPairs().Bad.All.SequenceEqual(general.Bad.All));
                Assert.That(found.Harmed, Has.Length.EqualTo(expected.Loss.AtMost));
                Assert.That(Covers(found.Harmed, general.Bad));
            }
        });

    [Test]
    public void Loss_WithDirections_EqualsTheDefinition([Values] Measure measure, [Values] Failing failing) =>
        Seeded.ForAll(60, random =>
        {
            var problem = Streets.Draw(random, random.Next(3, 10), measure, failing, isDirected: true);
            var local = new LocalLoss(problem, threads: 1);
            foreach (int[] failed in Outages(problem, random))
            {
                var found = new LossResult(problem, local.Keep(failed, local.Evaluate(failed, long.MaxValue, default)));
                Assert.That((found.Amount, found.IsExact), Is.EqualTo((Streets.Loss(problem, found.Outage), true)));
                var pair = found.Witness;
                Assert.That(pair is null ? found.Harmed is [] : pair.After > problem.Allowed(pair.Reference));
            }
        });

    // At this stretch the pair's detour is its limit but for rounding, which depends on the end that a sum starts from.
    [Test]
    public void CloseCalls_GoAsInTheDefinition() => Seeded.ForAll(300, random =>
    {
        const int Count = 9;
        int[] ring = [.. Enumerable.Range(0, Count).OrderBy(_ => random.Next())];
        double[] weights = [.. ring.Select(_ => 0.1 + random.NextDouble())];
        var edges = ring.Select((v, i) => (v, ring[(i + 1) % Count]));
        var network = new Network(new VertexSet(PointSet.Line(Count)), [.. edges], weights);
        double stretch = Math.Max(1, weights[2..].Sum() / weights[..2].Sum() / Problem.Slack);
        var settings = new Settings { Lengths = Lengths.Weights, Stretch = stretch, Measure = Measure.Pairs };
        var problem = new Problem(network, settings);
        var expected = LossEvaluator.FromEveryVertex(problem).Evaluate([ring[1]], 0, default);
        Assert.That(new LocalLoss(problem, threads: 1).Evaluate([ring[1]], 0, default), Is.EqualTo(expected));
    });

    [Test]
    public void Stopped_GivesBoundsAroundTheLoss([Values] Measure measure) => Seeded.ForAll(30, random =>
    {
        var problem = Streets.Draw(random, 8, measure, Failing.Both, isDirected: false);
        var local = new LocalLoss(problem, threads: 1);
        int[] failed = Outages(problem, random).Last();
        var bounds = local.Evaluate(failed, long.MaxValue, new CancellationToken(canceled: true));
        Assert.That(local.Evaluate(failed, long.MaxValue, default).AtLeast, Is.InRange(bounds.AtLeast, bounds.AtMost));
    });

    [Test]
    public void OneFailure_InAHugeGrid_IsJudgedNearIt()
    {
        const int Side = 300;
        var edges = Enumerable.Range(0, Side * Side).SelectMany(v => new[] { (v, v + 1), (v, v + Side) })
            .Where(edge => edge.Item2 < Side * Side && (edge.Item2 % Side > 0 || edge.Item2 - edge.Item1 > 1));
        var network = new Network(new VertexSet(PointSet.Line(Side * Side)), [.. edges]);
        var problem = new Problem(network, new Settings { Lengths = Lengths.Hops });

        // Two hops are added between the vertices in a row or a column with it that were two or three apart.
        var loss = problem.Loss([(Side * Side / 2) + (Side / 2)]);
        Assert.That((loss.Loss, loss.IsExact, loss.Witness.After - loss.Witness.Before), Is.EqualTo((4, true, 2.0)));
    }

    /// <summary>Mostly one unit or a few, and now and then so many that every vertex is searched from.</summary>
    private static IEnumerable<int[]> Outages(Problem problem, Random random) =>
        from size in new[] { 0, 1, 1, 1, 1, 2, 2, 3, random.Next(4, 12) }
        select Enumerable.Range(0, problem.UnitCount).OrderBy(_ => random.Next()).Take(size).ToArray();

    private static bool Covers(int[] harmed, PairSet bad) =>
        Enumerable.Range(0, bad.Count).Except(harmed).All(v => !bad[v].Members().Except(harmed).Any());
}
