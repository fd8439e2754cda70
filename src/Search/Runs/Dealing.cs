namespace SpannerVerify.Search.Runs;

/// <summary>
/// A way of splitting and ordering the work of a search. Checkpoints and shards store its number, so an engine must
/// never change how it deals under the same one.
/// </summary>
internal enum Dealing
{
    /// <summary>That of every engine that has no number of its own.</summary>
    First = 1,

    ClustersOrMatrix = 2,

    Clusters = 3,

    /// <summary>Fatal sets while few pairs are fragile, and then as <see cref="ClustersOrMatrix"/>.</summary>
    FragileFirst = 4,

    Fragile = 5,

    /// <summary>The curve of a long line, window by window.</summary>
    Windows = 6,
}
