using System.Globalization;
using System.Text.Json;
using SpannerVerify.Constructions;
using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;
using static SpannerVerify.Formats.Files.JsonText;

namespace SpannerVerify.Formats.Graphs;

/// <summary>
/// Reads a GeoJSON network. Each Point is a vertex and each LineString an edge, whose ends <see cref="LineJoiner"/>
/// finds.
/// </summary>
internal sealed class GeoJsonReader
{
    public const string Format = "geojson";

    private const string PathLength = "path length";

    private static readonly string[] Features = ["features"];

    private readonly Source source;
    private readonly JsonText json;
    private readonly GraphDraft draft;
    private readonly LineJoiner joiner;
    private readonly List<MapLine> lines = [];
    private bool isOurs;
    private int skipped;

    private GeoJsonReader(Source source, JsonText json)
    {
        this.source = source;
        this.json = json;
        draft = new GraphDraft(source);
        joiner = new LineJoiner(source, draft);
    }

    public static Network Read(Source source) => Read(source, new JsonText(source, "a list of 'features'"));

    public static Network Read(Source source, JsonText json) => new GeoJsonReader(source, json).ReadFile();

    private static string? TypeOf(JsonElement feature) => Field(Field(feature, "geometry"), "type")?.ToString();

    /// <summary>The fields of an object that have a value, as text.</summary>
    private static (string Name, string Value)[] Fields(JsonElement? owner)
    {
        if (owner is not { ValueKind: JsonValueKind.Object } fields)
            return [];
        var withValues = fields.EnumerateObject().Where(field => field.Value.ValueKind != JsonValueKind.Null);
        return [.. withValues.Select(field => (field.Name, Text(field.Value)))];
    }

    private Network ReadFile()
    {
        source.Format = Format;
        if (!json.HasList(Features))
            throw source.Error(1, "expected a FeatureCollection with a list of 'features'");
        draft.VertexAttributes.PositionName = "the geometry";
        draft.VertexAttributes.Stated = CoordinateKind.Degrees;
        json.Member("crs", ReadReferenceSystem);
        json.Member(GeoJsonWriter.Record, ReadRecord);
        json.ForEach(Features, JsonValueKind.Object, ReadFeature);
        foreach (var (line, from, to, paths) in joiner.Join(lines))
        {
            draft.AddEdge(from, to, line.Number);
            SetAttributes(line, paths);
        }

        if (skipped > 0)
            source.Warn($"{skipped} feature(s) that are neither points nor lines were left out");
        return draft.Finish();
    }

    // A file names its system only when that is not plain degrees, and a code that we do not know is most likely a
    // projection.
    private void ReadReferenceSystem(JsonElement crs)
    {
        if (Field(Field(crs, "properties"), "name") is not { } name)
            return;
        draft.VertexAttributes.Stated = CoordinateKind.Plane;
        draft.VertexAttributes.SetReferenceSystem(Text(name));
    }

    private void ReadRecord(JsonElement record)
    {
        isOurs = true;
        draft.Origin = OriginRecord.Read(source, [.. Fields(record).Select(field => (field.Name, field.Value, 1))]);
        if (Field(record, GeoJsonWriter.Dimension) is not { } axes)
            return;
        joiner.Dimension = source.Number(Text(axes), 1, "the recorded dimension") is (1 or 2 or 3) and double dimension
            ? (int)dimension
            : throw source.Error(1, "the recorded dimension must be 1, 2 or 3");
        draft.VertexAttributes.Stated = CoordinateKind.Plane;
    }

    private void ReadFeature(JsonElement feature, int index, int line)
    {
        var coordinates = Field(Field(feature, "geometry"), "coordinates");
        var properties = Field(feature, "properties");
        switch (TypeOf(feature))
        {
            case "Point":
                var id = Field(properties, "id")
                    ?? Field(properties, "node_id")
                    ?? Field(properties, "osmid")
                    ?? Field(feature, "id");
                string? ownId = id is { ValueKind: not JsonValueKind.Null } own ? Text(own) : null;
                ReadPoint(ownId, index, properties, Position(coordinates, line), line);
                break;
            case "LineString":
                ReadLine([coordinates], properties, line);
                break;
            case "MultiLineString":
                ReadLine([.. Items(coordinates, 1, line).Cast<JsonElement?>()], properties, line);
                break;
            default:
                skipped++;
                break;
        }
    }

    private void ReadPoint(string? id, int index, JsonElement? properties, double[] position, int line)
    {
        var vertex = draft.Declare(id ?? index.ToString(CultureInfo.InvariantCulture), line);
        var labels = Fields(properties).Where(field => AttributeNames.OfVertex(field.Name) == AttributeNames.Label);
        foreach (var (name, value) in labels)
            draft.VertexAttributes.Set(vertex, name, value, line);
        joiner.AddPoint(vertex, position, hasOwnId: id is not null);
    }

    private void ReadLine(JsonElement?[] parts, JsonElement? properties, int line)
    {
        double[][][] paths = Array.ConvertAll(
            parts, part => Array.ConvertAll(Items(part, 2, line), position => Position(position, line)));
        var fields = Fields(properties);
        if (EndNames.Pairs([.. fields.Select(field => field.Name)]) is [{ Trust: > EndTrust.Weak } ends, ..])
        {
            var names = (fields[ends.From].Value, fields[ends.To].Value);
            var others = fields.Where((_, at) => at != ends.From && at != ends.To);
            lines.Add(new MapLine(paths, names, [.. others], line));
        }
        else
        {
            lines.Add(new MapLine(paths, null, fields, line));
        }

        // A file with our mark on its edges, but without our record, may have been saved again by another tool.
        if (!isOurs
            && Field(properties, "added") is { ValueKind: JsonValueKind.True or JsonValueKind.False }
            && source.Options.Coordinates is null)
        {
            source.Warn(
                "this file does not record what its coordinates mean, so they were read as degrees; "
                + "if they are not, add --coordinates plane");
        }
    }

    private double[] Position(JsonElement? value, int line) =>
        value is { ValueKind: JsonValueKind.Array } list && list.GetArrayLength() >= Math.Max(2, joiner.Dimension)
            ? [.. list.EnumerateArray().Take(3).Select(number => source.Number(Text(number), line, "the coordinate"))]
            : throw source.Error(line, $"a position is not a list of {Math.Max(2, joiner.Dimension)} numbers or more");

    private JsonElement[] Items(JsonElement? list, int least, int line) =>
        list is { ValueKind: JsonValueKind.Array } items && items.GetArrayLength() >= least
            ? [.. items.EnumerateArray()]
            : throw source.Error(line, "a line needs at least two positions");

    /// <summary>
    /// The properties of a line are those of the whole of it, so a part of one has only its own length.
    /// </summary>
    private void SetAttributes(MapLine line, double[][][] paths)
    {
        bool isWhole = paths.Sum(path => path.Length) == line.Paths.Sum(path => path.Length);
        foreach (var (name, value) in isWhole ? line.Properties : [])
        {
            bool marksAdded = name == "added" && value == bool.TrueString;
            draft.SetOnEdge(marksAdded ? AttributeNames.Added : name, value, line.Number);
        }

        if (!isWhole)
        {
            source.Warn(
                "lines that have several parts or pass through a vertex were split, "
                + "and the pieces have none of their properties");
        }

        if (paths is not [{ Length: 2 }])
        {
            source.Warn(
                $"lines with bends count as straight; --lengths weights --weight '{PathLength}' measures along them");
        }

        bool wantsPathLength = PathLength.Equals(draft.EdgeAttributes.Wanted, StringComparison.OrdinalIgnoreCase);
        if (wantsPathLength && draft.LastEdge is { } edge)
        {
            double length = paths.Sum(path => path.Zip(path.Skip(1), Distance).Sum());
            draft.EdgeAttributes.Set(edge, PathLength, length, line.Number);
        }
    }

    private double Distance(double[] a, double[] b) =>
        (source.Options.Coordinates ?? draft.VertexAttributes.Stated) == CoordinateKind.Degrees
            ? PointSet.GreatCircle([a[1], a[0]], [b[1], b[0]])
            : PointSet.Euclid(a.AsSpan(0, 2), b.AsSpan(0, 2));
}
