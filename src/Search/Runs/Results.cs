using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Problems;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Checker;

/// <summary>The answer to a claim.</summary>
public enum Verdict
{
    /// <summary>
    /// The search was cut short with no counterexample. First, so that a default value proves nothing.
    /// </summary>
    Undecided,

    /// <summary>A complete search of the stated range found no counterexample.</summary>
    Proved,

    /// <summary>There is a counterexample.</summary>
    Refuted,
}

/// <summary>Whether every set B in a range of sizes has loss at most θ·|B|, or at most a fixed amount.</summary>
public sealed class Verification
{
    private readonly SearchQuestion question;

    internal Verification(SearchRun run, Coverage coverage)
    {
        new Contradictions(run.Problem, coverage.Solver).Check(run);
        question = run.Question;
        Theta = run.Question.IsFixed ? 0 : run.Question.Theta!.Value;
        MaxLoss = run.Question.IsFixed ? run.Question.Theta : null;
        Coverage = coverage;
        var found = run.IsRefuted ? run.Current : run.Hints.Refuting;
        Counterexample = found is null ? null : new LossResult(run.Problem, found);
    }

    /// <summary>The loss allowed per failure. It is 0 where there is a <see cref="MaxLoss"/>.</summary>
    public Rational Theta { get; }

    /// <summary>The loss allowed however many fail, if that was the claim.</summary>
    public Rational? MaxLoss { get; }

    /// <summary>The range asked for, the range proved, and the work.</summary>
    public Coverage Coverage { get; }

    /// <summary>A set whose loss exceeds the allowance, when one was found.</summary>
    public LossResult? Counterexample { get; private set; }

    /// <summary>
    /// Whether there is a counterexample and no smaller one. Only an <see cref="CheckOptions.Adversary"/> can leave
    /// that open.
    /// </summary>
    public bool IsSmallest => Counterexample?.Failed.Count == Coverage.ProvedUpTo + 1;

    /// <summary>Proved only when the whole range was searched.</summary>
    public Verdict Verdict =>
        Counterexample is not null ? Verdict.Refuted
        : Coverage.ProvedUpTo == Coverage.MaxFailures ? Verdict.Proved
        : Verdict.Undecided;

    /// <summary>The same result with a counterexample that was found otherwise, unless it has one.</summary>
    internal Verification RefutedBy(LossResult set)
    {
        var refuted = (Verification)MemberwiseClone();
        refuted.Counterexample ??= set;
        return refuted;
    }

    /// <summary>Holds the proved range against the sets of a curve of the same problem.</summary>
    /// <exception cref="InputException">One of them breaks the bound.</exception>
    internal void CheckAgainst(LossCurve curve)
    {
        var contradictions = new Contradictions(question.Problem, Coverage.Solver);
        foreach (var point in curve.Points.Take(Coverage.ProvedUpTo + 1))
        {
            var known = new Finding([.. point.Failed], new LossBounds(point.Quanta, long.MaxValue), Harmed: []);
            contradictions.Check(known, point.Failures, Allowed(point.Failures));
        }
    }

    /// <summary>The loss that the claim allows that many failures, as a whole number.</summary>
    internal long Allowed(int failures) => question.Allowed(failures);
}

/// <summary>The worst loss for one number of failures.</summary>
public sealed class CurvePoint
{
    private readonly Problem problem;

    /// <summary>A row of the settled range.</summary>
    internal CurvePoint(Problem problem, Finding worst)
        : this(problem, worst.Failed, worst.Loss.AtLeast, worst.Loss.AtLeast)
    {
        IsExact = true;
    }

    /// <summary>A row beyond it.</summary>
    internal CurvePoint(Problem problem, int[] failed, long loss, long lossAtMost)
    {
        this.problem = problem;
        Failed = failed;
        Quanta = loss;
        AmountAtMost = problem.Amount(lossAtMost);
    }

    /// <summary>The number of failures, k.</summary>
    public int Failures => Failed.Count;

    /// <summary>A proven lower bound on the worst loss, and the worst loss itself when <see cref="IsExact"/>.</summary>
    public decimal Amount => problem.Amount(Quanta);

    /// <summary>A proven upper bound on the worst loss, and <see cref="Amount"/> when <see cref="IsExact"/>.</summary>
    public decimal AmountAtMost { get; }

    /// <summary><see cref="Amount"/> as a whole number. Only a demand can be rounded down, or cut off.</summary>
    public int Loss => LossResult.Whole(Math.Floor(Amount));

    /// <summary><see cref="AmountAtMost"/> as a whole number. Only a demand can be rounded up, or cut off.</summary>
    public int LossAtMost => LossResult.Whole(Math.Ceiling(AmountAtMost));

    /// <summary>Whether this size is in the proved range. The two bounds may meet beyond that range too.</summary>
    public bool IsExact { get; }

    /// <summary>A set of units that loses at least <see cref="Amount"/>. By default these are vertices.</summary>
    public IReadOnlyList<int> Failed { get; }

    /// <summary>The vertices and links that this set takes down.</summary>
    public Outage Outage => problem.OutageOf(Failed);

    internal long Quanta { get; }
}

/// <summary>The worst loss for exactly 0, 1, 2, … failures.</summary>
public sealed class LossCurve
{
    internal LossCurve(SearchRun run, Coverage coverage)
    {
        new Contradictions(run.Problem, coverage.Solver).Check(run);
        List<CurvePoint> points = [.. run.Settled.Select(worst => new CurvePoint(run.Problem, worst!))];

        // Beyond the settled range, the engine has a set for the first size only. Hints may go further.
        while (points.Count <= run.Question.MaxFailures && run.Worst(points.Count) is { } worst)
            points.Add(OpenPoint(run.Problem, worst, points.LastOrDefault(), run.Ceilings.AtMost(points.Count)));

        (Points, Coverage) = (points, coverage);
    }

    /// <summary>
    /// Item k is for k failures. A search that was cut short may give fewer items, and the last ones may be inexact.
    /// </summary>
    public IReadOnlyList<CurvePoint> Points { get; }

    /// <summary>The range asked for, the range proved, and the work.</summary>
    public Coverage Coverage { get; }

    /// <summary>Proved when the whole range is exact, else undecided.</summary>
    public Verdict Verdict => Coverage.ProvedUpTo == Coverage.MaxFailures ? Verdict.Proved : Verdict.Undecided;

    /// <summary>
    /// The least θ that the graph achieves over the proved range. Null when that is empty, or when the intact graph has
    /// a loss.
    /// </summary>
    public Rational? LeastTheta => Coverage.ProvedUpTo < 0 || Points[0].Amount > 0
        ? null
        : Points.Where(point => point.IsExact).Max(point => Rational.Of(point.Amount) / Math.Max(1, point.Failures));

    /// <summary>One more failure lowers a loss only so far, so the row before may give the better set.</summary>
    private static CurvePoint OpenPoint(Problem problem, Finding worst, CurvePoint? previous, long lossAtMost)
    {
        if (previous is null || worst.Loss.AtLeast >= previous.Quanta - problem.MostRelief)
            return new CurvePoint(problem, worst.Failed, worst.Loss.AtLeast, lossAtMost);
        int[] failed = [.. previous.Failed.Append(worst.Failed.Except(previous.Failed).First()).Order()];
        return new CurvePoint(problem, failed, previous.Quanta - problem.MostRelief, lossAtMost);
    }
}
