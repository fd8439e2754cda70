using SpannerVerify.Constructions;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;

namespace SpannerVerify.Formats.Graphs;

/// <summary>
/// Writes one <c>u v</c> or <c>u v weight</c> per line. What that cannot express goes in comments, which other tools
/// skip.
/// </summary>
internal static class EdgeListWriter
{
    public const string Isolated = "# isolated-vertex: ";
    public const string Empty = "# empty-graph";
    public const string NoHeader = "# no-header";

    public static void Write(Network network, TextWriter writer, CancellationToken cancellation)
    {
        string[] ids = [.. Enumerable.Range(0, network.VertexCount).Select(v => Field(network.Vertices.Id(v)))];
        if (StartsLikeAHeader(network))
            writer.WriteLine(NoHeader);
        bool[] named = new bool[ids.Length];
        foreach (var (u, v) in network.Edges)
        {
            cancellation.ThrowIfCancellationRequested();
            named[u] = true;
            named[v] = true;
            writer.Write(ids[u]);
            writer.Write(' ');
            writer.Write(ids[v]);
            writer.WriteLine(network.Weight(u, v) is { } weight ? FormattableString.Invariant($" {weight:R}") : "");
        }

        foreach (string id in ids.Where((_, v) => !named[v]))
            writer.WriteLine(Isolated + id);
        if (ids.Length == 0)
            writer.WriteLine(Empty);
    }

    /// <summary>Whether the first edge is between two words that name ends, or that stand above numbers.</summary>
    private static bool StartsLikeAHeader(Network network)
    {
        var vertices = network.Vertices;
        string[][] rows = [.. network.Edges.Take(2).Select(edge => new[] { vertices.Id(edge.U), vertices.Id(edge.V) })];
        return !network.HasWeights && rows is [var first, ..] && !first.Any(Table.IsNumber)
            && (first.Any(id => EndNames.IsSource(id) || EndNames.IsTarget(id)) || rows[^1].All(Table.IsNumber));
    }

    private static string Field(string id)
    {
        if (id.Length == 0 || id.Any(char.IsControl))
        {
            throw new InputException(
                $"the id {Source.Quote(id)} is empty or has a control character, which an edge list cannot hold");
        }

        return id == "//" || id.Any(c => char.IsWhiteSpace(c) || "\"#%,;|{<[".Contains(c, StringComparison.Ordinal))
            ? $"\"{id.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : id;
    }
}
