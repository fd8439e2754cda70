using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;

namespace SpannerVerify.Constructions;

/// <summary>
/// An exact fraction in lowest terms, so that a bound such as 1/3 never rounds. The default value is 0.
/// </summary>
public readonly record struct Rational : IComparable<Rational>
{
    private const int MaxExponent = 1000;

    // Stored less one, so that default(Rational) is 0/1.
    private readonly BigInteger denominatorLessOne;

    /// <summary>The fraction <paramref name="numerator"/> / <paramref name="denominator"/>.</summary>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        ArgumentOutOfRangeException.ThrowIfZero(denominator);
        var divisor = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        Numerator = numerator / divisor;
        denominatorLessOne = (denominator / divisor) - 1;
    }

    /// <summary>Carries the sign.</summary>
    public BigInteger Numerator { get; }

    /// <summary>Always positive.</summary>
    public BigInteger Denominator => denominatorLessOne + 1;

    /// <summary>A whole number.</summary>
    public static implicit operator Rational(int value) => new(value, 1);

    /// <summary>The exact sum.</summary>
    public static Rational operator +(Rational left, Rational right) => new(
        (left.Numerator * right.Denominator) + (right.Numerator * left.Denominator),
        left.Denominator * right.Denominator);

    /// <summary>The exact difference.</summary>
    public static Rational operator -(Rational left, Rational right) => left + (right * -1);

    /// <summary>The exact product.</summary>
    public static Rational operator *(Rational left, Rational right) =>
        new(left.Numerator * right.Numerator, left.Denominator * right.Denominator);

    /// <summary>The exact quotient.</summary>
    public static Rational operator /(Rational left, Rational right) =>
        new(left.Numerator * right.Denominator, left.Denominator * right.Numerator);

    /// <summary>Compares exactly.</summary>
    public static bool operator <(Rational left, Rational right) => left.CompareTo(right) < 0;

    /// <summary>Compares exactly.</summary>
    public static bool operator >(Rational left, Rational right) => left.CompareTo(right) > 0;

    /// <summary>Compares exactly.</summary>
    public static bool operator <=(Rational left, Rational right) => left.CompareTo(right) <= 0;

    /// <summary>Compares exactly.</summary>
    public static bool operator >=(Rational left, Rational right) => left.CompareTo(right) >= 0;

    /// <summary>Reads a decimal (<c>0.5</c>, <c>1e-3</c>) or a fraction (<c>1/3</c>).</summary>
    /// <exception cref="InputException">The text is neither.</exception>
    public static Rational Parse(string text) => TryParse(text, out var value)
        ? value
        : throw new InputException($"'{text}' is not a decimal or a fraction, such as 0.5 or 1/3");

    /// <summary>As <see cref="Parse"/>, but returns false for text that is not a number.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, out Rational value)
    {
        value = default;
        string[] parts = (text ?? "").Split('/', StringSplitOptions.TrimEntries);
        if (parts.Length > 2 || !TryParseDecimal(parts[0], out var above))
            return false;
        Rational below = 1;
        if (parts.Length == 2 && (!TryParseDecimal(parts[1], out below) || below == 0))
            return false;

        value = new Rational(above.Numerator * below.Denominator, above.Denominator * below.Numerator);
        return true;
    }

    /// <inheritdoc/>
    public int CompareTo(Rational other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    /// <summary>The value as a double, rounded.</summary>
    public double ToDouble() => Denominator.GetBitLength() < 1000
        ? (double)Numerator / (double)Denominator
        : Numerator.Sign * Math.Exp(BigInteger.Log(BigInteger.Abs(Numerator)) - BigInteger.Log(Denominator));

    /// <summary>The form <c>2</c> or <c>1/3</c>, which <see cref="Parse"/> reads back.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Numerator}{(Denominator.IsOne ? "" : $"/{Denominator}")}");

    internal static Rational Min(Rational left, Rational right) => left < right ? left : right;

    /// <summary>The least whole number that is not below this one.</summary>
    internal BigInteger Ceiling()
    {
        var (whole, rest) = BigInteger.DivRem(Numerator, Denominator);
        return rest > 0 ? whole + 1 : whole;
    }

    internal static Rational Of(decimal value) => Parse(value.ToString(CultureInfo.InvariantCulture));

    /// <summary>The paper's pow₂: the least power of two that is at least 1 and at least this.</summary>
    internal BigInteger PowerOfTwo() => BigInteger.One << (int)BigInteger.Max(0, Ceiling() - 1).GetBitLength();

    private static bool TryParseDecimal(string text, out Rational value)
    {
        value = default;
        int exponent = 0;
        string[] parts = text.Split('e', 'E');
        if (parts.Length > 2)
            return false;
        if (parts.Length == 2 && !TryParseExponent(parts[1], out exponent))
            return false;

        string digits = parts[0];
        int point = digits.IndexOf('.', StringComparison.Ordinal);
        if (point >= 0)
        {
            digits = digits.Remove(point, 1);
            exponent -= digits.Length - point;
        }

        if ((point == 0 && !digits.All(char.IsAsciiDigit))
            || !BigInteger.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole))
        {
            return false;
        }

        var scale = BigInteger.Pow(10, Math.Abs(exponent));
        value = exponent < 0 ? new Rational(whole, scale) : new Rational(whole * scale, 1);
        return true;
    }

    private static bool TryParseExponent(string text, out int exponent) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent)
        && exponent is >= -MaxExponent and <= MaxExponent;
}
