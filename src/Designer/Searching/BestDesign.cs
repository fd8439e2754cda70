using SpannerVerify.Designer.Checking;
using SpannerVerify.Designer.Model;

namespace SpannerVerify.Designer.Searching;

/// <summary>A choice of links that the checker has not refuted.</summary>
internal sealed record Choice(int[] Links, double Cost, CheckResult Result)
{
    public bool IsProved => Result.Verdict == Verdict.Proved;
}

/// <summary>The cheapest choice so far, shared by the threads. One with a proof never yields to one without.</summary>
internal sealed class BestDesign(CandidateLinks candidates, Action<Choice>? improved = null)
{
    private readonly Lock gate = new();
    private volatile Choice? choice;

    public Choice? Choice => choice;

    public double Cost => choice?.Cost ?? double.PositiveInfinity;

    /// <summary>The last links on the way to a first choice, which are better than none if time runs out.</summary>
    public int[] Unfinished { get; set; } = [];

    public void Offer(int[] links, CheckResult result)
    {
        var offered = new Choice(links, candidates.Cost(links), result);
        lock (gate)
        {
            bool isCheaper = offered.Cost < Cost * (1 - 1e-12)
                || (choice is not null && offered.Cost <= Cost && SecondaryCost(links) < SecondaryCost(choice.Links));
            bool losesProof = choice is { IsProved: true } && !offered.IsProved;
            if (result.Verdict == Verdict.Refuted || !isCheaper || losesProof || !candidates.Fit(links))
                return;
            choice = offered;
            improved?.Invoke(offered);
        }
    }

    private double SecondaryCost(int[] links) => links.Sum(candidates.SecondaryCost);
}
