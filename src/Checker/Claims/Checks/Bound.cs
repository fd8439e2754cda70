namespace SpannerVerify.Checker;

/// <summary>
/// A conclusion in one case: whether it holds, and how near it comes to failing. The default value does not hold.
/// </summary>
public readonly record struct Bound
{
    private Bound(bool holds, double ratio) => (Holds, Ratio) = (holds, ratio);

    /// <summary>Whether the conclusion is true.</summary>
    public bool Holds { get; }

    /// <summary>The quantity over its limit. It is NaN where the conclusion is a plain yes or no.</summary>
    public double Ratio { get; }

    /// <summary>Whether the case had nothing to conclude.</summary>
    public bool IsVacuous { get; private init; }

    /// <summary>Compares whole numbers exactly.</summary>
    public static Bound AtMost(long value, long limit) => new(value <= limit, Share(value, limit));

    /// <summary>Compares fractions exactly.</summary>
    public static Bound AtMostExactly(Rational value, Rational limit) =>
        new(value <= limit, Share(value.ToDouble(), limit.ToDouble()));

    /// <summary>Compares lengths, allowing the checker's factor of 1 + 1e-9 for rounding.</summary>
    public static Bound LengthAtMost(double value, double limit) =>
        new(value <= limit * Problem.Slack, Share(value, limit));

    /// <summary>Both must hold, and the tighter gives the ratio.</summary>
    public Bound And(Bound other) =>
        new(Holds && other.Holds, double.MaxNumber(Ratio, other.Ratio)) { IsVacuous = IsVacuous && other.IsVacuous };

    /// <summary>A further condition that has no quantity of its own.</summary>
    public Bound And(bool condition) => new(Holds && condition, Ratio) { IsVacuous = IsVacuous };

    /// <summary>The case is vacuous unless this is true. A vacuous case must still hold.</summary>
    public Bound MattersIf(bool somethingToConclude) => this with { IsVacuous = !somethingToConclude };

    /// <summary>A conclusion that has no quantity.</summary>
    internal static Bound That(bool holds) => new(holds, double.NaN);

    /// <summary>The conclusion of no cases at all, to <see cref="Gather"/> others onto.</summary>
    internal static Bound Nothing => new(true, 0) { IsVacuous = true };

    /// <summary>As <see cref="And(Bound)"/>, but a vacuous part that holds does not give the ratio.</summary>
    internal Bound Gather(Bound part) => part is { IsVacuous: true, Holds: true } ? this : And(part);

    private static double Share(double value, double limit) => value == 0 ? 0 : value / limit;
}
