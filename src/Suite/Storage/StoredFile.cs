using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using SpannerVerify.Formats;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Suite.Storage;

/// <summary>
/// A file carries the lowest version that can hold it. An older release then opens all that it understands, and refuses
/// the rest, whose new fields it would skip.
/// </summary>
internal enum FileVersion
{
    /// <summary>Vertices fail and are harmed, under a stretch and θ.</summary>
    Plain = 1,

    /// <summary>Any unit, measure, limit and choice of pairs, a fixed allowance, and a certificate's proof.</summary>
    Outages = 2,

    /// <summary>
    /// Routes, directions, groups that hold one of several parallel links, single failures, doubled links, and a proof
    /// by charges.
    /// </summary>
    Maps = 3,
}

/// <summary>
/// The JSON files that users keep: one object, which starts with its format and version, with a field to a line.
/// </summary>
internal static class StoredFile
{
    public static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        AllowDuplicateProperties = false,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
    };

    public static FileVersion VersionFor(Problem problem, Rational? maxLoss = null) =>
        VersionFrom(problem.IsPlain && maxLoss is null ? FileVersion.Plain : FileVersion.Outages, problem);

    /// <summary>The given version, or a later one if the problem needs that.</summary>
    public static FileVersion VersionFrom(FileVersion least, Problem problem)
    {
        bool needsMaps = StoredGraph.KeepsRoutes(problem)
            || problem.IsDirected
            || problem.Network.Doubling.Count > 0
            || problem.Settings.Singles is not null
            || problem.Settings.Groups?.Any(group => group.LinkNumbers.Count > 0) is true;
        return needsMaps ? FileVersion.Maps : least;
    }

    public static JsonObject ToJson<T>(string format, FileVersion version, T content)
    {
        var json = JsonSerializer.SerializeToNode(content, Options)!.AsObject();
        json.Insert(0, "format", $"spannerverify.{format}");
        json.Insert(1, "version", (int)version);
        return json;
    }

    public static void Write(string path, JsonObject json) => AtomicFile.Write(path, writer =>
    {
        var lines = json.Select(field => $"  \"{field.Key}\": {field.Value?.ToJsonString(Options) ?? "null"}");
        writer.Write("{\n" + string.Join(",\n", lines) + "\n}\n");
    });

    /// <summary>Any complaint that <paramref name="use"/> has about the content is given the file's name.</summary>
    public static TResult Read<T, TResult>(
        string path, string format, Func<T, TResult> use, CancellationToken cancellation = default) =>
        Source.Read(path, new ReadOptions { Cancellation = cancellation }, source => Parse(source, format, use));

    public static JsonNode ToNode<T>(T content) => JsonSerializer.SerializeToNode(content, Options)!;

    public static string Hash<T>(T content) => HashText(JsonSerializer.Serialize(content, Options));

    public static string HashText(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private static TResult Parse<T, TResult>(Source source, string format, Func<T, TResult> use)
    {
        try
        {
            using var document = JsonDocument.Parse(source.Whole());
            CheckHeader(document.RootElement, format);
            return use(document.RootElement.Deserialize<T>(Options)!);
        }
        catch (JsonException exception)
        {
            int? line = (int?)exception.LineNumber + 1;
            string reason = exception.Message.Split(" Path:")[0].Split(" LineNumber:")[0];
            throw source.Error(line, $"the JSON is not a valid {format} file: {reason}");
        }
        catch (InputException exception) when (exception.File is null)
        {
            throw source.Error(null, exception.Text);
        }
    }

    private static void CheckHeader(JsonElement root, string format)
    {
        bool hasFormat = root.ValueKind == JsonValueKind.Object
            && root.TryGetProperty("format", out var stated)
            && stated.ToString() == $"spannerverify.{format}";
        if (!hasFormat)
            throw new InputException($"this is not a {format} file");
        if (!root.TryGetProperty("version", out var version) || version.GetRawText() is not ("1" or "2" or "3"))
        {
            throw new InputException(
                $"this release reads versions 1 to 3 of a {format} file, and this is another; use a newer release");
        }
    }
}
