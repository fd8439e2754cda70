using System.Globalization;
using System.Text.Json;
using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Links;
using SpannerVerify.Formats.Maps;
using SpannerVerify.Formats.Syntax;
using SpannerVerify.Formats.Words;
using static SpannerVerify.Formats.Syntax.JsonText;

namespace SpannerVerify.Formats.Graphs;

/// <summary>
/// Reads node-link JSON, as networkx, D3 and graphology write it, and the lists of parents that depth-robust graph
/// tools write.
/// </summary>
internal sealed class JsonGraphReader(Source source, JsonText json)
{
    private const string Expected = "the lists 'nodes' and 'links' (or 'edges'), or the list 'parents' alone";

    private static readonly string[] Links = ["links", "edges"];

    private readonly GraphDraft draft = new(source);
    private bool hasOwnIds;

    // How a link's end becomes an id. The first link settles it for all.
    private Func<string, int, string>? idOfEnd;

    public static Network Read(Source source)
    {
        var json = new JsonText(source, Expected);
        return json.HasList("features") && !json.HasList(Links)
            ? GeoJsonReader.Read(source, json)
            : new JsonGraphReader(source, json).ReadFile();
    }

    /// <summary>
    /// The fields of an item, with those that graphology and others nest under 'attributes' or 'data'.
    /// </summary>
    private static IEnumerable<JsonProperty> Attributes(JsonElement item) => item.EnumerateObject().SelectMany(field =>
        field is { Name: "attributes" or "data", Value.ValueKind: JsonValueKind.Object }
            ? field.Value.EnumerateObject()
            : (IEnumerable<JsonProperty>)[field]);

    private Network ReadFile()
    {
        if (json.HasList("parents") ? json.HasList(["nodes", .. Links]) : !json.HasList(Links))
        {
            throw source.Error(1, json.Has("adjacency") ? OtherFormats.AdjacencyList
                : json.HasList("elements") && json.HasList("connections") ? OtherFormats.Named("GNPy's topology")
                : IsCytoscape() ? OtherFormats.Named("Cytoscape's JSON")
                : $"expected {Expected}");
        }

        if (json.Has("nodes") && !json.HasList("nodes"))
            throw source.Error(1, "'nodes' is not a list; give each node as an item with an id");
        json.Member("directed", ReadDirected);
        json.Member("multigraph", ReadMultigraph);
        json.Member("options", ReadGraphologyOptions);
        json.Member("crs", value => draft.VertexAttributes.SetReferenceSystem(Text(value)));
        json.Member("graph", ReadGraph);
        json.Member("attributes", ReadReferenceSystem);
        json.ForEach(["parents"], JsonValueKind.Array, ReadParents);
        json.ForEach(["nodes"], JsonValueKind.Object, ReadNode);
        json.ForEach(Links, JsonValueKind.Object, ReadLink);
        if (!json.HasList("nodes", "parents"))
            draft.DeclareMentioned();
        if (source.Options.Demands)
            JsonDemands.ReadInto(draft.Demands, json);
        return draft.Finish();
    }

    // Overpass and others have elements too. Cytoscape's are under nodes and edges, or each have their data.
    private bool IsCytoscape()
    {
        bool fits = false;
        json.Member("elements", elements => fits = elements.ValueKind == JsonValueKind.Array
            ? elements.EnumerateArray().Any(element => Field(element, "data") is not null)
            : (Field(elements, "nodes") ?? Field(elements, "edges")) is not null);
        return fits;
    }

    private void ReadDirected(JsonElement value)
    {
        draft.IsDirected = value.ValueKind == JsonValueKind.True;
        draft.IsUndirected = value.ValueKind == JsonValueKind.False;
        if (draft.IsUndirected)
            draft.Multiplicity = Multiplicity.Undirected;
    }

    private void ReadMultigraph(JsonElement value)
    {
        if (value.ValueKind is JsonValueKind.True or JsonValueKind.False)
            draft.Multiplicity = value.GetBoolean() ? Multiplicity.Multigraph : Multiplicity.Simple;
    }

    private void ReadGraphologyOptions(JsonElement options)
    {
        string? type = Field(options, "type")?.ToString();

        // The edges of a mixed graph are arcs unless they say otherwise.
        draft.IsDirected |= type is "directed" or "mixed";
        draft.IsUndirected |= type == "undirected";
        if (type != "mixed" && Field(options, "multi") is { } multi)
            ReadMultigraph(multi);
    }

    private void ReadGraph(JsonElement graph)
    {
        ReadReferenceSystem(graph);
        draft.HasDemands = Field(graph, JsonDemands.Name) is { } demands && demands.ValueKind switch
        {
            JsonValueKind.Object => demands.EnumerateObject().Any(),
            JsonValueKind.Array => demands.GetArrayLength() > 0,
            _ => false,
        };
    }

    private void ReadReferenceSystem(JsonElement graph)
    {
        if (Field(graph, "crs") is { } system)
            draft.VertexAttributes.SetReferenceSystem(Text(system));
    }

    // These tools pad a short list with the vertex itself or with repeats, so neither is worth a warning.
    private void ReadParents(JsonElement parents, int index, int line)
    {
        draft.Multiplicity = Multiplicity.Simple;
        string vertex = index.ToString(CultureInfo.InvariantCulture);
        draft.Declare(vertex, line).Set(source, (PlaceSource.Axes, 0), index, line);
        foreach (string parent in parents.EnumerateArray().Select(Text).Distinct().Where(parent => parent != vertex))
            draft.AddEdge(parent, vertex, line);
    }

    private void ReadNode(JsonElement node, int index, int line)
    {
        var id = Field(node, "id") ?? Field(node, "key") ?? Field(Field(node, "data"), "id");
        hasOwnIds |= id is not null;
        var vertex = draft.Declare(id is { } own ? Text(own) : index.ToString(CultureInfo.InvariantCulture), line);
        foreach (var field in Attributes(node))
        {
            bool isPosition = AttributeNames.IsPosition(field.Name);
            if (isPosition && field.Value.ValueKind == JsonValueKind.Array)
            {
                draft.VertexAttributes.SetPosition(
                    vertex, field.Name, [.. field.Value.EnumerateArray().Select(Text)], line);
            }
            else if (isPosition && Field(field.Value, "x") is { } x && Field(field.Value, "y") is { } y)
            {
                draft.VertexAttributes.SetPosition(vertex, field.Name, [Text(x), Text(y)], line);
            }
            else
            {
                draft.SetOnVertex(vertex, field.Name, Text(field.Value), line);
            }
        }
    }

    private void ReadLink(JsonElement link, int index, int line)
    {
        var from = End("source", "from");
        var to = End("target", "to");
        idOfEnd ??= HowEndsName(from);
        var properties = Attributes(link)
            .Where(field => field.Name is not ("source" or "target" or "key"))
            .Select(field => new Property(field.Name, Text(field.Value), line))
            .ToList();
        var described = draft.LinkAttributes.Read(properties, line);
        draft.AddEdge(idOfEnd(Text(from), line), idOfEnd(Text(to), line), line, described);
        foreach (var (name, value, _) in properties.Where(each => each.Name is not ("from" or "to")))
            draft.SetOnEdge(name, value, line);

        // After a simulation, D3 has put the nodes themselves in place of their ids.
        JsonElement End(string name, string otherName)
        {
            var end = Field(link, name)
                ?? Field(link, otherName)
                ?? Field(Field(link, "data"), name)
                ?? throw source.Error(line, $"a link has no {name}");
            return Field(end, "id") ?? Field(end, "index") ?? end;
        }
    }

    /// <summary>
    /// Links name nodes by id. Where they plainly do not, they go by place in the list, as D3's do, or by name.
    /// </summary>
    private Func<string, int, string> HowEndsName(JsonElement firstEnd)
    {
        string[] ids = [.. draft.Vertices.Select(vertex => vertex.Id)];
        bool noIdIsAPlace = ids.All(id => Place(id) is null);
        if (ids.Length > 0 && firstEnd.ValueKind == JsonValueKind.Number && noIdIsAPlace && !draft.Has(Text(firstEnd)))
        {
            source.Warn(
                "the links name no node's id, so their numbers were read as places in the list of nodes, from 0");
            return (end, line) => Place(end) is { } place
                ? ids[place]
                : throw source.Error(line, $"a link's end {Source.Quote(end)} is no place in the list of nodes");
        }

        var byLabel = hasOwnIds || firstEnd.ValueKind != JsonValueKind.String
            ? null
            : draft.Vertices.ToLookup(vertex => vertex.Label, vertex => vertex.Id);
        if (byLabel is null || !byLabel.Contains(Text(firstEnd)))
            return (end, _) => end;
        return (end, line) => byLabel[end].ToArray() is [var id]
            ? id
            : throw source.Error(line, $"a link's end {Source.Quote(end)} is not the name of exactly one node");

        int? Place(string text) => PlainText.Natural(text) is { } place && place < ids.Length ? place : null;
    }
}
