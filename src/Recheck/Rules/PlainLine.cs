using SpannerVerify.Recheck.Definitions;

namespace SpannerVerify.Recheck.Rules;

/// <summary>
/// A line as cells: 0 is a source, 1 to n are the places, and n + 1 is a sink. Both ends are joined to all. The miss
/// of a cell is the fewest places that a path from it to the sink passes over, and is infinite if the cell fails.
/// </summary>
internal sealed class PlainLine
{
    public const int MostSpliced = 64;

    private readonly int[][] joinedBefore;
    private readonly int[] intactMiss;

    public PlainLine(PlainGraph graph)
    {
        int[] order = graph.Line!;
        Count = order.Length;
        int[] cellOf = [.. Enumerable.Range(1, Count).OrderBy(cell => order[cell - 1])];
        int[] Before(int v) => [0, .. graph.Neighbours(v).Select(u => cellOf[u]).Where(u => u < cellOf[v]).Order()];
        joinedBefore = [[], .. order.Select(Before), [.. Enumerable.Range(0, Count + 1)]];
        intactMiss = [.. Enumerable.Repeat(Count, Count + 1), 0];
        for (int to = Count + 1; to > 0; to--)
        {
            foreach (int from in joinedBefore[to])
                intactMiss[from] = Math.Min(intactMiss[from], to - from - 1 + intactMiss[to]);
        }
    }

    public int Count { get; }

    /// <summary>The most that a cell misses while it is kept, under a budget of failures.</summary>
    public Dictionary<(int Budget, int Cell), int> Table { get; } = [];

    /// <summary>The most that the source misses, when the failures lie after one cell and up to another.</summary>
    public Dictionary<(int Budget, int After, int Last), int> Windows { get; } = [];

    public int MostMissed(Dictionary<(int, int), int> table, int budget, int cell) =>
        budget == 0 ? intactMiss[cell] : table.TryGetValue((budget, cell), out int most) ? most : Count - cell;

    public int MostLoss(int failures) => MostMissed(Table, failures, 0) - failures;

    /// <summary>The places that an edge passes over. Without such an edge, it is more than any miss.</summary>
    public int Skipped(int from, int to, bool orEarlier)
    {
        int found = Array.BinarySearch(joinedBefore[to], from);
        int index = found < 0 && orEarlier ? ~found - 1 : found;
        return index < 0 ? Count + 2 : to - joinedBefore[to][index] - 1;
    }

    /// <summary>
    /// Cuts the line into blocks. Failures lie in runs of blocks with an empty block between any two. If that is longer
    /// than the losses on its two sides, their longest paths meet in it, so the misses of the runs at most add up.
    /// </summary>
    public void Splice(int failures, int length)
    {
        for (int left = 1; left < failures; left++)
        {
            for (int right = 1; left + right <= failures; right++)
                Require(MostLoss(left) + MostLoss(right) < length, "the blocks are too short to splice paths in");
        }

        // Item [b][j] bounds the miss of j failures in the first b blocks.
        List<int[]> totals = [new int[failures + 1]];
        for (int blocks = 1; (blocks - 1) * length < Count; blocks++)
        {
            totals.Add([.. totals[^1]]);
            for (int inRun = 1; inRun <= failures; inRun++)
            {
                for (int before = Math.Max(0, blocks - inRun); before < blocks; before++)
                {
                    // A shard lacks windows that the other shards bring.
                    if (!Windows.TryGetValue((inRun, before * length, Math.Min(Count, blocks * length)), out int most))
                        return;
                    int[] earlier = totals[Math.Max(0, before - 1)];
                    for (int all = inRun; all <= failures; all++)
                        totals[blocks][all] = Math.Max(totals[blocks][all], earlier[all - inRun] + most);
                }
            }
        }

        Table[(failures, 0)] = Math.Min(totals[^1][failures], MostMissed(Table, failures, 0));
    }
}
