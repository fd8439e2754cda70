using System.Globalization;
using System.Text.Json;
using SpannerVerify.Constructions;
using static SpannerVerify.Formats.JsonText;

namespace SpannerVerify.Formats;

/// <summary>
/// Reads a GeoJSON network. Each Point is a vertex and each LineString an edge. A line names its ends in its properties,
/// or else they are the vertices at exactly its end positions, which are made where there is no Point.
/// </summary>
internal sealed class GeoJsonReader(Source source, JsonText json)
{
    public const string Format = "geojson";

    private const string PathLength = "path length";

    private static readonly string[] Features = ["features"];

    private readonly GraphDraft draft = new(source);
    private readonly Dictionary<(double X, double Y), string?> vertexAt = [];
    private readonly List<(double[][] Path, JsonElement? Properties, int Line)> unnamedLines = [];
    private int dimension = 2;
    private bool isOurs;
    private int pointCount;
    private int skipped;

    public static Network Read(Source source) => Read(source, new JsonText(source, "a list of 'features'"));

    public static Network Read(Source source, JsonText json) => new GeoJsonReader(source, json).ReadFile();

    private static (double, double) Key(double[] position) => (position[0] + 0.0, position[1] + 0.0);

    private static string? TypeOf(JsonElement feature) => Field(Field(feature, "geometry"), "type")?.ToString();

    private static JsonProperty[] Fields(JsonElement? properties) =>
        properties is { ValueKind: JsonValueKind.Object } fields ? [.. fields.EnumerateObject()] : [];

    private Network ReadFile()
    {
        source.Format = Format;
        if (!json.HasList(Features))
            throw source.Error(1, "expected a FeatureCollection with a list of 'features'");
        draft.VertexAttributes.PositionName = "the geometry";
        draft.VertexAttributes.Stated = CoordinateKind.Degrees;
        json.Member("crs", ReadReferenceSystem);
        json.Member(GeoJsonWriter.Record, ReadRecord);
        json.ForEach(Features, JsonValueKind.Object, ReadPoint);
        pointCount = draft.VertexCount;
        json.ForEach(Features, JsonValueKind.Object, ReadLine);
        JoinUnnamedLines();
        if (skipped > 0)
            source.Warn($"{skipped} feature(s) that are neither points nor lines were left out");
        if (pointCount > 0 && draft.VertexCount > pointCount)
            source.Warn($"{draft.VertexCount - pointCount} line end(s) lie at no Point and became vertices of their own; ends are joined only where they are exactly equal");
        return draft.Finish();
    }

    // A file names its system only when that is not plain degrees, and a code that we do not know is most likely a projection.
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
        draft.Origin = OriginRecord.Read(source, [.. Fields(record).Select(field => (field.Name, Text(field.Value), 1))]);
        if (Field(record, GeoJsonWriter.Dimension)?.ToString() is not { } axes)
            return;
        dimension = axes is "1" or "2" or "3" ? axes[0] - '0' : throw source.Error(1, "the recorded dimension must be 1, 2 or 3");
        draft.VertexAttributes.Stated = CoordinateKind.Plane;
    }

    private void ReadPoint(JsonElement feature, int index, int line)
    {
        if (TypeOf(feature) != "Point")
            return;
        var properties = Field(feature, "properties");
        var id = Field(properties, "id") ?? Field(properties, "osmid") ?? Field(feature, "id") ?? Field(properties, "node_id");
        var vertex = draft.Declare(id is { ValueKind: not JsonValueKind.Null } own ? Text(own) : index.ToString(CultureInfo.InvariantCulture), line);
        foreach (var field in Fields(properties).Where(field => AttributeNames.OfVertex(field.Name) == AttributeNames.Label))
            draft.VertexAttributes.Set(vertex, field.Name, Text(field.Value), line);
        Place(vertex, Position(Field(Field(feature, "geometry"), "coordinates"), line));
    }

    private void Place(VertexDraft vertex, double[] position)
    {
        if (position.Length < dimension)
            throw source.Error(vertex.Line, $"a position needs {dimension} numbers");
        for (int axis = 0; axis < dimension; axis++)
            vertex.Set(source, (PlaceSource.Position, axis), position[axis], vertex.Line);

        // Where two points coincide, a position names neither.
        vertexAt[Key(position)] = vertexAt.ContainsKey(Key(position)) ? null : vertex.Id;
    }

    private double[] Position(JsonElement? value, int line) =>
        value is { ValueKind: JsonValueKind.Array } list && list.GetArrayLength() >= 2
            ? [.. list.EnumerateArray().Take(3).Select(number => source.Number(Text(number), line, "the coordinate"))]
            : throw source.Error(line, "a position is not a list of two or three numbers");

    private JsonElement[] Items(JsonElement? list, int least, int line) =>
        list is { ValueKind: JsonValueKind.Array } items && items.GetArrayLength() >= least
            ? [.. items.EnumerateArray()]
            : throw source.Error(line, "a line needs at least two positions");

    private void ReadLine(JsonElement feature, int index, int line)
    {
        string? type = TypeOf(feature);
        skipped += type is "Point" or "LineString" or "MultiLineString" ? 0 : 1;
        if (type is not ("LineString" or "MultiLineString"))
            return;
        var coordinates = Field(Field(feature, "geometry"), "coordinates");
        JsonElement?[] parts = type == "LineString" ? [coordinates] : [.. Items(coordinates, 1, line).Cast<JsonElement?>()];
        double[][][] paths = Array.ConvertAll(parts, part => Array.ConvertAll(Items(part, 2, line), position => Position(position, line)));
        var properties = Field(feature, "properties");
        JsonProperty[] fields = [.. Fields(properties).Where(field => field.Value.ValueKind != JsonValueKind.Null)];
        if (EndNames.Pairs([.. fields.Select(field => field.Name)]) is not [var (from, to)])
        {
            unnamedLines.AddRange(paths.Select(path => (path, paths.Length == 1 ? properties : null, line)));
            return;
        }

        draft.AddEdge(NamedEnd(Text(fields[from].Value), paths[0][0], line), NamedEnd(Text(fields[to].Value), paths[^1][^1], line), line);
        SetAttributes(fields.Where((_, at) => at != from && at != to), paths, line);
        if (!isOurs && Field(properties, "added") is { ValueKind: JsonValueKind.True or JsonValueKind.False } && source.Options.Coordinates is null)
            source.Warn("this file does not record what its coordinates mean, so they were read as degrees; if they are not, add --coordinates plane");
    }

    /// <summary>A name that is no Point's id goes by its position. Without Points, the first line to name a vertex places it.</summary>
    private string NamedEnd(string id, double[] position, int line)
    {
        if (draft.Has(id))
            return id;
        if (pointCount > 0)
            return vertexAt.GetValueOrDefault(Key(position)) ?? throw source.Error(line, $"a line names the end {Source.Quote(id)}, which is no Point's id or position");
        Place(draft.Declare(id, line), position);
        return id;
    }

    private void SetAttributes(IEnumerable<JsonProperty> fields, double[][][] paths, int line)
    {
        foreach (var field in fields)
            draft.SetOnEdge(field.Name == "added" && field.Value.ValueKind == JsonValueKind.True ? AttributeNames.Added : field.Name, Text(field.Value), line);
        if (paths is not [{ Length: 2 }])
            source.Warn($"lines with bends count as straight; --lengths weights --weight '{PathLength}' measures along them");
        if (PathLength.Equals(draft.EdgeAttributes.Wanted, StringComparison.OrdinalIgnoreCase) && draft.LastEdge is { } edge)
            draft.EdgeAttributes.Set(edge, PathLength, paths.Sum(path => path.Zip(path.Skip(1), Distance).Sum()), line);
    }

    private double Distance(double[] a, double[] b) => (source.Options.Coordinates ?? draft.VertexAttributes.Stated) == CoordinateKind.Degrees
        ? PointSet.GreatCircle([a[1], a[0]], [b[1], b[0]])
        : PointSet.Euclid(a.AsSpan(0, 2), b.AsSpan(0, 2));

    /// <summary>A line that passes exactly through a vertex is joined to it there, as a road is at a junction.</summary>
    private void JoinUnnamedLines()
    {
        foreach (var (path, _, line) in unnamedLines)
        {
            foreach (double[] end in new[] { path[0], path[^1] }.Where(end => !vertexAt.ContainsKey(Key(end))))
                Place(draft.Declare(FormattableString.Invariant($"{end[0]} {end[1]}"), line), end);
        }

        foreach (var (path, properties, line) in unnamedLines)
        {
            int[] stops = [.. Enumerable.Range(0, path.Length).Where(at => vertexAt.ContainsKey(Key(path[at])))];
            if (stops.Length > 2)
                source.Warn("lines that pass through a vertex were split there, and their parts have none of their properties");
            foreach (var (from, to) in stops.Zip(stops.Skip(1)))
            {
                draft.AddEdge(VertexAt(path[from], line), VertexAt(path[to], line), line);
                SetAttributes(stops.Length == 2 ? Fields(properties) : [], [path[from..(to + 1)]], line);
            }
        }
    }

    private string VertexAt(double[] position, int line) =>
        vertexAt[Key(position)] ?? throw source.Error(line, "this line meets two Points at one position; give it the properties source and target");
}
