namespace SpannerVerify.Checker.Claims.Structure;

/// <summary>
/// The exact search for an empty rectangle: rows and columns of a bipartite graph with no edge between them. It adds
/// rows one by one, and keeps only those that still leave enough columns. The time is exponential, so it has a budget.
/// Adding a row only removes columns, so a row that leaves too few can be in no rectangle with the rows chosen so far,
/// and nothing is missed.
/// </summary>
/// <param name="nonEdges">For each row, the columns that it is not joined to.</param>
/// <param name="columnCount">The number of columns.</param>
internal sealed class RectangleSearch(ulong[][] nonEdges, int columnCount)
{
    /// <summary>The operations on words that are left.</summary>
    public long Budget { get; set; } = long.MaxValue;

    /// <summary>Whether the budget ran out, so that finding nothing shows nothing.</summary>
    public bool GaveUp => Budget < 0;

    /// <summary>A rectangle of that size, with both sides at least 1, or null.</summary>
    public (int[] Rows, int[] Columns)? Find(int height, int width)
    {
        int words = Bits.Words(columnCount);
        int[] chosen = new int[height];
        int[][] open = new int[height][];
        ulong[][] columns = new ulong[height + 1][];
        columns[0] = Bits.AllBut(columnCount, []);
        bool found = Extend(0, [.. Enumerable.Range(0, nonEdges.Length)]);
        return found ? (chosen, columns[height].Members()[..width]) : null;

        bool Extend(int depth, ReadOnlySpan<int> candidates)
        {
            if (depth == height)
                return true;
            Budget -= (long)candidates.Length * words;
            open[depth] ??= new int[nonEdges.Length];
            columns[depth + 1] ??= new ulong[words];
            int[] usable = open[depth];
            ulong[] narrowed = columns[depth + 1];
            ulong[] common = columns[depth];
            int count = 0;
            foreach (int row in candidates)
            {
                usable[count] = row;
                count += common.Shared(nonEdges[row]) >= width ? 1 : 0;
            }

            for (int i = 0; count - i >= height - depth && !GaveUp; i++)
            {
                chosen[depth] = usable[i];
                for (int word = 0; word < words; word++)
                    narrowed[word] = common[word] & nonEdges[usable[i]][word];
                if (Extend(depth + 1, usable.AsSpan((i + 1)..count)))
                    return true;
            }

            return false;
        }
    }
}
