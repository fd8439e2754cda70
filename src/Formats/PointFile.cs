using SpannerVerify.Formats.Graphs;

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
    public static VertexSet Read(string path, ReadOptions? options = null) =>
        PointReader.Read(path, options ?? new ReadOptions(), joinedIds: null);
}
