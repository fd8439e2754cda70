using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Outages;

namespace SpannerVerify.Formats;

/// <summary>The links that a design may add, from files.</summary>
public static class CandidateFile
{
    /// <summary>
    /// Reads a table with the columns <c>source,target[,cost][,length]</c>. Either every row has a cost or none does.
    /// A pair that the network already joins is a candidate for a second link.
    /// </summary>
    /// <param name="path">The table, perhaps packed with gzip; <c>-</c> is standard input.</param>
    /// <param name="network">Its vertices are named by id, or else by a label that only one has.</param>
    /// <param name="warn">Told of everything that was assumed or dropped.</param>
    /// <exception cref="InputException">
    /// The file cannot be read, names an unknown vertex, or contradicts itself. The message names the line and the
    /// cause.
    /// </exception>
    public static IReadOnlyList<Candidate> Read(string path, Network network, Action<string>? warn = null) =>
        ReadWith(path, network, new ReadOptions { Warn = warn });

    /// <summary>As <see cref="Read"/>, with options that settle the decimal mark.</summary>
    /// <exception cref="InputException">The file cannot be read, or can be read in two ways.</exception>
    public static IReadOnlyList<Candidate> ReadWith(string path, Network network, ReadOptions options) =>
        Source.Read(path, options, source => CandidateTable.Read(source, network));
}
