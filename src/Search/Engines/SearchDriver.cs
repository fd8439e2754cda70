using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Engines;

/// <summary>Runs the chosen plan under the time limit, with progress and with its wrappers beside it.</summary>
internal static class SearchDriver
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(1);

    public static (SearchRun Run, Coverage Coverage) Run(
        SearchQuestion question, CheckOptions options, CancellationToken cancellation)
    {
        // This refuses a bad number of threads, also for an engine that would never ask for it.
        _ = options.ThreadCount;
        var plan = Planner.Choose(question, options, proves: options.Proof is not null);
        if (options.Proof is { } proof && !plan.WritesProof)
        {
            proof.MarkPartial();
            options = options with { Proof = null };
        }

        using var deadline = options.Deadline(cancellation);
        var run = new SearchRun(question, options, deadline.Token);
        string? solver = TrustedSolver.Of(plan.Family, options);
        run.Work.Budget = deadline;
        var checkpoints = new Checkpoints(run, plan.Family, solver);
        if (!checkpoints.TryResume())
            return Outcome(run, plan.Family, solver);

        // A stored run must be the work of one engine, and come out the same every time.
        List<Action<CancellationToken>> beside = [];
        var ceilings = new CeilingProofs(run);
        if (ceilings.AreWanted)
            beside.Add(ceilings.Run);
        if (checkpoints.AreWanted)
            beside.Add(checkpoints.KeepSaving);
        if (!checkpoints.AreWanted && options.Adversary is { } adversary)
            beside.Add(new AdversaryHints(run, adversary, deadline).Run);

        using (ReportProgress(run))
            Workers.RunBeside(() => Finish(run, plan), beside, deadline);
        checkpoints.Save();
        return Outcome(run, plan.Family, solver);
    }

    /// <summary>The outcome of a search that was stopped before it could begin.</summary>
    public static (SearchRun Run, Coverage Coverage) Skip(SearchQuestion question, CheckOptions options) =>
        Outcome(new SearchRun(question, options, new CancellationToken(canceled: true)), Engine.Search, solver: null);

    private static void Finish(SearchRun run, SearchPlan plan)
    {
        if (!run.IsFinished)
            plan.Run(run);
    }

    private static Timer? ReportProgress(SearchRun run) => run.Options.Progress is { } progress
        ? new Timer(_ => progress.Report(run.Progress()), null, ProgressInterval, ProgressInterval)
        : null;

    private static (SearchRun, Coverage) Outcome(SearchRun run, Engine name, string? solver)
    {
        if (solver is not null)
            new SolverAudit(run, solver).Run(run.Options.Auditor ?? run.Options.Adversary);
        return (run, new Coverage(run, name, provedUpTo: run.Settled.Count - 1, solver));
    }
}
