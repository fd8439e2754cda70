using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Writers;

/// <summary>
/// Writes a graph in the format that its file's extension names. A pipe or a device needs none, and gets GraphML.
/// </summary>
internal static class GraphWriters
{
    private static readonly Writer[] All =
    [
        new([".graphml", ".xml"], GraphMLWriter.Write),
        new([".edges", ".edgelist"], EdgeListWriter.Write),
        new([".dot", ".gv"], DotWriter.Write),
        new([GeoJsonWriter.Extension], GeoJsonWriter.Write),
    ];

    public static void Write(Network network, string path, Action<Phrase> warn, CancellationToken stop = default)
    {
        var format = For(path);
        RequireSure(network, path);
        AtomicFile.Write(path, writer => format.Write(network, writer, stop), stop);
        foreach (string omission in format.Extensions[0] == ".edges" ? EdgeListWriter.Omissions(network) : [])
            warn($"{path}: an edge list {omission}");

        if (format.Extensions[0] == GeoJsonWriter.Extension)
            GeoJsonWriter.WarnUnlessDegrees(network, path, warn);
        if (network.FileHasDemands)
            warn($"{path}: the demands were left out; to use them, name the original file with {OptionName.Demands}");
    }

    public static void Check(string path) => For(path);

    /// <summary>Whether a file of this name would keep how its graph was made, and which links were added.</summary>
    public static bool KeepsRecord(string path) => For(path).Extensions[0] is ".graphml" or ".geojson";

    /// <summary>A guess that is written down would be read back as a fact. A drawing is never read back.</summary>
    public static void RequireSure(Network network, string path)
    {
        bool isDrawing = For(path).Extensions[0] == ".dot";
        if (!isDrawing && network.Doubts.FirstOrDefault(doubt => !doubt.SurvivesWriting) is { } open)
            throw open.Error;
        if (network.HasDirections && For(path).Extensions[0] == ".edges")
        {
            throw new InputException(path, null,
                $"an edge list holds no directions; write .graphml, or add {OptionName.Directions.Set("ignore")}");
        }
    }

    private static Writer For(string path)
    {
        var fallback = AtomicFile.Check(path).IsStream ? All[0] : null;
        string extension = Path.GetExtension(path);
        var named = Array.Find(All, format => format.Extensions.Contains(extension, StringComparer.OrdinalIgnoreCase));
        if ((named ?? fallback) is { } writer)
            return writer;
        string known = string.Join(", ", All.Select(format => format.Extensions[0]));
        throw new InputException(path, null, $"the extension picks the format; use {known}");
    }

    private sealed record Writer(string[] Extensions, Action<Network, TextWriter, CancellationToken> Write);
}
