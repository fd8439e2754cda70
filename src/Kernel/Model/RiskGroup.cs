namespace SpannerVerify.Constructions;

/// <summary>Vertices and links that fail together, such as the fibres in one duct.</summary>
/// <param name="Name">What results call it.</param>
/// <param name="Vertices">Vertex numbers.</param>
/// <param name="Links">The ends of edges, in either order. Each stands for all the links between its ends.</param>
public sealed record RiskGroup(string Name, IReadOnlyList<int> Vertices, IReadOnlyList<(int U, int V)> Links)
{
    /// <summary>Further links, as positions in <see cref="Network.Links"/>. These leave parallel ones alone.</summary>
    public IReadOnlyList<int> LinkNumbers { get; init; } = [];

    /// <summary>
    /// For a group that is an area: whether it would hold a straight link between two vertices, the lower first. It is
    /// safe to call from any thread.
    /// </summary>
    internal Func<int, int, bool>? Crosses { get; init; }
}
