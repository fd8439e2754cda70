using System.Globalization;
using System.Text.Json;

namespace SpannerVerify.Recheck.Definitions;

/// <summary>Reads the fields of a certificate's JSON objects. One that is absent is null.</summary>
internal static class Fields
{
    public static JsonElement? Field(this JsonElement owner, string name) =>
        owner.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    public static string? Text(this JsonElement owner, string name) => owner.Field(name)?.GetString();

    public static double? Real(this JsonElement owner, string name) => owner.Text(name) switch
    {
        null => null,
        "inf" => double.PositiveInfinity,
        var text => double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture),
    };

    public static JsonElement[] Items(this JsonElement owner, string name) =>
        owner.Field(name) is { } list ? [.. list.EnumerateArray()] : [];

    public static int Below(this JsonElement number, int count) => number.GetInt32() is >= 0 and int value
        && value < count ? value : throw new FormatException($"{number} is no number of a vertex, a link or a unit");

    /// <summary>A field that was skipped could change what a reader takes the claim to be.</summary>
    public static void AllowOnly(this JsonElement owner, params string[] names)
    {
        foreach (var field in owner.EnumerateObject())
            Require(names.Contains(field.Name), $"the field '{field.Name}' is not known to this release");
    }
}
