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
    /// <summary>The length of its route, straight unless it was drawn with bends. On the Earth it is in km.</summary>
    Geometry,

    /// <summary>Its weight.</summary>
    Weights,

    /// <summary>1.</summary>
    Hops,
}

/// <summary>Which parts of a network can fail.</summary>
public enum Failing
{
    /// <summary>Vertices, each with its links.</summary>
    Nodes,

    /// <summary>Links. Parallel ones fail apart.</summary>
    Links,

    /// <summary>Vertices and links.</summary>
    Both,
}

/// <summary>What a loss counts.</summary>
public enum Measure
{
    /// <summary>The fewest survivors to set aside so that no bad pair remains.</summary>
    Harmed,

    /// <summary>The pairs that were good in the intact graph and are not now, those with a failed end too.</summary>
    Pairs,

    /// <summary>The demands of those pairs.</summary>
    Demand,
}

/// <summary>
/// When a pair is bad, what can fail, and what is counted. A null stretch, reference or length is chosen from the
/// network; <see cref="Problem"/> shows the choice.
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

    /// <summary>
    /// The longest good path of every pair, in place of a stretch. Pairs that are farther apart in the intact graph are
    /// exempt.
    /// </summary>
    public double? Within { get; init; }

    /// <summary>Only pairs of a source and a target count. By default every vertex is a source.</summary>
    public IReadOnlyList<int>? Sources { get; init; }

    /// <summary>By default every vertex is a target.</summary>
    public IReadOnlyList<int>? Targets { get; init; }

    /// <summary>What fails as one. With <see cref="Radius"/>, whether a disk also cuts the links it touches.</summary>
    public Failing Failing { get; init; }

    /// <summary>When set, what fails as one is a group.</summary>
    public IReadOnlyList<RiskGroup>? Groups { get; init; }

    /// <summary>With <see cref="Groups"/>, what can also fail on its own. These units follow the groups.</summary>
    public Failing? Singles { get; init; }

    /// <summary>
    /// When set, what fails as one is a disk of this radius around any centre. On the Earth it is in kilometres.
    /// </summary>
    public double? Radius { get; init; }

    /// <summary>What is counted.</summary>
    public Measure Measure { get; init; }

    /// <summary>For <see cref="Measure.Demand"/>. By default those of the network.</summary>
    public IReadOnlyList<Demand>? Demands { get; init; }

    /// <summary>Whether the only question is about the graph as it stands, with nothing failed.</summary>
    internal bool NothingFails { get; init; }
}
