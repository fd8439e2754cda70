using SpannerVerify.Checker.Routing;
using SpannerVerify.Search.Engines;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Checker;

/// <summary>
/// The checks. A time limit or a cancellation never throws: the result holds what is known, and says that it is
/// partial. The exceptions are those that have no partial answer, and say so.
/// </summary>
public static class Reliability
{
    /// <summary>
    /// The loss of one set of units. Where the vertex cover is out of reach the result has bounds: after a few seconds'
    /// work, or at the time limit if there is one.
    /// </summary>
    /// <exception cref="InputException">A failed unit does not exist.</exception>
    /// <exception cref="OperationCanceledException">It was stopped before the disks had their numbers.</exception>
    public static LossResult Loss(
        this Problem problem,
        IEnumerable<int> failed,
        CheckOptions? options = null,
        CancellationToken cancellation = default)
    {
        options ??= new CheckOptions();
        using var deadline = options.Deadline(cancellation);
        problem.ListUnits(deadline.Token);
        int[] distinct = problem.Units.Distinct(failed);
        var evaluator = LossEvaluator.For(problem, options.ThreadCount);
        long effort = options.TimeLimit is null ? LossEvaluator.DefaultEffort : long.MaxValue;
        var loss = evaluator.Evaluate(distinct, effort, deadline.Token);
        return new LossResult(problem, evaluator.Keep(distinct, loss));
    }

    /// <summary>The loss when just these vertices and links are down, whatever the problem's units are.</summary>
    /// <exception cref="InputException">A vertex or a link does not exist.</exception>
    public static LossResult LossOf(
        this Problem problem, Outage outage, CheckOptions? options = null, CancellationToken cancellation = default)
    {
        if (problem.Units.AreVertices && outage is { Links: [], Groups: [], Centres: [] })
            return problem.Loss(outage.Vertices, options, cancellation);
        var alone = problem.WithOnly(outage);
        return new LossResult(alone, alone.Loss([0], options, cancellation).Finding) { Failed = [] };
    }

    /// <summary>The worst sets of that many units, the worst first.</summary>
    /// <param name="problem">Says what the units are.</param>
    /// <param name="failures">The units in each set.</param>
    /// <param name="top">How many sets to list. By default all, and otherwise most need no evaluation.</param>
    /// <param name="options">The threads, the time limit and the progress.</param>
    /// <param name="cancellation">Stops with the worst so far.</param>
    /// <exception cref="InputException">A number is out of range, or there are too many sets to list all.</exception>
    public static Ranking Rank(
        this Problem problem,
        int failures = 1,
        int? top = null,
        CheckOptions? options = null,
        CancellationToken cancellation = default) =>
        Ranker.Run(problem, failures, top, options ?? new CheckOptions(), cancellation);

    /// <summary>The worst loss for each number of failures.</summary>
    /// <exception cref="InputException">An option is out of range.</exception>
    public static LossCurve Curve(
        this Problem problem, CheckOptions? options = null, CancellationToken cancellation = default)
    {
        var (run, coverage) = Search(problem, theta: null, isFixed: false, options, cancellation);
        return new LossCurve(run, coverage);
    }

    /// <summary>
    /// Proves or refutes that every set B in the range, the empty set included, has loss at most θ·|B|.
    /// </summary>
    /// <exception cref="InputException">θ is negative, or an option is out of range.</exception>
    public static Verification Verify(
        this Problem problem, Rational theta, CheckOptions? options = null, CancellationToken cancellation = default)
    {
        if (theta < 0)
            throw new InputException($"theta cannot be negative, but is {theta}");
        var (run, coverage) = Search(problem, theta, isFixed: false, options, cancellation);
        return new Verification(run, coverage);
    }

    /// <summary>Proves or refutes that no set in the range, the empty set included, loses more than this.</summary>
    /// <exception cref="InputException">The loss is negative, or an option is out of range.</exception>
    public static Verification VerifyAtMost(
        this Problem problem, Rational maxLoss, CheckOptions? options = null, CancellationToken cancellation = default)
    {
        if (maxLoss < 0)
            throw new InputException($"the loss allowed cannot be negative, but is {maxLoss}");
        var (run, coverage) = Search(problem, maxLoss, isFixed: true, options, cancellation);
        return new Verification(run, coverage);
    }

    /// <summary>
    /// A formula that is satisfiable exactly when some set of that many failures has at least that loss.
    /// </summary>
    /// <exception cref="InputException">A number is out of range, or the formula would be too large.</exception>
    /// <exception cref="OperationCanceledException">
    /// It was cancelled, or the time limit passed: there is no partial answer.
    /// </exception>
    public static Formula Export(
        this Problem problem,
        int failures,
        int loss,
        CheckOptions? options = null,
        CancellationToken cancellation = default)
    {
        problem.RequireHarmByVertices("a formula");
        options ??= new CheckOptions();
        using var deadline = options.Deadline(cancellation);
        return new Formula(problem, failures, loss, options, deadline.Token);
    }

    /// <summary>
    /// A path between two survivors of some failed units. If the method asked for finds no good path, the result is a
    /// shortest one.
    /// </summary>
    /// <exception cref="InputException">
    /// A vertex does not exist, an end has failed, or the method does not apply to this graph.
    /// </exception>
    public static Route Route(
        this Problem problem, int from, int to, IEnumerable<int>? failed = null, RouteOptions? options = null) =>
        problem.RouteAround(problem.OutageOf(failed ?? []), from, to, options);

    /// <summary>As <see cref="Route"/>, when just these vertices and links are down.</summary>
    /// <exception cref="InputException">As for <see cref="Route"/>, or a link does not exist.</exception>
    public static Route RouteAround(
        this Problem problem, Outage outage, int from, int to, RouteOptions? options = null) =>
        Router.Find(problem, from, to, outage, options ?? new RouteOptions());

    /// <summary>
    /// The least stretch at which the intact graph has no bad pair. Infinite when a pair that needs a path has none.
    /// </summary>
    /// <exception cref="OperationCanceledException">
    /// It was cancelled, or the time limit passed: there is no partial answer.
    /// </exception>
    public static double MeasureStretch(
        this Problem problem, CheckOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new CheckOptions();
        using var deadline = options.Deadline(cancellation);
        return IntactStretch.Of(problem, options.ThreadCount, deadline.Token);
    }

    private static (SearchRun, Coverage) Search(
        Problem problem, Rational? theta, bool isFixed, CheckOptions? options, CancellationToken cancellation)
    {
        options ??= new CheckOptions();
        using var deadline = options.Deadline(cancellation);
        bool isListed = problem.Units.TryList(deadline.Token);
        var question = SearchQuestion.Of(problem, theta, options, isListed) with { IsFixed = isFixed };
        return isListed ? SearchDriver.Run(question, options, deadline.Token) : SearchDriver.Skip(question, options);
    }
}
