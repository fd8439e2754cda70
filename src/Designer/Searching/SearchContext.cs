using SpannerVerify.Designer.Checking;
using SpannerVerify.Designer.Model;

namespace SpannerVerify.Designer.Searching;

/// <summary>What one thread's search works with, for a target or for a plan.</summary>
internal sealed record SearchContext(
    CandidateLinks Candidates, Target Target, Schedule Schedule, SeededRandom Random, Budget Work)
{
    /// <summary>Threads that search for one target share this and <see cref="Best"/>.</summary>
    public CutPool Cuts { get; init; } = new(Candidates.Base);

    public BestDesign Best { get; init; } = new(Candidates);

    public Verifier Verifier { get; init; } = new(Target, Schedule, Work);
}
