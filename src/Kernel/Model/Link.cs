namespace SpannerVerify.Constructions;

/// <summary>One physical link. Parallel links share an edge, but fail apart.</summary>
/// <param name="U">The lower vertex.</param>
/// <param name="V">The higher vertex.</param>
/// <param name="Weight">Its own weight, where the network has weights.</param>
public readonly record struct Link(int U, int V, double? Weight);
