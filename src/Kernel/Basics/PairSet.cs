namespace SpannerVerify.Kernel.Basics;

/// <summary>A graph as one row of bits per vertex.</summary>
internal sealed class PairSet(int count)
{
    private readonly ulong[] bits = new ulong[count * Bits.Words(count)];

    public int Count => count;

    public int Words { get; } = Bits.Words(count);

    /// <summary>The rows, end to end.</summary>
    public Span<ulong> All => bits;

    public Span<ulong> this[int v] => bits.AsSpan(v * Words, Words);

    public void Add(int u, int v)
    {
        this[u].Include(v);
        this[v].Include(u);
    }
}
