using Microsoft.Z3;

namespace SpannerVerify.Solving;

/// <summary>Clauses in Z3's SAT core. Later calls add only the new clauses, and keep what it has learnt.</summary>
internal sealed class Z3Solver : ISatSolver
{
    private readonly Z3Session session = new();
    private readonly List<(BoolExpr True, BoolExpr False)> variables = [];
    private readonly Cnf cnf;
    private readonly Solver solver;
    private int loaded;

    public Z3Solver(Cnf cnf)
    {
        this.cnf = cnf;
        solver = session.Use(_ => session.NewSolver("QF_FD"));
    }

    public bool[]? Solve(CancellationToken cancellation) => session.Use<bool[]?>(context =>
    {
        while (variables.Count < cnf.Variables)
        {
            cancellation.ThrowIfCancellationRequested();
            var variable = context.MkBoolConst($"x{variables.Count}");
            variables.Add((variable, context.MkNot(variable)));
        }

        for (; loaded < cnf.Count; loaded++)
        {
            cancellation.ThrowIfCancellationRequested();
            using var clause = context.MkOr(Array.ConvertAll(cnf[loaded].ToArray(), Literal));
            solver.Assert(clause);
        }

        if (!session.IsSatisfiable(solver, cancellation))
            return null;
        using var model = solver.Model;
        return [false, .. variables.Select(variable => IsTrue(model, variable.True))];
    });

    public void Dispose()
    {
        session.Use(_ =>
        {
            solver.Dispose();
            foreach (var (yes, no) in variables)
            {
                no.Dispose();
                yes.Dispose();
            }

            return true;
        });
        session.Dispose();
    }

    private static bool IsTrue(Model model, BoolExpr variable)
    {
        using var value = model.ConstInterp(variable);
        return value?.BoolValue == Z3_lbool.Z3_L_TRUE;
    }

    private BoolExpr Literal(int literal) => literal > 0 ? variables[literal - 1].True : variables[-literal - 1].False;
}
