namespace SpannerVerify.Search.Runs;

/// <summary>Counts the work of a search, from any thread.</summary>
internal sealed class WorkCounter
{
    private long evaluated;
    private long steps;

    /// <summary>The sets that were looked at one by one.</summary>
    public long Evaluated => Interlocked.Read(ref evaluated);

    /// <summary>The part of <see cref="Evaluated"/> that lies in the settled range.</summary>
    public long EvaluatedInRange { get; private set; }

    /// <summary>The sets and partial sets that were looked at.</summary>
    public long Steps => Interlocked.Read(ref steps);

    /// <summary>It is ended once there are more steps than it allows.</summary>
    public Budget? Budget { get; set; }

    public void Count(long setsEvaluated, long stepsTaken)
    {
        Interlocked.Add(ref evaluated, setsEvaluated);
        if (Interlocked.Add(ref steps, stepsTaken) > Budget?.Steps)
            Budget.End();
    }

    public void MarkSettled() => EvaluatedInRange = Evaluated;

    public void Restore(Snapshot earlier)
    {
        evaluated = earlier.Evaluated;
        EvaluatedInRange = earlier.EvaluatedInRange;
        steps = earlier.Steps;
    }
}
