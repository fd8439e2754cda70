using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Solving;

namespace SpannerVerify.Checker;

/// <summary>
/// Inequalities that Z3 proves for all reals that meet a hypothesis. Each is one case, and is vacuous if no reals meet
/// it. An inequality is proved when Z3 finds no reals that meet the hypothesis and break it. That takes one query, and
/// its ratio takes eleven more, by bisection.
/// </summary>
/// <param name="name">What is checked, in words.</param>
/// <param name="given">The hypothesis.</param>
/// <param name="steps">The conclusions.</param>
public sealed class RealCheck(string name, Inequality[] given, params Inequality[] steps) : ClaimCheck(name)
{
    private const int RatioBits = 10;

    private protected override ClaimCheckResult Examine(ClaimOptions options, CancellationToken cancellation)
    {
        string range = $"all reals with {string.Join(", ", given.AsEnumerable())}";
        if (!Z3Session.IsAvailable)
            return new ClaimCheckResult(Name, $"{range}; {RealSolver.Missing}", ClaimBasis.AllN);
        using var solver = new RealSolver(given.Concat(steps).SelectMany(part => part.Variables), cancellation);
        try
        {
            bool possible = Find("true") is not null;
            foreach (var (index, step) in steps.Index())
            {
                if (Find($"(not {step.Smt})") is { } values)
                {
                    ClaimCase broken = new($"{step} at {values}", Ratio(step), null);
                    return new ClaimCheckResult(Name, range, ClaimBasis.AllN)
                    {
                        Cases = index + 1,
                        NonVacuousCases = index + 1,
                        Counterexample = broken,
                    };
                }
            }

            return new ClaimCheckResult(Name, range, ClaimBasis.AllN)
            {
                Cases = steps.Length,
                NonVacuousCases = possible ? steps.Length : 0,
                IsFinished = true,
                Tightest = possible ? steps.Select(Measure).MaxBy(found => found.Ratio) : null,
            };
        }
        catch (OperationCanceledException)
        {
            return new ClaimCheckResult(Name, range, ClaimBasis.AllN);
        }

        ClaimCase Measure(Inequality step) => new(step.ToString(), Ratio(step), null);

        // The least multiple of 2^-10, up to 2, that bounds the one side by the other.
        double Ratio(Inequality step)
        {
            int exceeded = 0;
            for (int bit = 1 << RatioBits; bit > 0; bit >>= 1)
            {
                var factor = new Rational(exceeded + bit, 1 << RatioBits);
                if (Find((step.Small > step.Large * factor).Smt) is not null)
                    exceeded += bit;
            }

            return Math.ScaleB(exceeded + 1, -RatioBits);
        }

        string? Find(string condition) => solver.Find(given.Select(part => part.Smt).Append(condition));
    }
}
