namespace SpannerVerify.Designer;

/// <summary>What a design keeps small.</summary>
public enum Objective
{
    /// <summary>The number of new links.</summary>
    Links,

    /// <summary>Their total length: as the candidates give it, or else straight.</summary>
    Length,

    /// <summary>Their total cost, as the candidates give it.</summary>
    Cost,
}

/// <summary>The aim and the means of a design.</summary>
public sealed record DesignOptions
{
    /// <summary>
    /// The loss allowed per failure. Without a <see cref="Budget"/>, this or <see cref="MaxLoss"/> is needed.
    /// </summary>
    public Rational? Theta { get; init; }

    /// <summary>The loss allowed however many fail, in place of θ.</summary>
    public Rational? MaxLoss { get; init; }

    /// <summary>
    /// The links that may be added, which may double old ones. By default, one between any two vertices that have none.
    /// </summary>
    public IReadOnlyList<Candidate>? Candidates { get; init; }

    /// <summary>No new link may be longer: by its given length, or else straight.</summary>
    public double? MaxLength { get; init; }

    /// <summary>A vertex gets a new link only while it has fewer than this many, old and new together.</summary>
    public int? MaxDegree { get; init; }

    /// <summary>The most failures to withstand. By default all the units, or 2 with a budget.</summary>
    public int? MaxFailures { get; init; }

    /// <summary>What to keep small.</summary>
    public Objective Minimize { get; init; }

    /// <summary>Add at most this many links, and lower the worst loss as far as they can.</summary>
    public int? Budget { get; init; }

    /// <summary>
    /// Millions of steps, of which a thousand take a few seconds. The search then runs on one thread, and
    /// unless a time limit comes first, one seed gives one design.
    /// </summary>
    public long? WorkLimit { get; init; }

    /// <summary>30 seconds by default, or none beside a limit on work. An optimal design ends sooner.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>By default, one per core.</summary>
    public int? Threads { get; init; }

    /// <summary>The seed of the random choices.</summary>
    public ulong Seed { get; init; } = 1;
}
