using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SpannerVerify.Search.Matrix;

/// <summary>
/// A partial failure set, as in <see cref="PartialFailures"/>, with two matrices of whole distances. The safe paths
/// have only kept vertices inside, so no failure to come can cut them. The shortest paths may use every live vertex.
/// </summary>
/// <remarks>
/// Keeping a vertex takes O(n²) time. Failing one also runs Bellman and Ford's rounds, but only over the distances
/// that had a shortest path through it.
/// </remarks>
internal sealed class PartialPaths<T>(PairTable<T> table)
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    private readonly ulong[] open = new ulong[Bits.Words(table.Count)];
    private readonly T[] toPivot = new T[table.Count];
    private readonly Vector512<T>[] before = new Vector512<T>[table.Count];
    private readonly int[] unsettled = new int[table.Count];

    public ReadOnlySpan<ulong> Open => open;

    /// <summary>Only the distances between live vertices mean anything.</summary>
    public Memory<T> Safe { get; } = table.NewMatrix();

    /// <summary>A failed vertex is far from all, even from itself.</summary>
    public Memory<T> Shortest { get; } = table.NewMatrix();

    /// <summary>Every vertex open. It is of no use after a cancellation.</summary>
    public static PartialPaths<T> Root(PairTable<T> table, CancellationToken cancellation)
    {
        var root = new PartialPaths<T>(table);
        var safe = root.Safe.Span;
        safe.Fill(table.Far);
        for (int v = 0; v < table.Count; v++)
        {
            foreach (var (to, length) in table.Edges[v])
                safe[table.Cell(v, to)] = length;
            safe[table.Cell(v, v)] = T.Zero;
        }

        root.open.FillTo(table.Count);
        root.Safe.CopyTo(root.Shortest);
        for (int v = 0; v < table.Count && !cancellation.IsCancellationRequested; v++)
            root.AllowThrough(root.Shortest, v);
        return root;
    }

    public bool HasFailed(int v) => Shortest.Span[table.Cell(v, v)] != T.Zero;

    public void CopyFrom(PartialPaths<T> other)
    {
        other.Safe.CopyTo(Safe);
        other.Shortest.CopyTo(Shortest);
        other.Open.CopyTo(open);
    }

    public void Keep(int v)
    {
        open.Exclude(v);
        AllowThrough(Safe, v);
    }

    /// <summary>Becomes the parent, which may be this one, with one more failure.</summary>
    public void Fail(PartialPaths<T> parent, int v)
    {
        parent.Safe.CopyTo(Safe);
        parent.Open.CopyTo(open);
        open.Exclude(v);
        ReadDistances(parent.Shortest, v);
        for (int block = 0; block < table.Blocks; block++)
            parent.Reroute(block, v, toPivot, table.Block(Shortest, block));
    }

    /// <summary>The worth of the pairs that have no good path once this vertex fails too. Nothing changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long LossWithout(int v, Span<Vector512<T>> scratch)
    {
        long twiceServed = 0;
        ReadDistances(Shortest, v);
        for (int block = 0; block < table.Blocks; block++)
        {
            Reroute(block, v, toPivot, scratch);
            var tooLong = table.Block(table.TooLong, block);
            for (int u = 0; u < tooLong.Length; u++)
            {
                ulong served = Vector512.LessThan(scratch[u], tooLong[u]).ExtractMostSignificantBits();
                twiceServed += table.Worth(block, u, served);
            }
        }

        return table.Total - (twiceServed / 2);
    }

    /// <summary>One round of Floyd and Warshall.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AllowThrough(Memory<T> matrix, int pivot)
    {
        ReadDistances(matrix, pivot);
        for (int block = 0; block < table.Blocks; block++)
        {
            var distances = table.Block(matrix, block);
            var fromSources = distances[pivot];
            for (int v = 0; v < distances.Length; v++)
                distances[v] = Vector512.Min(distances[v], fromSources + Vector512.Create(toPivot[v]));
        }
    }

    /// <summary>
    /// Writes a block's shortest distances without one vertex. Those that may have used it start again from the safe
    /// paths. None can fall below what it was, so a vertex that is back there is settled.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reroute(int block, int failing, T[] toFailing, Span<Vector512<T>> after)
    {
        var shortest = table.Block(Shortest, block);
        var safe = table.Block(Safe, block);
        var far = Vector512.Create(table.Far);
        var sources = Vector512.CreateSequence(T.CreateTruncating(block * PairTable<T>.Lanes), T.One);
        var ownLane = far & Vector512.Equals(sources, Vector512.Create(T.CreateTruncating(failing)));
        var fromSources = shortest[failing];
        int count = 0;
        for (int v = 0; v < shortest.Length; v++)
        {
            var old = v == failing ? far : Vector512.Max(shortest[v], ownLane);
            var through = fromSources + Vector512.Create(toFailing[v]);
            var usedIt = Vector512.Equals(through, old) & Vector512.LessThan(old, far);
            var start = Vector512.ConditionalSelect(usedIt, safe[v], old);
            before[v] = old;
            after[v] = start;
            unsettled[count] = v;
            count += start == old ? 0 : 1;
        }

        for (bool changed = true; changed;)
        {
            changed = false;
            var round = unsettled.AsSpan(0, count);
            count = 0;
            foreach (int v in round)
            {
                var least = after[v];
                foreach (var (to, length) in table.Edges[v])
                    least = Vector512.Min(least, after[to] + Vector512.Create(length));
                changed |= least != after[v];
                after[v] = least;
                unsettled[count] = v;
                count += least == before[v] ? 0 : 1;
            }

            // Paths run both ways through the order.
            unsettled.AsSpan(0, count).Reverse();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadDistances(Memory<T> matrix, int pivot)
    {
        var fromPivot = matrix.Span[table.Cell(pivot, 0)..];
        for (int v = 0; v < toPivot.Length; v++)
            toPivot[v] = fromPivot[v * PairTable<T>.Lanes];
    }
}
