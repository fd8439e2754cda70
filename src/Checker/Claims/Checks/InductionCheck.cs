using SpannerVerify.Solving;

namespace SpannerVerify.Checker.Claims.Checks;

/// <summary>
/// A proof by induction, which therefore covers every n. Z3 shows for all reals that an invariant holds in the first
/// state of a recurrence, that one step keeps it, and that it implies the conclusion. Each part of these takes two
/// queries: one shows that its hypothesis can be met, and the other that it cannot be met while the goal fails.
/// </summary>
internal sealed class InductionCheck(string name, Recurrence recurrence) : ClaimCheck(name)
{
    /// <summary>What is known of the constants, and of the inputs of each step.</summary>
    public required Inequality[] Given { get; init; }

    public required Inequality[] Invariant { get; init; }

    /// <summary>What the conclusion may use besides the invariant.</summary>
    public Inequality[] AtTheEnd { get; init; } = [];

    public required Inequality[] Conclusion { get; init; }

    // The claim's other checks need no solver, and their verdict on a finite range stands without this one.
    internal override bool Counts => Z3Session.IsAvailable;

    private protected override ClaimCheckResult Examine(ClaimOptions options, CancellationToken cancellation)
    {
        string range = $"all n, by induction with the invariant {string.Join(", ", Invariant.AsEnumerable())}";
        if (!Z3Session.IsAvailable)
            return new ClaimCheckResult(Name, $"{range}; {RealSolver.Missing}", ClaimBasis.AllN);
        Inequality[] beforeAStep = [.. Given, .. Invariant];
        Inequality[] afterTheLastStep = [.. beforeAStep, .. AtTheEnd];
        (string Name, Inequality[] Hypothesis, string Goal)[] obligations =
        [
            .. Invariant.Select(part => ($"the base of {part}", Given, recurrence.AtFirst(part))),
            .. Invariant.Select(part => ($"the step of {part}", beforeAStep, recurrence.AtNext(part))),
            .. Conclusion.Select(part => ($"the conclusion {part}", afterTheLastStep, part.Smt)),
        ];
        Inequality[] all = [.. afterTheLastStep, .. Conclusion];
        var variables = recurrence.Names.Concat(all.SelectMany(part => part.Variables));
        using var solver = new RealSolver(variables, cancellation);
        int proved = 0;
        ClaimCase? broken = null;
        try
        {
            foreach (var (what, hypothesis, goal) in obligations)
            {
                // A hypothesis that nothing meets would prove anything, so it leaves the induction unfinished.
                var known = hypothesis.Select(part => part.Smt);
                if (solver.Find(known) is null)
                    break;
                if (solver.Find(known.Append($"(not {goal})")) is { } values)
                {
                    broken = new ClaimCase($"{what} fails at {values}", double.NaN, null);
                    break;
                }

                proved++;
            }
        }
        catch (OperationCanceledException)
        {
            // What was cut short is undecided.
        }

        int cases = broken is null ? proved : proved + 1;
        return new ClaimCheckResult(Name, range, ClaimBasis.AllN)
        {
            Cases = cases,
            NonVacuousCases = cases,
            IsFinished = proved == obligations.Length,
            Counterexample = broken,
        };
    }
}
