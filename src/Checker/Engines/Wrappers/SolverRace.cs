using SpannerVerify.Checker.Formulas;
using SpannerVerify.Checker.Search;
using SpannerVerify.Checker.Search.Line;
using SpannerVerify.Constructions;
using SpannerVerify.Solving;

namespace SpannerVerify.Checker.Engines.Wrappers;

/// <summary>
/// Gives an installed SAT solver the rest of the range once the search on a line has proved slow. The solver works on
/// a fork of the run, so each answer is one engine's from there on. The first to finish ends both.
/// </summary>
/// <param name="run">The search's run.</param>
/// <param name="search">Stops the search.</param>
internal sealed class SolverRace(SearchRun run, CancellationTokenSource search)
{
    // How long the search runs alone. It is far ahead of a solver while it can learn, and can fall behind after that.
    private const int SecondsWhileLearning = 30;
    private const int SecondsOtherwise = 2;

    private SearchRun? rival;

    public bool AppliesTo(Engine engine) =>
        run.Options is { Engine: Engine.Auto, ThreadCount: > 1 }
        && engine == Engine.Search
        && run.Problem.IsLine
        && OutsideSolver.Installed is not null;

    public void Run(CancellationToken stop)
    {
        for (int second = 0; second < SecondsAlone(); second++)
        {
            if (stop.WaitHandle.WaitOne(1000))
                return;
        }

        var fork = run.Fork(stop);
        if (fork.IsFinished || OutsideSolver.Installed is not { } program)
            return;
        try
        {
            new SolverSearch(fork, SolverSearch.Opener(program)).Run();
        }
        catch (InputException)
        {
            // Nobody asked for this solver, so a broken one, or too large a formula, leaves the search to finish alone.
            return;
        }

        rival = fork;
        if (!fork.IsCutShort)
            search.Cancel();
    }

    /// <summary>After both have ended: the solver's run with all the hints, if it got further.</summary>
    public SearchRun? Winner()
    {
        if (rival is null || run.IsRefuted)
            return null;
        if (!rival.IsRefuted && rival.Settled.Count <= run.Settled.Count)
            return null;
        rival.Hints.OfferAll(run.Hints);
        return rival;
    }

    private int SecondsAlone()
    {
        var now = run.Progress();
        int lossToBeat = Math.Max(now.WorstLoss ?? 0, run.Question.AllowedHarm(now.Failures));
        return now.Failures + lossToBeat < LearningWalker.MostTarget ? SecondsWhileLearning : SecondsOtherwise;
    }
}
