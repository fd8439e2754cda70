using SpannerVerify.Search.Loss;
using SpannerVerify.Solving;

namespace SpannerVerify.Search.Formulas;

/// <summary>
/// Clauses that every set of k failures with at least a given loss satisfies. Variable v + 1 says that vertex v fails.
/// </summary>
internal abstract class FailureFormula(Problem problem, int failures)
{
    protected const double MostLiterals = 2e8;

    public Cnf Cnf { get; } = new(problem.VertexCount);

    protected Problem Problem => problem;

    protected int Failures => failures;

    protected int[] AllFailed => [.. Enumerable.Range(1, problem.VertexCount)];

    /// <summary>The set that a model names. On a line it may be short, and padding it never lengthens a path.</summary>
    public int[] Read(bool[] model) =>
        [.. Enumerable.Range(0, problem.VertexCount).OrderBy(v => !model[v + 1]).Take(failures)];

    /// <summary>Rules out a set that the last model named and that loses less than wanted.</summary>
    public abstract void Refine(Finding tried, int wanted);

    protected static int Failed(int vertex) => vertex + 1;

    protected static void RequireSize(double literals)
    {
        if (literals > MostLiterals)
        {
            throw new InputException(
                FormattableString.Invariant($"the formula would have about {literals:G2} literals; ")
                + "ask for fewer failures, or use the search engine");
        }
    }
}
