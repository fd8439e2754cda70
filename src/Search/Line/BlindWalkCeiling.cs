using SpannerVerify.Search.Problems;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Line;

/// <summary>
/// Bounds the loss on a line by a walk that looks only one edge ahead. For each cell and budget it holds a ceiling on
/// the entry of the <see cref="LineTable"/>. It is tight where each place has many short edges.
/// </summary>
/// <remarks>
/// Suppose that all paths from a cell miss a target. Go through its successors from the left. If the places skipped to
/// one, plus its ceiling at the budget left, are below the target, then it has failed, and those after it have one
/// failure less. So the target is out of reach when more must fail than the budget allows. A row takes O(m log n) time.
/// </remarks>
internal sealed class BlindWalkCeiling(LineGraph line) : ICeilingSource
{
    // 128 MB of rows.
    private const int MostEntries = 1 << 25;

    private readonly int[] everyPlace = [.. Enumerable.Range(0, line.Count)];
    private readonly List<int[]> rows = [];

    // The next cell of the last row, which fills from the right.
    private int unfilled = -1;

    public bool Lower(int failures, Ceilings ceilings, CancellationToken stop)
    {
        while (rows.Count <= failures || (unfilled >= 0 && rows.Count == failures + 1))
        {
            if (unfilled < 0 && !TryStartRow())
                return false;
            int budget = rows.Count - 1;
            for (; unfilled >= 0; unfilled--)
            {
                if (stop.IsCancellationRequested)
                    return true;
                rows[budget][unfilled] = MostMissed(unfilled, budget);
            }

            ceilings.Offer(budget, rows[budget][0] - budget);
        }

        return false;
    }

    private bool TryStartRow()
    {
        bool saysNothing = rows.Count > 0 && rows[^1][0] >= line.Count - 1;
        if (saysNothing || (long)rows.Count * line.Count > MostEntries)
            return false;
        rows.Add(new int[line.Count + 1]);
        unfilled = line.Count;
        return true;
    }

    private int MostMissed(int cell, int budget) => Galloping.Largest(
        known: budget == 0 ? 0 : rows[budget - 1][cell],
        most: line.Count - cell,
        target => MayReach(cell, budget, target));

    private bool MayReach(int cell, int budget, int target)
    {
        foreach (int place in cell == 0 ? everyPlace : line.Successors(cell - 1))
        {
            int skipped = place - cell;
            if (skipped >= target)
                break;
            if (skipped + rows[budget][place + 1] >= target)
                continue;
            if (budget == 0)
                return false;
            budget--;
        }

        return true;
    }
}
