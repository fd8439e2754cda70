using System.Globalization;

namespace SpannerVerify.Formats.Files;

/// <summary>Takes words and numbers out of text, alike in every culture.</summary>
internal static class PlainText
{
    public static string[] SplitAtBlanks(this string text) =>
        text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The number that is written with digits alone, or null.</summary>
    public static int? Natural(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

    /// <summary>The number that is written with a decimal point or a decimal comma, or null.</summary>
    public static double? WithEitherMark(string text) =>
        Source.TryNumber(text.Replace(',', '.'), out double value) ? value : null;

    /// <summary>Whether the values count up in ones from a number that is not negative.</summary>
    public static bool CountFrom(this IEnumerable<string> values, int first, string prefix = "") =>
        values.Index().All(value => value.Item == $"{prefix}{first + value.Index}");
}
