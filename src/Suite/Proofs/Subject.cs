using System.Globalization;
using System.Text.Json;
using SpannerVerify.Checker;
using SpannerVerify.Constructions;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite.Proofs;

/// <summary>
/// What a certificate is about, for telling the user and for comparing with their graph. No verdict rests on it: the
/// rechecker reads the same JSON for itself.
/// </summary>
internal sealed class Subject
{
    private Subject(JsonElement root)
    {
        Version = (FileVersion)root.GetProperty("version").GetInt32();
        Certificate = StoredFile.From<StoredCertificate>(root);
        ClaimJson = root.GetProperty("claim").Clone();
    }

    public FileVersion Version { get; }

    public StoredCertificate Certificate { get; }

    public JsonElement ClaimJson { get; }

    public StoredSettings Settings => Certificate.Settings;

    public StoredGraph Graph => Certificate.Graph;

    /// <summary>
    /// The SHA-256 of the graph as the certificate writes it, without its labels, which change nothing.
    /// </summary>
    public string GraphHash => StoredFile.Hash(Graph with { Labels = null });

    /// <exception cref="FormatException">It is no certificate, or one of a later release.</exception>
    public static Subject Of(JsonElement root)
    {
        try
        {
            StoredFile.CheckHeader(root, "certificate");
            return new Subject(root);
        }
        catch (InputException exception)
        {
            throw new FormatException(exception.Message, exception);
        }
    }

    public Stream OpenProof(string path) =>
        (Certificate.Proof ?? throw new FormatException("the certificate's proof is missing")).Open(path);

    /// <summary>
    /// In words, the first way in which a network differs from the certificate's, in anything that the settings use.
    /// Vertices are matched by id, so the order of a file does not matter.
    /// </summary>
    public string? DifferenceFrom(Network network)
    {
        Network claimed;
        try
        {
            claimed = Graph.ToNetwork();
        }
        catch (InputException exception) when (exception.File is null)
        {
            throw new FormatException(exception.Message, exception);
        }

        bool usesPoints = Settings.Lengths == Lengths.Geometry
            || Settings.Radius is not null
            || (Settings.Against == Reference.Straight && Settings.Stretch != "inf");
        return Difference(claimed, network, Vertices)
            ?? Difference(claimed, network, Links)
            ?? Difference(claimed, network, graph => graph.Added.Select(edge => $"the added {Link(graph, edge)}"))
            ?? (usesPoints ? Difference(claimed, network, Points) : null);
    }

    private static string? Difference(Network claimed, Network given, Func<Network, IEnumerable<string>> facts)
    {
        return Lacking(facts(claimed), facts(given)) is { } claimedOnly ? $"the file lacks {claimedOnly}"
            : Lacking(facts(given), facts(claimed)) is { } givenOnly ? $"the certificate lacks {givenOnly}"
            : null;

        static string? Lacking(IEnumerable<string> wanted, IEnumerable<string> present)
        {
            var counts = present.CountBy(fact => fact).ToDictionary();
            var needed = wanted.CountBy(fact => fact);
            return needed.FirstOrDefault(fact => fact.Value > counts.GetValueOrDefault(fact.Key)).Key;
        }
    }

    private static IEnumerable<string> Vertices(Network graph) =>
        Enumerable.Range(0, graph.VertexCount).Select(v => $"the vertex {Name(graph, v)}");

    // Without coordinates, ids that are numbers stand for positions on a line, as they do under --line.
    private static IEnumerable<string> Points(Network graph) => Enumerable.Range(0, graph.VertexCount).Select(v =>
    {
        bool isNumber = double.TryParse(graph.Vertices.Id(v), CultureInfo.InvariantCulture, out double position);
        double[] point = graph.Vertices.Points is { } points ? [.. points[v]] : isNumber ? [position] : [];
        string unit = graph.Vertices.Points?.IsGeographic is true ? " degrees" : "";
        return $"the position ({string.Join(", ", point.Select(Text))}){unit} for {Name(graph, v)}";
    });

    private static string Text(double number) => (number + 0.0).ToString("R", CultureInfo.InvariantCulture);

    private static string Name(Network graph, int v) => Statement.Quoted(graph.Vertices.Id(v));

    private static string Link(Network graph, (int U, int V) ends)
    {
        string[] names = [Name(graph, ends.U), Name(graph, ends.V)];
        return $"link between {string.Join(" and ", names.Order(StringComparer.Ordinal))}";
    }

    // Parallel links differ from one link only where links can fail.
    private IEnumerable<string> Links(Network graph)
    {
        bool linksFail = Settings.Failing is not null || Settings.Groups is not null;
        var links = linksFail ? graph.Links : graph.Edges.Select(e => new Link(e.U, e.V, graph.Weight(e.U, e.V)));
        return links.Select(link => $"a {Link(graph, (link.U, link.V))}" + (Settings.Lengths != Lengths.Weights ? ""
            : link.Weight is { } weight ? $" of weight {Text(weight)}"
            : " without a weight"));
    }
}
