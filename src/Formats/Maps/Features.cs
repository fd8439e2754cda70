using System.Text.Json;
using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Links;
using SpannerVerify.Formats.Syntax;
using static SpannerVerify.Formats.Syntax.JsonText;

namespace SpannerVerify.Formats.Maps;

/// <summary>Takes GeoJSON features apart.</summary>
internal static class Features
{
    public const string List = "features";

    /// <summary>The points, lines and polygons of a geometry, each as its plain type and its coordinates.</summary>
    public static IEnumerable<(string Type, JsonElement? Coordinates)> Shapes(JsonElement? geometry)
    {
        var coordinates = Field(geometry, "coordinates");
        return Field(geometry, "type")?.ToString() switch
        {
            null => [],
            "GeometryCollection" => Items(Field(geometry, "geometries")).SelectMany(member => Shapes(member)),
            ['M', 'u', 'l', 't', 'i', .. var type] => Items(coordinates).Select(part => (type, (JsonElement?)part)),
            var type => [(type, coordinates)],
        };
    }

    /// <summary>The properties that have a value. Those of a nested object are named as in <c>start.id</c>.</summary>
    public static Property[] Properties(JsonElement? owner, int line) =>
    [
        .. from field in Members(owner)
           from inner in field.Value.ValueKind == JsonValueKind.Object
               ? Members(field.Value).Select(inner => (Name: $"{field.Name}.{inner.Name}", inner.Value))
               : [(field.Name, field.Value)]
           select new Property(inner.Name, Text(inner.Value), line),
    ];

    public static JsonElement[] Items(JsonElement? list) =>
        list is { ValueKind: JsonValueKind.Array } items ? [.. items.EnumerateArray()] : [];

    public static double[] Position(Source source, JsonElement? value, int least, int line) =>
        Items(value) is var numbers && numbers.Length >= least
            ? [.. numbers.Take(3).Select(number => Coordinate(source, number, line))]
            : throw source.Error(line, $"a position is not a list of {least} numbers or more");

    /// <summary>
    /// A file names its reference system only when that is not plain degrees, and a code that we do not know is most
    /// likely a projection.
    /// </summary>
    public static void ReadReferenceSystem(JsonText json, VertexAttributes attributes)
    {
        attributes.Stated = CoordinateKind.Degrees;
        json.Member("crs", crs =>
        {
            if (Field(Field(crs, "properties"), "name") is not { } name)
                return;
            attributes.Stated = CoordinateKind.Plane;
            attributes.SetReferenceSystem(Text(name));
        });
    }

    private static double Coordinate(Source source, JsonElement number, int line)
    {
        double value = source.Number(Text(number), line, "the coordinate");
        return PointSet.Fault([value], isGeographic: false) is { } fault ? throw source.Error(line, fault) : value;
    }

    private static IEnumerable<JsonProperty> Members(JsonElement? owner) =>
        owner is { ValueKind: JsonValueKind.Object } fields
            ? fields.EnumerateObject().Where(field => field.Value.ValueKind != JsonValueKind.Null)
            : [];
}
