using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Graphs;
using SpannerVerify.Formats.Points;

namespace SpannerVerify.Formats;

/// <summary>Points from files.</summary>
public static class PointFile
{
    /// <summary>
    /// Reads a TSPLIB or DIMACS file, a table (CSV, TSV or plain columns), or the vertices of a graph file.
    /// </summary>
    /// <exception cref="InputException">
    /// The file cannot be read or has no coordinates. The message names the line and the cause.
    /// </exception>
    public static VertexSet Read(string path, ReadOptions? options = null) => Read(path, options, joinedIds: null);

    /// <summary>
    /// As the other <c>Read</c>, given the ids that a graph will look up in it, which show a table's column of ids.
    /// </summary>
    internal static VertexSet Read(string path, ReadOptions? options, string[]? joinedIds) =>
        Source.Read(path, ForPoints(options ?? new ReadOptions()), source =>
        {
            var vertices = GraphFormats.Choose(source, ofPoints: true) is { } format
                ? format.Read(source).Vertices
                : new PointTable(source, joinedIds).Read();
            if (vertices.Points is null)
            {
                string advice = source.Format == GraphFormats.Edges.Name
                    ? $"; if it is a table of points, add --format {PointTable.Format}"
                    : "";
                throw source.Error(
                    null, $"this file has no coordinates, or has them for too few of its vertices{advice}");
            }

            return vertices;
        });

    private static ReadOptions ForPoints(ReadOptions options) =>
        options with { UsesWeights = false, UsesCoordinates = true, UsesLinks = false, Demands = false };
}
