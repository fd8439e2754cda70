using System.Globalization;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Tables;

/// <summary>Knows the totals that a spreadsheet puts below or beside its numbers.</summary>
internal static class Totals
{
    private const double MostRounding = 0.01;
    private const double FloatingPoint = 1e-9;

    private static readonly string[] Words = ["total", "totals", "sum", "all", "σ", "summe", "gesamt"];

    public static bool IsTheName(string name) =>
        AttributeNames.Words(name).Except(["grand", "row", "column", "col"]).ToArray() is [var word]
        && Words.Contains(word);

    /// <summary>Whether the cells are plain numbers, and the last is the sum of two or more others.</summary>
    public static bool EndInTheirSum(string[] cells)
    {
        decimal[] numbers = [.. cells.Select(Exact).OfType<decimal>()];
        return numbers.Length == cells.Length && numbers is [_, _, _, ..] && IsTheSum(numbers[^1], numbers[..^1]);

        static decimal? Exact(string cell) =>
            decimal.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal exact) ? exact : null;
    }

    /// <summary>Whether a total is the sum of its parts, each of which may be rounded to its last digit.</summary>
    public static bool IsTheSum(decimal total, decimal[] parts)
    {
        double size = Math.Abs((double)total);
        double rounding = parts.Append(total).Sum(number => Math.Pow(10, -number.Scale) / 2);
        double gap = Math.Abs((double)total - parts.Sum(part => (double)part));
        return gap <= Math.Min(rounding, MostRounding * size) + (FloatingPoint * size);
    }
}
