using SpannerVerify.Constructions;

namespace SpannerVerify.Formats;

/// <summary>Graphs in and out of files.</summary>
public static class GraphFile
{
    private static readonly Format[] Formats =
    [
        new([".graphml", ".xml"], head => head.StartsWith('<'), GraphMLReader.Read),
        new([".json"], head => head.StartsWith('{') && !head.Contains("\"FeatureCollection\"", StringComparison.Ordinal), JsonGraphReader.Read),
        new([".gml"], LooksLikeGml, GmlReader.Read),
        new([".sndlib"], SndlibReader.Recognises, SndlibReader.Read),
        new([".edges", ".edgelist"], _ => false, EdgeListFormat.Read),
        new([".dot", ".gv"], _ => false, OnlyWritten),
        new([".geojson"], _ => false, OnlyWritten),
    ];

    /// <summary>
    /// Reads GraphML, GML, SNDlib, JSON or an edge list; <c>-</c> is standard input. The content picks the format where it is plain,
    /// and otherwise the extension.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read. The message names the line and the cause.</exception>
    public static Network Read(string path, ReadOptions? options = null) => Source.Read(path, options, source =>
    {
        if (TsplibReader.Recognises(source))
            throw source.Error(null, "this TSPLIB file holds points, not a graph; build a graph on them first");
        var network = (Reader(source) ?? EdgeListFormat.Read)(source);
        return source.Options.Nodes is { } table ? NodeTable.Join(source, network, table) : network;
    });

    /// <summary>
    /// Writes <c>.graphml</c>, <c>.edges</c>, <c>.dot</c> or <c>.geojson</c>, as the extension says. After any failure the path is as it was
    /// before.
    /// </summary>
    /// <param name="network">The graph.</param>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="warn">Told of what the format cannot hold.</param>
    /// <param name="cancellation">Abandons the file.</param>
    /// <exception cref="InputException">The extension is unknown, or the file cannot be written.</exception>
    public static void Write(Network network, string path, Action<string>? warn = null, CancellationToken cancellation = default) =>
        GraphWriters.Write(network, path, warn, cancellation);

    /// <summary>Throws what <see cref="Write"/> would about the path, so that a caller can find out before long work.</summary>
    /// <exception cref="InputException">The extension is unknown, or the folder does not exist.</exception>
    public static void CheckWritable(string path) => GraphWriters.Check(path);

    /// <summary>Whether a file of this name would keep how its graph was made, and which links were added.</summary>
    internal static bool KeepsRecord(string path) => GraphWriters.KeepsRecord(path);

    /// <summary>The reader for a file that is plainly a graph, or null.</summary>
    internal static Func<Source, Network>? Reader(Source source)
    {
        string head = source.Head().TrimStart();
        return (Array.Find(Formats, format => format.Recognises(head)) ?? ByExtension(source.Name))?.Read;
    }

    private static Format? ByExtension(string path) =>
        Array.Find(Formats, format => format.Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase));

    private static Network OnlyWritten(Source source) => throw source.Error(null, "this format is written but not read; use the GraphML of the same graph");

    private static bool LooksLikeGml(string head) =>
        head.Split('[') is [var before, _, ..] && before.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is [.., "graph"];

    private sealed record Format(string[] Extensions, Func<string, bool> Recognises, Func<Source, Network> Read);
}
