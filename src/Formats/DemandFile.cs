using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Graphs;
using SpannerVerify.Formats.Outages;

namespace SpannerVerify.Formats;

/// <summary>Demands from files.</summary>
public static class DemandFile
{
    /// <summary>
    /// Reads a table with the columns <c>source,target,demand</c>, a matrix with names on its rows and columns,
    /// or the demands of an SNDlib or TopoHub file.
    /// </summary>
    /// <param name="path">The file, perhaps packed with gzip; <c>-</c> is standard input.</param>
    /// <param name="network">Its vertices are named by id, or else by a label that only one has.</param>
    /// <param name="warn">Told of everything that was assumed or dropped.</param>
    /// <exception cref="InputException">
    /// The file cannot be read, names an unknown vertex, or has no demands. The message names the line and the cause.
    /// </exception>
    public static IReadOnlyList<Demand> Read(string path, Network network, Action<string>? warn = null) =>
        ReadWith(path, network, new ReadOptions { Warn = warn });

    /// <summary>As <see cref="Read"/>, with options that settle the columns and the decimal mark.</summary>
    /// <exception cref="InputException">The file cannot be read, or can be read in two ways.</exception>
    public static IReadOnlyList<Demand> ReadWith(string path, Network network, ReadOptions options) =>
        Source.Read(path, options, source => Parse(source, network.Vertices));

    private static Demand[] Parse(Source source, VertexSet vertices)
    {
        string head = source.Head().TrimStart();
        if (source.Options.DemandColumns is not null && (head.StartsWith('{') || SndlibReader.HasDemandsOrNodes(head)))
            throw source.Error(null, $"{OptionName.DemandColumns} is for tables, and this file is not one");
        if (head.StartsWith('{'))
            return JsonDemands.Read(source, vertices);
        if (SndlibReader.HasDemandsOrNodes(head))
            return SndlibReader.ReadDemands(source, vertices);
        if (head.StartsWith('<') || GmlReader.Recognises(head))
            throw source.Error(null, "demands are read from a table, SNDlib's native format or TopoHub's JSON");
        return DemandTable.Read(source, vertices);
    }
}
