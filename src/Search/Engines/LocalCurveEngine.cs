using SpannerVerify.Search.Line;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Engines;

/// <summary>
/// Finds a long line's curve in windows, and verifies a fixed loss, or θ where a proof is wanted.
/// <see cref="LocalCurve"/> has the argument and the cost.
/// </summary>
internal sealed class LocalCurveEngine : IEngine
{
    public Engine Name => Engine.Search;

    public Dealing Dealing => Dealing.Windows;

    public bool AppliesTo(SearchQuestion question) => question.Problem.Line?.Count > Locality.LeastVertices;

    public bool WritesProof(SearchQuestion question) => true;

    public void Run(SearchRun run) => new LocalCurve(run, run.Problem.Line!).Run();
}
