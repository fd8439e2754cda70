using System.Text;
using System.Text.Json;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Syntax;

/// <summary>A JSON object whose long lists are read one item at a time, each with its line.</summary>
internal sealed class JsonText
{
    private static readonly JsonReaderOptions Options =
        new() { MaxDepth = Limits.Depth, AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private readonly Source source;
    private readonly byte[] bytes;
    private readonly List<(string Name, JsonTokenType Kind, int Start)> members = [];

    /// <summary>Checks the whole text, and notes where each member of the outer object starts.</summary>
    public JsonText(Source source, string expected)
    {
        this.source = source;
        bytes = Encoding.UTF8.GetBytes(WithPythonNumbersQuoted(source.Whole()));
        try
        {
            var json = new Utf8JsonReader(bytes, Options);
            if (!json.Read() || json.TokenType != JsonTokenType.StartObject)
                throw source.Error(1, $"expected a JSON object with {expected}");
            while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
            {
                string name = Encoding.UTF8.GetString(json.ValueSpan).ToLowerInvariant();
                json.Read();
                members.Add((name, json.TokenType, (int)json.TokenStartIndex));
                json.Skip();
            }

            json.Read();
        }
        catch (JsonException exception)
        {
            int line = (int)(exception.LineNumber ?? 0) + 1;
            string cause = exception.Message.Split(" LineNumber:")[0];
            throw source.Error(line, $"the JSON is not valid: {cause}");
        }
    }

    /// <summary>A field of an object, by its name in any case.</summary>
    public static JsonElement? Field(JsonElement? item, string name)
    {
        if (item is not { ValueKind: JsonValueKind.Object } owner)
            return null;
        foreach (var field in owner.EnumerateObject())
        {
            if (field.Name.AsSpan().Trim().Equals(name, StringComparison.OrdinalIgnoreCase))
                return field.Value;
        }

        return null;
    }

    // networkx writes a tuple id as a list, whose layout may differ between its uses.
    public static string Text(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => "",
        JsonValueKind.Array => $"[{string.Join(',', value.EnumerateArray().Select(Text))}]",
        _ => value.ToString(),
    };

    public bool Has(string name) => members.Exists(member => member.Name == name);

    public bool HasList(params string[] names) => Lists(names).Length > 0;

    /// <summary>Reads a member of the outer object whole, if it is there.</summary>
    public void Member(string name, Action<JsonElement> read)
    {
        foreach (var (_, _, start) in members.Where(member => member.Name == name).Take(1))
        {
            var json = new Utf8JsonReader(bytes.AsSpan(start), Options);
            Guard(JsonElement.ParseValue(ref json), LineAt(start), $"'{name}'", read);
        }
    }

    /// <summary>Gives each item of the list that has one of these names, with its number and its line.</summary>
    public void ForEach(string[] names, JsonValueKind kind, Action<JsonElement, int, int> read)
    {
        var lists = Lists(names);
        if (lists.Length > 1)
            throw source.Error(LineAt(lists[1].Start), $"there is a second list of {lists[1].Name}");
        if (lists is not [var (name, _, start)])
            return;
        var json = new Utf8JsonReader(bytes.AsSpan(start), Options);
        int line = LineAt(start);
        int counted = start;
        json.Read();
        for (int index = 0; json.Read() && json.TokenType != JsonTokenType.EndArray; index++)
        {
            int at = start + (int)json.TokenStartIndex;
            line += bytes.AsSpan(counted..at).Count((byte)'\n');
            counted = at;
            var item = JsonElement.ParseValue(ref json);
            if (item.ValueKind != kind)
            {
                string expected = kind == JsonValueKind.Array ? "a list" : "an object";
                throw source.Error(line, $"item {index} of '{name}' is not {expected}");
            }

            Guard(item, line, "an item", value => read(value, index, line));
        }
    }

    /// <summary>
    /// Gives each row's name, column's name, value and line of a table <c>{row: {column: value}}</c> that is a field of
    /// a member, if it is there.
    /// </summary>
    public void ForEachCell(string member, string field, Action<string, string, string, int> read)
    {
        var (_, kind, start) = members.Find(other => other.Name == member);
        if (kind != JsonTokenType.StartObject)
            return;
        var json = new Utf8JsonReader(bytes.AsSpan(start), Options);
        int line = LineAt(start);
        int counted = start;
        try
        {
            json.Read();
            while (NextField(ref json) is { } name)
            {
                if (!name.Trim().Equals(field, StringComparison.OrdinalIgnoreCase))
                {
                    json.Skip();
                    continue;
                }

                RequireObject(json);
                while (NextField(ref json) is { } row)
                {
                    RequireObject(json);
                    while (NextField(ref json) is { } column)
                        read(row, column, Text(JsonElement.ParseValue(ref json)), line);
                }
            }
        }
        catch (InvalidOperationException)
        {
            throw source.Error(line, $"'{field}' has a string that is not valid Unicode");
        }

        // Leaves the reader at the start of the value.
        string? NextField(ref Utf8JsonReader reader)
        {
            if (!reader.Read() || reader.TokenType != JsonTokenType.PropertyName)
                return null;
            int at = start + (int)reader.TokenStartIndex;
            line += bytes.AsSpan(counted..at).Count((byte)'\n');
            counted = at;
            string? name = reader.GetString();
            reader.Read();
            return name;
        }

        void RequireObject(Utf8JsonReader reader)
        {
            if (reader.TokenType != JsonTokenType.StartObject)
                throw source.Error(line, $"expected '{field}' in the form {{source: {{target: number}}}}");
        }
    }

    /// <summary>
    /// Python writes NaN and Infinity bare, which JSON does not allow. As strings they spoil only their own attribute.
    /// </summary>
    private static string WithPythonNumbersQuoted(string text)
    {
        if (!text.Contains("NaN", StringComparison.Ordinal) && !text.Contains("Infinity", StringComparison.Ordinal))
            return text;
        var quoted = new StringBuilder(text.Length);
        bool inString = false;
        for (var rest = text.AsSpan(); rest.Length > 0;)
        {
            int word = inString ? 0 : PythonNumberLength(rest);
            bool isEscape = inString && rest is ['\\', _, ..];
            int length = word > 0 ? word : isEscape ? 2 : 1;
            inString ^= rest[0] == '"';
            quoted.Append(word > 0 ? $"\"{rest[..word]}\"" : rest[..length]);
            rest = rest[length..];
        }

        return quoted.ToString();
    }

    /// <summary>The length of the NaN or infinity that the text starts with, or 0.</summary>
    private static int PythonNumberLength(ReadOnlySpan<char> text) =>
        text.StartsWith("NaN") ? 3 : text.StartsWith("Infinity") ? 8 : text.StartsWith("-Infinity") ? 9 : 0;

    private (string Name, JsonTokenType Kind, int Start)[] Lists(string[] names) =>
        [.. members.Where(member => names.Contains(member.Name) && member.Kind == JsonTokenType.StartArray)];

    private int LineAt(int start) => 1 + bytes.AsSpan(0, start).Count((byte)'\n');

    private void Guard(JsonElement value, int line, string what, Action<JsonElement> read)
    {
        try
        {
            read(value);
        }
        catch (InvalidOperationException)
        {
            throw source.Error(line, $"{what} has a string that is not valid Unicode");
        }
    }
}
