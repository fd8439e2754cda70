using System.Diagnostics;
using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer;

/// <summary>
/// Shares out a design's time, or its work. The search goes on longest while it has no design at all, and stops
/// earliest while its design still needs a proof. Under a limit on work alone, nothing depends on the clock.
/// </summary>
internal sealed class Schedule : IDisposable
{
    public static readonly TimeSpan DefaultTime = TimeSpan.FromSeconds(30);

    private const long StepsPerUnit = 1_000_000;
    private const long MostUnits = long.MaxValue / (4 * StepsPerUnit);

    // However low the limit, a first design gets this much, and the checker a moment with it.
    private const long LeastWork = 2000 * StepsPerUnit;
    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan Moment = TimeSpan.FromSeconds(0.5);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Budget stop;
    private readonly CancellationToken cancellation;
    private readonly TimeSpan? time;
    private readonly long? work;
    private Budget? grace;

    public Schedule(DesignOptions options, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        work = options.WorkLimit is { } units ? Math.Min(units, MostUnits) * StepsPerUnit : null;
        time = options.TimeLimit ?? (work is null ? DefaultTime : null);
        new Budget(time, cancellation).Dispose();
        stop = new Budget(time is { } limit ? Budget.Longer(limit * 0.9, LeastTime) : null, cancellation);
    }

    public CancellationToken Stop => stop.Token;

    /// <summary>Whether the work is limited, so that the search must run on one thread and count its steps.</summary>
    public bool CountsWork => work is not null;

    public long WorkForSearch => work ?? long.MaxValue;

    public long WorkForFirstDesign => work + LeastWork ?? long.MaxValue;

    public long WorkForLastLook => work / 20 ?? long.MaxValue;

    /// <summary>For each exact search on the way.</summary>
    public Patience Patience => work is { } steps
        ? new Patience(Time: null, Math.Max(steps / 6, LeastWork))
        : new Patience(Budget.Longer(time!.Value / 6, Moment), Steps: null);

    /// <summary>For the exact search of a final design that has no proof yet.</summary>
    public Patience LastPatience => new(Left(share: 0.7), work is { } steps ? Math.Max(steps, LeastWork) : null);

    /// <summary>Ends all the work after the search, which gets a moment even after a cancellation.</summary>
    public CancellationToken LastStop => (grace ??= Budget.Grace(cancellation)).Token;

    /// <summary>Only a low limit, which the first design may use up, leaves time beyond it for mending.</summary>
    public bool IsOver => cancellation.IsCancellationRequested
        || clock.Elapsed > time + LeastTime
        || (clock.Elapsed > time && clock.Elapsed > 2 * LeastTime);

    /// <summary>The limit in steps, where a step is taken to be a nanosecond.</summary>
    public long Effort => work ?? (long)Math.Min(1e18, time!.Value.TotalNanoseconds);

    /// <summary>Whether less than that share of each limit is used. A very low limit counts as a higher one.</summary>
    public bool IsWithin(double share, Budget used) =>
        !(work is { } steps && used.Spent > share * Math.Max(steps, LeastWork / 10))
        && !(time is { } limit && clock.Elapsed > Budget.Longer(limit, LeastTime) * share);

    /// <summary>Moves the end of the search, now that it has this design.</summary>
    public void Note(Choice best)
    {
        if (time is { } limit)
            stop.EndAfter((limit * (best.IsProved ? 0.95 : 0.8)) - clock.Elapsed);
    }

    public Budget ForLastLook() => new Budget(
        time is { } limit ? TimeSpan.FromSeconds(Math.Clamp(limit.TotalSeconds / 50, 0.1, 1)) : null, LastStop);

    public Budget ForMending() => new Budget(Left(share: 0.5), cancellation);

    public void Dispose()
    {
        stop.Dispose();
        grace?.Dispose();
    }

    private TimeSpan? Left(double share) =>
        time is { } limit ? Budget.Longer((limit - clock.Elapsed) * share, Moment) : null;
}
