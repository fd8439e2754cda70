namespace SpannerVerify.Search.Clusters;

/// <summary>A run of places in a <see cref="ClusterOrder"/>, and how many of them fail.</summary>
/// <param name="Start">The first place.</param>
/// <param name="End">The first place after it.</param>
/// <param name="Failures">In a node of the search, at least 1.</param>
internal readonly record struct Cluster(int Start, int End, int Failures)
{
    public int Size => End - Start;

    /// <summary>Whether it is known which of its places fail.</summary>
    public bool IsSettled => Failures == Size;
}
