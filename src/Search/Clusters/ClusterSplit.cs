namespace SpannerVerify.Search.Clusters;

/// <summary>One cluster of a node, cut in two. Each way to share out its failures is a child of the node.</summary>
/// <param name="Index">Its position in the node.</param>
/// <param name="Whole">The cluster.</param>
/// <param name="Middle">The first place of its right half.</param>
internal readonly record struct ClusterSplit(int Index, Cluster Whole, int Middle)
{
    public int MostOnLeft => Math.Min(Whole.Failures, Middle - Whole.Start);

    public int FewestOnLeft => Math.Max(0, Whole.Failures - (Whole.End - Middle));

    public int ChildCount => MostOnLeft - FewestOnLeft + 1;

    /// <summary>Writes the child with that many failures on the left, into room for one more cluster.</summary>
    public Span<Cluster> Child(ReadOnlySpan<Cluster> node, int onLeft, Span<Cluster> room)
    {
        node.CopyTo(room);
        Cluster left = new(Whole.Start, Middle, onLeft);
        Cluster right = new(Middle, Whole.End, Whole.Failures - onLeft);
        room[Index] = left.Failures == 0 ? right : left;
        room[node.Length] = right;
        bool usesBoth = left.Failures > 0 && right.Failures > 0;
        return room[..(usesBoth ? node.Length + 1 : node.Length)];
    }

    public IEnumerable<Cluster[]> Children(Cluster[] node)
    {
        for (int onLeft = MostOnLeft; onLeft >= FewestOnLeft; onLeft--)
            yield return Child(node, onLeft, new Cluster[node.Length + 1]).ToArray();
    }
}
