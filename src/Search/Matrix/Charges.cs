using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SpannerVerify.Search.Proofs;

namespace SpannerVerify.Search.Matrix;

/// <summary>
/// The bound of the <see cref="ChargeTree{T}"/>. Each pair that is still good is given one good path, and is charged to
/// the open vertices on it, ends included. It can be lost only if one of them fails. So r more failures lose at most
/// what is lost already and the r largest charges, less the pairs that were surely charged to two of them as ends.
/// </summary>
/// <remarks>
/// Any good paths make a sound bound, and those with few open vertices make a tight one. The time is O(n²) in vectors,
/// and a walk along a path for each pair that the <see cref="SureDistances{T}"/> do not keep good.
/// </remarks>
internal sealed class Charges<T>(PairTable<T> table)
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    private readonly NextHops<T> nextHops = new(table);
    private readonly SureDistances<T> sureDistances = new(table);
    private readonly long[] charges = new long[table.Count];
    private readonly int[] openPartners = new int[table.Count];
    private readonly int[] onPath = new int[table.Count];

    // The open vertices by falling charge. Charges are doubled, so that two ends can share a pair.
    private readonly (long NegatedTwice, int Vertex)[] ranked = new (long, int)[table.Count];
    private long lost;
    private int remaining;

    public int OpenCount { get; private set; }

    /// <summary>The open vertex of this rank. Rank 0 has the largest charge.</summary>
    public int this[int rank] => ranked[rank].Vertex;

    /// <summary>The most that is lost if the failures to come are all of this rank or later.</summary>
    public long MostLoss(int fromRank)
    {
        long twice = 2 * lost;
        foreach (var (negatedTwice, _) in ranked.AsSpan(fromRank, remaining))
            twice = Math.Min(twice - negatedTwice, 2 * table.Total);
        return twice / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Assess(PartialPaths<T> partial, int failures)
    {
        remaining = failures;
        Array.Clear(charges);
        Array.Clear(openPartners);
        nextHops.Prefer(partial.Open);
        sureDistances.Find(partial, failures);
        long twiceServed = 0;
        for (int block = 0; block < table.Blocks; block++)
            twiceServed += ChargeBlock(partial, block, routes: null);
        lost = table.Total - (twiceServed / 2);

        var open = partial.Open;
        OpenCount = open.Size();
        for (int rank = 0, v = open.Next(); v >= 0; rank++, v = open.Next(v + 1))
        {
            // However the other failures are chosen, this many of them are its partners.
            int strangers = OpenCount - 1 - openPartners[v];
            int failingPartners = Math.Max(0, failures - 1 - strangers);
            ranked[rank] = ((failingPartners * table.LeastWorth) - (2 * charges[v]), v);
        }

        ranked.AsSpan(0, OpenCount).Sort();
    }

    /// <summary>
    /// Writes the operands of <see cref="TreeRule.Charges"/>. Most nodes are no leaf, so the paths are not kept but
    /// walked again. The partial set must still be the one that was assessed.
    /// </summary>
    public void Write(PartialPaths<T> partial, ProofWriter steps)
    {
        var routes = new RouteWriter(steps);
        for (int block = 0; block < table.Blocks; block++)
            ChargeBlock(partial, block, routes);
        routes.End();
    }

    /// <summary>Returns the worth of the good pairs of these sources.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ChargeBlock(PartialPaths<T> partial, int block, RouteWriter? routes)
    {
        int lanes = PairTable<T>.Lanes;
        int first = block * lanes;
        var shortest = table.Block(partial.Shortest, block);
        var sure = table.Block(sureDistances.Matrix, block);
        var tooLong = table.Block(table.TooLong, block);
        ulong openSources = partial.Open[first >> 6] >> first;
        nextHops.Forget();
        long served = 0;
        for (int v = 0; v < shortest.Length; v++)
        {
            ulong good = Vector512.LessThan(shortest[v], tooLong[v]).ExtractMostSignificantBits();
            long worth = table.Worth(block, v, good);
            served += worth;
            charges[v] += worth;
            openPartners[v] += BitOperations.PopCount(good & openSources);

            // Each pair is walked once, from its higher end.
            ulong lower = (1UL << Math.Clamp(v - first, 0, lanes)) - 1;
            ulong exposed = good & lower & ~Vector512.LessThan(sure[v], tooLong[v]).ExtractMostSignificantBits();
            if (exposed != 0)
                ChargePaths(partial, block, v, exposed, routes);
            if (routes is not null)
                GiveUp(partial, block, v, lower & ~good, routes);
        }

        return served;
    }

    /// <summary>
    /// Names the pairs that were counted as lost though both ends live. The rechecker rounds less, and if it found one
    /// of them good it would charge both its ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GiveUp(PartialPaths<T> partial, int block, int end, ulong sources, RouteWriter routes)
    {
        if (partial.HasFailed(end))
            return;
        ulong counted = Vector512.GreaterThan(table.Block(table.TooLong, block)[end], Vector512<T>.Zero)
            .ExtractMostSignificantBits();
        for (ulong rest = sources & counted; rest != 0; rest &= rest - 1)
        {
            int source = (block * PairTable<T>.Lanes) + BitOperations.TrailingZeroCount(rest);
            if (!partial.HasFailed(source))
                routes.Add(end, source, stops: []);
        }
    }

    /// <summary>
    /// Walks a shortest path from the end to each of these sources. Where the limit leaves room, a sure distance takes
    /// the place of its beginning or of its rest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChargePaths(PartialPaths<T> partial, int block, int end, ulong sources, RouteWriter? routes)
    {
        int lanes = PairTable<T>.Lanes;
        var vectors = table.Block(partial.Shortest, block);
        var shortest = MemoryMarshal.Cast<Vector512<T>, T>(vectors);
        var sure = MemoryMarshal.Cast<Vector512<T>, T>(table.Block(sureDistances.Matrix, block));
        var sureFromEnd = sureDistances.Matrix.Span[table.Cell(end, 0)..];
        var tooLong = table.TooLong.Span;
        var open = partial.Open;
        for (ulong rest = sources; rest != 0; rest &= rest - 1)
        {
            int lane = BitOperations.TrailingZeroCount(rest);
            int pair = (((block * table.Count) + end) * lanes) + lane;
            long limit = Whole(tooLong[pair]) - 1;
            long length = Whole(shortest[(end * lanes) + lane]);
            int exposed = 0;
            int v = end;
            long ahead;
            do
            {
                v = nextHops.From(v, lane, vectors);
                ahead = Whole(shortest[(v * lanes) + lane]);
                long withSureStart = Whole(sureFromEnd[v * lanes]) + ahead;
                if (withSureStart <= limit && (exposed > 0 || withSureStart < length))
                    (length, exposed) = (withSureStart, 0);
                onPath[exposed] = v;
                exposed += open.Has(v) ? 1 : 0;
            }
            while (length - ahead + Whole(sure[(v * lanes) + lane]) > limit);

            long worth = table.Worth(pair);
            for (int i = 0; i < exposed; i++)
                charges[onPath[i]] += worth;

            // The rechecker finds the way through kept vertices, but needs one stop to join two sure distances.
            routes?.Add(end, (block * lanes) + lane, onPath.AsSpan(0, Math.Max(1, exposed)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Whole(T distance) => long.CreateTruncating(distance);
}
