using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SpannerVerify.Search.Matrix;

/// <summary>
/// The first step of a shortest path from a vertex to each source of one block, worked out when first asked for. Among
/// equally short paths it steps to a kept vertex if it can, and then to one of low degree, since the hubs are
/// charged enough already. Lengths are positive, so the steps reach the source.
/// </summary>
internal sealed class NextHops<T>(PairTable<T> table)
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    private readonly int[] byDegree = [.. Enumerable.Range(0, table.Count).OrderBy(v => table.Edges[v].Length)];
    private readonly int[] vertexAt = new int[2 * table.Count];
    private readonly T[] placeOf = new T[table.Count];
    private readonly T[] steps = new T[table.Count * PairTable<T>.Lanes];
    private readonly bool[] isKnown = new bool[table.Count];

    /// <summary>Puts the open vertices last in the order of preference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prefer(ReadOnlySpan<ulong> open)
    {
        for (int rank = 0; rank < byDegree.Length; rank++)
        {
            int v = byDegree[rank];
            int place = open.Has(v) ? byDegree.Length + rank : rank;
            vertexAt[place] = v;
            placeOf[v] = T.CreateTruncating(place);
        }
    }

    /// <summary>Call this before turning to another block.</summary>
    public void Forget() => Array.Clear(isKnown);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int From(int v, int lane, ReadOnlySpan<Vector512<T>> shortest)
    {
        if (!isKnown[v])
            Find(v, shortest);
        return vertexAt[int.CreateTruncating(steps[(v * PairTable<T>.Lanes) + lane])];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Find(int v, ReadOnlySpan<Vector512<T>> shortest)
    {
        var here = shortest[v];
        var first = Vector512<T>.AllBitsSet;
        foreach (var (to, length) in table.Edges[v])
        {
            var isOnTheWay = Vector512.Equals(shortest[to] + Vector512.Create(length), here);
            first = Vector512.ConditionalSelect(isOnTheWay, Vector512.Min(first, Vector512.Create(placeOf[to])), first);
        }

        MemoryMarshal.Cast<T, Vector512<T>>(steps.AsSpan())[v] = first;
        isKnown[v] = true;
    }
}
