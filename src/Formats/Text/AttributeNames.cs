using System.Globalization;

namespace SpannerVerify.Formats;

/// <summary>The names that files give to coordinates, labels and weights, in any letter case.</summary>
internal static class AttributeNames
{
    public const string Latitude = "lat";
    public const string Longitude = "lon";
    public const string Label = "label";
    public const string Added = "spannerverify.added";
    public const int MostAxes = 4096;

    /// <summary>In order of preference, where a file has several.</summary>
    public static readonly string[] Weights = ["weight", "length", "dist", "distance"];

    /// <summary>x, y, z, x4, x5, ….</summary>
    public static string Axis(int index) => index < 3 ? "xyz"[index].ToString() : FormattableString.Invariant($"x{index + 1}");

    /// <summary>The axis of a name that <see cref="OfVertex"/> returned, or −1.</summary>
    public static int AxisOf(string name) => name switch
    {
        "x" => 0,
        "y" => 1,
        "z" => 2,
        ['x', >= '1' and <= '9', ..] when int.TryParse(name.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && number <= MostAxes => number - 1,
        _ => -1,
    };

    /// <summary>Our name for a vertex attribute, or null for one that we do not use.</summary>
    public static string? OfVertex(string name) => name.Trim().ToLowerInvariant() switch
    {
        "lat" or "latitude" => Latitude,
        "lon" or "long" or "lng" or "longitude" => Longitude,
        "label" or "name" => Label,
        var other => AxisOf(other) is >= 0 and int axis ? Axis(axis) : null,
    };

    /// <summary>An edge attribute's place in <see cref="Weights"/>, or −1.</summary>
    public static int WeightRank(string name) => Array.IndexOf(Weights, name.Trim().ToLowerInvariant());
}
