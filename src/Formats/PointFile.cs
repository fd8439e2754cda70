using SpannerVerify.Constructions;

namespace SpannerVerify.Formats;

/// <summary>Points from files.</summary>
public static class PointFile
{
    /// <summary>Reads a TSPLIB file, a table (CSV, TSV or plain columns), or the vertices of a graph file.</summary>
    /// <exception cref="InputException">The file cannot be read or has no coordinates. The message names the line and the cause.</exception>
    public static VertexSet Read(string path, ReadOptions? options = null) => Source.Read(path, options, source =>
    {
        if (TsplibReader.Recognises(source))
            return TsplibReader.Read(source);
        var vertices = GraphFile.Reader(source) is { } read ? read(source).Vertices : new PointTable(source).Read();
        return vertices.Points is null ? throw source.Error(null, "this file has no coordinates") : vertices;
    });
}
