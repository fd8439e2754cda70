using SpannerVerify.Checker.Core;
using SpannerVerify.Checker.Problems;

namespace SpannerVerify.Checker.Search.Line;

/// <summary>
/// Finds the worst single group of failures when some group all but cuts the line, as three do in a band of three.
/// </summary>
/// <remarks>
/// The line on either side of a window is a path, so a group in it misses no more than the window and the shorter side.
/// Counting a large miss is slow, so the windows are searched from the middle outwards, until that bound is below the
/// worst miss found. Of two equal groups the one in the earlier window wins, whatever the threads.
/// </remarks>
internal static class CutSearch
{
    /// <summary>The result is only a lower bound if the run is cut short.</summary>
    public static Group Worst(SearchRun run, LineGraph line, WindowSearch windows, int failures)
    {
        int[] order = [.. Enumerable.Range(0, windows.Blocks).OrderByDescending(MostMissed)];
        var gate = new Lock();
        var worst = Group.Empty;
        int worstTurn = 0;
        int taken = 0;
        Workers.Run(Math.Min(order.Length, run.Options.ThreadCount), (_, stop) =>
        {
            while (!stop.IsCancellationRequested)
            {
                int turn = Interlocked.Increment(ref taken) - 1;
                if (turn >= order.Length || MostMissed(order[turn]) < Volatile.Read(ref worst).Missed)
                    break;
                var groups = windows.WorstGroups(order[turn], failures, lastCap: line.Count + 1, stop)!;
                var found = groups[failures][^1];
                lock (gate)
                {
                    if (found.Missed > worst.Missed || (found.Missed == worst.Missed && turn < worstTurn))
                        (worst, worstTurn) = (found, turn);
                }
            }
        }, run.Cancellation);
        return worst;

        int MostMissed(int block)
        {
            var (start, end) = windows.Places(block, failures);
            return Math.Min(end, line.Count - start);
        }
    }
}
