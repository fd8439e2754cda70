namespace SpannerVerify.Checker;

/// <summary>The size and the means of a run of claims.</summary>
public sealed record ClaimOptions
{
    /// <summary>
    /// The most places on which every failure set is tried, from 1 to 40. Each more doubles the time.
    /// </summary>
    public int MaxN { get; init; } = 24;

    /// <summary>The seed of sampled cases.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>When set, each domain is sampled at most this many times, which is quick and proves nothing.</summary>
    public int? Samples { get; init; }

    /// <summary>By default, one per core.</summary>
    public int? Threads { get; init; }
}

/// <summary>A statement, and the checks that stand for it. Each check says exactly what it covers.</summary>
/// <param name="id">A short name, such as the number of a lemma.</param>
/// <param name="statement">The claim in words.</param>
/// <param name="checks">What is checked.</param>
public sealed class Claim(string id, string statement, params ClaimCheck[] checks)
{
    /// <summary>A short name, such as the number of a lemma.</summary>
    public string Id => id;

    /// <summary>The claim in words.</summary>
    public string Statement => statement;

    /// <summary>
    /// A false variant, with a stronger constant or a damaged construction, that shows that the checks can fail.
    /// </summary>
    public Claim? Control { get; private init; }

    /// <summary>What the checks take for granted, if anything. A claim with an assumption is at best tested.</summary>
    public string? Assumption { get; init; }

    internal IReadOnlyList<ClaimCheck> Checks => checks;

    /// <summary>
    /// Runs every check. A cancellation does not throw: what it cut short is undecided. Nor does a check: see its
    /// error.
    /// </summary>
    /// <exception cref="InputException">An option is out of range.</exception>
    public ClaimResult Run(ClaimOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new ClaimOptions();
        if (options.MaxN is < 1 or > 40)
            throw new InputException($"the largest n must be from 1 to 40, but is {options.MaxN}");
        _ = Workers.Count(options.Threads);
        return new ClaimResult(this, [.. checks.Select(check => check.Run(options, cancellation))]);
    }

    internal Claim WithControl(string falseStatement, params ClaimCheck[] refuting) => new(id, statement, checks)
    {
        Assumption = Assumption,
        Control = new Claim($"{id}-control", falseStatement, refuting),
    };
}
