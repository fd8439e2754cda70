using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Points;
using SpannerVerify.Formats.Tables;

namespace SpannerVerify.Formats.Graphs;

/// <summary>A format that is read.</summary>
/// <param name="Name">Its name for <see cref="ReadOptions.Format"/>.</param>
/// <param name="Extensions">In lower case.</param>
/// <param name="Recognises">Whether a file is plainly in it, given the file and its first characters.</param>
/// <param name="Read">The reader.</param>
internal sealed record GraphFormat(
    string Name, string[] Extensions, Func<Source, string, bool> Recognises, Func<Source, Network> Read);

/// <summary>
/// The formats that are read, and the choice among them: by the caller's word, else by content, else by extension.
/// </summary>
internal static class GraphFormats
{
    public static readonly GraphFormat Edges =
        new("edges", [".edges", ".edgelist", ".ncol"], (_, _) => false, EdgeListReader.Read);

    public static readonly GraphFormat Tsplib = new(
        "tsplib",
        [".tsp"],
        (_, head) => TsplibReader.Recognises(head),
        source => new Network(TsplibReader.Read(source), []));

    // A table of points or of edges, whichever is asked for.
    private static readonly string[] TableExtensions = ["", ".txt", ".csv", ".tsv", ".tab", ".dat"];

    private static readonly GraphFormat[] All =
    [
        new("gexf", [".gexf"], (_, head) => IsGexf(head), GexfReader.Read),
        new("graphml", [".graphml", ".xml"], (_, head) => IsGraphML(head), GraphMLReader.Read),
        new(GeoJsonReader.Format, [".geojson"], (_, head) => IsGeoJson(head), GeoJsonReader.Read),
        new("json", [".json"], (_, head) => head.StartsWith('{'), JsonGraphReader.Read),
        new("gml", [".gml"], (_, head) => GmlReader.Recognises(head), GmlReader.Read),
        new("sndlib", [".sndlib"], (_, head) => SndlibReader.Recognises(head), SndlibReader.Read),
        new("mtx", [".mtx", ".mm"], (_, head) => MatrixMarketReader.Recognises(head), MatrixMarketReader.Read),
        new("pajek", [".net", ".paj", ".pajek"], (source, _) => PajekReader.Recognises(source), PajekReader.Read),
        new(
            "dimacs",
            [".gr", ".co", ".col", ".clq", ".dimacs"],
            (source, _) => DimacsReader.Recognises(source),
            DimacsReader.Read),
        new("metis", [".graph", ".metis"], (_, _) => false, MetisReader.Read),
        Tsplib,
        Edges,
    ];

    public static IEnumerable<string> Names => All.Select(format => format.Name).Append(PointTable.Format);

    /// <summary>
    /// The file's format, which is noted in the source, or null for a table that could hold points or edges.
    /// </summary>
    /// <exception cref="InputException">It is in a format that is not read.</exception>
    public static GraphFormat? Choose(Source source, bool ofPoints)
    {
        var format = source.Options.Format is { } name ? Named(name) : Recognise(source, ofPoints);
        source.Format = format?.Name ?? PointTable.Format;
        return format;
    }

    private static bool IsGexf(string head) => head.StartsWith('<') && head.Contains("<gexf", StringComparison.Ordinal);

    private static bool IsGraphML(string head) => head.StartsWith('<') && OtherFormats.ByContent(head) is null;

    private static bool IsGeoJson(string head) =>
        head.StartsWith('{') && head.Contains("\"FeatureCollection\"", StringComparison.Ordinal);

    private static GraphFormat? Named(string name)
    {
        string wanted = name.Trim().ToLowerInvariant();
        if (wanted == PointTable.Format || (wanted.Length > 0 && TableExtensions.Contains($".{wanted}")))
            return null;
        return Array.Find(All, IsWanted) ?? throw new InputException(
            $"there is no format {Source.Quote(name)}; choose from {string.Join(", ", Names)}");

        bool IsWanted(GraphFormat format) => format.Name == wanted
            || format.Extensions.Contains($".{wanted}")
            || (format.Name, wanted) is ("mtx", "matrixmarket" or "matrix-market");
    }

    private static GraphFormat? Recognise(Source source, bool ofPoints)
    {
        string head = source.Head().TrimStart();
        if (Array.Find(All, format => format.Recognises(source, head)) is { } plain)
            return plain;
        if (OtherFormats.ByContent(head) is { } other)
            throw Refuse(other);
        var byExtension = Array.Find(All, format => format.Extensions.Contains(source.Extension));
        string? refusal = OtherFormats.ByExtension(source.Extension);

        // An edge list has points only if its ids are positions, or a second table places them.
        bool wantsEdges = !ofPoints || source.Options.Line || source.Options.Nodes is not null;
        if (TableExtensions.Contains(source.Extension) || (byExtension == Edges && wantsEdges))
            return byExtension;
        bool isKnown = byExtension is not null || refusal is not null;
        if (isKnown && !MisnamedTable.Is(source, ofPoints))
            return byExtension ?? throw Refuse(refusal!);
        string fault = isKnown ? "does not fit the content" : "is not known";
        source.Warn(
            $"the extension {Source.Quote(source.Extension)} {fault}, so it was read as a plain table; "
            + "--format names another format");
        return null;

        InputException Refuse(string cause) =>
            source.Error(null, $"{cause}; if it is in another format, name that with --format");
    }
}
