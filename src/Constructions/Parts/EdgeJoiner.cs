namespace SpannerVerify.Constructions.Parts;

/// <summary>Draws the edges that a construction asks for.</summary>
internal sealed class EdgeJoiner(EdgeSet edges) : IJoiner
{
    public CancellationToken Cancellation => edges.Cancellation;

    public void JoinPair(int u, int v) => edges.Add(u, v);

    public void JoinBand(int[] order, int width)
    {
        for (int i = 0; i < order.Length; i++)
        {
            for (int j = i + 1; j < order.Length && j - i <= width; j++)
                edges.Add(order[i], order[j]);
        }
    }

    public void JoinBlocks(int[] order, Block left, Block right, Expander expander, ulong seed) =>
        expander.Join(Vertices(order, left), Vertices(order, right), edges, seed);

    /// <summary>
    /// Places outside the order count as vertices and are then deleted, as in the paper, so the graph on n places is
    /// a prefix of the graph on more.
    /// </summary>
    private static ReadOnlySpan<int> Vertices(int[] order, Block block)
    {
        if (block.Start >= 0 && block.End <= order.Length)
            return order.AsSpan(block.Start, block.Size);
        int[] padded = new int[block.Size];
        for (int place = block.Start; place < block.End; place++)
            padded[place - block.Start] = place >= 0 && place < order.Length ? order[place] : -1;
        return padded;
    }
}
