using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Engines;

/// <summary>Resumes a run from a snapshot, and saves snapshots of it while its engine works.</summary>
internal sealed class Checkpoints(SearchRun run, Engine engine, string? solver)
{
    // Often at first, and once a minute in the end.
    private const double FirstPauseMilliseconds = 200;
    private const double LongestPauseMilliseconds = 60_000;
    private const double PauseGrowth = 1.05;

    public bool AreWanted => run.Options.Save is not null;

    /// <summary>Restores the earlier state, if there is one. False if that was cut short; it is then kept.</summary>
    public bool TryResume()
    {
        if (run.Options.Resume is not { } earlier)
            return true;
        if (earlier.Engine != engine)
        {
            string cause = $"the checkpoint was made by the engine {earlier.Engine}, not {engine}";
            throw new InputException(cause.ToLowerInvariant());
        }

        run.Restore(earlier);

        // An engine that starts its number of failures again drops this set, but must not end below it.
        if (run.Current is { } stored)
            run.Hints.Remember(stored);
        if (!run.IsCutShort)
            return true;
        run.Options.Save?.Invoke(earlier);
        return false;
    }

    public void Save() => run.Options.Save?.Invoke(run.Snapshot(engine) with { Solver = solver });

    public void KeepSaving(CancellationToken stop)
    {
        double pause = FirstPauseMilliseconds;
        while (!stop.WaitHandle.WaitOne((int)pause))
        {
            Save();
            pause = Math.Min(LongestPauseMilliseconds, pause * PauseGrowth);
        }
    }
}
