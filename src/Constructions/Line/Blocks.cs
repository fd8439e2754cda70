namespace SpannerVerify.Constructions;

/// <summary>Rows of equal blocks with an expander between neighbours, the part that H and H_θ share.</summary>
internal static class Blocks
{
    /// <summary>The block sizes from <paramref name="smallest"/> up to half of pow₂(n).</summary>
    public static IEnumerable<int> Sizes(int smallest, int n)
    {
        for (long size = smallest; size < n; size *= 2)
            yield return (int)size;
    }

    /// <summary>
    /// Joins neighbouring blocks, the first of which starts at <paramref name="start"/> ≤ 0. Places outside the order count
    /// as vertices and are then deleted, as in the paper, so the graph on n places is a prefix of the graph on more.
    /// </summary>
    public static void JoinRow(int[] order, int size, int start, Expander expander, EdgeSet edges, ulong seed)
    {
        for (long at = start; at + size < order.Length; at += size)
            expander.Join(Block(order, at, size), Block(order, at + size, size), edges, SeededRandom.Derive(seed, size, at));
    }

    /// <summary>The expected edges of one such row that are longer than <paramref name="band"/>, or a little more.</summary>
    public static double RowEdges(int n, int size, int start, Expander expander, int band)
    {
        if (2L * size - 1 <= band || (long)start + size >= n)
            return 0;
        long first = Math.Min(n, start + size), whole = (n - first) / size, last = (n - first) % size;
        double pairs = whole == 0 ? first * last : (double)size * (first + ((whole - 1) * size) + last);
        return pairs * expander.Density(size, size);
    }

    public static bool AllComplete(int smallest, int n, Expander expander) => Sizes(smallest, n).All(size => expander.IsComplete(size, size));

    private static ReadOnlySpan<int> Block(int[] order, long start, int size)
    {
        if (start >= 0 && start + size <= order.Length)
            return order.AsSpan((int)start, size);
        int[] padded = new int[size];
        for (int i = 0; i < size; i++)
            padded[i] = start + i >= 0 && start + i < order.Length ? order[start + i] : -1;
        return padded;
    }
}
