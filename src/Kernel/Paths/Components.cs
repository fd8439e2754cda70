namespace SpannerVerify.Kernel.Paths;

/// <summary>Disjoint sets of the numbers below a count, by union-find. One member names each set.</summary>
internal sealed class Components(int count)
{
    private readonly int[] leaders = [.. Enumerable.Range(0, count)];

    /// <summary>For each vertex, the one that names its connected part. Directions play no part.</summary>
    public static int[] Of(Network network, bool withAdded)
    {
        var parts = new Components(network.VertexCount);
        var skipped = withAdded ? [] : network.Added.ToHashSet();
        foreach (var (u, v) in network.Edges.Where(edge => skipped.Count == 0 || !skipped.Contains(edge)))
            parts.Join(u, v);
        return [.. Enumerable.Range(0, network.VertexCount).Select(parts.Find)];
    }

    public int Find(int member)
    {
        while (leaders[member] != member)
        {
            leaders[member] = leaders[leaders[member]];
            member = leaders[member];
        }

        return member;
    }

    /// <summary>The second's set keeps its name.</summary>
    public void Join(int one, int other) => leaders[Find(one)] = Find(other);
}
