using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace SpannerVerify.Recheck.Definitions;

/// <summary>A set of units, and the loss that a certificate states for it.</summary>
internal sealed record Example(int[] Units, long Loss, bool IsExact);

/// <summary>
/// What a certificate asks to be believed: an upper bound on the loss for each number of failures in a range, and sets
/// that lose at least so much. A verification has only the first, a refutation one of the second, and a curve both.
/// </summary>
internal sealed class Claim
{
    private readonly long[] allowed;

    public Claim(JsonElement root, PlainProblem problem)
    {
        var claim = root.GetProperty("claim");
        string[] kinds = ["theta", "maxLoss", "curve"];
        claim.AllowOnly([.. kinds, "maxFailures", "provedUpTo", "verdict", "design"]);
        Require(kinds.Count(kind => claim.Field(kind) is not null) == 1, "a claim has one of θ, a loss and a curve");
        Verdict = claim.Text("verdict") ?? "";
        Require(Verdict is "proved" or "refuted" or "undecided", "the verdict is not proved, refuted or undecided");
        MaxFailures = claim.GetProperty("maxFailures").GetInt32();
        Range = Verdict == "proved" ? MaxFailures : claim.Field("provedUpTo")?.GetInt32() ?? -1;
        bool fits = MaxFailures >= 0 && MaxFailures <= problem.Units.Count && Range >= -1 && Range <= MaxFailures;
        Require(fits, "the claim's range is not valid");

        var sizes = Enumerable.Range(0, MaxFailures + 1);
        if (claim.Field("curve") is null)
        {
            var (numerator, denominator) = Fraction(claim.Text("theta") ?? claim.Text("maxLoss"));
            var quantum = Fraction(problem.Quantum.ToString(CultureInfo.InvariantCulture));
            bool isFixed = claim.Field("theta") is null;
            var quanta = sizes.Select(k =>
                numerator * (isFixed ? 1 : k) * quantum.Denominator / (denominator * quantum.Numerator));
            allowed = [.. quanta.Select(most => (long)BigInteger.Min(most, long.MaxValue / 2))];
            Examples = Verdict == "refuted" && root.Field("evidence") is { } set ? [Read(set, problem, "exact")] : [];
            return;
        }

        // A row whose set is not shown to be a worst one states an upper bound too.
        var rows = claim.Items("curve");
        Examples = [.. rows.Select(row => Read(row, problem, "failures", "lossAtMost"))];
        allowed = [.. rows.Select(row => Quanta(row.Field("lossAtMost") ?? row.GetProperty("loss"), problem))];
        bool isExact = allowed.SequenceEqual(Examples.Select(row => row.Loss));
        bool inOrder = Examples.Select(row => row.Units.Length).SequenceEqual(sizes.Take(Range + 1))
            && rows.Select(row => row.GetProperty("failures").GetInt32()).SequenceEqual(sizes.Take(Range + 1));
        Require(inOrder, "the curve does not have one set of each size in its range");
        Require(Verdict == "undecided" || (Verdict == "proved" && isExact), "the curve does not fit its verdict");
    }

    public string Verdict { get; }

    public int MaxFailures { get; }

    /// <summary>The upper bounds are claimed from 0 failures to this many. It is −1 if none is.</summary>
    public int Range { get; }

    public Example[] Examples { get; }

    public long Allowed(int failures) => allowed[failures];

    /// <summary>A fraction or a decimal, exactly.</summary>
    public static (BigInteger Numerator, BigInteger Denominator) Fraction(string? text)
    {
        string[] parts = text?.Split('.') is [var whole, var digits]
            ? [whole + digits, "1" + new string('0', digits.Length)]
            : $"{text}/1".Split('/');
        Require(parts.Length <= 3 && parts.All(part => part.Length is > 0 and < 1000), "the claim's θ is not valid");
        var numbers = parts.Select(part => BigInteger.Parse(part, NumberStyles.None, CultureInfo.InvariantCulture));
        return numbers.ToArray() is [var numerator, { IsZero: false } denominator, ..]
            ? (numerator, denominator)
            : throw new FormatException("the claim's θ is not valid");
    }

    private static long Quanta(JsonElement loss, PlainProblem problem)
    {
        decimal quanta = loss.GetDecimal() / problem.Quantum;
        Require(quanta is >= 0 and < long.MaxValue / 2 && decimal.IsInteger(quanta), $"no set can lose just {loss}");
        return (long)quanta;
    }

    // Vertices go by their ids, and other units by their numbers.
    private static Example Read(JsonElement set, PlainProblem problem, params string[] otherFields)
    {
        var named = set.Items("failed").Select(id => problem.Graph.NumberOf.GetValueOrDefault($"{id}", -1));
        var numbered = set.Items("units").Select(unit => unit.GetInt32());
        set.AllowOnly([problem.Units.AreVertices ? "failed" : "units", "loss", .. otherFields]);
        bool isExact = set.Field("exact")?.GetBoolean() ?? false;
        return new Example([.. named, .. numbered], Quanta(set.GetProperty("loss"), problem), isExact);
    }
}
