namespace SpannerVerify.Formats.Files;

/// <summary>The formats that are read. In lower case, each is its name for <see cref="ReadOptions.Format"/>.</summary>
internal enum FileFormat
{
    Gexf, GraphML, GeoJson, Json, Gml, Sndlib, Mtx, Pajek, Dimacs, Metis, Tsplib, Edges, Table,
}

internal static class FileFormats
{
    public static string Names => string.Join(", ", Enum.GetValues<FileFormat>().Select(Name));

    public static string Name(this FileFormat format) => format.ToString().ToLowerInvariant();
}
