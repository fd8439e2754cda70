using System.Numerics;

namespace SpannerVerify.Checker.Claims.Transcription;

/// <summary>The paper's notation, for positive numbers.</summary>
internal static class Plain
{
    public static Rational Min(Rational a, Rational b) => a < b ? a : b;

    public static Rational Ceiling(Rational x) => new((x.Numerator + x.Denominator - 1) / x.Denominator, 1);

    /// <summary>⌈ξ·size⌉: the fewest vertices that make up a share ξ of a side.</summary>
    public static int Share(Rational xi, int size) =>
        (int)((xi.Numerator * size + xi.Denominator - 1) / xi.Denominator);

    /// <summary>⌈log₂ x⌉, and 0 for x up to 1.</summary>
    public static int CeilingLog(Rational x)
    {
        int log = 0;
        while (x.Denominator << log < x.Numerator)
            log++;
        return log;
    }

    public static Rational Pow2(Rational x) => TwoTo(CeilingLog(x));

    public static Rational TwoTo(int exponent) => new(BigInteger.One << exponent, 1);

    /// <summary>A whole number, or a most if that is smaller.</summary>
    public static int AtMost(Rational whole, int most) => (int)BigInteger.Min(whole.Numerator, most);
}
