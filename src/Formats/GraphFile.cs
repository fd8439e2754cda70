using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Graphs;
using SpannerVerify.Formats.Writers;

namespace SpannerVerify.Formats;

/// <summary>Graphs in and out of files.</summary>
public static class GraphFile
{
    /// <summary>
    /// Reads a graph in any of the formats of the manual, also packed with gzip; <c>-</c> is standard input. The
    /// content picks the format where it is plain, and otherwise the extension. <see cref="VertexSet.Reading"/> says
    /// what was used.
    /// </summary>
    /// <exception cref="InputException">
    /// The file cannot be read, or can be read in two ways. The message names the line and the cause.
    /// </exception>
    public static Network Read(string path, ReadOptions? options = null) => Source.Read(path, options, source =>
    {
        var format = GraphFormats.Choose(source, ofPoints: false) ?? GraphFormats.Edges;
        source.Format = format.Kind;
        if (format.Kind == FileFormat.Tsplib || (format.Kind == FileFormat.Dimacs && DimacsReader.HoldsPoints(source)))
        {
            throw source.Error(
                null,
                $"this {format.Kind.Name().ToUpperInvariant()} file holds points, not a graph; "
                + $"build a graph on them first, or give it as {OptionName.Nodes}");
        }

        if (source.Options.EdgeColumns is not null && format != GraphFormats.Edges)
        {
            throw source.Error(
                null, $"{OptionName.EdgeColumns} is for edge lists, and this file is {format.Kind.Name()}");
        }

        var network = format.Read(source);
        if (source.Options.Demands && network.Demands.Count == 0)
            throw source.Error(null, $"this file has no demands; name a table of them with {OptionName.Demands}");
        return network;
    });

    /// <summary>
    /// Writes <c>.graphml</c>, <c>.edges</c>, <c>.dot</c> or <c>.geojson</c>, as the extension says. After any failure
    /// an ordinary file is as it was before. A pipe or a device is written in place, and <c>-</c> is standard output.
    /// </summary>
    /// <param name="network">The graph.</param>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="warn">Told of what the format cannot hold.</param>
    /// <param name="cancellation">Abandons the file.</param>
    /// <exception cref="InputException">The extension is unknown, or the file cannot be written.</exception>
    public static void Write(
        Network network, string path, Action<string>? warn = null, CancellationToken cancellation = default) =>
        GraphWriters.Write(network, path, warning => warn?.Invoke(warning.ForCode), cancellation);

    /// <summary>
    /// Throws what <see cref="Write"/> would about the path, so that a caller can find out before long work.
    /// </summary>
    /// <exception cref="InputException">The extension is unknown, or the folder does not exist.</exception>
    public static void CheckWritable(string path) => GraphWriters.Check(path);
}
