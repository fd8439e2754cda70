using System.Runtime.CompilerServices;

namespace SpannerVerify.Search.Proofs;

/// <summary>One thread's steps on their way to a <see cref="ProofLog"/>.</summary>
internal sealed class ProofWriter(ProofLog log)
{
    private const int PieceBytes = 1 << 18;
    private const int MostNumberBytes = 10;

    private byte[] bytes = new byte[1024];
    private int length;

    /// <summary>The bytes since the last commit.</summary>
    public int Length => length;

    /// <summary>Whether it is time to commit.</summary>
    public bool IsFull => length >= PieceBytes;

    public void Write(Step step) => Write((long)step);

    public void Write(int number) => Write((long)number);

    /// <summary>A number that is not negative, seven bits to a byte, the lowest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(long number)
    {
        Reserve(MostNumberBytes);
        for (; number >= 128; number >>= 7)
            bytes[length++] = (byte)(number | 128);
        bytes[length++] = (byte)number;
    }

    /// <summary>A set of the numbers below a count, eight to a byte.</summary>
    public void WriteSet(ReadOnlySpan<ulong> bits, int count)
    {
        int size = (count + 7) / 8;
        Reserve(size);
        for (int i = 0; i < size; i++)
            bytes[length++] = (byte)(bits[i / 8] >> (8 * (i % 8)));
    }

    /// <summary>Compresses and appends what is written, which must be whole steps.</summary>
    public void Commit()
    {
        if (length > 0)
            log.Append(bytes.AsSpan(0, length));
        length = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int more)
    {
        if (length + more > bytes.Length)
            Array.Resize(ref bytes, 2 * (length + more));
    }
}
