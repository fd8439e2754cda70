using System.Numerics;
using System.Runtime.CompilerServices;

namespace SpannerVerify.Kernel.Basics;

/// <summary>Sets of vertices as spans of 64-bit words.</summary>
internal static class Bits
{
    public static int Words(int count) => (count + 63) >> 6;

    public static bool Has(this ReadOnlySpan<ulong> set, int v) => (set[v >> 6] & (1UL << v)) != 0;

    public static void Include(this Span<ulong> set, int v) => set[v >> 6] |= 1UL << v;

    public static void Exclude(this Span<ulong> set, int v) => set[v >> 6] &= ~(1UL << v);

    /// <summary>Makes the set {0, …, count − 1}.</summary>
    public static void FillTo(this Span<ulong> set, int count)
    {
        set.Clear();
        set[..(count >> 6)].Fill(ulong.MaxValue);
        if ((count & 63) != 0)
            set[count >> 6] = (1UL << count) - 1;
    }

    public static ulong[] AllBut(int count, ReadOnlySpan<int> absent)
    {
        ulong[] set = new ulong[Words(count)];
        set.FillTo(count);
        foreach (int v in absent)
            set.Exclude(v);
        return set;
    }

    /// <summary>The least member that is at least <paramref name="from"/>, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Next(this ReadOnlySpan<ulong> set, int from = 0)
    {
        ulong mask = ulong.MaxValue << from;
        for (int word = from >> 6; word < set.Length; word++, mask = ulong.MaxValue)
        {
            if ((set[word] & mask) != 0)
                return (word << 6) + BitOperations.TrailingZeroCount(set[word] & mask);
        }

        return -1;
    }

    public static int Size(this ReadOnlySpan<ulong> set) => set.Shared(set);

    /// <summary>The size of the intersection.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Shared(this ReadOnlySpan<ulong> set, ReadOnlySpan<ulong> other)
    {
        int count = 0;
        for (int word = 0; word < set.Length; word++)
            count += BitOperations.PopCount(set[word] & other[word]);
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void And(this Span<ulong> set, ReadOnlySpan<ulong> other)
    {
        for (int word = 0; word < set.Length; word++)
            set[word] &= other[word];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AndNot(this Span<ulong> set, ReadOnlySpan<ulong> other)
    {
        for (int word = 0; word < set.Length; word++)
            set[word] &= ~other[word];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Or(this Span<ulong> set, ReadOnlySpan<ulong> other)
    {
        for (int word = 0; word < set.Length; word++)
            set[word] |= other[word];
    }

    public static int[] Members(this ReadOnlySpan<ulong> set)
    {
        int[] members = new int[set.Size()];
        int v = -1;
        for (int i = 0; i < members.Length; i++)
        {
            v = set.Next(v + 1);
            members[i] = v;
        }

        return members;
    }
}
