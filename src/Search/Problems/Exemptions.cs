namespace SpannerVerify.Search.Problems;

/// <summary>
/// Counts the pairs that the intact reference exempts: all pairs, less those within one connected part of the original
/// graph. One pass of union-find over the edges gives the parts.
/// </summary>
internal static class Exemptions
{
    public static long Count(Network network)
    {
        int n = network.VertexCount;
        int[] leader = [.. Enumerable.Range(0, n)];
        var added = network.Added.ToHashSet();
        foreach (var (u, v) in network.Edges.Where(edge => added.Count == 0 || !added.Contains(edge)))
            leader[Find(u)] = Find(v);
        long joined = Enumerable.Range(0, n).CountBy(Find).Sum(part => (long)part.Value * (part.Value - 1) / 2);
        return network.PairCount - joined;

        int Find(int v)
        {
            while (leader[v] != v)
            {
                leader[v] = leader[leader[v]];
                v = leader[v];
            }

            return v;
        }
    }
}
