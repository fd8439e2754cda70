using SpannerVerify.Cli.Output;
using SpannerVerify.Cli.Reports;
using SpannerVerify.Search.Engines;
using SpannerVerify.Search.Line;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Tests;

/// <summary>The rows of a curve beyond its proved range.</summary>
public class CeilingTests : Scratch
{
    [Test]
    public void LineSource_IsNeverBelowEnumeration_AndOftenMeetsIt([Values] bool byPaths)
    {
        int met = 0;
        Seeded.ForAll(150, random =>
        {
            var problem = Sample.DrawLine(random, random.Next(0, 13)).Problem;
            var truth = problem.Curve(new() { Engine = Engine.Enumerate }).Points;
            var counting = new Ceilings(problem);
            var ceilings = new Ceilings(problem);
            var line = problem.Line;
            ICeilingSource source = byPaths ? new DisjointPathsCeiling(line) : new BlindWalkCeiling(line);
            foreach (int failures in truth.Select(point => point.Failures).OrderBy(_ => random.Next()))
            {
                source.Lower(failures, ceilings, new CancellationToken(true));
                Assert.That(source.Lower(failures, ceilings, CancellationToken.None), Is.False);
            }

            Assert.That(truth.All(point => point.Loss <= ceilings.AtMost(point.Failures)));
            met += truth.Skip(1).Count(point =>
                point.Loss == ceilings.AtMost(point.Failures) && point.Loss < counting.AtMost(point.Failures));
        });
        Assert.That(met, Is.GreaterThan(10));
    }

    [Test]
    public void LineSources_AreFarBelowCounting_OnALongLine([Values("h", "doubling", "drsample")] string name)
    {
        var run = NewRun(new Problem(Construction.Named(name).Build(PointSet.Line(4096)).Network), settled: 0);
        foreach (var source in CeilingProofs.Sources(run.Problem, CancellationToken.None))
            source.Lower(3, run.Ceilings, CancellationToken.None);
        Assert.That(run.Ceilings.AtMost(3), Is.LessThan(4096 / 4));
    }

    [Test]
    public void Rows_HoldTheTruth_AndNeverFallByMoreThanOne()
    {
        int raised = 0;
        Seeded.ForAll(Sample.Any(4, 9), 80, sample =>
        {
            var oracle = new Oracle(sample);
            var truth = sample.Problem.Curve().Points;
            var run = NewRun(sample.Problem, settled: 2);
            run.Ceilings.Offer(sample.Count / 2, truth[sample.Count / 2].Loss);
            var points = CurveOf(run).Points;
            foreach (var (before, point) in points.Zip(points.Skip(1)))
            {
                Assert.That(point.Failed.Distinct().Count(), Is.EqualTo(before.Failures + 1));
                Assert.That(point.Loss, Is.InRange(before.Loss - 1, oracle.Loss(point.Failed)));
                Assert.That(point.LossAtMost, Is.AtLeast(truth[point.Failures].Loss));
                Assert.That(point.LossAtMost, Is.AtLeast(before.LossAtMost - 1));
                raised += point.Loss > run.Worst(point.Failures).Loss.AtLeast ? 1 : 0;
            }
        });
        Assert.That(raised, Is.Positive);
    }

    [Test]
    public void BoundsThatMeetBeyondTheRange_LeaveTheRangeAlone()
    {
        var run = NewRun(new Problem(Repo.Graph("line/path-12.edges")), settled: 1);
        var evaluator = LossEvaluator.For(run.Problem);
        run.Hints.Offer(evaluator.Keep([6], run.Evaluate(evaluator, [6], allowed: -1)));
        run.Ceilings.Offer(1, 5);
        var curve = CurveOf(run);
        var met = curve.Points[1];
        Assert.That((met.Loss, met.LossAtMost, met.IsExact), Is.EqualTo((5, 5, false)));
        Assert.That((curve.Verdict, curve.LeastTheta), Is.EqualTo((Verdict.Undecided, new Rational(0, 1))));
    }

    [Test]
    public void Wrapper_AsksAgainUntilASourceIsExhausted_AndTheOutputShowsItsBounds()
    {
        var run = NewRun(new Problem(Repo.Graph("line/path-12.edges")), settled: 1, maxFailures: 2);
        new CeilingProofs(run, (_, _) => [new OneLowerEachTurn()]).RunAlone(TimeSpan.FromMinutes(1));
        var curve = CurveOf(run);
        var rows = SearchOutput.Points(run.Problem, curve);
        Assert.That(rows.Select(row => (decimal)row["lossAtMost"]), Is.EqualTo([0, 7, 7]));
        Assert.That(SearchOutput.Text(run.Problem, stake: null, curve, () => null), Has.Some.Contains("0 to 7"));
        Assert.That(Charts.Curve(curve, null, null, []).ToString(), Does.Contain("class=\"band\""));
    }

    [Test]
    public void Merge_BoundsTheRowsThatOnlySomeShardsReached()
    {
        var problem = new Problem(Construction.Named("band").Build(PointSet.Line(100), new() { Band = 4 }).Network);
        var run = new LongRun(problem, new() { MaxFailures = 3 });
        run.Shard(1, 2).Write(PathOf("1"));
        run.Shard(2, 2, cancellation: new CancellationToken(true)).Write(PathOf("2"));
        var curve = Shards.Merge([PathOf("1"), PathOf("2")]).Curve;
        Assert.That(curve.Coverage.ProvedUpTo, Is.EqualTo(-1));
        Assert.That(curve.Points.Select(point => point.LossAtMost), Is.EqualTo([0, 0, 0, 0]));
    }

    /// <summary>A run that stopped early, whose hints are just the first vertices.</summary>
    private static SearchRun NewRun(Problem problem, int settled, int maxFailures = 9)
    {
        var question = SearchQuestion.Of(problem, theta: null, new() { MaxFailures = maxFailures });
        var run = new SearchRun(question, new CheckOptions(), CancellationToken.None);
        var exact = settled == 0 ? [] : problem.Curve(new() { MaxFailures = settled - 1 }).Points;
        run.Restore(new Snapshot(Engine.Search, [.. exact.Select(point => point.Failed.ToArray())], null, [], 0, 0, 0));
        var evaluator = LossEvaluator.For(problem);
        for (int failures = settled; failures <= question.MaxFailures; failures++)
        {
            int[] failed = [.. Enumerable.Range(0, failures)];
            run.Hints.Offer(evaluator.Keep(failed, run.Evaluate(evaluator, failed, allowed: -1)));
        }

        return run;
    }

    private static LossCurve CurveOf(SearchRun run) => new(run, new Coverage(run, Engine.Search, run.SettledCount - 1));

    private sealed class OneLowerEachTurn : ICeilingSource
    {
        public bool Lower(int failures, Ceilings ceilings, CancellationToken stop)
        {
            ceilings.Offer(failures, Math.Max(7, ceilings.AtMost(failures) - 1));
            return ceilings.AtMost(failures) > 7;
        }
    }
}
