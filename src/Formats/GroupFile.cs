using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Outages;

namespace SpannerVerify.Formats;

/// <summary>Shared risks from files.</summary>
public static class GroupFile
{
    /// <summary>
    /// Reads a table with the columns <c>group,source,target</c>. A row adds to its groups all the links between its
    /// two ends, or just the one whose id it has in a column such as <c>link</c>, or a vertex if its target is empty.
    /// The groups are in the order in which they first appear.
    /// </summary>
    /// <param name="path">The table, perhaps packed with gzip; <c>-</c> is standard input.</param>
    /// <param name="network">Its vertices are named by id, or else by a label that only one has.</param>
    /// <param name="warn">Told of everything that was assumed or dropped.</param>
    /// <exception cref="InputException">
    /// The file cannot be read, or names what the network lacks. The message names the line and the cause.
    /// </exception>
    public static IReadOnlyList<RiskGroup> Read(string path, Network network, Action<string>? warn = null) =>
        ReadWith(path, network, new ReadOptions { Warn = warn });

    /// <summary>As <see cref="Read"/>, with options that settle the columns and the lists in a cell.</summary>
    /// <exception cref="InputException">The file cannot be read, or can be read in two ways.</exception>
    public static IReadOnlyList<RiskGroup> ReadWith(string path, Network network, ReadOptions options) =>
        Source.Read(path, options, source => source.Head().TrimStart().StartsWith('{')
            ? PolygonGroups.Read(source, network)
            : GroupTable.Read(source, network));
}
