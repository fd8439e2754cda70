using System.Globalization;
using SpannerVerify.Constructions;
using SpannerVerify.Designer;
using SpannerVerify.Suite.Storage;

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

    /// <summary>The places of the new links in the graph's list of edges.</summary>
    public IEnumerable<int> NumbersIn(StoredGraph graph)
    {
        var joined = StoredGraph.Pairs(Links).ToHashSet();
        var edges = StoredGraph.Pairs(graph.Edges);
        return LinkNumbers ?? Enumerable.Range(0, edges.Length).Where(link => joined.Contains(edges[link]));
    }

    /// <summary>In words, given the names of the new links.</summary>
    public IEnumerable<string> Describe(string named)
    {
        string? quantity = Minimize switch { Objective.Length => "length", Objective.Cost => "cost", _ => null };
        string total = quantity is null ? "" : $" of total {quantity} {Text(Cost)}";
        string least = quantity is null ? Text(LowerBound) : $"a {quantity} of {Text(LowerBound)}";
        string bound = LowerBound == 0 && !Optimal ? "no lower bound is claimed"
            : $"any candidates in their place need at least {least} to meet the claim";
        string optimal = Optimal ? "so it is optimal" : "and it is not claimed to be optimal";
        yield return $"Design: {Links.Length} new link(s){total}, {named}; {bound}, {optimal}.";

        string pairs = Candidates is null ? "all pairs without an old link" : $"{Candidates.Length} listed pair(s)";
        string length = MaxLength is { } longest ? FormattableString.Invariant($", no longer than {longest}") : "";
        string degree = MaxDegree is { } most ? $", at vertices that end with at most {most} link(s)" : "";
        yield return $"Candidates: {pairs}{length}{degree}.";
        if (Candidates is not null)
            yield return $"SHA-256 of the candidates: {StoredFile.Hash(Candidates)}";
    }

    private static string Text(double number) => number.ToString("G7", CultureInfo.InvariantCulture);
}
