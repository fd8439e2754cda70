using SpannerVerify.Solving;

namespace SpannerVerify.Checker.Claims.Checks;

/// <summary>
/// Asks Z3 for reals that meet conditions. It throws <see cref="OperationCanceledException"/> when Z3 cannot say in
/// time.
/// </summary>
internal sealed class RealSolver(IEnumerable<string> variables, CancellationToken cancellation) : IDisposable
{
    public const string Missing = "not checked, as Z3's library (libz3-4) is missing";

    private readonly string[] variables = [.. variables.Distinct()];
    private readonly Z3Session session = new();
    private readonly Budget deadline = new(TimeSpan.FromSeconds(60), cancellation);

    /// <summary>Values that meet all the conditions, which are in SMT-LIB, or null when there are none.</summary>
    public string? Find(IEnumerable<string> conditions) => session.Use(context =>
    {
        using var solver = session.NewSolver("QF_NRA");
        string declarations = string.Concat(variables.Select(name => $"(declare-const {Term.Symbol(name)} Real)"));
        solver.FromString($"{declarations}(assert (and true {string.Join(' ', conditions)}))");
        if (!session.IsSatisfiable(solver, deadline.Token))
            return null;
        return string.Join(", ", variables.Select(name =>
            $"{name} = {Text(solver.Model.Evaluate(context.MkRealConst(Term.Symbol(name)), completion: true))}"));
    });

    public void Dispose()
    {
        deadline.Dispose();
        session.Dispose();
    }

    private static string Text(Microsoft.Z3.Expr value) =>
        value is Microsoft.Z3.AlgebraicNum root ? root.ToDecimal(9) : value.ToString();
}
