using System.Text.Json.Nodes;
using SpannerVerify.Constructions;

namespace SpannerVerify.Formats.Graphs;

/// <summary>
/// Writes a FeatureCollection with a Point for each vertex and a LineString for each edge, a feature to a line.
/// </summary>
internal static class GeoJsonWriter
{
    /// <summary>The member, beyond those of GeoJSON, that holds what we need to read the graph back whole.</summary>
    public const string Record = "spannerverify";

    /// <summary>In the record of a file whose coordinates are not degrees: how many of them a point has.</summary>
    public const string Dimension = "spannerverify.dimension";

    public static void Write(Network network, TextWriter writer, CancellationToken cancellation)
    {
        var vertices = network.Vertices;
        if (vertices.Points is not { Dimension: <= 3 } points)
            throw new InputException("GeoJSON needs vertices with one to three coordinates");
        var features = Enumerable.Range(0, vertices.Count).Select(Point)
            .Concat(WrittenLink.All(network).Select(LineString));
        var origin = OriginRecord.Write(network);
        var record = new JsonObject(origin.Select(entry => KeyValuePair.Create(entry.Name, (JsonNode?)entry.Value)));
        if (!points.IsGeographic)
            record[Dimension] = points.Dimension;
        writer.Write($$"""{"type":"FeatureCollection","{{Record}}":{{record.ToJsonString()}},"features":[""");
        foreach (var (index, feature) in features.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            writer.Write($"{(index == 0 ? "" : ",")}\n{feature.ToJsonString()}");
        }

        writer.Write("\n]}\n");

        JsonObject Point(int v) => Feature("Point", Position(v), new()
        {
            ["id"] = vertices.Id(v),
            ["label"] = vertices.Label(v),
        });

        JsonObject LineString(WrittenLink written)
        {
            var ((u, v, weight), id, isAdded, line) = written;
            JsonArray positions = line is null
                ? [Position(u), Position(v)]
                : [.. WrittenLink.Positions(line).Select(Numbers)];
            var properties = new JsonObject
            {
                ["source"] = vertices.Id(u),
                ["target"] = vertices.Id(v),
                ["weight"] = weight,
                ["added"] = isAdded,
            };
            if (id is not null)
                properties["id"] = id;
            return Feature("LineString", positions, properties);
        }

        JsonArray Position(int v) => Numbers(WrittenLink.Position(points, v));
    }

    private static JsonArray Numbers(double[] position) => [.. position.Select(value => JsonValue.Create(value))];

    private static JsonObject Feature(string type, JsonArray coordinates, JsonObject properties) => new()
    {
        ["type"] = "Feature",
        ["geometry"] = new JsonObject { ["type"] = type, ["coordinates"] = coordinates },
        ["properties"] = properties,
    };
}
