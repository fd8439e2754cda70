using SpannerVerify.Checker.Engines;
using SpannerVerify.Checker.Formulas;
using SpannerVerify.Checker.Loss;
using SpannerVerify.Checker.Routing;
using SpannerVerify.Checker.Search;
using SpannerVerify.Constructions;

namespace SpannerVerify.Checker;

/// <summary>
/// The checks. A time limit or a cancellation never throws: the result holds what is known, and says that it is
/// partial.
/// </summary>
public static class Reliability
{
    /// <summary>
    /// The loss of one failure set. Where the vertex cover is out of reach the result has bounds: after a few seconds'
    /// work, or at the time limit if there is one.
    /// </summary>
    /// <exception cref="InputException">A failed vertex does not exist.</exception>
    public static LossResult Loss(
        this Problem problem,
        IEnumerable<int> failed,
        CheckOptions? options = null,
        CancellationToken cancellation = default)
    {
        options ??= new CheckOptions();
        int[] distinct = VertexSet.Members(VertexSet.Mask(problem.VertexCount, failed));
        using var deadline = options.Deadline(cancellation);
        var evaluator = LossEvaluator.For(problem, options.ThreadCount);
        long effort = options.TimeLimit is null ? LossEvaluator.DefaultEffort : long.MaxValue;
        var loss = evaluator.Evaluate(distinct, effort, deadline.Token);
        return new LossResult(problem, evaluator.Keep(distinct, loss));
    }

    /// <summary>The worst loss for each number of failures.</summary>
    /// <exception cref="InputException">An option is out of range.</exception>
    public static LossCurve Curve(
        this Problem problem, CheckOptions? options = null, CancellationToken cancellation = default)
    {
        var (run, coverage) = SearchDriver.Run(problem, theta: null, options ?? new CheckOptions(), cancellation);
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
        var (run, coverage) = SearchDriver.Run(problem, theta, options ?? new CheckOptions(), cancellation);
        return new Verification(theta, run, coverage);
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
        options ??= new CheckOptions();
        using var deadline = options.Deadline(cancellation);
        return new Formula(problem, failures, loss, options, deadline.Token);
    }

    /// <summary>
    /// A path between two survivors. If the method asked for finds no good path, the result is a shortest one.
    /// </summary>
    /// <exception cref="InputException">
    /// A vertex does not exist, an end has failed, or the method does not apply to this graph.
    /// </exception>
    public static Route Route(
        this Problem problem, int from, int to, IEnumerable<int>? failed = null, RouteOptions? options = null)
    {
        bool[] isFailed = VertexSet.Mask(problem.VertexCount, failed ?? []);
        return Router.Find(problem, from, to, isFailed, options ?? new RouteOptions());
    }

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

    /// <summary>The witness pair's shortest path before and after the failures, empty where there is none.</summary>
    internal static (List<int> Before, List<int> After) WitnessPaths(this Problem problem, LossResult loss)
    {
        if (loss.Witness is not { } pair)
            return ([], []);
        var before = Router.Shortest(problem, pair.From, pair.To, new bool[problem.VertexCount]);
        var after = Router.Shortest(problem, pair.From, pair.To, VertexSet.Mask(problem.VertexCount, loss.Failed));
        return (before, after);
    }

    /// <summary>How the engine that these options choose would deal its work.</summary>
    internal static Dealing DealingFor(SearchQuestion question, CheckOptions options) =>
        EngineList.Choose(question, options).Dealing;

    /// <summary>The worst set of exactly that size that a solver finds, with no search of the smaller sizes.</summary>
    internal static (Finding Worst, bool IsProved) WorstBySolver(
        this Problem problem, int failures, CheckOptions options, CancellationToken cancellation)
    {
        var run = new SearchRun(new SearchQuestion(problem, Theta: null, failures), options, cancellation);
        new SolverSearch(run, SolverSearch.Opener(options.Solver)).Climb([.. Enumerable.Range(0, failures)]);
        return (run.Current!, !run.IsCutShort);
    }
}
