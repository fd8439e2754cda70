namespace SpannerVerify.Search.Runs;

/// <summary>
/// How a search splits its work into parts, and in what order it takes them. Checkpoints and shards store this number
/// as <c>dealing</c>, and name the parts by their places. So a search must never change its parts under one number.
/// </summary>
internal enum WorkSplit
{
    /// <summary>That of every search that has no number of its own.</summary>
    First = 1,

    ClustersOrMatrix = 2,

    Clusters = 3,

    /// <summary>Fatal sets while few pairs are fragile, and then as <see cref="ClustersOrMatrix"/>.</summary>
    FragileFirst = 4,

    Fragile = 5,

    /// <summary>The curve of a long line, window by window.</summary>
    Windows = 6,
}
