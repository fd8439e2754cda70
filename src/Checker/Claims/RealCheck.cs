using SpannerVerify.Constructions;
using SpannerVerify.Solving;

namespace SpannerVerify.Checker;

/// <summary>Inequalities that Z3 proves for all reals that meet a hypothesis. Each is one case, and is vacuous if no reals meet it.</summary>
/// <param name="name">What is checked, in words.</param>
/// <param name="given">The hypothesis.</param>
/// <param name="steps">The conclusions.</param>
public sealed class RealCheck(string name, Inequality[] given, params Inequality[] steps) : ClaimCheck(name)
{
    private const int RatioBits = 10;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private string[] Variables => [.. given.Concat(steps).SelectMany(part => part.Small.Variables.Union(part.Large.Variables)).Distinct()];

    internal override ClaimCheckResult Run(ClaimOptions options, CancellationToken cancellation)
    {
        string range = $"all reals with {string.Join(", ", given.AsEnumerable())}";
        if (!Z3Session.IsAvailable)
            return new ClaimCheckResult(Name, $"{range}; not checked, as Z3's library (libz3-4) is missing");
        using var deadline = new CheckOptions { TimeLimit = Patience }.Deadline(cancellation);
        using var session = new Z3Session();
        try
        {
            bool possible = Find("true") is not null;
            foreach (var (index, step) in steps.Index())
            {
                if (Find($"(not {step.Smt})") is { } values)
                {
                    ClaimCase broken = new($"{step} at {values}", Ratio(step), null);
                    return new ClaimCheckResult(Name, range) { Cases = index + 1, NonVacuousCases = index + 1, Counterexample = broken };
                }
            }

            return new ClaimCheckResult(Name, range)
            {
                Cases = steps.Length,
                NonVacuousCases = possible ? steps.Length : 0,
                Support = ClaimVerdict.Proved,
                Tightest = possible ? steps.Select(step => new ClaimCase(step.ToString(), Ratio(step), null)).MaxBy(found => found.Ratio) : null,
            };
        }
        catch (OperationCanceledException)
        {
            return new ClaimCheckResult(Name, range);
        }

        // The least multiple of 2^-10, up to 2, that bounds the one side by the other.
        double Ratio(Inequality step)
        {
            int exceeded = 0;
            for (int bit = 1 << RatioBits; bit > 0; bit >>= 1)
                exceeded += Find((step.Small > step.Large * new Rational(exceeded + bit, 1 << RatioBits)).Smt) is null ? 0 : bit;
            return Math.ScaleB(exceeded + 1, -RatioBits);
        }

        string? Find(string condition) => session.Use(context =>
        {
            using var solver = session.NewSolver("QF_NRA");
            solver.FromString(string.Concat(Variables.Select(variable => $"(declare-const {Term.Symbol(variable)} Real)"))
                + $"(assert (and true {string.Join(' ', given.Select(part => part.Smt))} {condition}))");
            return session.IsSatisfiable(solver, deadline.Token)
                ? string.Join(", ",
                Variables.Select(variable => $"{variable} = {Value(solver.Model.Evaluate(context.MkRealConst(Term.Symbol(variable)), completion: true))}"))
                : null;
        });
    }

    private static string Value(Microsoft.Z3.Expr value) => value is Microsoft.Z3.AlgebraicNum root ? root.ToDecimal(9) : value.ToString();
}
