using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer.Budgets;

/// <summary>What the stages of a plan share, and the best links so far.</summary>
internal sealed class Workshop
{
    public Workshop(CandidateLinks candidates, Target target, DesignOptions options, Pace pace, int threads)
    {
        (Candidates, Target, Pace, MostLinks) = (candidates, target, pace, options.Budget!.Value);
        Random = new SeededRandom(options.Seed);
        Model = candidates.Base.IsLine
            ? new LineModel(candidates, Random, pace.Work)
            : new NetworkModel(candidates, Random, pace.Work);
        Known = new KnownScenarios(candidates, target, Model, pace);
        Surveyor = new Surveyor(candidates, target, Known, pace, threads);
        Best = new Outlook([], [], target);
    }

    public CandidateLinks Candidates { get; }

    public Target Target { get; }

    public int MostLinks { get; }

    public Pace Pace { get; }

    public SeededRandom Random { get; }

    public ILossModel Model { get; }

    public KnownScenarios Known { get; }

    public Surveyor Surveyor { get; }

    /// <summary>The answer if the search is stopped now.</summary>
    public Outlook Best { get; set; }

    /// <summary>Whether the checker has had less than its part of the work so far.</summary>
    public bool CanReview => Known.AreAll || Surveyor.Spent <= 0.4 * Pace.Used;

    /// <summary>Keeps the links if they still beat the best after a review, and returns that review.</summary>
    public Outlook Offer(Outlook outlook)
    {
        if (!outlook.Beats(Best))
            return outlook;
        outlook = Surveyor.Review(outlook);
        Best = Known.Assess(Best.Links, Best);
        Best = outlook.Beats(Best) ? outlook : Best;
        return outlook;
    }
}
