using SpannerVerify.Search.Problems;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Line;

/// <summary>
/// One thread's work on the table of worst misses. Row k holds, for each cell, the most places that k failures after it
/// can make all its paths miss. Cell 0 is a source before the first place, joined to all; cell i + 1 is place i; cell
/// n + 1 is a sink.
/// </summary>
/// <remarks>
/// Row 0 is a shortest-path recurrence over the edges, in O(n + m) time. A further failure never lowers the miss, so
/// each other entry starts from the one above it, and rises while a walk can reach more. The walks that it costs
/// grow with the logarithm of the rise, and are fewer where it is close to the next entries of its row.
/// Only the first <c>mayFail</c> places may fail, and by default all.
/// </remarks>
internal sealed class LineTable(
    LineGraph line,
    int[][] rows,
    SearchRun run,
    CancellationToken stop,
    int? mayFail = null,
    CoreExchange? exchange = null,
    LineWriter? proof = null)
{
    private readonly LineWalker plain = new(line, rows, mayFail ?? line.Count, proof, run, stop);

    private readonly LearningWalker? learning = run.Options.Learning && line.Count <= LearningWalker.MostCells
        ? new LearningWalker(line, rows, mayFail ?? line.Count, exchange, proof, run, stop)
        : null;

    public static int[] NewRow(LineGraph line) => new int[line.Count + 2 + LineWalker.Padding];

    /// <summary>
    /// Fills a table of its own, and returns at most that many places whose failure reaches the target, or null.
    /// </summary>
    public static int[]? Find(LineGraph line, int failures, int target, SearchRun run, CancellationToken stop)
    {
        int[][] rows = [.. Enumerable.Range(0, failures + 1).Select(_ => NewRow(line))];
        var table = new LineTable(line, rows, run, stop);
        for (int budget = 0; budget <= failures; budget++)
        {
            for (int cell = line.Count; cell > 0 && !stop.IsCancellationRequested; cell--)
                table.Fill(cell, budget, enough: target);
        }

        return table.Find(failures, target);
    }

    /// <summary>
    /// Needs this row after the cell, and the rows above from the cell on. A value of <paramref name="enough"/> or more
    /// stands for any such value, which no walk for a target up to it can tell apart.
    /// </summary>
    public void Fill(int cell, int failures, int enough)
    {
        int missed;
        if (failures == 0)
        {
            missed = line.Count - cell;
            foreach (int next in line.Successors(cell - 1))
                missed = Math.Min(missed, next - cell + rows[0][next + 1]);
        }
        else
        {
            missed = Galloping.Largest(
                known: rows[failures - 1][cell],
                guess: Math.Min(rows[failures][cell + 1], rows[failures][cell + 2]),
                most: Math.Min(enough, line.Count - cell),
                target => Reaches(cell, entry: null, failures, target) is not null);
        }

        rows[failures][cell] = missed;
    }

    /// <summary>As the static one, on a table that is full up to that row.</summary>
    public int[]? Find(int failures, int target) => Find(first: 0, entry: null, failures, target);

    /// <summary>The same from a place on, given what a path has missed on landing at each place from there.</summary>
    public int[]? Find(int first, int[]? entry, int failures, int target) =>
        Reaches(first, entry, failures, target)?.Select(cell => cell - 1).ToArray();

    private List<int>? Reaches(int cell, int[]? entry, int failures, int target)
    {
        var failed = Walk(cell, entry, failures, target);
        if (failed is null && !stop.IsCancellationRequested)
            proof?.Refuted(cell, isWindow: entry is not null, failures, Math.Min(target, line.Count + 1));
        else
            proof?.Discard();
        return failed;
    }

    private List<int>? Walk(int cell, int[]? entry, int failures, int target)
    {
        if (stop.IsCancellationRequested)
            return null;
        if (target > line.Count - cell)
        {
            // The edge to the sink misses too little.
            proof?.CannotFail(line.Count + 1, failures);
            return null;
        }

        if (learning is not null && target <= LearningWalker.MostTarget)
            return learning.Reaches(cell, entry, failures, target) ? learning.Failed : null;
        return plain.Reaches(cell, entry, failures, target) ? plain.Failed : null;
    }
}
