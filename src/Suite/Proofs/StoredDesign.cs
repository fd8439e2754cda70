using System.Globalization;
using SpannerVerify.Designer;

namespace SpannerVerify.Suite.Proofs;

/// <summary>What a certificate claims of a design, beside what it claims of the designed graph.</summary>
internal sealed record StoredDesign
{
    public required Objective Minimize { get; init; }

    /// <summary>The new links, by the places of their ends in the list of ids.</summary>
    public required int[][] Links { get; init; }

    public required double Cost { get; init; }

    public required double LowerBound { get; init; }

    public required bool Optimal { get; init; }

    public static StoredDesign Of(Design design, Objective minimize) => new()
    {
        Minimize = minimize,
        Links = [.. design.Added.Select(link => new[] { link.From, link.To })],
        Cost = design.Added.Sum(link => minimize == Objective.Links ? 1 : design.Problem.Straight(link.From, link.To)),
        LowerBound = design.LowerBound,
        Optimal = design.IsOptimal,
    };

    /// <summary>In words, given the names of the new links.</summary>
    public string Describe(string named)
    {
        string length = Minimize == Objective.Length ? $" of total length {Text(Cost)}" : "";
        string least = Minimize == Objective.Length ? $"a length of {Text(LowerBound)}" : Text(LowerBound);
        string bound = LowerBound == 0 && !Optimal ? "no lower bound is claimed"
            : $"any links in their place, between pairs that have none, need at least {least} to meet the claim";
        string optimal = Optimal ? "so it is optimal" : "and it is not claimed to be optimal";
        return $"{Links.Length} new link(s){length}, {named}; {bound}, {optimal}";
    }

    private static string Text(double number) => number.ToString("G7", CultureInfo.InvariantCulture);
}
