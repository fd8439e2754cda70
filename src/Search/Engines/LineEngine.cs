using SpannerVerify.Search.Line;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Engines;

/// <summary>The fast engine on a line. <see cref="LineSearch"/> has the argument and the cost.</summary>
internal sealed class LineEngine : IEngine
{
    public Engine Name => Engine.Search;

    public Engine Selector => Engine.Table;

    public bool AppliesTo(SearchQuestion question) => question.Problem.IsLine;

    public bool WritesProof(SearchQuestion question) => true;

    public void Run(SearchRun run) => new LineSearch(run, run.Problem.Line!).Run();
}
