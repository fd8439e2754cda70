using SpannerVerify.Constructions;

namespace SpannerVerify.Formats;

/// <summary>Graphs in and out of files.</summary>
public static class GraphFile
{
    private static readonly Format[] Formats =
    [
        new([".graphml", ".xml"], head => head.StartsWith('<'), GraphMLReader.Read, GraphMLWriter.Write),
        new([".json"], head => head.StartsWith('{') && !head.Contains("\"FeatureCollection\"", StringComparison.Ordinal), JsonGraphReader.Read, null),
        new([".gml"], LooksLikeGml, GmlReader.Read, null),
        new([".sndlib"], SndlibReader.Recognises, SndlibReader.Read, null),
        new([".edges", ".edgelist"], _ => false, EdgeListFormat.Read, EdgeListFormat.Write),
        new([".dot", ".gv"], _ => false, OnlyWritten, DotWriter.Write),
        new([".geojson"], _ => false, OnlyWritten, GeoJsonWriter.Write),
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
    public static void Write(Network network, string path, Action<string>? warn = null, CancellationToken cancellation = default)
    {
        var format = Writer(path);
        AtomicFile.Write(path, writer => format.Write!(network, writer, cancellation));
        if (format.Extensions[0] == ".edges" && network.Vertices.Points is { } points && !IdsArePositions(network.Vertices, points))
            warn?.Invoke($"{path}: an edge list holds no coordinates; write .graphml to keep them");
        if (format.Extensions[0] == ".edges" && network.Added.Count > 0)
            warn?.Invoke($"{path}: an edge list does not mark the added links; write .graphml to keep the original reference");
        if (format.Extensions[0] == ".geojson" && network.Vertices.Points is { IsGeographic: false })
            warn?.Invoke($"{path}: these coordinates are not degrees, but map tools will read them as such");
    }

    /// <summary>Throws what <see cref="Write"/> would about the path, so that a caller can find out before long work.</summary>
    /// <exception cref="InputException">The extension is unknown, or the folder does not exist.</exception>
    public static void CheckWritable(string path) => Writer(path);

    /// <summary>Whether a file of this name would keep how its graph was made, and which links were added.</summary>
    internal static bool KeepsRecord(string path) => Writer(path) == Formats[0];

    /// <summary>The reader for a file that is plainly a graph, or null.</summary>
    internal static Func<Source, Network>? Reader(Source source)
    {
        string head = source.Head().TrimStart();
        return (Array.Find(Formats, format => format.Recognises(head)) ?? ByExtension(source.Name))?.Read;
    }

    private static Format? ByExtension(string path) =>
        Array.Find(Formats, format => format.Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase));

    private static Format Writer(string path)
    {
        AtomicFile.Check(path);
        return ByExtension(path) is { Write: not null } format
            ? format
            : throw new InputException(path, null, "the extension picks the format; use "
                + string.Join(", ", Formats.Where(known => known.Write is not null).Select(known => known.Extensions[0])));
    }

    private static Network OnlyWritten(Source source) => throw source.Error(null, "this format is written but not read; use the GraphML of the same graph");

    private static bool LooksLikeGml(string head) =>
        head.Split('[') is [var before, _, ..] && before.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is [.., "graph"];

    private static bool IdsArePositions(VertexSet vertices, PointSet points) =>
        points.Dimension == 1 && Enumerable.Range(0, vertices.Count).All(v => Source.TryNumber(vertices.Id(v), out double id) && id == points[v][0]);

    private sealed record Format(
        string[] Extensions, Func<string, bool> Recognises, Func<Source, Network> Read, Action<Network, TextWriter, CancellationToken>? Write);
}
