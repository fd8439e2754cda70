namespace SpannerVerify.Constructions;

/// <summary>Where a construction's constants come from.</summary>
public enum Profile
{
    /// <summary>The caller's constants. There is no guarantee until a check proves one.</summary>
    Tuned,

    /// <summary>
    /// The constants as printed, with the paper's guarantee. They give complete graphs at checkable sizes.
    /// </summary>
    Paper,

    /// <summary>
    /// The paper's guarantee or better, at the least degrees that keep the chance of any bad expander below 2⁻⁶⁴.
    /// </summary>
    Sharp,
}

/// <summary>The knobs of a build. A null knob takes the construction's default.</summary>
public sealed record BuildOptions
{
    /// <summary>Where the constants come from.</summary>
    public Profile Profile { get; init; }

    /// <summary>The same seed gives the same graph on every platform and in every release.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>The most threads to use, by default one per core. The graph does not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>The loss allowed per failure, θ.</summary>
    public Rational? Theta { get; init; }

    /// <summary>The random matchings in each expander.</summary>
    public int? Degree { get; init; }

    /// <summary>Vertices at most this many places apart are joined.</summary>
    public int? Band { get; init; }

    /// <summary>The shifted copies of each level of H_θ, N. A power of two.</summary>
    public int? Shifts { get; init; }

    /// <summary>The stretch aimed at is 1 + ε.</summary>
    public Rational? Eps { get; init; }

    /// <summary>The children along each axis in an ordering's tree, E. A power of two, at least 2.</summary>
    public int? Grid { get; init; }

    /// <summary>The rounds of shadows, and of recursion in a route, of Theorem 4.3.</summary>
    public int? Rounds { get; init; }

    /// <summary>How many times their diameter apart the two cells of a pair must be, s.</summary>
    public Rational? Separation { get; init; }

    /// <summary>A harmonic graph joins two places that are j apart with a chance of about this over j.</summary>
    public Rational? Density { get; init; }

    /// <summary>The most points of a cell that is joined as a clique. By default, what gives fewest edges.</summary>
    public int? Clique { get; init; }

    /// <summary>The failures that a tolerant spanner must survive with no loss, K.</summary>
    public int? MaxFailures { get; init; }
}
