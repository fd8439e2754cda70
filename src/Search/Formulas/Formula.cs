using SpannerVerify.Search.Formulas;
using SpannerVerify.Search.Runs;
using SpannerVerify.Solving;

namespace SpannerVerify.Checker;

/// <summary>
/// A Boolean formula that is satisfiable exactly when some k failures lose at least a given number of survivors.
/// </summary>
public sealed class Formula
{
    private readonly Cnf cnf;
    private readonly IEnumerable<string> comments;

    internal Formula(Problem problem, int failures, int loss, CheckOptions options, CancellationToken cancellation)
    {
        if (failures < 0 || failures > problem.VertexCount || loss < 0)
        {
            throw new InputException(
                $"the failures must be from 0 to {problem.VertexCount}, and the loss cannot be negative");
        }

        FailureFormula formula = problem.Line is { } line
            ? new LineFormula(problem, line, failures, loss)
            : new PairFormula(problem, failures);
        IsComplete = formula is not PairFormula pairs || pairs.TryListAll(loss, cancellation);
        if (!IsComplete)
        {
            // Solving the question leaves the formula with just the clauses that settle it.
            formula = new PairFormula(problem, failures);
            var open = SolverSearch.Opener(options.Solver);
            using var solver = open(formula.Cnf);
            var run = new SearchRun(new SearchQuestion(problem, Theta: null, failures), options, cancellation);

            // A model is checked. But if the solver stops too soon, the clauses allow what no failures can do.
            if (new SolverSearch(run, open).Find(formula, solver, loss) is null && options.Solver is { } name)
                Solver = OutsideSolver.Locate(name);
        }

        cnf = formula.Cnf;
        comments = Enumerable.Range(0, problem.VertexCount)
            .Select(v => $"variable {v + 1}: vertex {problem.Network.Vertices.Id(v)} fails")
            .Prepend($"Satisfiable when some {failures} failure(s) lose at least {loss}.");
        if (Solver is not null)
            comments = comments.Append($"That these clauses are enough rests on the word of the solver {Solver}.");
    }

    /// <summary>The number of variables. Variable v + 1 says that vertex v fails.</summary>
    public int Variables => cnf.Variables;

    /// <summary>The number of clauses.</summary>
    public int Clauses => cnf.Count;

    /// <summary>
    /// Whether every model names such failures; on a line they may be fewer than k, and any others complete them. When
    /// false, the formula holds only the clauses that a solver needed to settle the question, and a model may lose
    /// less.
    /// </summary>
    public bool IsComplete { get; }

    /// <summary>The path of the outside solver on whose word a partial formula has enough clauses, if any.</summary>
    public string? Solver { get; }

    /// <summary>Writes DIMACS CNF.</summary>
    public void WriteDimacs(TextWriter writer) => cnf.WriteDimacs(writer, comments);

    /// <summary>Writes SMT-LIB 2, with variable i named <c>x</c>i.</summary>
    public void WriteSmtLib(TextWriter writer) => cnf.WriteSmtLib(writer, comments);
}
