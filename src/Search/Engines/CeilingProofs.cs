using System.Diagnostics;
using SpannerVerify.Search.Clusters;
using SpannerVerify.Search.Fragile;
using SpannerVerify.Search.Line;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Engines;

/// <summary>
/// Runs the sources of ceilings beside a slow search for a curve, on the rows that have a set but are not settled. It
/// goes round them with ever longer slices of time, and gives the nearest rows the longest.
/// </summary>
/// <remarks>
/// A search that finishes needs no ceiling, so this rests for most of the time. It works without rest only in the
/// second half of a time limit.
/// </remarks>
/// <param name="run">The engine's run.</param>
/// <param name="sources">What <see cref="Sources"/> does, unless a test has its own.</param>
internal sealed class CeilingProofs(
    SearchRun run, Func<Problem, CancellationToken, IEnumerable<ICeilingSource>> sources)
{
    private const int RestPerWork = 9;

    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan Nap = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan FirstSlice = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan LeastSlice = TimeSpan.FromMilliseconds(2);
    private static readonly TimeSpan LongestSlice = TimeSpan.FromHours(1);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly HashSet<(ICeilingSource Source, int Failures)> exhausted = [];
    private TimeSpan worked;

    public CeilingProofs(SearchRun run)
        : this(run, Sources)
    {
    }

    /// <summary>A share's own result is never shown, and an engine that was asked for by name runs alone.</summary>
    public bool AreWanted =>
        !run.Question.StopsAtFirst
        && run.Options.Share == Share.Whole
        && (run.Options.Engine == Engine.Auto || run.Options.Adversary is not null);

    /// <summary>Every source that suits the problem. One may prepare here; the token ends the whole run.</summary>
    public static IEnumerable<ICeilingSource> Sources(Problem problem, CancellationToken stop)
    {
        if (problem.Line is { } line)
        {
            yield return new BlindWalkCeiling(line);
            yield return new DisjointPathsCeiling(line);
            yield break;
        }

        if (problem.IsPlain && FragileBudget.IsWorthTrying(problem))
            yield return new FragileCeiling(problem);
        if (ClusterCeiling.For(problem, stop) is { } clusters)
            yield return clusters;
    }

    /// <summary>Works beside the engine until it is stopped.</summary>
    public void Run(CancellationToken stop)
    {
        if (!stop.WaitHandle.WaitOne(Delay))
            Work(isBesideEngine: true, stop);
    }

    /// <summary>Works on a run that has ended, until no source can do better or the time is up.</summary>
    public void RunAlone(TimeSpan most)
    {
        using var deadline = new Budget(most, run.Cancellation);
        if (OpenRows().Any())
            Work(isBesideEngine: false, deadline.Token);
    }

    private void Work(bool isBesideEngine, CancellationToken stop)
    {
        var started = clock.Elapsed;
        ICeilingSource[] prepared = [.. sources(run.Problem, stop)];
        worked = clock.Elapsed - started;
        var slice = FirstSlice;
        while (prepared.Length > 0 && !stop.IsCancellationRequested)
        {
            if (Round(prepared, slice, isBesideEngine, stop))
                slice = slice < LongestSlice ? 2 * slice : slice;
            else if (isBesideEngine)
                stop.WaitHandle.WaitOne(Nap);
            else
                return;
        }
    }

    /// <summary>Returns whether any source wants more time.</summary>
    private bool Round(ICeilingSource[] prepared, TimeSpan slice, bool isBesideEngine, CancellationToken stop)
    {
        bool wantsMore = false;
        foreach (var source in prepared)
        {
            int turns = 0;
            foreach (int failures in OpenRows().Where(row => !exhausted.Contains((source, row))))
            {
                if (isBesideEngine)
                    Rest(stop);
                var share = slice / (turns + 1);
                if (share < LeastSlice || stop.IsCancellationRequested)
                    break;
                if (Turn(source, failures, share, stop))
                    turns++;
                else
                    exhausted.Add((source, failures));
            }

            wantsMore |= turns > 0;
        }

        return wantsMore;
    }

    private bool Turn(ICeilingSource source, int failures, TimeSpan slice, CancellationToken stop)
    {
        using var turn = new Budget(slice, stop);
        bool wantsMore = source.Lower(failures, run.Ceilings, turn.Token);
        worked += turn.Elapsed;
        return wantsMore;
    }

    private void Rest(CancellationToken stop)
    {
        while (clock.Elapsed < (RestPerWork + 1) * worked && !IsLate() && !stop.WaitHandle.WaitOne(Nap))
            continue;

        bool IsLate() => clock.Elapsed > run.Options.TimeLimit / 2;
    }

    /// <summary>The row being searched and those that have hints, unless their bounds already meet.</summary>
    private IEnumerable<int> OpenRows()
    {
        for (int row = run.SettledCount; row <= run.Question.MaxFailures; row = Math.Max(row + 1, run.SettledCount))
        {
            var hint = run.Hints.OfSize(row);
            if (hint is null && row > run.SettledCount)
                yield break;
            if (run.Ceilings.AtMost(row) > (hint?.Loss.AtLeast ?? 0))
                yield return row;
        }
    }
}
