using SpannerVerify.Constructions;
using SpannerVerify.Solving;

namespace SpannerVerify.Checker;

/// <summary>Chooses an engine, and runs it under the time limit with progress.</summary>
internal static class Engines
{
    // How long the search runs alone. It is far ahead of a solver while it can learn, and can fall behind after that.
    private const int SecondsWhileLearning = 30;
    private const int SecondsOtherwise = 2;

    public static (SearchRun Run, Coverage Coverage) Run(Problem problem, Rational? theta, CheckOptions options, CancellationToken cancellation)
    {
        if (options.MaxFailures < 0)
            throw new InputException($"the number of failures cannot be negative, but is {options.MaxFailures}");
        int maxFailures = Math.Min(options.MaxFailures ?? int.MaxValue, problem.VertexCount);
        var engine = Choose(problem, options);
        using var deadline = options.Deadline(cancellation);
        var run = new SearchRun(problem, theta, maxFailures, options, deadline.Token);
        if (options.Resume is { } earlier)
        {
            if (earlier.Engine != engine)
                throw new InputException($"the checkpoint was made by the engine {earlier.Engine}, not {engine}".ToLowerInvariant());
            run.Restore(earlier);
            if (run.IsCutShort)
            {
                options.Save?.Invoke(earlier);
                return (run, new Coverage(run, engine, run.Settled.Count - 1));
            }
        }

        SearchRun? rival = null;
        List<Action<CancellationToken>> helpers = [];

        // A stored run must be the work of one engine, and come out the same every time.
        if (options.Save is { } save)
            helpers.Add(stop => KeepSaving(() => save(run.Snapshot(engine)), stop));
        else if (options.Adversary is { } adversary)
            helpers.Add(stop => Scout.Run(run, adversary, deadline, stop));
        if (options is { Engine: Engine.Auto, ThreadCount: > 1, Save: null } && engine == Engine.Search && problem.IsLine
            && OutsideSolver.Installed is { } program)
            helpers.Add(stop => rival = Race(run, program, deadline, stop));
        var second = TimeSpan.FromSeconds(1);
        using (options.Progress is { } progress ? new Timer(_ => progress.Report(run.Progress()), null, second, second) : null)
            Workers.RunBeside(() => Start(run, engine), helpers, deadline);
        options.Save?.Invoke(run.Snapshot(engine));

        bool rivalWon = rival is not null && !run.IsRefuted && (rival.IsRefuted || rival.Settled.Count > run.Settled.Count);
        var (best, name) = rivalWon ? (rival!, Engine.Solver) : (run, engine);
        for (int k = 0; rivalWon && k <= maxFailures; k++)
        {
            if (run.Hint(k) is { } hint)
                best.OfferHint(hint);
        }

        return (best, new Coverage(best, name, best.Settled.Count - 1));
    }

    private static void Start(SearchRun run, Engine engine)
    {
        var problem = run.Problem;
        if (run.IsFinished)
            return;
        if (engine == Engine.Enumerate)
            Enumeration.Run(run);
        else if (engine is Engine.Z3 or Engine.Solver)
            new SolverSearch(run, SolverSearch.Opener(engine == Engine.Z3 ? null : run.Options.Solver ?? "auto")).Run();
        else if (NoOneNeedsAnother(problem))
            SettleWithoutLoss(run);
        else if (problem.Line is not { } line)
            GeneralSearch.Run(run);
        else if (run.StopsAtFirst && line.Count > Locality.LeastVertices)
            Locality.Run(run, line);
        else
            new LineSearch(run, line).Run();
    }

    /// <summary>Often at first, and once a minute in the end.</summary>
    private static void KeepSaving(Action save, CancellationToken stop)
    {
        for (double pause = 200; !stop.WaitHandle.WaitOne((int)pause); pause = Math.Min(60_000, pause * 1.05))
            save();
    }

    /// <summary>Gives an installed SAT solver the rest of the range once the search has proved slow. The first to finish ends both.</summary>
    private static SearchRun? Race(SearchRun run, string program, CancellationTokenSource search, CancellationToken stop)
    {
        for (int second = 0; second < (IsLearning(run.Progress()) ? SecondsWhileLearning : SecondsOtherwise); second++)
        {
            if (stop.WaitHandle.WaitOne(1000))
                return null;
        }

        var rival = run.Fork(stop);
        if (rival.Settled.Count > run.MaxFailures)
            return null;
        try
        {
            new SolverSearch(rival, SolverSearch.Opener(program)).Run();
        }
        catch (InputException)
        {
            // Nobody asked for this solver, so a broken one, or too large a formula, only leaves the search to finish alone.
            return null;
        }

        if (!rival.IsCutShort)
            search.Cancel();
        return rival;

        bool IsLearning(CheckProgress now) => now.Failures + Math.Max(now.WorstLoss ?? 0, run.Allowed(now.Failures)) < LearningWalker.MostTarget;
    }

    private static Engine Choose(Problem problem, CheckOptions options)
    {
        _ = options.ThreadCount;
        bool fits = problem.IsLine || problem.VertexCount <= GeneralSearch.MostVertices || NoOneNeedsAnother(problem);
        if (options.Engine == Engine.Z3)
            Z3Session.Require();
        return options.Engine switch
        {
            Engine.Auto or Engine.Solver when options.Solver is not null => Engine.Solver,
            _ when options.Solver is not null => throw new InputException("an outside solver takes the place of an engine; choose one or the other"),
            Engine.Auto => fits ? Engine.Search : Engine.Enumerate,
            Engine.Search when !fits => throw new InputException(
                $"off a line, the search engine takes at most {GeneralSearch.MostVertices} vertices; use the enumerate engine"),
            _ => Enum.IsDefined(options.Engine) ? options.Engine : throw new InputException($"there is no engine number {options.Engine}"),
        };
    }

    // Each pair's own edge is as long as its reference.
    private static bool NoOneNeedsAnother(Problem problem) =>
        problem.Network.IsComplete && (problem.IsLine || problem is { Lengths: Lengths.Geometry, Against: Reference.Straight });

    private static void SettleWithoutLoss(SearchRun run)
    {
        do
        {
            if (!run.StopsAtFirst)
                run.Offer(new Finding([.. Enumerable.Range(0, run.Settled.Count)], default, []));
        }
        while (run.Settle());
    }
}
