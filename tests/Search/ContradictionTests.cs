using SpannerVerify.Search.Engines;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Tests;

/// <summary>Runs that a faulty engine might leave behind.</summary>
public class ContradictionTests
{
    private static readonly Problem Tree = new(Repo.Graph("line/tree2-24.edges"));
    private static readonly LossCurve Truth = Tree.Curve(new() { MaxFailures = 3 });
    private static readonly int[] WorstPair = [.. Truth.Points[2].Failed];
    private static readonly int[][] Harmless = [[], [0], [0, 1], [0, 1, 2]];

    [Test]
    public void Curve_IsRefused_ExactlyWhenSomePairOfSetsClashes() => Seeded.ForAll(200, random =>
    {
        int[][] settled = [.. Enumerable.Range(0, 1 + random.Next(7)).Select(Draw)];
        int[] hint = Draw(random.Next(8));
        var run = RunOf(theta: null, settled, maxFailures: 7);
        run.Hints.Offer(Judge(hint));
        bool clashes = settled.Append(hint).Any(known => settled.Skip(known.Length).Any(worst =>
            Tree.Loss(worst).Loss < Tree.Loss(known).Loss - (worst.Length - known.Length)));
        Assert.That(() => new LossCurve(run, Covered(run)), clashes ? Throws.TypeOf<InputException>() : Throws.Nothing);

        // Neighbours lose the most, so the sets are drawn from a short stretch.
        int[] Draw(int size) => [.. Enumerable.Range(4, 9).OrderBy(_ => random.Next(1000)).Take(size)];
    });

    [Test]
    public void Curve_BelowWhatASmallerSetImplies_IsRefused()
    {
        var run = RunOf(theta: null, [[], [0], WorstPair, [0, 1, 2]]);
        Assert.That(() => new LossCurve(run, Covered(run)), Fails("loses 2, so some 3 lose at least 1"));
    }

    [Test]
    public void Proved_BesideARefutingHint_IsRefused()
    {
        var run = RunOf(theta: 0, Harmless);
        run.Hints.Offer(Judge(WorstPair));
        Assert.That(() => new Verification(run, Covered(run)), Fails("no set of 2 failure(s) loses more than 0"));
    }

    [Test]
    public void Proved_BesideACurveThatRefutesIt_IsRefused()
    {
        var run = RunOf(theta: 0, Harmless);
        Assert.That(() => new Verification(run, Covered(run)).CheckAgainst(Truth), Fails("loses 2"));
    }

    [Test]
    public void Ceiling_BelowAHint_IsRefused()
    {
        var run = RunOf(theta: null, [[]]);
        run.Hints.Offer(Judge(WorstPair));
        run.Ceilings.Offer(3, 0);
        Assert.That(() => new LossCurve(run, Covered(run)), Fails("no set of 2 failure(s) loses more than 1"));
    }

    [Test]
    public void ResumedRun_ThatEndsBelowItsStoredSet_IsRefused()
    {
        var stored = new Snapshot(Engine.Search, [[], [0]], WorstPair, [], 0, 0, 0);
        var run = new SearchRun(new SearchQuestion(Tree, null, 2), new CheckOptions { Resume = stored }, default);
        new Checkpoints(run, Engine.Search, solver: null).TryResume();
        run.Offer(Judge([0, 1]));
        run.Settle();
        Assert.That(() => new LossCurve(run, Covered(run)), Fails("loses 2"));
    }

    [Test]
    public void Audit_WithoutAnAdversary_TriesTheSubsetsOfALargerSet()
    {
        var run = RunOf(theta: null, [[], [0], [0, 1], [0, .. WorstPair]]);
        Assert.That(() => new LossCurve(run, Covered(run)), Throws.Nothing);
        Assert.That(() => new SolverAudit(run, "liar").Run(adversary: null), Fails("'liar', no set of 2 failure(s)"));
    }

    private static NUnit.Framework.Constraints.ContainsConstraint Fails(string message) =>
        Throws.TypeOf<InputException>().With.Message.Contains(message);

    private static Coverage Covered(SearchRun run) => new(run, Engine.Search, run.SettledCount - 1);

    private static Finding Judge(int[] failed) => Tree.Loss(failed).Finding;

    private static SearchRun RunOf(Rational? theta, int[][] settled, int maxFailures = 3)
    {
        var run = new SearchRun(new SearchQuestion(Tree, theta, maxFailures), new CheckOptions(), default);
        run.Restore(new Snapshot(Engine.Search, settled, Current: null, [], 0, 0, 0));
        return run;
    }
}
