using System.Text.Json.Nodes;
using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Maps;

namespace SpannerVerify.Formats.Writers;

/// <summary>Writes a FeatureCollection, a feature to a line.</summary>
internal static class GeoJsonWriter
{
    public const string Extension = ".geojson";

    private const int MostAxes = 3;

    /// <summary>A Point for each vertex and a LineString for each link.</summary>
    public static void Write(Network network, TextWriter writer, CancellationToken cancellation)
    {
        var vertices = network.Vertices;
        var points = RequirePoints(network);
        var features = Enumerable.Range(0, vertices.Count).Select(Point)
            .Concat(WrittenLink.All(network).Select(LineString));
        var origin = OriginRecord.Write(network);
        var record = new JsonObject(origin.Select(entry => KeyValuePair.Create(entry.Name, (JsonNode?)entry.Value)));
        if (!points.IsGeographic)
            record[GeoJsonReader.Dimension] = points.Dimension;
        Write((GeoJsonReader.Record, record), features, writer, cancellation);

        (JsonObject?, JsonObject) Point(int v) =>
            (GeoJsonShapes.Point(Position(v)), new() { ["id"] = vertices.Id(v), ["label"] = vertices.Label(v) });

        (JsonObject?, JsonObject) LineString(WrittenLink written)
        {
            var ((u, v, weight), id, isAdded, line) = written;
            var positions = line is null ? [Position(u), Position(v)] : WrittenLink.Positions(line);
            var properties = new JsonObject
            {
                ["source"] = vertices.Id(u),
                ["target"] = vertices.Id(v),
                ["weight"] = weight,
                ["added"] = isAdded,
            };
            if (id is not null)
                properties["id"] = id;
            if (network.HasOneWayLinks)
                properties[WrittenLink.OneWayName] = written.IsOneWay;
            if (written.BackWeight is { } back)
                properties[WrittenLink.BackWeightName] = back;
            return (GeoJsonShapes.LineString(positions), properties);
        }

        double[] Position(int v) => WrittenLink.Position(points, v);
    }

    /// <summary>Any features, after one member that speaks of them all.</summary>
    public static void Write(
        (string Name, JsonNode Value) member,
        IEnumerable<(JsonObject? Geometry, JsonObject Properties)> features,
        TextWriter writer,
        CancellationToken cancellation)
    {
        var (name, value) = member;
        writer.Write($$"""{"type":"FeatureCollection","{{name}}":{{value.ToJsonString()}},"features":[""");
        foreach (var (index, (geometry, properties)) in features.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var feature = new JsonObject { ["type"] = "Feature", ["geometry"] = geometry, ["properties"] = properties };
            writer.Write($"{(index == 0 ? "" : ",")}\n{feature.ToJsonString()}");
        }

        writer.Write("\n]}\n");
    }

    public static PointSet RequirePoints(Network network) =>
        network.Vertices.Points is { Dimension: <= MostAxes } points
            ? points
            : throw new InputException("GeoJSON needs vertices with one to three coordinates");

    public static void WarnUnlessDegrees(Network network, string path, Action<Phrase> warn)
    {
        if (network.Vertices.Points is { IsGeographic: false })
            warn($"{path}: these coordinates are not degrees, but map tools will read them as such");
    }
}
