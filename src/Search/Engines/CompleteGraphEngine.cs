using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Engines;

/// <summary>
/// Settles a complete graph without searching. Each pair's own edge is as long as its reference distance, so no pair
/// needs a third vertex, and every loss is 0. The work is one set written down for each number of failures.
/// </summary>
internal sealed class CompleteGraphEngine : IEngine
{
    public Engine Name => Engine.Search;

    public bool AppliesTo(SearchQuestion question)
    {
        var problem = question.Problem;
        bool edgesAreStraight = problem.IsLine || problem is { HasStraightEdges: true, Against: Reference.Straight };
        return problem.IsPlain && problem.Network.IsComplete && edgesAreStraight;
    }

    // The rechecker knows this argument, so there is no step to write.
    public bool WritesProof(SearchQuestion question) => true;

    public void Run(SearchRun run)
    {
        do
        {
            if (!run.Question.StopsAtFirst)
                run.Offer(new Finding([.. Enumerable.Range(0, run.Settled.Count)], default, []));
        }
        while (run.Settle());
    }
}
