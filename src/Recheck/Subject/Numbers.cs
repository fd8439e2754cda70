using System.Globalization;
using System.Numerics;

namespace SpannerVerify.Recheck.Subject;

/// <summary>The numbers that a certificate holds as text. One that cannot be held is refused.</summary>
internal static class Numbers
{
    /// <summary>Demands are whole numbers of this many parts of 1.</summary>
    public static readonly BigInteger Parts = BigInteger.Pow(10, 28);

    public static double Real(string text)
    {
        if (text == "inf")
            return double.PositiveInfinity;
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        bool vanished = value == 0 && text.Split('e', 'E')[0].AsSpan().ContainsAnyInRange('1', '9');
        Require(isNumber && double.IsFinite(value) && !vanished, "a value is not a number, or is out of range");
        return value;
    }

    /// <summary>A fraction or a decimal that is not negative, exactly.</summary>
    public static (BigInteger Numerator, BigInteger Denominator) Fraction(string text)
    {
        const string fault = "a bound or a demand is not a decimal or a fraction";
        string[] parts = text.Split('.') is [var whole, var digits]
            ? [whole + digits, "1" + new string('0', digits.Length)]
            : text.Contains('/', StringComparison.Ordinal) ? text.Split('/') : [text, "1"];
        Require(parts.Length == 2 && parts.All(IsDigits), fault);
        var (numerator, denominator) = (Whole(parts[0]), Whole(parts[1]));
        Require(!denominator.IsZero, fault);
        return (numerator, denominator);

        static bool IsDigits(string part) => part.Length is > 0 and < 1000 && part.All(char.IsAsciiDigit);

        static BigInteger Whole(string part) => BigInteger.Parse(part, CultureInfo.InvariantCulture);
    }

    public static BigInteger InParts(string amount)
    {
        var (numerator, denominator) = Fraction(amount);
        Require((numerator * Parts % denominator).IsZero, "a demand has more than 28 decimal places");
        return numerator * Parts / denominator;
    }

    /// <summary>A vertex's demand to itself cannot be lost, and is no part of any total.</summary>
    public static BigInteger Total(IEnumerable<StatedDemand> demands) => demands
        .Where(demand => demand.Source != demand.Target)
        .Aggregate(BigInteger.Zero, (sum, demand) => sum + InParts(demand.Amount));

    public static string Text(BigInteger parts) =>
        FormattableString.Invariant($"{parts / Parts}.{parts % Parts:D28}").TrimEnd('0').TrimEnd('.');

    public static string Text(double number) =>
        double.IsInfinity(number) ? "inf" : (number + 0.0).ToString("R", CultureInfo.InvariantCulture);
}
