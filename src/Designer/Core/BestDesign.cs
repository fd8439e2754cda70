namespace SpannerVerify.Designer.Core;

/// <summary>A choice of links that the checker has not refuted.</summary>
internal sealed record Choice(int[] Links, double Cost, Audit Audit)
{
    public bool IsProved => Audit.Verdict == Verdict.Proved;
}

/// <summary>The cheapest choice so far, shared by the threads. One with a proof never yields to one without.</summary>
internal sealed class BestDesign(CandidateLinks candidates, Action<Choice> improved)
{
    private readonly Lock gate = new();
    private volatile Choice? choice;

    public Choice? Choice => choice;

    public double Cost => choice?.Cost ?? double.PositiveInfinity;

    /// <summary>The last links on the way to a first choice, which are better than none if time runs out.</summary>
    public int[] Unfinished { get; set; } = [];

    /// <summary>A design without a proof that is to be preferred to any other without one.</summary>
    public int[]? Reserve { get; set; }

    /// <summary>Returns whether the links are the new best.</summary>
    public bool Offer(int[] links, Audit audit)
    {
        var offered = new Choice(links, candidates.Cost(links), audit);
        lock (gate)
        {
            bool isCheaper = offered.Cost < Cost * (1 - 1e-12)
                || (choice is not null && offered.Cost <= Cost && Burden(links) < Burden(choice.Links));
            bool losesProof = choice is { IsProved: true } && !offered.IsProved;
            if (audit.Verdict == Verdict.Refuted || !isCheaper || losesProof || !candidates.Fit(links))
                return false;
            choice = offered;
            improved(offered);
            return true;
        }
    }

    private double Burden(int[] links) => links.Sum(candidates.Burden);
}
