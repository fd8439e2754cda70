namespace SpannerVerify.Checker;

/// <summary>
/// The fast engine on a line. A longest path misses k + loss places, so the worst set is the one that makes every path miss
/// most. Row k of the table holds that worst miss for paths from each place, with up to k failures after it. Rows fill from the
/// right, each cell by a <see cref="LineWalker"/> that prunes with the cells already known (a Russian-doll search). Threads take
/// a row each and trail one another, so the results and the witnesses do not depend on their number.
/// </summary>
internal sealed class LineSearch(SearchRun run, LineGraph line)
{
    // Cell 0 is a source before the first place, joined to all; cell i + 1 is place i; cell n + 1 is a sink after the last.
    private readonly int[][] rows = new int[run.MaxFailures + 1][];
    private readonly int[] filledFrom = [.. Enumerable.Repeat(int.MaxValue, run.MaxFailures + 1)];
    private int rowsTaken;
    private int[] lastWorst = [];

    public void Run()
    {
        using var done = CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation);
        Workers.Run(Math.Min(run.Options.ThreadCount, rows.Length), (_, stop) =>
        {
            var walker = new LineWalker(line, rows, run, stop);
            while (Interlocked.Increment(ref rowsTaken) - 1 is int failures && failures < rows.Length && !stop.IsCancellationRequested)
            {
                if (!FillRow(failures, walker, stop))
                    done.Cancel();
            }
        }, done.Token);
    }

    private bool FillRow(int failures, LineWalker walker, CancellationToken stop)
    {
        int[] row = rows[failures] = new int[line.Count + 2 + LineWalker.Padding];
        for (int cell = line.Count; cell > 0; cell--)
        {
            if (!WaitForRow(failures - 1, cell, stop))
                return false;
            row[cell] = failures == 0 ? MissedWithoutFailures(row, cell) : walker.WorstMissed(cell, failures);
            if (stop.IsCancellationRequested)
                return false;
            Volatile.Write(ref filledFrom[failures], cell);
        }

        if (!WaitForRow(failures - 1, 0, stop))
            return false;
        FindWorst(failures, walker);
        if (stop.IsCancellationRequested || !run.SettleAndSkip())
            return false;
        Volatile.Write(ref filledFrom[failures], 0);
        return true;
    }

    private int MissedWithoutFailures(int[] row, int cell)
    {
        int missed = line.Count - cell;
        foreach (int next in line.Successors(cell - 1))
            missed = Math.Min(missed, next - cell + row[next + 1]);
        return missed;
    }

    /// <summary>Searches from the source, for ever worse sets than the last row's with one more failure.</summary>
    private void FindWorst(int failures, LineWalker walker)
    {
        var evaluator = new LineLoss(line);
        int allowed = run.Allowed(failures), target = 0;
        int[]? places = lastWorst;
        while (places is not null)
        {
            // Further failures never lengthen a path, so padding keeps what the walker promised.
            lastWorst = [.. places.Union(Enumerable.Range(0, failures)).Take(failures)];
            int[] failed = Array.ConvertAll(lastWorst, place => line.VertexAt[place]);
            var loss = run.Evaluate(evaluator, failed, allowed);
            if (failures + loss.AtLeast < target)
                throw new InvalidOperationException($"The search promised a loss of {target - failures}, but its set loses {loss.AtLeast}.");
            run.Count(setsEvaluated: 1, stepsTaken: 0);
            run.Offer(evaluator.Keep(failed, loss));
            target = failures + Math.Max(loss.AtLeast, allowed) + 1;
            places = failures == 0 || run.IsRefuted ? null : walker.Find(0, failures, target);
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
