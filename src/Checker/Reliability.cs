using SpannerVerify.Constructions;

namespace SpannerVerify.Checker;

/// <summary>The checks. A time limit or a cancellation never throws: the result holds what is known, and says that it is partial.</summary>
public static class Reliability
{
    /// <summary>
    /// The loss of one failure set. Where the vertex cover is out of reach the result has bounds: after a few seconds' work,
    /// or at the time limit if there is one.
    /// </summary>
    /// <exception cref="InputException">A failed vertex does not exist.</exception>
    public static LossResult Loss(this Problem problem, IEnumerable<int> failed, CheckOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new CheckOptions();
        int[] distinct = [.. failed.Distinct()];
        foreach (int v in distinct.Where(v => v < 0 || v >= problem.VertexCount))
            throw new InputException($"there is no vertex number {v} among {problem.VertexCount} vertices");
        using var deadline = options.Deadline(cancellation);
        var evaluator = LossEvaluator.For(problem, options.ThreadCount);
        var loss = evaluator.Evaluate(distinct, options.TimeLimit is null ? LossEvaluator.DefaultEffort : long.MaxValue, deadline.Token);
        return new LossResult(problem, evaluator.Keep(distinct, loss));
    }

    /// <summary>The worst loss for each number of failures.</summary>
    /// <exception cref="InputException">An option is out of range.</exception>
    public static LossCurve Curve(this Problem problem, CheckOptions? options = null, CancellationToken cancellation = default)
    {
        var (run, coverage) = Engines.Run(problem, theta: null, options ?? new CheckOptions(), cancellation);
        List<CurvePoint> points = [.. run.Settled.Select(worst => new CurvePoint(worst!, isExact: true))];
        if (run.Current is { } partial)
            points.Add(new CurvePoint(partial, isExact: false));
        return new LossCurve(points, coverage);
    }

    /// <summary>Proves or refutes that every set B in the range, the empty set included, has loss at most θ·|B|.</summary>
    /// <exception cref="InputException">θ is negative, or an option is out of range.</exception>
    public static Verification Verify(this Problem problem, Rational theta, CheckOptions? options = null, CancellationToken cancellation = default)
    {
        if (theta < 0)
            throw new InputException($"theta cannot be negative, but is {theta}");
        var (run, coverage) = Engines.Run(problem, theta, options ?? new CheckOptions(), cancellation);
        return new Verification(theta, coverage, run.IsRefuted ? new LossResult(problem, run.Current!) : null);
    }
}
