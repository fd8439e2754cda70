using SpannerVerify.Checker.Claims.Checks;

namespace SpannerVerify.Checker;

/// <summary>The answer to a claim or to one of its checks, from the weakest support to the strongest.</summary>
public enum ClaimVerdict
{
    /// <summary>It was cut short, or no case said anything.</summary>
    Undecided,

    /// <summary>No counterexample was found, but cases were sampled or something was assumed.</summary>
    Tested,

    /// <summary>Every case in the stated range holds.</summary>
    Proved,

    /// <summary>There is a counterexample.</summary>
    Refuted,
}

/// <summary>One case of a check.</summary>
public sealed class ClaimCase
{
    internal ClaimCase(string text, double ratio, string? json) => (Text, Ratio, Json) = (text, ratio, json);

    /// <summary>The case in words.</summary>
    public string Text { get; }

    /// <summary>
    /// The bounded quantity over its bound. It is 1 where the bound is met exactly, and NaN for a plain yes or no.
    /// </summary>
    public double Ratio { get; }

    /// <summary>The case in a form that its check can judge again, if there is one.</summary>
    internal string? Json { get; }
}

/// <summary>What one check found.</summary>
public sealed class ClaimCheckResult
{
    internal ClaimCheckResult(string name, string range, ClaimBasis restsOn) =>
        (Name, Range, RestsOn) = (name, range, restsOn);

    /// <summary>What was checked.</summary>
    public string Name { get; }

    /// <summary>The cases that the verdict speaks of.</summary>
    public string Range { get; }

    /// <summary>Undecided when no case was non-vacuous.</summary>
    public ClaimVerdict Verdict =>
        Counterexample is not null ? ClaimVerdict.Refuted
        : !IsFinished || NonVacuousCases == 0 ? ClaimVerdict.Undecided
        : RestsOn >= ClaimBasis.FiniteRange ? ClaimVerdict.Proved
        : ClaimVerdict.Tested;

    /// <summary>The kind of range.</summary>
    public ClaimBasis RestsOn { get; }

    /// <summary>
    /// The exception that the check threw, if any. It refutes one of the paper's claims, and leaves any other
    /// undecided.
    /// </summary>
    public string? Error { get; internal set; }

    /// <summary>The cases looked at.</summary>
    public long Cases { get; internal init; }

    /// <summary>
    /// Those that met the hypothesis and had something to conclude. Paths in a complete graph never have.
    /// </summary>
    public long NonVacuousCases { get; internal init; }

    /// <summary>The non-vacuous case that comes nearest to its bound.</summary>
    public ClaimCase? Tightest { get; internal init; }

    /// <summary>A case that breaks the conclusion, shrunk where the domain allows.</summary>
    public ClaimCase? Counterexample { get; internal set; }

    internal bool IsFinished { get; init; }
}

/// <summary>What the checks of a claim found.</summary>
public sealed class ClaimResult
{
    internal ClaimResult(Claim claim, IReadOnlyList<ClaimCheckResult> checks) => (Claim, Checks) = (claim, checks);

    /// <summary>The claim.</summary>
    public Claim Claim { get; }

    /// <summary>Each check, with its range.</summary>
    public IReadOnlyList<ClaimCheckResult> Checks { get; }

    /// <summary>
    /// Refuted if any check is, and otherwise the weakest of their verdicts. It is never proved under an assumption.
    /// </summary>
    public ClaimVerdict Verdict
    {
        get
        {
            if (Counterexample is not null)
                return ClaimVerdict.Refuted;
            var weakest = Counted.Select(check => check.Verdict).DefaultIfEmpty().Min();
            return weakest == ClaimVerdict.Proved && Claim.Assumption is not null ? ClaimVerdict.Tested : weakest;
        }
    }

    /// <summary>
    /// The weakest support among the assumption and the checks. The exception is an induction that Z3 proved: it lifts
    /// the finite ranges, which tie it to the code, to all n.
    /// </summary>
    public ClaimBasis RestsOn
    {
        get
        {
            var weakest = Claim.Assumption is null
                ? Counted.Select(check => check.RestsOn).DefaultIfEmpty().Min()
                : ClaimBasis.Assumption;
            bool byInduction = Claim.Checks.Zip(Checks)
                .Any(pair => pair is (InductionCheck, { Verdict: ClaimVerdict.Proved }));
            return weakest == ClaimBasis.FiniteRange && byInduction ? ClaimBasis.AllN : weakest;
        }
    }

    /// <summary>The cases of all checks.</summary>
    public long Cases => Checks.Sum(check => check.Cases);

    /// <summary>The non-vacuous cases of all checks.</summary>
    public long NonVacuousCases => Checks.Sum(check => check.NonVacuousCases);

    /// <summary>
    /// The tightest case of the first check that bounds a quantity, which is the one closest to the statement.
    /// </summary>
    public ClaimCase? Tightest =>
        Checks.Select(check => check.Tightest).FirstOrDefault(found => found?.Ratio is not double.NaN);

    /// <summary>The first counterexample, if any.</summary>
    public ClaimCase? Counterexample =>
        Checks.Select(check => check.Counterexample).FirstOrDefault(found => found is not null);

    private IEnumerable<ClaimCheckResult> Counted => Checks.Where((_, index) => Claim.Checks[index].Counts);
}
