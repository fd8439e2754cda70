namespace SpannerVerify.Checker;

/// <summary>
/// The fast engine on a line. A longest path misses k + loss places, so the worst set is the one that makes every path miss
/// most. Rows of the <see cref="LineTable"/> fill from the right, each cell by a walk that prunes with the cells already known
/// (a Russian-doll search). Threads take a row each and trail one another, so results and witnesses do not depend on their number.
/// </summary>
internal sealed class LineSearch(SearchRun run, LineGraph line)
{
    private readonly int[][] rows = new int[run.Question.MaxFailures + 1][];
    private readonly int[] filledFrom = [.. Enumerable.Repeat(int.MaxValue, run.Question.MaxFailures + 1)];
    private readonly int resumedAt = run.Settled.Count;
    private int rowsTaken;

    public void Run()
    {
        // A settled row never changes, so it can be saved while the threads go on.
        int[][] known = run.Options.Resume?.Memo ?? [];
        rowsTaken = known.Length == run.Settled.Count && known.All(row => row.Length == LineTable.NewRow(line).Length) ? known.Length : 0;
        Array.Copy(known, rows, rowsTaken);
        Array.Fill(filledFrom, 0, 0, rowsTaken);
        run.Memo = settled =>
            settled < rows.Length && !rows.AsSpan(0, settled).Contains(null!) && (settled == 0 || filledFrom[settled - 1] <= 1) ? rows[..settled] : [];
        using var done = CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation);
        Workers.Run(Math.Min(run.Options.ThreadCount, rows.Length), (_, stop) =>
        {
            var table = new LineTable(line, rows, run, stop);
            while (Interlocked.Increment(ref rowsTaken) - 1 is int failures && failures < rows.Length && !stop.IsCancellationRequested)
            {
                if (!FillRow(failures, table, stop))
                    done.Cancel();
            }
        }, done.Token);
    }

    private bool FillRow(int failures, LineTable table, CancellationToken stop)
    {
        rows[failures] = LineTable.NewRow(line);
        int enough = run.Question.StopsAtFirst ? run.Question.MaxFailures + run.Question.Allowed(run.Question.MaxFailures) + 1 : int.MaxValue;
        for (int cell = line.Count; cell > 0; cell--)
        {
            if (!WaitForRow(failures - 1, cell, stop))
                return false;
            table.Fill(cell, failures, enough);
            if (stop.IsCancellationRequested)
                return false;
            Volatile.Write(ref filledFrom[failures], cell);
        }

        if (failures >= resumedAt)
        {
            var worst = FindWorst(failures, table);
            if (!WaitForRow(failures - 1, 0, stop))
                return false;
            run.Offer(worst);
            run.Work.Count(setsEvaluated: 1, stepsTaken: 0);
            if (stop.IsCancellationRequested || !run.SettleAndSkip())
                return false;
        }

        Volatile.Write(ref filledFrom[failures], 0);
        return true;
    }

    /// <summary>Searches from the source for ever worse sets. This is most of the work, so it does not wait for the row before.</summary>
    private Finding FindWorst(int failures, LineTable table)
    {
        var evaluator = new LineLoss(line);
        int allowed = run.Question.Allowed(failures), target = 0;
        for (int[] places = []; ;)
        {
            int[] failed = line.Padded(places, failures);
            var found = evaluator.Keep(failed, run.Evaluate(evaluator, failed, allowed));
            if (failures + found.Loss.AtLeast < target)
                throw new InvalidOperationException($"The search promised a loss of {target - failures}, but its set loses {found.Loss.AtLeast}.");
            if (run.SettledCount == failures)
                run.Offer(found);
            target = failures + Math.Max(found.Loss.AtLeast, allowed) + 1;
            bool done = failures == 0 || !run.Options.Share.Owns((ulong)failures) || (run.Question.StopsAtFirst && found.Loss.AtLeast > allowed);
            if (done || table.Find(failures, target) is not { } worse)
                return found;
            places = worse;
        }
    }

    private bool WaitForRow(int failures, int cell, CancellationToken stop)
    {
        for (var spinner = default(SpinWait); failures >= 0 && Volatile.Read(ref filledFrom[failures]) > cell; spinner.SpinOnce())
        {
            if (stop.IsCancellationRequested)
                return false;
        }

        return true;
    }
}
