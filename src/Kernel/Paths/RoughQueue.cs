using System.Runtime.CompilerServices;

namespace SpannerVerify.Kernel.Paths;

/// <summary>
/// A binary heap of vertices by the leading 32 bits of a distance. An entry is one number, so that the smaller child is
/// chosen without a branch, which makes it much quicker than <see cref="PriorityQueue{TElement, TPriority}"/>.
/// </summary>
internal sealed class RoughQueue
{
    // From place 1. The place after the last holds the largest number, and so is never the smaller child.
    private ulong[] entries = new ulong[64];
    private int count;

    public bool IsEmpty => count == 0;

    /// <summary>It keeps the order of distances, which are not negative, to six digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Key(double distance) => (uint)(BitConverter.DoubleToUInt64Bits(distance) << 1 >> 32);

    public void Clear() => count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enqueue(int vertex, uint key)
    {
        if (++count == entries.Length)
            Array.Resize(ref entries, 2 * count);
        Rise(((ulong)key << 32) | (uint)vertex, count);
    }

    /// <summary>The hole sinks to the bottom, and the last entry rises from there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Vertex, uint Key) Dequeue()
    {
        ulong[] heap = entries;
        ulong first = heap[1], last = heap[count];
        heap[count--] = ulong.MaxValue;
        int hole = 1;
        for (int child = 2; child <= count; child = 2 * hole)
        {
            child += Unsafe.BitCast<bool, byte>(heap[child + 1] < heap[child]);
            heap[hole] = heap[child];
            hole = child;
        }

        Rise(last, hole);
        return ((int)first, (uint)(first >> 32));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rise(ulong entry, int hole)
    {
        ulong[] heap = entries;
        for (; heap[hole / 2] > entry; hole /= 2)
            heap[hole] = heap[hole / 2];
        heap[hole] = entry;
    }
}
