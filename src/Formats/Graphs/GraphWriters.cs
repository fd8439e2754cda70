using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Graphs;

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

    public static void Write(Network network, string path, Action<string>? warn, CancellationToken cancellation)
    {
        var format = For(path);
        RequireSure(network, path);
        AtomicFile.Write(path, writer => format.Write(network, writer, cancellation), cancellation);
        if (format.Extensions[0] == ".edges"
            && network.Vertices.Points is { } points
            && !IdsArePositions(network.Vertices, points))
        {
            warn?.Invoke($"{path}: an edge list holds no coordinates; write .graphml to keep them");
        }

        if (format.Extensions[0] == ".edges" && network.HasRoutes)
            warn?.Invoke($"{path}: an edge list holds no routes; write .graphml or .geojson to keep them");
        if (format.Extensions[0] == ".edges" && network.Added.Count + network.Doubling.Count > 0)
        {
            warn?.Invoke(
                $"{path}: an edge list does not mark the added links; write .graphml to keep the original reference");
        }

        if (format.Extensions[0] == GeoJsonWriter.Extension)
            GeoJsonWriter.WarnUnlessDegrees(network, path, warn);
        if (network.FileHasDemands)
            warn?.Invoke($"{path}: the demands were left out; to use them, name the original file with --demands");
    }

    public static void Check(string path) => For(path);

    public static bool KeepsRecord(string path) => For(path).Extensions[0] is ".graphml" or ".geojson";

    /// <summary>A guess that is written down would be read back as a fact. A drawing is never read back.</summary>
    public static void RequireSure(Network network, string path)
    {
        bool isDrawing = For(path).Extensions[0] == ".dot";
        if (!isDrawing && network.Doubts.FirstOrDefault(doubt => !doubt.SurvivesWriting) is { } open)
            throw open.Error;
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

    private static bool IdsArePositions(VertexSet vertices, PointSet points) => points.Dimension == 1
        && Enumerable.Range(0, vertices.Count)
            .All(v => Source.TryNumber(vertices.Id(v), out double id) && id == points[v][0]);

    private sealed record Writer(string[] Extensions, Action<Network, TextWriter, CancellationToken> Write);
}
