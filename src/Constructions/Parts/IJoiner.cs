namespace SpannerVerify.Constructions.Parts;

/// <summary>
/// What a construction joins its vertices through. A build draws the edges. A check can instead note what was asked
/// for, and so see the real construction at sizes whose edges would never fit in memory.
/// </summary>
internal interface IJoiner
{
    CancellationToken Cancellation { get; }

    void JoinPair(int u, int v);

    /// <summary>Joins the vertices that are at most <paramref name="width"/> places apart in an order.</summary>
    void JoinBand(int[] order, int width);

    /// <summary>Joins two blocks of an order by an expander. A block may reach past either end of the order.</summary>
    void JoinBlocks(int[] order, Block left, Block right, Expander expander, ulong seed);
}
