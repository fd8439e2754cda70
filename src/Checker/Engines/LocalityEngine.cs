using SpannerVerify.Checker.Search;
using SpannerVerify.Checker.Search.Line;

namespace SpannerVerify.Checker.Engines;

/// <summary>Verifies a long line window by window. <see cref="Locality"/> has the argument and the cost.</summary>
internal sealed class LocalityEngine : IEngine
{
    public Engine Name => Engine.Search;

    public bool AppliesTo(SearchQuestion question) =>
        question is { StopsAtFirst: true, IsFixed: false } && question.Problem.Line?.Count > Locality.LeastVertices;

    public void Run(SearchRun run) => Locality.Run(run, run.Problem.Line!);
}
