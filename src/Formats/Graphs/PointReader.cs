using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Points;

namespace SpannerVerify.Formats.Graphs;

/// <summary>Reads the points of a table, or the vertices of a graph in any format.</summary>
internal static class PointReader
{
    /// <summary>The ids that a graph will look up in the file, if any, show which column of a table has them.</summary>
    public static VertexSet Read(string path, ReadOptions options, string[]? joinedIds)
    {
        var reading = options with { UsesWeights = false, UsesCoordinates = true, UsesLinks = false, Demands = false };
        return Source.Read(path, reading, source => Parse(source, joinedIds));
    }

    private static VertexSet Parse(Source source, string[]? joinedIds)
    {
        var vertices = GraphFormats.Choose(source, ofPoints: true) is { } format
            ? format.Read(source).Vertices
            : new PointTable(source, joinedIds).Read();
        if (vertices.Points is not null)
            return vertices;
        Phrase cause = "this file has no coordinates, or has them for too few of its vertices";
        if (source.Format == FileFormat.Edges)
            cause += $"; if it is a table of points, add {OptionName.Format.Set("table")}";
        throw source.Error(null, cause);
    }
}
