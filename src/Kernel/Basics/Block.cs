namespace SpannerVerify.Kernel.Basics;

/// <summary>The places of an order from <paramref name="Start"/> on, <paramref name="Size"/> of them.</summary>
internal readonly record struct Block(int Start, int Size)
{
    /// <summary>The first place after it.</summary>
    public int End => Start + Size;

    /// <summary>Its places as bits, on a line of at most 64.</summary>
    public ulong Mask => ((1UL << Size) - 1) << Start;

    public bool IsRightChild => (Start & Size) != 0;

    public Block Parent => new(Start & ~Size, 2 * Size);

    /// <summary>Its image when the line is reversed, so that place p becomes −1 − p.</summary>
    public Block Mirrored => new(-End, Size);

    public bool Holds(Block other) => Start <= other.Start && other.End <= End;

    /// <summary>The part that lies on a line of that many places.</summary>
    public Block Within(int count)
    {
        int start = Math.Clamp(Start, 0, count);
        return new Block(start, Math.Clamp(End, start, count) - start);
    }

    public override string ToString() => FormattableString.Invariant($"[{Start}, {End - 1}]");
}
