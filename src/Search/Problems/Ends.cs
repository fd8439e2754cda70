namespace SpannerVerify.Search.Problems;

/// <summary>
/// The pairs that join a source to a target: P₁ × P₂ in the paper's Definition 2.1. A vertex may be both.
/// </summary>
internal sealed class Ends
{
    private readonly bool[] isSource;
    private readonly bool[] isTarget;
    private readonly bool isDirected;

    private Ends(bool[] isSource, bool[] isTarget, bool isDirected) =>
        (this.isSource, this.isTarget, this.isDirected) = (isSource, isTarget, isDirected);

    /// <summary>Null when every pair counts. A side that is not given holds every vertex.</summary>
    public static Ends? Of(int vertexCount, Settings settings, bool isDirected)
    {
        if (settings is { Sources: null, Targets: null })
            return null;
        if (settings is { Sources: [] } or { Targets: [] })
            throw new InputException("the sources and the targets cannot be empty, since no pair would count");
        return new Ends(Mask(settings.Sources), Mask(settings.Targets), isDirected);

        bool[] Mask(IReadOnlyList<int>? side) => VertexSet.Mask(vertexCount, side ?? Enumerable.Range(0, vertexCount));
    }

    public bool IsSource(int v) => isSource[v];

    public bool IsTarget(int v) => isTarget[v];

    /// <summary>Whether the way from u to v counts. Without directions, so then does the way back.</summary>
    public bool Join(int u, int v) => (isSource[u] && isTarget[v]) || (!isDirected && isSource[v] && isTarget[u]);
}
