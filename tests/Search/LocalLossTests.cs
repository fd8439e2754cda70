using SpannerVerify.Search.Engines;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Runs;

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
                if (problem.Against == Reference.Intact && found.Harmed is [_, ..])
                {
                    var near = WitnessFinder.Nearest(problem, problem.Without(failed), found.Finding.InBadPairs);
                    Assert.That(Streets.LostWays(problem, found.Outage), Does.Contain(near));
                }

                var pair = found.Witness;
                Assert.That(pair is null ? found.Harmed is [] : pair.After > problem.Allowed(pair.Reference));
            }
        });

    // The network must be large enough for the local evaluator, and its detours long enough for a chain to be shared.
    [Test]
    public void Ranking_EqualsEachUnitAlone([Values] Measure measure, [Values] bool isDirected) =>
        Seeded.ForAll(10, random =>
        {
            var problem = Streets.Draw(random, side: 12, measure, Failing.Both, isDirected);
            var alone = new LocalLoss(problem, threads: 1);
            var expected = Enumerable.Range(0, problem.UnitCount)
                .Select(unit => (unit, Loss: problem.Amount(alone.Evaluate([unit], long.MaxValue, default).AtLeast)))
                .OrderByDescending(each => each.Loss)
                .ToArray();
            foreach (int top in new[] { problem.UnitCount, 40, 1 }.Take(problem.FailsLocally ? 3 : 1))
            {
                var ranking = problem.Rank(top: top);
                Assert.That(ranking.Sets.Select(set => (set.Failed[0], set.Amount)), Is.EqualTo(expected[..top]));
                Assert.That(ranking.IsComplete);
            }

            foreach (int spare in new[] { 0, 1 }.Where(spare => spare <= expected[0].Loss))
            {
                var claim = new SearchQuestion(problem, Rational.Of(expected[0].Loss - spare), 1) { IsFixed = true };
                var run = new SearchRun(claim, new CheckOptions(), default);
                run.Settle();
                Methods.Singles.Run(run);
                Assert.That((run.IsRefuted, run.Settled.Count), Is.EqualTo((spare == 1, 2 - spare)));
            }
        });

    [Test]
    public void Floor_LeavesOnlySmallerLossesAsBounds([Values] Measure measure) => Seeded.ForAll(60, random =>
    {
        var problem = Streets.Draw(random, random.Next(3, 10), measure, Failing.Both, random.Next(2) == 0);
        var local = new LocalLoss(problem, threads: 1);
        foreach (int[] failed in Outages(problem, random))
        {
            local.Floor = -1;
            var exact = local.Evaluate(failed, long.MaxValue, default);
            local.Floor = exact.AtLeast - 1;
            Assert.That(local.Evaluate(failed, long.MaxValue, default), Is.EqualTo(exact));
            local.Floor = long.MaxValue - 1;
            var bounds = local.Evaluate(failed, long.MaxValue, default);
            Assert.That(exact.AtLeast, Is.InRange(bounds.AtLeast, bounds.AtMost));
        }
    });

    // Over 64 strong components take a second pass.
    [Test]
    public void ExemptPairs_AreThoseWithNoWayEitherWay() => Seeded.ForAll(40, random =>
    {
        int n = random.Next(2, 150);
        (int, int)[] arcs = [(0, 1), .. Enumerable.Range(0, n + (n / 3)).Select(_ => (random.Next(n), random.Next(n)))];
        var network = Network.OfArcs(new VertexSet(PointSet.Line(n)), arcs);
        var problem = new Problem(network, new Settings { Lengths = Lengths.Hops });
        var apart = Streets.Distances(problem, _ => true);
        var shorter = from u in Enumerable.Range(0, n)
                      from v in Enumerable.Range(0, u)
                      select Math.Min(apart[u, v], apart[v, u]);
        Assert.That(problem.ExemptPairs, Is.EqualTo(shorter.Count(double.IsInfinity)));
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
