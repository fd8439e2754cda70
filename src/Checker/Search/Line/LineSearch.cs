using SpannerVerify.Checker.Core;
using SpannerVerify.Checker.Loss;
using SpannerVerify.Checker.Problems;

namespace SpannerVerify.Checker.Search.Line;

/// <summary>
/// Finds the worst set of each size on a line. A longest path misses k + loss places, so the worst set is the one that
/// makes every path miss most. Rows of the <see cref="LineTable"/> fill from the right, each cell by an exact walk that
/// prunes with the cells already known (a Russian-doll search). The evaluator then judges each set found.
/// </summary>
/// <remarks>
/// The table has n entries for each number of failures, and a walk is exponential in that number at worst. Threads take
/// a row each, trail one another and trade what they learn. Results and witnesses do not depend on their number.
/// </remarks>
internal sealed class LineSearch(SearchRun run, LineGraph line)
{
    private readonly int[][] rows = new int[run.Question.MaxFailures + 1][];

    // For each row, the leftmost cell that is filled.
    private readonly int[] filledFrom = [.. Enumerable.Repeat(int.MaxValue, run.Question.MaxFailures + 1)];
    private readonly int resumedAt = run.Settled.Count;

    // The worst sets of rows that were done before an earlier one.
    private readonly Dictionary<int, Finding> unsettled = [];
    private readonly Lock gate = new();
    private int rowsTaken;

    public void Run()
    {
        RestoreRows();
        run.Memo = SettledRows;
        using var done = CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation);
        int threads = Math.Min(run.Options.ThreadCount, rows.Length);
        var exchange = threads > 1 ? new CoreExchange() : null;
        Workers.Run(threads, (_, stop) =>
        {
            var table = new LineTable(line, rows, run, stop, exchange: exchange);
            while (true)
            {
                int failures = Interlocked.Increment(ref rowsTaken) - 1;
                if (failures >= rows.Length || stop.IsCancellationRequested)
                    break;
                if (!FillRow(failures, table, stop))
                    done.Cancel();
            }
        }, done.Token);
    }

    private void RestoreRows()
    {
        int[][] known = run.Options.Resume?.Memo ?? [];
        bool fits = known.Length == run.Settled.Count && known.All(row => row.Length == LineTable.NewRow(line).Length);
        rowsTaken = fits ? known.Length : 0;
        Array.Copy(known, rows, rowsTaken);
        Array.Fill(filledFrom, 0, 0, rowsTaken);
    }

    // A settled row never changes, so it can be saved while the threads go on.
    private int[][] SettledRows(int settled)
    {
        if (settled >= rows.Length || rows.AsSpan(0, settled).Contains(null!))
            return [];
        bool lastIsFull = settled == 0 || filledFrom[settled - 1] <= 1;
        return lastIsFull ? rows[..settled] : [];
    }

    /// <summary>Fills a row and finds its worst set. Returns whether the search should go on.</summary>
    private bool FillRow(int failures, LineTable table, CancellationToken stop)
    {
        rows[failures] = LineTable.NewRow(line);
        int mostFailures = run.Question.MaxFailures;
        int mostMissed = mostFailures + run.Question.AllowedHarm(mostFailures);
        int enough = run.Question.StopsAtFirst ? mostMissed + 1 : int.MaxValue;
        for (int cell = line.Count; cell > 0; cell--)
        {
            if (!WaitForRow(failures - 1, cell, stop))
                return false;
            table.Fill(cell, failures, enough);
            if (stop.IsCancellationRequested)
                return false;
            Volatile.Write(ref filledFrom[failures], cell);
        }

        return failures < resumedAt || SettleInOrder(FindWorst(failures, table), stop);
    }

    /// <summary>The thread that finishes a row settles the later ones that are done, so that no thread waits.</summary>
    private bool SettleInOrder(Finding worst, CancellationToken stop)
    {
        lock (gate)
        {
            // A walk that was stopped has not shown that no set is worse.
            if (stop.IsCancellationRequested)
                return false;
            unsettled.Add(worst.Failed.Length, worst);
            while (unsettled.Remove(run.SettledCount, out var next))
            {
                run.Offer(next);
                run.Work.Count(setsEvaluated: 1, stepsTaken: 0);
                if (!run.SettleAndSkip())
                    return false;
            }

            return true;
        }
    }

    /// <summary>
    /// Searches from the source for ever worse sets. This is most of the work, so it does not wait for the row before.
    /// </summary>
    private Finding FindWorst(int failures, LineTable table)
    {
        var evaluator = new LineLoss(line);
        int allowed = run.Question.AllowedHarm(failures);
        int target = 0;
        int[] places = [];
        while (true)
        {
            int[] failed = line.Padded(places, failures);
            var found = evaluator.Keep(failed, run.Evaluate(evaluator, failed, allowed));
            if (failures + found.Loss.Harmed < target)
            {
                throw new InvalidOperationException(
                    $"The search promised a loss of {target - failures}, but its set loses {found.Loss.Harmed}.");
            }

            if (run.SettledCount == failures)
                run.Offer(found);
            target = failures + Math.Max(found.Loss.Harmed, allowed) + 1;
            bool refutes = run.Question.StopsAtFirst && found.Loss.Harmed > allowed;
            bool done = failures == 0 || !run.Options.Share.Owns((ulong)failures) || refutes;
            if (done || table.Find(failures, target) is not { } worse)
                return found;
            places = worse;
        }
    }

    private bool WaitForRow(int failures, int cell, CancellationToken stop)
    {
        var spinner = default(SpinWait);
        while (failures >= 0 && Volatile.Read(ref filledFrom[failures]) > cell)
        {
            if (stop.IsCancellationRequested)
                return false;
            spinner.SpinOnce();
        }

        return true;
    }
}
