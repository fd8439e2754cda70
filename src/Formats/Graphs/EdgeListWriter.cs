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
        foreach (var (u, v, weight) in network.EachLink)
        {
            cancellation.ThrowIfCancellationRequested();
            named[u] = true;
            named[v] = true;
            writer.Write(ids[u]);
            writer.Write(' ');
            writer.Write(ids[v]);
            writer.WriteLine(weight is null ? "" : FormattableString.Invariant($" {weight:R}"));
        }

        foreach (string id in ids.Where((_, v) => !named[v]))
            writer.WriteLine(Isolated + id);
        if (ids.Length == 0)
            writer.WriteLine(Empty);
    }

    /// <summary>Whether an early edge is between words that name ends, or the first stands above numbers.</summary>
    private static bool StartsLikeAHeader(Network network)
    {
        var vertices = network.Vertices;
        var early = network.EachLink.Take(EdgeHeader.MostRowsAbove);
        string[][] rows = [.. early.Select(edge => new[] { vertices.Id(edge.U), vertices.Id(edge.V) })];
        if (network.HasWeights || rows.Length == 0)
            return false;
        bool namesAnEnd = rows.Any(row => row.Any(id => EndNames.IsSource(id) || EndNames.IsTarget(id)));
        bool wordsAboveNumbers = rows.Length > 1 && !rows[0].Any(Table.IsNumber) && rows[1].All(Table.IsNumber);
        return namesAnEnd || wordsAboveNumbers;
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
