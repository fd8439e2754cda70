using SpannerVerify.Formats.EdgeLists;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Writers;

/// <summary>
/// Writes one <c>u v</c> or <c>u v weight</c> per line. What that cannot express goes in comments, which other tools
/// skip.
/// </summary>
internal static class EdgeListWriter
{
    public static void Write(Network network, TextWriter writer, CancellationToken cancellation)
    {
        string[] ids = [.. Enumerable.Range(0, network.VertexCount).Select(v => Field(network.Vertices.Id(v)))];
        if (StartsLikeAHeader(network))
            writer.WriteLine(EdgeListComments.NoHeader);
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
            writer.WriteLine(EdgeListComments.Isolated + id);
        if (ids.Length == 0)
            writer.WriteLine(EdgeListComments.Empty);
    }

    /// <summary>What the network has and the file will lack, each as the end of a sentence.</summary>
    public static IEnumerable<string> Omissions(Network network)
    {
        if (network.Vertices.Points is { } points && !IdsArePositions(network.Vertices, points))
            yield return "holds no coordinates; write .graphml to keep them";
        if (network.HasRoutes)
            yield return "holds no routes; write .graphml or .geojson to keep them";
        if (network.Added.Count + network.Doubling.Count > 0)
            yield return "does not mark the added links; write .graphml to keep the original reference";
    }

    private static bool IdsArePositions(VertexSet vertices, PointSet points) => points.Dimension == 1
        && Enumerable.Range(0, vertices.Count)
            .All(v => Source.TryNumber(vertices.Id(v), out double id) && id == points[v][0]);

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
