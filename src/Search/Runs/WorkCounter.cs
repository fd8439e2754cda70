namespace SpannerVerify.Search.Runs;

/// <summary>Counts the work of a search, from any thread.</summary>
internal sealed class WorkCounter
{
    private long evaluated;
    private long steps;
    private long mostSteps = long.MaxValue;
    private CancellationTokenSource? deadline;

    /// <summary>The sets that were looked at one by one.</summary>
    public long Evaluated => Interlocked.Read(ref evaluated);

    /// <summary>The part of <see cref="Evaluated"/> that lies in the settled range.</summary>
    public long EvaluatedInRange { get; private set; }

    /// <summary>The sets and partial sets that were looked at.</summary>
    public long Steps => Interlocked.Read(ref steps);

    public void Count(long setsEvaluated, long stepsTaken)
    {
        Interlocked.Add(ref evaluated, setsEvaluated);
        if (Interlocked.Add(ref steps, stepsTaken) > mostSteps)
            deadline?.Cancel();
    }

    /// <summary>Has the deadline fire once there are more steps than that.</summary>
    public void Limit(long? most, CancellationTokenSource source) =>
        (mostSteps, deadline) = (most ?? long.MaxValue, source);

    public void MarkSettled() => EvaluatedInRange = Evaluated;

    public void Restore(Snapshot earlier)
    {
        evaluated = earlier.Evaluated;
        EvaluatedInRange = earlier.EvaluatedInRange;
        steps = earlier.Steps;
    }
}
