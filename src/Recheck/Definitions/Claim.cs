using System.Numerics;
using SpannerVerify.Recheck.Subject;

namespace SpannerVerify.Recheck.Definitions;

/// <summary>A set of units, and the loss that a certificate states for it.</summary>
internal sealed record Example(int[] Units, long Loss, bool IsExact);

/// <summary>
/// What a certificate asks to be believed: an upper bound on the loss for each number of failures in a range, and sets
/// that lose at least so much. A verification has only the first, a refutation one of the second, and a curve both.
/// </summary>
internal sealed class Claim
{
    // All the demands come to about 1e18 quanta at most, and the pairs to under 2⁶¹. To allow more changes nothing.
    private const long AboveEveryLoss = long.MaxValue / 2;

    private readonly long[] allowed;

    public Claim(StatedCertificate certificate, PlainProblem problem)
    {
        var claim = certificate.Claim;
        (Verdict, MaxFailures) = (claim.Verdict, claim.MaxFailures);
        Range = Verdict == "proved" ? MaxFailures : claim.ProvedUpTo ?? -1;
        Require(MaxFailures <= problem.Units.Count, "the claim's range is not valid");
        var sizes = Enumerable.Range(0, MaxFailures + 1);
        if (claim.Curve is not { } rows)
        {
            var (numerator, denominator) = Numbers.Fraction(claim.Theta ?? claim.MaxLoss!);
            var quanta = sizes.Select(k =>
                numerator * (claim.Theta is null ? 1 : k) * Numbers.Parts / (denominator * problem.QuantumInParts));
            allowed = [.. quanta.Select(most => (long)BigInteger.Min(most, AboveEveryLoss))];
            Examples = Verdict == "refuted" && certificate.Evidence is { } set ? [Read(set, problem)] : [];
            return;
        }

        // A row whose set is not shown to be a worst one states an upper bound too.
        Examples = [.. rows.Select(row => Read(row, problem))];
        allowed = [.. rows.Select(row => Quanta(row.LossAtMost ?? row.Loss, problem))];
        bool isExact = allowed.SequenceEqual(Examples.Select(row => row.Loss));
        bool inOrder = Examples.Select(row => row.Units.Length).SequenceEqual(sizes.Take(Range + 1))
            && rows.Select(row => row.Failures!.Value).SequenceEqual(sizes.Take(Range + 1));
        Require(inOrder, "the curve does not have one set of each size in its range");
        Require(Verdict == "undecided" || (Verdict == "proved" && isExact), "the curve does not fit its verdict");
    }

    public string Verdict { get; }

    public int MaxFailures { get; }

    /// <summary>The upper bounds are claimed from 0 failures to this many. It is −1 if none is.</summary>
    public int Range { get; }

    public Example[] Examples { get; }

    public long Allowed(int failures) => allowed[failures];

    private static long Quanta(decimal loss, PlainProblem problem)
    {
        Require(loss >= 0, "a loss is negative");
        var parts = Numbers.InParts(FormattableString.Invariant($"{Math.Abs(loss)}"));
        var (quanta, rest) = BigInteger.DivRem(parts, problem.QuantumInParts);
        Require(rest.IsZero && quanta < AboveEveryLoss, FormattableString.Invariant($"no set can lose just {loss}"));
        return (long)quanta;
    }

    // Vertices go by their ids, and other units by their numbers.
    private static Example Read(StatedSet set, PlainProblem problem)
    {
        bool suitsUnits = problem.Units.AreVertices ? set.Units is null : set.Failed is null;
        Require(suitsUnits, "a set names vertices under 'failed', and anything else under 'units'");
        var named = (set.Failed ?? []).Select(id => id is null ? -1 : problem.Graph.NumberOf.GetValueOrDefault(id, -1));
        return new Example([.. named, .. set.Units ?? []], Quanta(set.Loss, problem), set.Exact ?? false);
    }
}
