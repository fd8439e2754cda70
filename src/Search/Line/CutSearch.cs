using SpannerVerify.Search.Problems;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Line;

/// <summary>
/// Finds the worst single group of failures when some group all but cuts the line. Three adjacent failures do that
/// where each place is joined only to the next three.
/// </summary>
/// <remarks>
/// The line on either side of a window is a path, so a group in it misses no more than the window and the shorter side.
/// Counting a large miss is slow, so the windows are searched from the middle outwards, until that bound is below the
/// worst miss found. Of two equal groups the one in the earlier window wins, whatever the threads.
/// A proof needs every window, so each of the others gets that bound, and a search for its smaller groups.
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
        int threads = Math.Min(order.Length, LineWriter.Threads(run));
        Workers.Run(threads, (worker, stop) =>
        {
            var proof = LineWriter.For(run, worker, threads);
            while (!stop.IsCancellationRequested)
            {
                int turn = Interlocked.Increment(ref taken) - 1;
                if (turn >= order.Length)
                    break;
                if (MostMissed(order[turn]) < Volatile.Read(ref worst).Missed)
                {
                    if (proof is null)
                        break;
                    windows.WorstGroups(order[turn], failures - 1, lastCap: line.Count + 1, stop, proof);
                    WriteShorterSide(proof, order[turn]);
                    continue;
                }

                var groups = windows.WorstGroups(order[turn], failures, lastCap: line.Count + 1, stop, proof)!;
                var found = groups[failures][^1];
                lock (gate)
                {
                    if (found.Missed > worst.Missed || (found.Missed == worst.Missed && turn < worstTurn))
                        (worst, worstTurn) = (found, turn);
                }
            }

            proof?.Commit();
        }, run.Cancellation);
        return worst;

        int MostMissed(int block)
        {
            var (start, end) = windows.Places(block, failures);
            return Math.Min(end, line.Count - start);
        }

        // A path may start just after the window, or end just before it.
        void WriteShorterSide(LineWriter proof, int block)
        {
            for (int blocks = 1; blocks <= failures; blocks++)
            {
                var (start, end) = windows.Places(block, blocks);
                int missed = Math.Min(end, line.Count - start);
                int lastMissed = missed == end ? end : line.Count;
                proof.Begin(start, end);
                proof.CannotFail(lastMissed + 1 - start, failures);
                proof.Refuted(cell: 0, isWindow: true, failures, target: missed + 1);
            }
        }
    }
}
