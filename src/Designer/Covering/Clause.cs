namespace SpannerVerify.Designer.Covering;

/// <summary>
/// Literals of which one must hold. Literal 2v says that variable v is true, and 2v + 1 that it is false. A clause
/// refers to those that it follows from, so the garbage collector keeps just the part of a proof that may yet be used.
/// </summary>
internal sealed class Clause(int[] literals)
{
    /// <summary>The first two are watched, so their order changes.</summary>
    public int[] Literals { get; } = literals;

    /// <summary>
    /// For a learned clause, when a proof is kept: with its literals false, unit propagation through these in turn
    /// ends in a conflict.
    /// </summary>
    public Clause[]? Premises { get; init; }

    /// <summary>The number of the cut that it states, or −1.</summary>
    public int Cut { get; init; } = -1;

    /// <summary>For a learned clause, the fewest decision levels that its literals have been seen to span.</summary>
    public int Glue { get; set; }

    /// <summary>The last conflict that it had a part in.</summary>
    public long UsedAt { get; set; }

    /// <summary>Its place in the proof, once that is being written, or −1.</summary>
    public int Number { get; set; } = -1;
}
