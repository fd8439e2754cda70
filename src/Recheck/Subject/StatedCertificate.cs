using System.Security.Cryptography;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace SpannerVerify.Recheck.Subject;

/// <summary>
/// A certificate as its file states it. This is the one parse: the rules check this object, the statement prints it,
/// and the user's files are held to it. A field that is null is absent, and one that is not known is an error.
/// </summary>
internal sealed record StatedCertificate(
    string Format,
    int Version,
    StatedClaim Claim,
    StatedSettings Settings,
    StatedGraph Graph,
    StatedSet? Evidence = null,
    StatedDisk[]? Disks = null,
    string? Shard = null,
    StatedProof? Proof = null)
{
    public static JsonSerializerOptions Json { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
        Converters = { new RealConverter() },
    };

    /// <exception cref="FormatException">It is no certificate that this release reads.</exception>
    public static StatedCertificate Parse(string text)
    {
        try
        {
            var certificate = JsonSerializer.Deserialize<StatedCertificate>(text, Json) ?? throw new JsonException();
            RequireKnown(certificate.Format, certificate.Version);
            Validity.Check(certificate);
            return certificate;
        }
        catch (JsonException error)
        {
            // Another kind of file, or a later version, is a better explanation than a field that does not fit.
            var (format, version) = HeaderOf(text);
            RequireKnown(format, version);
            string cause = error.Message.Replace(typeof(StatedCertificate).Namespace + ".Stated", "", default);
            throw new FormatException(cause, error);
        }
    }

    public static string Hash<T>(T part) =>
        Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(part, Json)));

    /// <summary>The labels change nothing.</summary>
    public string GraphHash() => Hash(Graph with { Labels = null });

    private static void RequireKnown(string? format, int version)
    {
        Require(format == "spannerverify.certificate", "this is not a certificate file");
        Require(version is 1 or 2 or 3, "this certificate is from a later release; use a newer one");
    }

    private static Header HeaderOf(string text)
    {
        try
        {
            return JsonSerializer.Deserialize<Header>(text, JsonSerializerOptions.Web) ?? new Header(null, 0);
        }
        catch (JsonException error)
        {
            throw new FormatException($"this is not a certificate file: {error.Message}", error);
        }
    }

    private sealed record Header(string? Format, int Version);
}

internal sealed record StatedGraph(
    [property: JsonPropertyOrder(-2)] string[] Ids,
    int[][] Edges,
    [property: JsonPropertyOrder(-1)] string?[]? Labels = null,
    [property: JsonPropertyOrder(-1)] double[][]? Points = null,
    [property: JsonPropertyOrder(-1)] bool? Geographic = null,
    double[]? Weights = null,
    int[][]? Added = null,
    double[][][]? Bends = null,
    int[]? Doubling = null,
    int[]? OneWay = null,
    double[]? BackWeights = null)
{
    /// <summary>Two vertex numbers that are known to be valid, the lower first.</summary>
    public static (int U, int V) Ends(int[] pair) => (Math.Min(pair[0], pair[1]), Math.Max(pair[0], pair[1]));

    /// <summary>The numbers of the links that the intact reference leaves out.</summary>
    public IEnumerable<int> AddedLinks()
    {
        var pairs = (Added ?? []).Select(Ends).ToHashSet();
        var doubling = (Doubling ?? []).ToHashSet();
        return Enumerable.Range(0, Edges.Length).Where(at => doubling.Contains(at) || pairs.Contains(Ends(Edges[at])));
    }
}

internal sealed record StatedSettings(
    string Stretch,
    string Against,
    string Lengths,
    string? Within = null,
    int[]? Sources = null,
    int[]? Targets = null,
    string? Failing = null,
    StatedGroup[]? Groups = null,
    string? Singles = null,
    string? Radius = null,
    string? Measure = null,
    StatedDemand[]? Demands = null)
{
    /// <summary>Whether this is the paper's problem, which has no setting beyond the first three.</summary>
    public bool IsPlain() => this == new StatedSettings(Stretch, Against, Lengths);

    public bool CutsLinks() => Failing is not null || Groups is not null;
}

internal sealed record StatedGroup(string Name, int[] Vertices, int[][] Links, int[]? LinkNumbers = null);

internal sealed record StatedDemand(int Source, int Target, string Amount);

internal sealed record StatedDisk(int[] Vertices, int[] Links, double[] Centre);

internal sealed record StatedProof(string? File = null, byte[]? Data = null);

internal sealed record StatedClaim(
    int MaxFailures,
    string Verdict,
    [property: JsonPropertyOrder(-1)] string? Theta = null,
    [property: JsonPropertyOrder(-1)] string? MaxLoss = null,
    int? ProvedUpTo = null,
    StatedSet[]? Curve = null,
    StatedDesign? Design = null);

internal sealed record StatedSet(
    decimal Loss,
    [property: JsonPropertyOrder(-1)] int? Failures = null,
    [property: JsonPropertyOrder(-1)] string[]? Failed = null,
    [property: JsonPropertyOrder(-1)] int[]? Units = null,
    decimal? LossAtMost = null,
    bool? Exact = null);

internal sealed record StatedDesign(
    string Minimize,
    int[][] Links,
    double Cost,
    double LowerBound,
    bool Optimal,
    int[]? LinkNumbers = null,
    double? MaxLength = null,
    int? MaxDegree = null,
    StatedCandidate[]? Candidates = null);

internal sealed record StatedCandidate(int[] Ends, double? Cost = null, double? Length = null);
