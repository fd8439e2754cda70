namespace SpannerVerify.Designer.Core;

/// <summary>
/// Counts one thread's steps, each of which takes a nanosecond or a few. Turns are shared out by this count and never
/// by the clock, so a search on one thread does the same on every machine, up to where it is stopped.
/// </summary>
internal sealed class Work(CancellationToken stop)
{
    public CancellationToken Stop => stop;

    public long Spent { get; private set; }

    public long Limit { get; set; } = long.MaxValue;

    /// <exception cref="OperationCanceledException">The limit is passed, or the search is stopped.</exception>
    public void Spend(long steps)
    {
        Spent += steps;
        stop.ThrowIfCancellationRequested();
        if (Spent > Limit)
            throw new OperationCanceledException();
    }
}
