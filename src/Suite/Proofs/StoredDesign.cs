using SpannerVerify.Designer;

namespace SpannerVerify.Suite.Proofs;

/// <summary>A link that may be added, by the places of its ends in the list of ids.</summary>
internal sealed record StoredCandidate
{
    public required int[] Ends { get; init; }

    public double? Cost { get; init; }

    public double? Length { get; init; }

    public static StoredCandidate Of(Candidate link) => new()
    {
        Ends = [Math.Min(link.From, link.To), Math.Max(link.From, link.To)],
        Cost = link.Cost,
        Length = link.Length,
    };
}

/// <summary>What a certificate claims of a design, beside what it claims of the designed graph.</summary>
internal sealed record StoredDesign
{
    public required Objective Minimize { get; init; }

    /// <summary>The new links, by the places of their ends in the list of ids.</summary>
    public required int[][] Links { get; init; }

    /// <summary>Their places in the list of edges, where one of them lies beside an old link.</summary>
    public int[]? LinkNumbers { get; init; }

    public required double Cost { get; init; }

    public required double LowerBound { get; init; }

    public required bool Optimal { get; init; }

    public double? MaxLength { get; init; }

    public int? MaxDegree { get; init; }

    /// <summary>In the order of their ends. Null where any pair without a link may be joined.</summary>
    public StoredCandidate[]? Candidates { get; init; }

    public static StoredDesign Of(Design design, DesignOptions options) => new()
    {
        Minimize = options.Minimize,
        Links = [.. design.Added.Select(link => new[] { link.From, link.To })],
        LinkNumbers = design.Added.Any(link => link.Doubles) ? [.. design.Added.Select(link => link.Number)] : null,
        Cost = design.Cost,
        LowerBound = design.ShownBound,
        Optimal = design.IsOptimal,
        MaxLength = options.MaxLength is < double.PositiveInfinity ? options.MaxLength : null,
        MaxDegree = options.MaxDegree,
        Candidates = options.Candidates?.Select(StoredCandidate.Of)
            .OrderBy(link => (link.Ends[0], link.Ends[1]))
            .ToArray(),
    };
}
