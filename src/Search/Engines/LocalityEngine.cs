using SpannerVerify.Search.Line;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Engines;

/// <summary>Verifies a long line window by window. <see cref="Locality"/> has the argument and the cost.</summary>
internal sealed class LocalityEngine : IEngine
{
    public Engine Name => Engine.Search;

    public bool AppliesTo(SearchQuestion question) =>
        question is { StopsAtFirst: true, IsFixed: false } && question.Problem.Line?.Count > Locality.LeastVertices;

    public void Run(SearchRun run) => Locality.Run(run, run.Problem.Line!);
}
