using SpannerVerify.Constructions;

namespace SpannerVerify.Designer;

/// <summary>What a design keeps small.</summary>
public enum Objective
{
    /// <summary>The number of new links.</summary>
    Links,

    /// <summary>Their total straight length.</summary>
    Length,
}

/// <summary>The aim and the means of a design.</summary>
public sealed record DesignOptions
{
    /// <summary>The loss allowed per failure. It may be left out only with a <see cref="Budget"/>.</summary>
    public Rational? Theta { get; init; }

    /// <summary>The most failures to withstand. By default all the vertices, or 2 with a budget.</summary>
    public int? MaxFailures { get; init; }

    /// <summary>What to keep small.</summary>
    public Objective Minimize { get; init; }

    /// <summary>Add at most this many links, and lower the worst loss as far as they can.</summary>
    public int? Budget { get; init; }

    /// <summary>30 seconds by default. A design that is proved optimal ends sooner.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>By default, one per core.</summary>
    public int? Threads { get; init; }

    /// <summary>The seed of the random choices.</summary>
    public ulong Seed { get; init; } = 1;
}
