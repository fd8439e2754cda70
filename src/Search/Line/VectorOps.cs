using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SpannerVerify.Search.Line;

/// <summary>
/// The loops of <see cref="LineWalker"/>, as vectors and as plain code. The runtime splits a 512-bit vector where the
/// processor has narrower ones. A vector may read and write up to <see cref="Width"/> − 1 items past the stated end.
/// </summary>
internal static class VectorOps
{
    public const int Width = 16;

    /// <summary>
    /// The first i from <paramref name="from"/> with a[i] + b[i] below the limit, or at least <paramref name="end"/> if
    /// none is before it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FirstBelow(int[] a, int[] b, int limit, int from, int end, bool simd)
    {
        if (!simd)
        {
            while (from < end && a[from] + b[from] >= limit)
                from++;
            return from;
        }

        for (; from < end; from += Width)
        {
            var sums = Vector512.Create(a, from) + Vector512.Create(b, from);
            ulong below = Vector512.LessThan(sums, Vector512.Create(limit)).ExtractMostSignificantBits();
            if (below != 0)
                return from + BitOperations.TrailingZeroCount(below);
        }

        return end;
    }

    /// <summary>How many of the first values <see cref="Lower"/> would change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountLowered(ReadOnlySpan<int> values, ReadOnlySpan<int> steps, int start, int count, bool simd)
    {
        int lowered = 0;
        if (!simd)
        {
            for (int i = 0; i < count; i++)
                lowered += start + steps[i] < values[i] ? 1 : 0;
            return lowered;
        }

        for (int i = 0; i < count; i += Width)
        {
            var offered = Vector512.Create(steps[i..]) + Vector512.Create(start);
            ulong below = Vector512.LessThan(offered, Vector512.Create(values[i..])).ExtractMostSignificantBits();
            ulong inRange = (1UL << Math.Min(Width, count - i)) - 1;
            lowered += BitOperations.PopCount(below & inRange);
        }

        return lowered;
    }

    /// <summary>Lowers each of the first values to start + its step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Lower(Span<int> values, ReadOnlySpan<int> steps, int start, int count, bool simd)
    {
        if (!simd)
        {
            for (int i = 0; i < count; i++)
                values[i] = Math.Min(values[i], start + steps[i]);
            return;
        }

        for (int i = 0; i < count; i += Width)
        {
            var offered = Vector512.Create(steps[i..]) + Vector512.Create(start);
            Vector512.Min(offered, Vector512.Create<int>(values[i..])).CopyTo(values[i..]);
        }
    }
}
