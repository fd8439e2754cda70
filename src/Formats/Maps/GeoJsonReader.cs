using System.Globalization;
using System.Text.Json;
using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Links;
using SpannerVerify.Formats.Syntax;
using SpannerVerify.Formats.Words;
using static SpannerVerify.Formats.Syntax.JsonText;

namespace SpannerVerify.Formats.Maps;

/// <summary>
/// Reads a GeoJSON network. Each Point is a vertex and each line a link, whose ends <see cref="NamedEnds"/> or else
/// <see cref="LineJoiner"/> finds.
/// </summary>
internal sealed class GeoJsonReader
{
    /// <summary>The member, beyond those of GeoJSON, that holds what we need to read our own file back whole.</summary>
    public const string Record = "spannerverify";

    /// <summary>In the record of a file whose coordinates are not degrees: how many of them a point has.</summary>
    public const string Dimension = "spannerverify.dimension";

    private const string PathLength = "path length";

    private readonly Source source;
    private readonly JsonText json;
    private readonly GraphDraft draft;
    private readonly Sites sites;
    private readonly List<MapLine> lines = [];

    // For each list of property names, those that name the ends. Most features have the same list.
    private readonly Dictionary<string, EndPair[]> endsAmong = [];
    private int dimension = 2;
    private bool isOurs;
    private bool pointsHaveIds = true;
    private int skipped;

    private GeoJsonReader(Source source, JsonText json)
    {
        (this.source, this.json) = (source, json);
        source.Format = FileFormat.GeoJson;
        draft = new GraphDraft(source);
        draft.VertexAttributes.PositionName = "the geometry";
        Features.ReadReferenceSystem(json, draft.VertexAttributes);
        json.Member(Record, ReadRecord);
        var kind = source.Options.Coordinates is null or CoordinateKind.None
            ? draft.VertexAttributes.Stated
            : source.Options.Coordinates;
        sites = new Sites(source, draft, new Ground(IsEarth: kind == CoordinateKind.Degrees), dimension);
    }

    public static Network Read(Source source) => Read(source, new JsonText(source, "a list of 'features'"));

    public static Network Read(Source source, JsonText json) => new GeoJsonReader(source, json).ReadFile();

    private Network ReadFile()
    {
        if (!json.HasList(Features.List))
            throw source.Error(1, "expected a FeatureCollection with a list of 'features'");
        json.ForEach([Features.List], JsonValueKind.Object, ReadFeature);
        var whole = sites.Ground.IsEarth ? Antimeridian.Mend(lines, sites.Has) : lines;
        var ends = new NamedEnds(source, draft, sites) { PointsHaveIds = pointsHaveIds, IsOurs = isOurs };
        var (named, unnamed) = ends.Join(whole);
        foreach (var line in unnamed.Where(line => line.Link.IsOut))
            draft.LeaveOut(line.Link);
        draft.HasUnnamedEnds = unnamed.Count > 0;
        var joiner = new LineJoiner(source, sites);
        joiner.Join(named, unnamed.FindAll(line => !line.Link.IsOut)).ForEach(AddEdge);
        draft.Snapped = joiner.Snapped;
        if (skipped > 0)
            source.Warn($"{skipped} feature(s) that are neither points nor lines were left out");
        return draft.Finish();
    }

    private void ReadRecord(JsonElement record)
    {
        isOurs = true;
        draft.Multiplicity = Multiplicity.Exact;
        draft.Origin = OriginRecord.Read(source, [.. Features.Properties(record, 1)]);
        if (Field(record, Dimension) is not { } axes)
            return;
        dimension = source.Number(Text(axes), 1, "the recorded dimension") is (1 or 2 or 3) and double count
            ? (int)count
            : throw source.Error(1, "the recorded dimension must be 1, 2 or 3");
        draft.VertexAttributes.Stated = CoordinateKind.Plane;
    }

    private void ReadFeature(JsonElement feature, int index, int line)
    {
        var shapes = Features.Shapes(Field(feature, "geometry")).ToLookup(each => each.Type, each => each.Coordinates);
        if (shapes["Point"].ToArray() is [var point] && !shapes.Contains("LineString"))
            ReadPoint(feature, index, Position(point, line), line);
        else if (shapes.Contains("Point") && !shapes.Contains("LineString"))
            throw source.Error(line, "this feature has several points; give each vertex a feature of its own");
        else if (shapes.Contains("LineString") || shapes.Count == 0)
            ReadLine(feature, [.. shapes["LineString"].Select(Path)], line);
        else
            skipped++;

        double[][] Path(JsonElement? part) => Features.Items(part) is { Length: >= 2 } positions
            ? Array.ConvertAll(positions, position => Position(position, line))
            : throw source.Error(line, "a line needs at least two positions");
    }

    private void ReadPoint(JsonElement feature, int index, double[] position, int line)
    {
        var properties = Field(feature, "properties");
        var id = Field(properties, "id") ?? Field(properties, "node_id") ?? Field(properties, "osmid")
            ?? Field(feature, "id");
        string? ownId = id is { ValueKind: not JsonValueKind.Null } own ? Text(own) : null;
        pointsHaveIds &= ownId is not null;
        var vertex = sites.Add(ownId ?? index.ToString(CultureInfo.InvariantCulture), position, line);
        foreach (var (name, value, _) in Features.Properties(properties, line))
        {
            vertex.IsOut |= draft.LinkAttributes.TakesOut(new Property(name, value, line));
            if (AttributeNames.OfVertex(name) == AttributeNames.Label)
                draft.VertexAttributes.Set(vertex, name, value, line);
        }
    }

    private void ReadLine(JsonElement feature, double[][][] paths, int line)
    {
        var owner = Field(feature, "properties");
        Property[] all = [.. Features.Properties(owner, line).Where(each => each.Value.Trim().Length > 0)];
        string[] names = Array.ConvertAll(all, each => each.Name);
        string header = string.Join('\0', names);
        if (!endsAmong.TryGetValue(header, out var pairs))
            endsAmong[header] = pairs = EndNames.Pairs(names);
        EndPair? pair = pairs is [var best, ..] ? best : null;
        bool isWeak = pair?.Trust == EndTrust.Weak;
        if (paths.Length == 0 && (pair is null || isWeak))
        {
            skipped++;
            return;
        }

        // The feature's own geometry is the route, whatever a property says.
        List<Property> others =
        [
            .. from each in all.Where((_, at) => isWeak || (at != pair?.From && at != pair?.To))
               where LinkWords.RoleOf(each.Name) != Role.Route
               let isOurMark = each is { Name: "added", Value: "True" or "False" }
               select isOurMark ? each with { Name = AttributeNames.Added } : each,
        ];
        var link = draft.LinkAttributes.Read(others, line) with { Line = line };

        // A line that has no status of its own has that of its nested ends.
        bool hasStatus = others.Exists(each => LinkWords.RoleOf(each.Name) == Role.Status);
        if (!hasStatus && pair is var (first, second, _) && (IsOut(all[first]) || IsOut(all[second])))
            link = link with { IsOut = true };
        lines.Add(new MapLine(paths, [.. others], link with { Id = link.Id ?? Field(feature, "id")?.ToString() })
        {
            Ends = pair is var (from, to, _) ? (End(all[from]), End(all[to])) : null,
            HasWeakNames = isWeak,
        });

        // A file with our mark on its edges, but without our record, may have been saved again by another tool.
        if (!isOurs && others.Exists(each => each.Name == AttributeNames.Added) && source.Options.Coordinates is null)
        {
            source.Warn(
                $"this file does not record what its coordinates mean, so they were read as degrees; "
                + $"if they are not, add {OptionName.Coordinates.Set("plane")}");
        }

        JsonElement? Nested(Property end) => end.Name.Split('.') is [var name, _] ? Field(owner, name) : null;

        bool IsOut(Property end) => Features.Properties(Nested(end), line).Any(draft.LinkAttributes.TakesOut);

        MapEnd End(Property end)
        {
            var nested = Nested(end);
            if (Field(Field(nested, "location") ?? Field(nested, "geometry"), "coordinates") is not { } location)
                return new MapEnd(end.Value, Label(nested));

            // These are the spans of the Open Fibre Data Standard, which have no direction unless they say so.
            draft.Multiplicity = isOurs ? Multiplicity.Exact : Multiplicity.Undirected;
            return new MapEnd(end.Value, Label(nested), Position(location, line));
        }

        static string? Label(JsonElement? end) =>
            Field(end, "name") is { } name && Text(name) != "" ? Text(name) : null;
    }

    private double[] Position(JsonElement? value, int line) =>
        Features.Position(source, value, Math.Max(2, dimension), line);

    /// <summary>The lengths among a line's properties are those of the whole of it, so a piece has none.</summary>
    private void AddEdge(MapEdge edge)
    {
        var (line, from, to, paths, isWhole) = edge;
        bool isBent = line.Paths.Sum(path => path.Length) > 2;
        draft.AddEdge(from, to, line.Number, line.Link with { Paths = paths is [] ? null : paths, IsBent = isBent });
        foreach (var (name, value, _) in isWhole ? line.Properties : [])
            draft.SetOnEdge(name, value, line.Number);
        if (!isWhole)
            source.Warn("lines that have several parts or pass a vertex were split into pieces without weights");
        bool wantsPathLength = PathLength.Equals(draft.EdgeAttributes.Wanted, StringComparison.OrdinalIgnoreCase);
        if (wantsPathLength && draft.LastEdge is { } number)
            draft.EdgeAttributes.Set(number, PathLength, paths.Sum(sites.Ground.Length), line.Number);
    }
}
