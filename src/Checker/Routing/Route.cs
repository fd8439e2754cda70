namespace SpannerVerify.Checker;

/// <summary>How a path is found.</summary>
public enum RouteMethod
{
    /// <summary>A shortest surviving path, in any graph.</summary>
    Shortest,

    /// <summary>Whichever of the methods below belongs to the construction that built the graph.</summary>
    Proof,

    /// <summary>On a line, through the blocks of the canonical walk of H (Theorem 3.6).</summary>
    Canonical,

    /// <summary>
    /// The fewest hops that never step back: on a line, or along the ordering that serves the pair (Lemma 4.2).
    /// </summary>
    Hops,

    /// <summary>One long edge from such a path, and the same again at both its ends (Theorem 4.3).</summary>
    Recursive,

    /// <summary>Up the quadtree from both ends, and across the pair of cells that splits them (Lemma 5.10).</summary>
    Climbing,

    /// <summary>
    /// In H_θ, through intervals that grow from both ends until one expander joins them (Lemma 3.10).
    /// </summary>
    Intervals,

    /// <summary>
    /// On a line, through intervals that double from both ends until each fills half of the way, as in the proof of the
    /// harmonic graph.
    /// </summary>
    Halving,
}

/// <summary>The choices of a route.</summary>
public sealed record RouteOptions
{
    /// <summary>By default a shortest path.</summary>
    public RouteMethod Method { get; init; }

    /// <summary>
    /// The share of failures that casts a shadow, α or γ. By default the proof's, or 1/2 on a line that has no proof.
    /// </summary>
    public Rational? Alpha { get; init; }
}

/// <summary>A path among the survivors, or the lack of one.</summary>
public sealed class Route
{
    internal Route()
    {
    }

    /// <summary>The vertices from one end to the other. Empty when no path survives.</summary>
    public IReadOnlyList<int> Path { get; internal init; } = [];

    /// <summary>Infinite when no path survives.</summary>
    public double Length { get; internal init; }

    /// <summary>The distance that the problem's stretch multiplies.</summary>
    public double Reference { get; internal init; }

    /// <summary>The length over the reference. It is 1 when both are 0.</summary>
    public double Stretch => Path.Count == 0 ? double.PositiveInfinity : Length == Reference ? 1 : Length / Reference;

    /// <summary>Whether this path is within the problem's stretch. When it is not, no surviving path is.</summary>
    public bool IsGood { get; internal init; }

    /// <summary>
    /// What found the path. It is <see cref="RouteMethod.Shortest"/> also when the method asked for found no good one.
    /// </summary>
    public RouteMethod Method { get; internal init; }

    /// <summary>
    /// The most that the method's proof allows the length to be, from the cells that it passes. Null for a shortest
    /// path.
    /// </summary>
    public double? Bound { get; internal init; }

    /// <summary>
    /// The ends that lie in the shadow, to which the proofs promise nothing. Null when the graph has no shadow.
    /// </summary>
    public IReadOnlyList<int>? EndsInShadow { get; internal init; }

    /// <summary>
    /// The share of failures that casts that shadow. The proof of sharp H takes it of a block, not of any interval.
    /// </summary>
    public Rational? Alpha { get; internal init; }

    internal bool ByBlocks { get; init; }

    /// <summary>That shadow, in words. Null when the graph has none.</summary>
    public string? ShadowName => Alpha is null ? null : ByBlocks ? $"block shadow (α = {Alpha})" : $"{Alpha}-shadow";
}
