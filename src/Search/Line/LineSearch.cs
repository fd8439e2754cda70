using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Problems;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Line;

/// <summary>
/// Finds the worst set of each size on a line. A longest path misses k + loss places, so the worst set is the one that
/// makes every path miss most. Rows of the <see cref="LineTable"/> fill from the right, each cell by an exact walk that
/// prunes with the cells already known (a Russian-doll search). The evaluator then judges each set found.
/// </summary>
/// <remarks>
/// The table has n entries for each number of failures, and a walk is exponential in that number at worst. Threads take
/// a row each, trail one another and trade what they learn. Results and witnesses do not depend on their number.
/// With a proof they trade nothing, and a cell counts as filled only once its steps are in the file.
/// </remarks>
internal sealed class LineSearch(SearchRun run, LineGraph line)
{
    // Each commit has its cost, and the thread on the next row waits for it.
    private const int CommitsPerRow = 32;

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
        run.ResumePoint = SettledRows;
        using var done = CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation);
        int threads = Math.Min(LineWriter.Threads(run), rows.Length);
        var exchange = threads > 1 && run.Options.Proof is null ? new CoreExchange() : null;
        Workers.Run(threads, (worker, stop) =>
        {
            var proof = LineWriter.For(run, worker, threads);
            proof?.Begin(0, line.Count);
            var table = new LineTable(line, rows, run, stop, exchange: exchange, proof: proof);
            int stride = proof is null ? 1 : threads == 1 ? int.MaxValue : 1 + (line.Count / CommitsPerRow);
            while (true)
            {
                int failures = Interlocked.Increment(ref rowsTaken) - 1;
                if (failures >= rows.Length || stop.IsCancellationRequested)
                    break;
                if (!FillRow(failures, table, proof, stride, stop))
                    done.Cancel();
            }
        }, done.Token);
    }

    private void RestoreRows()
    {
        int[][] known = run.Resumed<FilledRows>()?.Rows() ?? [];
        bool fits = known.Length == run.Settled.Count && known.All(row => row.Length == LineTable.NewRow(line).Length);
        rowsTaken = fits ? known.Length : 0;
        Array.Copy(known, rows, rowsTaken);
        Array.Fill(filledFrom, 0, 0, rowsTaken);
    }

    // A settled row never changes, so it can be saved while the threads go on.
    private FilledRows? SettledRows(int settled)
    {
        if (settled >= rows.Length || rows.AsSpan(0, settled).Contains(null!))
            return null;
        bool lastIsFull = settled == 0 || filledFrom[settled - 1] <= 1;
        return lastIsFull ? new FilledRows(rows[..settled]) : null;
    }

    /// <summary>Fills a row and finds its worst set. Returns whether the search should go on.</summary>
    private bool FillRow(int failures, LineTable table, LineWriter? proof, int stride, CancellationToken stop)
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
            if ((cell - 1) % stride != 0)
                continue;
            proof?.Commit();
            if (stop.IsCancellationRequested)
                return false;
            Volatile.Write(ref filledFrom[failures], cell);
        }

        if (failures < resumedAt)
            return true;
        var worst = FindWorst(failures, table);
        proof?.Commit();
        return SettleInOrder(worst, stop);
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

    /// <summary>The table's rows for the settled numbers of failures.</summary>
    private sealed class FilledRows(int[][] filled) : IResumePoint<FilledRows>
    {
        public static FilledRows From(int[][] rows) => new(rows);

        public int[][] Rows() => filled;
    }
}
