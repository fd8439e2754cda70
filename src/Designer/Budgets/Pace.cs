using System.Diagnostics;
using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer.Budgets;

/// <summary>
/// Tells what share of its time or its work a plan has used, so that each stage can end at a share. Under a limit on
/// work alone, nothing depends on the clock.
/// </summary>
internal sealed class Pace : IDisposable
{
    // However low the limit, a first plan gets this much.
    private const double LeastStepsPerPair = 10_000;
    private const double LeastStepsAtMost = 3e9;
    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(2);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Budget stop;
    private readonly TimeSpan? time;
    private readonly double? steps;
    private long charged;

    public Pace(Problem problem, DesignOptions options, Schedule schedule, CancellationToken cancellation)
    {
        var given = options.TimeLimit ?? (schedule.CountsWork ? null : Schedule.DefaultTime);
        time = given < LeastTime ? LeastTime : given;
        double least = Math.Min(LeastStepsPerPair * (problem.Network.PairCount + 1000), LeastStepsAtMost);
        steps = schedule.CountsWork ? Math.Max(schedule.WorkForSearch, least) : null;
        stop = new Budget(time, cancellation);
        Work = new Budget((long?)steps ?? long.MaxValue, stop.Token);
    }

    /// <summary>It throws when all is used.</summary>
    public Budget Work { get; }

    public bool CountsWork => steps is not null;

    public double Used => stop.IsSpent ? 1
        : Math.Max(clock.Elapsed / time ?? 0, (Work.Spent + charged) / steps ?? 0);

    /// <summary>That share of the whole.</summary>
    public Patience Share(double share) => new(time * Math.Clamp(share, 0, 1), (long?)(steps * Math.Max(0, share)));

    /// <summary>Counts steps that were taken elsewhere. It never throws, so their result is not lost.</summary>
    public void Charge(long elsewhere) => charged += elsewhere;

    public void Dispose() => stop.Dispose();
}
