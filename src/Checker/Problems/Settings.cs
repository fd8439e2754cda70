namespace SpannerVerify.Checker;

/// <summary>What a surviving path is compared with.</summary>
public enum Reference
{
    /// <summary>The distance between the two points, as in the paper.</summary>
    Straight,

    /// <summary>The shortest path before any failure. Pairs that had none are never bad.</summary>
    Intact,
}

/// <summary>How long an edge is.</summary>
public enum Lengths
{
    /// <summary>The distance between its ends: Euclidean, or great-circle kilometres.</summary>
    Geometry,

    /// <summary>Its weight.</summary>
    Weights,

    /// <summary>1.</summary>
    Hops,
}

/// <summary>
/// When a pair of survivors is bad. A null setting is chosen from the network; <see cref="Problem"/> shows the choice.
/// </summary>
public sealed record Settings
{
    /// <summary>
    /// How many times its reference a path may be, t ≥ 1. At infinity a pair is bad only when it has no path.
    /// By default the stretch that the graph was built for, else 1 on a line, else 1.5.
    /// </summary>
    public double? Stretch { get; init; }

    /// <summary>By default straight where the lengths are geometry, else intact.</summary>
    public Reference? Against { get; init; }

    /// <summary>By default geometry where there are points, else weights where there are any, else hops.</summary>
    public Lengths? Lengths { get; init; }
}
