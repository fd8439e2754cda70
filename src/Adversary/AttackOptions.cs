namespace SpannerVerify.Adversary;

/// <summary>How a bad failure set is looked for.</summary>
public enum AttackEngine
{
    /// <summary>
    /// Greedy attacks, local search and an exact search side by side, until a proof or the time limit.
    /// </summary>
    Auto,

    /// <summary>Each greedy attack once. The same seed gives the same set.</summary>
    Greedy,

    /// <summary>The greedy attacks, and then swaps and reinsertions until the time limit.</summary>
    Local,

    /// <summary>Z3 alone, until it proves that no set is worse. It takes only failed and harmed vertices.</summary>
    Z3,
}

/// <summary>The aim and the means of an attack.</summary>
public sealed record AttackOptions
{
    /// <summary>The exact number of failed units. By default, the number with the most loss per failure.</summary>
    public int? Failures { get; init; }

    /// <summary>How to look.</summary>
    public AttackEngine Engine { get; init; }

    /// <summary>
    /// By default 10 seconds for the engines that never finish, auto and local, and none for the others.
    /// </summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>By default, one per core.</summary>
    public int? Threads { get; init; }

    /// <summary>The seed of the random choices.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>
    /// An outside DIMACS solver that takes the place of the engine: a path, a name on PATH, or <c>auto</c>.
    /// </summary>
    public string? Solver { get; init; }
}
