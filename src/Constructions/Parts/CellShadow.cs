namespace SpannerVerify.Constructions.Parts;

/// <summary>The γ-shadow in a tree: the points of every cell in which a share γ or more has failed.</summary>
internal static class CellShadow
{
    /// <summary>The cells are blocks of the order, and parents come first.</summary>
    public static bool[] Of(int[] order, IEnumerable<Block> cells, bool[] failed, Rational gamma)
    {
        int[] before = new int[order.Length + 1];
        for (int i = 0; i < order.Length; i++)
            before[i + 1] = before[i] + (failed[order[i]] ? 1 : 0);
        bool[] shadow = new bool[order.Length];
        foreach (var cell in cells)
        {
            int down = before[cell.End] - before[cell.Start];
            if (down == 0 || shadow[order[cell.Start]] || down < gamma * cell.Size)
                continue;
            foreach (int point in order.AsSpan(cell.Start, cell.Size))
                shadow[point] = true;
        }

        return shadow;
    }
}
