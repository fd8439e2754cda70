using System.Text.RegularExpressions;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Words;

/// <summary>The names that files give to coordinates, labels and weights, in any letter case.</summary>
internal static partial class AttributeNames
{
    public const string Latitude = "lat";
    public const string Longitude = "lon";
    public const string Label = "label";
    public const string Weight = "weight";
    public const string Added = "spannerverify.added";
    public const int MostAxes = 4096;

    // In order of preference, where a file has several.
    private static readonly string[] Lengths = [Weight, "length", "dist", "distance", "len", "wt", "w"];
    private static readonly string[] Units = ["km", "kms", "kilometers", "kilometres", "meters", "metres", "miles"];
    private static readonly string[] Qualifiers =
        ["edge", "link", "line", "shape", "total", "in", "m", "mi", "ft", "feet", .. Units];
    private static readonly string[] Positions = ["pos", "position", "coords", "coordinates", "vertexcoordinates"];
    private static readonly string[] PlaceHints =
        ["lat", "latitude", "lon", "long", "lng", "longitude", "x", "y", "geometry", "location", "wkt"];

    /// <summary>x, y, z, x4, x5, ….</summary>
    public static string Axis(int index) =>
        index < 3 ? "xyz"[index].ToString() : FormattableString.Invariant($"x{index + 1}");

    /// <summary>The axis of a name that <see cref="OfVertex"/> returned, or −1.</summary>
    public static int AxisOf(string name) => name switch
    {
        "x" => 0,
        "y" => 1,
        "z" => 2,
        ['x', >= '1' and <= '9', ..] when PlainText.Natural(name[1..]) is <= MostAxes and int number => number - 1,
        _ => -1,
    };

    /// <summary>Our name for a vertex attribute that holds one value, or null for one that we do not use.</summary>
    public static string? OfVertex(string name) => name.Trim().ToLowerInvariant() switch
    {
        "lat" or "latitude" => Latitude,
        "lon" or "long" or "lng" or "longitude" => Longitude,
        "label" or "name" or "_nx_name" or "igraphnxname" => Label,
        var other => AxisOf(other) is >= 0 and int axis ? Axis(axis) : null,
    };

    /// <summary>Whether a vertex attribute holds all the coordinates as one list.</summary>
    public static bool IsPosition(string name) => Positions.Contains(name.Trim(), StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a vertex attribute that we do not use sounds as if it placed the vertex.</summary>
    public static bool HintsAtAPlace(string name) => IsPosition(name)
        || Words(name).Any(word => PlaceHints.Contains(word) || word.StartsWith("coord", StringComparison.Ordinal));

    /// <summary>
    /// For an edge attribute that is surely a length, such as <c>dist</c> or <c>Length (km)</c>, its place in the order
    /// of preference. Otherwise −1: a cost, a capacity or a time may be anything.
    /// </summary>
    public static int LengthRank(string name)
    {
        string[] words = Words(name);

        // Every plain name ranks before every name with a qualifier.
        int penalty = words.Length > 1 ? Lengths.Length : 0;
        return words.Except(Qualifiers).ToArray() switch
        {
            [var only] when Lengths.Contains(only) => Array.IndexOf(Lengths, only) + penalty,
            [] when words.Intersect(Units).Any() => 2 * Lengths.Length,
            _ => -1,
        };
    }

    /// <summary>
    /// The words and numbers of a name, in lower case: <c>FromNodeId</c> and <c>from_node_id</c> give the same.
    /// </summary>
    public static string[] Words(string name) =>
        [.. Word().Matches(name).Select(match => match.Value.ToLowerInvariant())];

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\d+")]
    private static partial Regex Word();
}
