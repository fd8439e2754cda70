using SpannerVerify.Checker.Loss;
using SpannerVerify.Checker.Search;
using SpannerVerify.Constructions;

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

/// <summary>Whether every set B in a range of sizes has loss at most θ·|B|.</summary>
public sealed class Verification
{
    internal Verification(Rational theta, SearchRun run, Coverage coverage)
    {
        (Theta, Coverage) = (theta, coverage);
        var found = run.IsRefuted ? run.Current : run.Hints.Refuting;
        Counterexample = found is null ? null : new LossResult(run.Problem, found);
    }

    /// <summary>The loss allowed per failure.</summary>
    public Rational Theta { get; }

    /// <summary>The range asked for, the range proved, and the work.</summary>
    public Coverage Coverage { get; }

    /// <summary>A set whose loss exceeds the allowance, when one was found.</summary>
    public LossResult? Counterexample { get; }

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
}

/// <summary>The worst loss for one number of failures.</summary>
public sealed class CurvePoint
{
    /// <summary>A row of the settled range.</summary>
    internal CurvePoint(Finding worst)
        : this(worst.Failed, worst.Loss.AtLeast, worst.Loss.AtLeast)
    {
        IsExact = true;
    }

    /// <summary>A row beyond it.</summary>
    internal CurvePoint(int[] failed, int loss, int lossAtMost)
    {
        if (loss > lossAtMost)
            throw new InvalidOperationException($"A set loses {loss}, above the proved ceiling of {lossAtMost}.");
        (Failed, Loss, LossAtMost) = (failed, loss, lossAtMost);
    }

    /// <summary>The number of failures, k.</summary>
    public int Failures => Failed.Count;

    /// <summary>A proven lower bound on the worst loss, and the worst loss itself when <see cref="IsExact"/>.</summary>
    public int Loss { get; }

    /// <summary>A proven upper bound on the worst loss, and <see cref="Loss"/> when <see cref="IsExact"/>.</summary>
    public int LossAtMost { get; }

    /// <summary>Whether this size is in the proved range. The two bounds may meet beyond that range too.</summary>
    public bool IsExact { get; }

    /// <summary>A set that loses at least <see cref="Loss"/>.</summary>
    public IReadOnlyList<int> Failed { get; }
}

/// <summary>The worst loss for exactly 0, 1, 2, … failures.</summary>
public sealed class LossCurve
{
    internal LossCurve(SearchRun run, Coverage coverage)
    {
        List<CurvePoint> points = [.. run.Settled.Select(worst => new CurvePoint(worst!))];

        // Beyond the settled range, the engine has a set for the first size only. Hints may go further.
        while (points.Count <= run.Question.MaxFailures && run.Worst(points.Count) is { } worst)
            points.Add(OpenPoint(worst, points.LastOrDefault(), run.Ceilings.AtMost(points.Count)));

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
    public Rational? LeastTheta => Coverage.ProvedUpTo < 0 || Points[0].Loss > 0
        ? null
        : Points.Where(point => point.IsExact).Max(point => new Rational(point.Loss, Math.Max(1, point.Failures)));

    /// <summary>One more failure lowers a loss by at most one, so the row before may give the better set.</summary>
    private static CurvePoint OpenPoint(Finding worst, CurvePoint? previous, int lossAtMost)
    {
        if (previous is null || worst.Loss.AtLeast >= previous.Loss - 1)
            return new CurvePoint(worst.Failed, worst.Loss.AtLeast, lossAtMost);
        int added = worst.Failed.Except(previous.Failed).First();
        return new CurvePoint([.. previous.Failed.Append(added).Order()], previous.Loss - 1, lossAtMost);
    }
}
