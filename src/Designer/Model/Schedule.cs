namespace SpannerVerify.Designer.Model;

/// <summary>
/// Shares out a design's time, work and threads, as a <see cref="Budget"/> for each part. Under a limit on work alone,
/// nothing depends on the clock.
/// <para>
/// The search for a target goes on longest while it has no design at all, and ends earliest while its design still
/// needs a proof. Each phase of a plan ends when a given share of the limit is <see cref="Used"/>.
/// </para>
/// </summary>
internal sealed class Schedule : IDisposable
{
    private const long StepsPerUnit = 1_000_000;
    private const long MostUnits = long.MaxValue / (4 * StepsPerUnit);
    private const double ShareOfAPlansCheck = 0.03;

    // However low the limit, a first design or plan gets this much work and time, and its check a moment.
    private const long LeastWork = 2000 * StepsPerUnit;
    private const double LeastPlanWorkPerPair = 10_000;
    private const double LeastPlanWorkAtMost = 3e9;
    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan LeastPlanTime = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Moment = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    private readonly Budget whole;
    private readonly Budget search;
    private readonly long? steps;
    private readonly bool isPlan;
    private Budget? grace;

    /// <summary>For a target. The options must limit the time, the work or both.</summary>
    public Schedule(DesignOptions options, CancellationToken cancellation)
        : this(Workers.Count(options.Threads), options.TimeLimit, StepsOf(options), isPlan: false, cancellation)
    {
    }

    private Schedule(int threads, TimeSpan? time, long? steps, bool isPlan, CancellationToken cancellation)
    {
        (this.steps, this.isPlan, Threads) = (steps, isPlan, steps is null ? threads : 1);
        whole = new Budget(time, cancellation);
        search = new Budget(isPlan ? time : AtLeast(time * 0.9, LeastTime), cancellation);
        Work = NewWork(Stop);
        SideWork = new Budget(time: null, Stop);
    }

    /// <summary>Fires when the search is out of time, or the caller stops it.</summary>
    public CancellationToken Stop => search.Token;

    /// <summary>Ends all the work after a target's search, which gets a moment even after the caller's stop.</summary>
    public CancellationToken LastStop => (grace ??= Budget.Grace(whole.Stop)).Token;

    /// <summary>The steps of the search on the caller's thread.</summary>
    public Budget Work { get; }

    /// <summary>Steps that count as <see cref="Used"/> but end nothing, so that their result is never lost.</summary>
    public Budget SideWork { get; }

    /// <summary>Whether the work is limited, so that the search must run on one thread and count its steps.</summary>
    public bool CountsWork => steps is not null;

    public int Threads { get; }

    public long StepsForSearch => steps ?? long.MaxValue;

    /// <summary>The limit in steps, where a step is taken to be a nanosecond.</summary>
    public long Effort => steps ?? (long)Math.Min(1e18, whole.Time!.Value.TotalNanoseconds);

    /// <summary>
    /// The share of its time or its work that a plan has used, whichever is more. After a stop it is 1.
    /// </summary>
    public double Used => search.IsSpent ? 1 : UsedOf(steps);

    /// <summary>
    /// Whether it is too late to repair a design. A low limit may be overrun, as the first design uses it up.
    /// </summary>
    public bool IsOver => whole.Stop.IsCancellationRequested
        || whole.Elapsed > whole.Time + LeastTime
        || whole.Elapsed > AtLeast(whole.Time, 2 * LeastTime);

    /// <summary>The same limits for a plan, counted from now.</summary>
    public Schedule ForPlan(Problem problem)
    {
        long least = (long)Math.Min(LeastPlanWorkPerPair * (problem.Network.PairCount + 1000), LeastPlanWorkAtMost);
        return new(Threads, AtLeast(whole.Time, LeastPlanTime), AtLeast(steps, least), isPlan: true, whole.Stop);
    }

    /// <summary>Whether at most that share of each limit is used. A very low limit counts as a higher one.</summary>
    public bool IsWithin(double share) => UsedOf(AtLeast(steps, LeastWork / 10)) <= share;

    /// <summary>Moves the end of the search, now that it has a design.</summary>
    public void NoteDesign(bool isProved) => search.EndAfter((whole.Time * (isProved ? 0.95 : 0.8)) - whole.Elapsed);

    /// <summary>For one thread's search. A target's has extra steps, which only its first design may use.</summary>
    public Budget NewWork(CancellationToken stop) => Limit(time: null, steps + (isPlan ? 0 : LeastWork), stop);

    public Budget Share(double share, CancellationToken stop) =>
        Limit(whole.Time * Math.Clamp(share, 0, 1), (long?)(steps * Math.Max(0, share)), stop);

    /// <summary>For one exact search on the way, or for one of that many equal parts of it.</summary>
    public Budget ForCheck(int parts, CancellationToken stop) =>
        isPlan ? Share(ShareOfAPlansCheck / parts, stop)
        : CountsWork ? Limit(time: null, AtLeast(steps / 6, LeastWork) / parts, stop)
        : Limit(AtLeast(whole.Time / 6, Moment) / parts, steps: null, stop);

    /// <summary>For the exact search of a final design that has no proof yet.</summary>
    public Budget ForFinalCheck() => Limit(Left(share: 0.7), AtLeast(steps, LeastWork), LastStop);

    public Budget ForFinalBound() =>
        Limit(whole.Time / 50 > Second ? Second : AtLeast(whole.Time / 50, Second / 10), steps / 20, LastStop);

    public Budget ForRepair() => new(Left(share: 0.5), whole.Stop);

    public void Dispose() => Array.ForEach([whole, search, Work, SideWork, grace], budget => budget?.Dispose());

    private static long? StepsOf(DesignOptions options) =>
        options.WorkLimit is { } units ? Math.Min(units, MostUnits) * StepsPerUnit : null;

    private static Budget Limit(TimeSpan? time, long? steps, CancellationToken stop) =>
        new(time, stop) { Steps = steps ?? long.MaxValue };

    /// <summary>Null, which is no limit, stays null.</summary>
    private static T? AtLeast<T>(T? limit, T least)
        where T : struct, IComparable<T> => limit?.CompareTo(least) < 0 ? least : limit;

    private TimeSpan? Left(double share) => AtLeast((whole.Time - whole.Elapsed) * share, Moment);

    private double UsedOf(double? allSteps) =>
        Math.Max(whole.Elapsed / AtLeast(whole.Time, LeastTime) ?? 0, (Work.Spent + SideWork.Spent) / allSteps ?? 0);
}
