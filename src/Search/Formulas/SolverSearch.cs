using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Runs;
using SpannerVerify.Solving;

namespace SpannerVerify.Search.Formulas;

/// <summary>
/// Finds the worst set of each size by asking a SAT solver for a worse one, until it proves that there is none. Every
/// worse set satisfies the formula, so an unsatisfiable one settles the size. The evaluator judges each model, and one
/// that loses too little is ruled out by further clauses.
/// </summary>
/// <remarks>
/// It makes one call of the solver for each rise in the loss, one for each refinement, and at most one for the proof. A
/// call takes exponential time at worst.
/// </remarks>
internal sealed class SolverSearch(SearchRun run, Func<Cnf, ISatSolver> open)
{
    private readonly LossEvaluator evaluator = LossEvaluator.For(run.Problem);

    /// <summary>Opens Z3, or the outside solver of that name, which is looked for at once.</summary>
    public static Func<Cnf, ISatSolver> Opener(string? name)
    {
        string? program = name is null ? null : OutsideSolver.Locate(name);
        return cnf => program is null ? new Z3Solver(cnf) : new OutsideSolver(program, cnf);
    }

    /// <summary>The worst set of exactly that size that a solver finds, with no search of the smaller sizes.</summary>
    public static (Finding Worst, bool IsProved) Worst(
        Problem problem, int failures, CheckOptions options, CancellationToken cancellation)
    {
        problem.RequireHarmByVertices("a solver");
        var run = new SearchRun(new SearchQuestion(problem, Theta: null, failures), options, cancellation);
        new SolverSearch(run, Opener(options.Solver)).Climb([.. Enumerable.Range(0, failures)]);
        return (run.Current!, !run.IsCutShort);
    }

    public void Run()
    {
        do
        {
            int failures = run.Settled.Count;

            // The last worst set and one more vertex is only a floor. A solver does all the searching above it.
            int[] last = failures == 0 ? [] : run.Settled[^1]?.Failed ?? [];
            Climb([.. last.Union(Enumerable.Range(0, failures)).Take(failures)]);
        }
        while (run.SettleAndSkip());
    }

    /// <summary>
    /// Offers ever worse sets of the size of this one. Unless the run is then cut short or refuted, no set is worse.
    /// </summary>
    public void Climb(int[] start)
    {
        int failures = start.Length;
        int allowed = run.Question.AllowedHarm(failures);
        int mostLoss = run.Problem.VertexCount - failures - 1;
        var best = Judge(start, allowed);
        if (run.Hints.OfSize(failures) is { } hint && hint.Loss.Harmed > best.Loss.Harmed)
            best = hint;
        run.Offer(best);
        if (failures == 0 || !run.Options.Share.Owns((ulong)failures))
            return;

        // Off a line one formula and one solver serve every loss. On a line each loss needs its own.
        var pairs = run.Problem.IsLine ? null : new PairFormula(run.Problem, failures);
        using var kept = pairs is null ? null : open(pairs.Cnf);
        try
        {
            while (!run.IsRefuted && !run.IsCutShort)
            {
                int wanted = Math.Max(allowed, best.Loss.Harmed) + 1;
                if (wanted > mostLoss)
                    return;
                FailureFormula formula = pairs is null
                    ? new LineFormula(run.Problem, run.Problem.Line!, failures, wanted)
                    : pairs;
                using var fresh = kept is null ? open(formula.Cnf) : null;
                if (Find(formula, kept ?? fresh!, wanted) is not { } worse)
                    return;
                best = worse;
                run.Offer(best);
            }
        }
        catch (OperationCanceledException)
        {
            run.Abandon();
        }
    }

    /// <summary>A set that loses at least that much, or null when the solver proves that none does.</summary>
    public Finding? Find(FailureFormula formula, ISatSolver solver, int wanted)
    {
        while (solver.Solve(run.Cancellation) is { } model)
        {
            var tried = Judge(formula.Read(model), wanted - 1);
            if (tried.Loss.Harmed >= wanted)
                return tried;
            if (run.IsCutShort)
                throw new OperationCanceledException();
            formula.Refine(tried, wanted);
        }

        return null;
    }

    private Finding Judge(int[] failed, int allowed)
    {
        run.Work.Count(setsEvaluated: 1, stepsTaken: 1);
        return evaluator.Keep(failed, run.Evaluate(evaluator, failed, allowed));
    }
}
