using SpannerVerify.Formats.EdgeLists;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Maps;
using SpannerVerify.Formats.Points;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Graphs;

/// <summary>How one format is recognised and read.</summary>
/// <param name="Kind">The format.</param>
/// <param name="Extensions">In lower case.</param>
/// <param name="Recognises">Whether a file is plainly in it, given the file and its first characters.</param>
/// <param name="Read">The reader.</param>
internal sealed record GraphFormat(
    FileFormat Kind, string[] Extensions, Func<Source, string, bool> Recognises, Func<Source, Network> Read);

/// <summary>
/// The formats that are read, and the choice among them: by the caller's word, else by content, else by extension.
/// </summary>
internal static class GraphFormats
{
    public static readonly GraphFormat Edges =
        new(FileFormat.Edges, [".edges", ".edgelist", ".ncol"], (_, _) => false, EdgeListReader.Read);

    // A table of points or of edges, whichever is asked for.
    private static readonly string[] TableExtensions = ["", ".txt", ".csv", ".tsv", ".tab", ".dat"];

    private static readonly GraphFormat[] All =
    [
        new(FileFormat.Gexf, [".gexf"], (_, head) => IsGexf(head), GexfReader.Read),
        new(FileFormat.GraphML, [".graphml", ".xml"], (_, head) => IsGraphML(head), GraphMLReader.Read),
        new(FileFormat.GeoJson, [".geojson"], (_, head) => IsGeoJson(head), GeoJsonReader.Read),
        new(FileFormat.Json, [".json"], (_, head) => head.StartsWith('{'), JsonGraphReader.Read),
        new(FileFormat.Gml, [".gml"], (_, head) => GmlReader.Recognises(head), GmlReader.Read),
        new(FileFormat.Sndlib, [".sndlib"], (_, head) => SndlibReader.Recognises(head), SndlibReader.Read),
        new(FileFormat.Mtx, [".mtx", ".mm"], (_, head) => MatrixMarketReader.Recognises(head), MatrixMarketReader.Read),
        new(FileFormat.Pajek, [".net", ".paj", ".pajek"], (file, _) => PajekReader.Recognises(file), PajekReader.Read),
        new(
            FileFormat.Dimacs,
            [".gr", ".co", ".col", ".clq", ".dimacs"],
            (file, _) => DimacsReader.Recognises(file),
            DimacsReader.Read),
        new(FileFormat.Metis, [".graph", ".metis"], (_, _) => false, MetisReader.Read),
        new(FileFormat.Tsplib, [".tsp"], (_, head) => TsplibReader.Recognises(head), TsplibReader.Read),
        Edges,
    ];

    /// <summary>
    /// The file's format, which is noted in the source, or null for a table that could hold points or edges.
    /// </summary>
    /// <exception cref="InputException">It is in a format that is not read.</exception>
    public static GraphFormat? Choose(Source source, bool ofPoints)
    {
        var format = source.Options.Format is { } name ? Named(name) : Recognise(source, ofPoints);
        source.Format = format?.Kind ?? FileFormat.Table;
        source.ReadNodes = PointReader.Read;
        return format;
    }

    private static bool IsGexf(string head) => head.StartsWith('<') && head.Contains("<gexf", StringComparison.Ordinal);

    private static bool IsGraphML(string head) => head.StartsWith('<') && OtherFormats.ByContent(head) is null;

    private static bool IsGeoJson(string head) =>
        head.StartsWith('{') && head.Contains("\"FeatureCollection\"", StringComparison.Ordinal);

    private static GraphFormat? Named(string name)
    {
        string wanted = name.Trim().ToLowerInvariant();
        if (wanted == FileFormat.Table.Name() || (wanted.Length > 0 && TableExtensions.Contains($".{wanted}")))
            return null;
        return Array.Find(All, IsWanted) ?? throw new InputException(
            $"there is no format {Source.Quote(name)}; choose from {FileFormats.Names}");

        bool IsWanted(GraphFormat format) => format.Kind.Name() == wanted
            || format.Extensions.Contains($".{wanted}")
            || (format.Kind, wanted) is (FileFormat.Mtx, "matrixmarket" or "matrix-market");
    }

    private static GraphFormat? Recognise(Source source, bool ofPoints)
    {
        string head = source.Head().TrimStart();
        if (Array.Find(All, format => format.Recognises(source, head)) is { } plain)
            return plain;
        if (OtherFormats.ByContent(head) is { } other)
            throw Refuse(other);
        var byExtension = Array.Find(All, format => format.Extensions.Contains(source.Extension));
        var refusal = OtherFormats.ByExtension(source.Extension);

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
            + $"{OptionName.Format} names another format");
        return null;

        InputException Refuse(Phrase cause) =>
            source.Error(null, $"{cause}; if it is in another format, name that with {OptionName.Format}");
    }
}
