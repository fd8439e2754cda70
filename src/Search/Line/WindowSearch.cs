using SpannerVerify.Search.Problems;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Line;

/// <summary>
/// Finds the worst groups of failures within a few blocks of a line whose intact graph has no loss. One
/// <see cref="LineTable"/> serves all the runs of blocks that end with the same one.
/// </summary>
/// <remarks>
/// Nothing fails before the blocks, so a path reaches each earlier place without a miss, and enters by any edge from
/// there. Nothing fails after them either, so a path that lands there misses no more. The search stops counting at a
/// cap. It therefore needs only a margin of that many places, and no edge that skips as many. A miss below the cap is
/// exact. When one reaches the cap, the cap doubles.
/// </remarks>
/// <param name="line">The whole line.</param>
/// <param name="blockLength">The places in each block but the last.</param>
/// <param name="firstCap">The cap to try first.</param>
/// <param name="run">Counts the work.</param>
/// <param name="enough">A group that misses this much will do, and need not be a worst one.</param>
internal sealed class WindowSearch(
    LineGraph line, int blockLength, int firstCap, SearchRun run, int enough = int.MaxValue)
{
    public int Blocks => (line.Count + blockLength - 1) / blockLength;

    /// <summary>The first place of that many blocks that end with this one, and the place after their last.</summary>
    public (int Start, int End) Places(int block, int blocks) =>
        (Math.Max(0, block + 1 - blocks) * blockLength, Math.Min(line.Count, (block + 1) * blockLength));

    /// <summary>
    /// Item [j][r] is a worst group of at most j failures in the r blocks that end with this one, or in as many as
    /// there are, for r from 1 to j. Null when a miss reaches the last cap. Once stopped, a group may not be a worst.
    /// </summary>
    public Group[][]? WorstGroups(
        int block, int failures, int lastCap, CancellationToken stop, LineWriter? proof = null)
    {
        if (failures == 0)
            return [[]];
        for (int cap = Math.Min(firstCap, lastCap); ; cap = Math.Min(2 * cap, lastCap))
        {
            var groups = BelowCap(block, failures, cap, proof, stop);
            if (groups is not null || cap == lastCap)
                return groups;
        }
    }

    private Group[][]? BelowCap(int block, int failures, int cap, LineWriter? proof, CancellationToken stop)
    {
        var (start, end) = Places(block, failures);
        var window = Locality.Window(line, start, Math.Min(line.Count, end + cap) - start, longest: cap);

        // Row 0 and the cells of the margin stay 0, since no path from there need miss anything.
        int[][] rows = [.. Enumerable.Range(0, failures + 1).Select(_ => LineTable.NewRow(window))];
        proof?.Begin(start, end);
        var table = new LineTable(window, rows, run, stop, mayFail: end - start, proof: proof);
        var groups = new Group[failures + 1][];
        List<int[]> entries = [];
        for (int budget = 1; budget <= failures; budget++)
        {
            for (int cell = end - start; cell > 0; cell--)
                table.Fill(cell, budget, enough: cap);
            groups[budget] = [.. Enumerable.Repeat(Group.Empty, budget + 1)];
            for (int blocks = 1; blocks <= budget; blocks++)
            {
                int first = Places(block, blocks).Start;
                if (entries.Count < blocks)
                    entries.Add(EntrySkips(first, cap));
                var worst = groups[budget][blocks - 1];
                Galloping.Largest(worst.Missed, cap, target =>
                {
                    int[]? places = table.Find(first - start, entries[blocks - 1], budget, target);
                    worst = places is null ? worst : new Group(target, [.. places.Select(place => start + place)]);
                    return places is not null;
                });
                if (worst.Missed == cap && cap < enough)
                    return null;
                groups[budget][blocks] = worst;
            }
        }

        return groups;
    }

    /// <summary>For each of the places from this one on, the fewest that a path misses to land there first.</summary>
    private int[] EntrySkips(int first, int cap)
    {
        // A path may start at any place, and may end just before the first.
        int[] skips = [.. Enumerable.Range(0, cap).Select(i => first + i == line.Count ? i : first + i)];
        for (int from = Math.Max(0, first - cap); from < first; from++)
        {
            foreach (int to in line.Successors(from))
            {
                if (to - from > cap)
                    break;
                if (to >= first)
                    skips[to - first] = Math.Min(skips[to - first], to - from - 1);
            }
        }

        return skips;
    }
}
