using SpannerVerify.Search.Formulas;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Engines;

/// <summary>Leaves the search to a SAT solver. <see cref="SolverSearch"/> has the argument and the cost.</summary>
/// <param name="name"><see cref="Engine.Z3"/>, or <see cref="Engine.Solver"/> for an outside program.</param>
internal sealed class SolverEngine(Engine name) : IEngine
{
    public Engine Name => name;

    public bool AppliesTo(SearchQuestion question) => question.Problem.HarmsByVertices;

    public void Run(SearchRun run)
    {
        string? program = name == Engine.Z3 ? null : run.Options.Solver ?? "auto";
        new SolverSearch(run, SolverSearch.Opener(program)).Run();
    }
}
