using System.Globalization;
using System.Text;
using System.Text.Json;
using SpannerVerify.Constructions;

namespace SpannerVerify.Formats;

/// <summary>Reads node-link JSON, as networkx and D3 write it, and the lists of parents that depth-robust graph tools write.</summary>
internal sealed class JsonGraphReader(Source source)
{
    private readonly GraphDraft draft = new(source);
    private readonly HashSet<string> lists = [];

    public static Network Read(Source source)
    {
        try
        {
            return new JsonGraphReader(source).ReadFile(Encoding.UTF8.GetBytes(source.Whole()));
        }
        catch (JsonException exception)
        {
            throw source.Error((int)(exception.LineNumber ?? 0) + 1, $"the JSON is not valid: {exception.Message.Split(" LineNumber:")[0]}");
        }
    }

    private Network ReadFile(byte[] bytes)
    {
        var json = new Utf8JsonReader(
            bytes, new JsonReaderOptions { MaxDepth = Limits.Depth, AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        var (line, counted) = (1, 0);
        if (!json.Read() || json.TokenType != JsonTokenType.StartObject)
            throw source.Error(1, "expected a JSON object with 'nodes' and 'links', or with 'parents'");
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            string name = Encoding.UTF8.GetString(json.ValueSpan).ToLowerInvariant();
            json.Read();
            draft.IsDirected |= name == "directed" && json.TokenType == JsonTokenType.True;
            if (name is not ("nodes" or "links" or "edges" or "parents") || json.TokenType != JsonTokenType.StartArray)
            {
                json.Skip();
                continue;
            }

            if (!lists.Add(name == "edges" ? "links" : name))
                throw source.Error(line, $"there is a second list of {name}");
            for (int index = 0; json.Read() && json.TokenType != JsonTokenType.EndArray; index++)
            {
                line += bytes.AsSpan(counted..(int)json.TokenStartIndex).Count((byte)'\n');
                counted = (int)json.TokenStartIndex;
                ReadItem(name, index.ToString(CultureInfo.InvariantCulture), JsonElement.ParseValue(ref json), line);
            }
        }

        json.Read();
        if (lists.Contains("parents") ? lists.Count > 1 : !lists.Contains("links"))
            throw source.Error(1, "expected the lists 'nodes' and 'links' (or 'edges'), or the list 'parents' alone");
        if (lists.SetEquals(["links"]))
            draft.DeclareMentioned();
        return draft.Finish();
    }

    private void ReadItem(string list, string index, JsonElement item, int line)
    {
        if (item.ValueKind != (list == "parents" ? JsonValueKind.Array : JsonValueKind.Object))
            throw source.Error(line, $"item {index} of '{list}' is not {(list == "parents" ? "a list" : "an object")}");
        try
        {
            if (list == "parents")
                ReadParents(index, item, line);
            else if (list == "nodes")
                ReadNode(index, item, line);
            else
                ReadLink(item, line);
        }
        catch (InvalidOperationException)
        {
            throw source.Error(line, $"item {index} of '{list}' has a string that is not valid Unicode");
        }
    }

    // These tools pad a short list with the vertex itself or with repeats, so neither is worth a warning.
    private void ReadParents(string vertex, JsonElement parents, int line)
    {
        draft.Declare(vertex, line).Set(source, AttributeNames.Axis(0), vertex, line);
        foreach (string parent in parents.EnumerateArray().Select(Text).Distinct().Where(parent => parent != vertex))
            draft.AddEdge(parent, vertex, line);
    }

    private void ReadNode(string index, JsonElement node, int line)
    {
        var vertex = draft.Declare(Field(node, "id") is { } id ? Text(id) : index, line);
        foreach (var field in node.EnumerateObject())
        {
            if (AttributeNames.OfVertex(field.Name) is { } name)
                vertex.Set(source, name, Text(field.Value), line);
        }

        if (Field(node, "pos") is not { ValueKind: JsonValueKind.Array } position)
            return;
        source.Warn("'pos' was read as x, y, … in the plane or space; for degrees, name the fields lon and lat");
        foreach (var (axis, value) in position.EnumerateArray().Index())
            vertex.Set(source, axis < AttributeNames.MostAxes
                ? AttributeNames.Axis(axis)
                : throw source.Error(line, "'pos' has too many numbers"), Text(value), line);
    }

    private void ReadLink(JsonElement link, int line)
    {
        draft.AddEdge(End("source"), End("target"), line);
        foreach (var field in link.EnumerateObject())
        {
            if (AttributeNames.WeightRank(field.Name) is >= 0 and int rank)
                draft.SetWeight(rank, Text(field.Value), line);
            if (field is { Name: AttributeNames.Added, Value.ValueKind: JsonValueKind.True })
                draft.MarkAdded();
        }

        string End(string name) => Field(link, name) is { } end ? Text(end) : throw source.Error(line, $"a link has no {name}");
    }

    private static JsonElement? Field(JsonElement item, string name) =>
        item.EnumerateObject().Where(field => field.Name.Trim().Equals(name, StringComparison.OrdinalIgnoreCase))
            .Select(field => (JsonElement?)field.Value).FirstOrDefault();

    // networkx writes a tuple id as a list, whose layout may differ between its uses.
    private static string Text(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => "",
        JsonValueKind.Array => $"[{string.Join(',', value.EnumerateArray().Select(Text))}]",
        _ => value.ToString(),
    };
}
