using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace SpannerVerify.Kernel.Limits;

/// <summary>
/// What some work may take: time, steps or both, and never more than its caller's stop allows. Steps are counted by the
/// work itself, so a budget of steps alone ends at the same point on every machine. Once spent, it stays spent. Any
/// thread may ask whether it is, but only one may spend.
/// </summary>
internal sealed class Budget : IDisposable
{
    private const int SideSharesPerLimit = 10;

    // Timers stop at 49 days, and a longer limit is as good as none.
    private static readonly TimeSpan LongestTimer = TimeSpan.FromDays(49);
    private static readonly TimeSpan GraceTime = TimeSpan.FromSeconds(0.75);

    // Compiling the code alone may take a good part of this.
    private static readonly TimeSpan LeastSideShare = TimeSpan.FromSeconds(0.5);

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly CancellationTokenSource source;
    private CancellationTokenRegistration delayedStop;

    /// <exception cref="InputException">The time is negative.</exception>
    public Budget(TimeSpan? time, CancellationToken stop)
    {
        if (time < TimeSpan.Zero)
            throw new InputException("the time limit cannot be negative");
        (Time, Stop) = (time, stop);
        source = CancellationTokenSource.CreateLinkedTokenSource(stop);
        Token = source.Token;
        EndAfter(time);
    }

    public Budget(long steps, CancellationToken stop)
        : this(time: null, stop) => Steps = steps;

    public TimeSpan? Time { get; }

    public long Steps { get; set; } = long.MaxValue;

    /// <summary>The caller's stop alone, for work that is to outlast this budget.</summary>
    public CancellationToken Stop { get; }

    /// <summary>Fires when the budget is spent, for whatever reason.</summary>
    public CancellationToken Token { get; }

    public bool IsSpent => Token.IsCancellationRequested;

    public long Spent { get; private set; }

    public long StepsLeft => Steps - Spent;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    public TimeSpan? TimeLeft => Time is { } time ? Longer(time - Elapsed, TimeSpan.Zero) : null;

    /// <summary>
    /// Ends a moment after a stop. It is for the step without which there would be no result: a small input gets
    /// through that whenever the stop comes, and a large one does not hold the stop up.
    /// </summary>
    public static Budget Grace(CancellationToken stop) => Grace(time: null, GraceTime, stop);

    /// <summary>Ends at its own time, or that long after the stop.</summary>
    public static Budget Grace(TimeSpan? time, TimeSpan afterStop, CancellationToken stop)
    {
        var grace = new Budget(time, CancellationToken.None);
        grace.delayedStop = stop.Register(() => grace.EndAfter(afterStop));
        return grace;
    }

    /// <summary>The part of a time limit that one figure beside the result may take.</summary>
    public static TimeSpan? SideShare(TimeSpan? timeLimit) =>
        timeLimit is { } limit ? Longer(limit / SideSharesPerLimit, LeastSideShare) : null;

    public static TimeSpan Longer(TimeSpan one, TimeSpan other) => one > other ? one : other;

    public void Spend(long steps)
    {
        Spent += steps;
        if (Spent > Steps)
            End();
    }

    /// <summary>For a search that is too deeply nested to look at <see cref="IsSpent"/> on the way out.</summary>
    /// <exception cref="OperationCanceledException">The budget is spent.</exception>
    public void SpendOrThrow(long steps)
    {
        Spend(steps);
        Token.ThrowIfCancellationRequested();
    }

    public void End() => source.Cancel();

    /// <summary>Moves the end to that long from now. Null leaves it as it is.</summary>
    public void EndAfter(TimeSpan? time)
    {
        if (time <= TimeSpan.Zero)
            End();
        else if (time < LongestTimer)
            source.CancelAfter(time.Value);
    }

    /// <summary>Ends the budget if the stack has no room for another level of a search.</summary>
    public void GuardStack()
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            End();
    }

    public void Dispose()
    {
        delayedStop.Dispose();
        source.Dispose();
    }
}
