namespace SpannerVerify.Constructions.Parts;

/// <summary>Rows of equal blocks with an expander between neighbours, the part that H and H_θ share.</summary>
internal static class Blocks
{
    /// <summary>The block sizes from <paramref name="smallest"/> up to half of pow₂(n).</summary>
    public static IEnumerable<int> Sizes(int smallest, int n)
    {
        for (long size = smallest; size < n; size *= 2)
            yield return (int)size;
    }

    /// <summary>Joins neighbouring blocks, the first of which starts at <paramref name="start"/> ≤ 0.</summary>
    public static void JoinRow(int[] order, int size, int start, Expander expander, IJoiner joiner, ulong seed)
    {
        for (int at = start; at + size < order.Length; at += size)
        {
            var left = new Block(at, size);
            var right = new Block(at + size, size);
            joiner.JoinBlocks(order, left, right, expander, SeededRandom.Derive(seed, size, at));
        }
    }

    /// <summary>
    /// The expected edges of one such row that are longer than <paramref name="band"/>, or a little more.
    /// </summary>
    public static double RowEdges(int n, int size, int start, Expander expander, int band)
    {
        if (2L * size - 1 <= band || (long)start + size >= n)
            return 0;

        // On the line lie a first block, some whole blocks and a last one. The first and the last may be cut short.
        long first = Math.Min(n, start + size);
        long whole = (n - first) / size;
        long last = (n - first) % size;
        double pairs = whole == 0 ? first * last : (double)size * (first + ((whole - 1) * size) + last);
        return pairs * expander.Density(size, size);
    }

    /// <summary>The pairs of n places that are at most this far apart.</summary>
    public static double BandEdges(int n, int width) => Subsets.Pairs(n) - Subsets.Pairs(Math.Max(0, n - width));

    public static bool AllComplete(int smallest, int n, Expander expander) =>
        Sizes(smallest, n).All(size => expander.IsComplete(size, size));
}
