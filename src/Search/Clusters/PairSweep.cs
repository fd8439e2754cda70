using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SpannerVerify.Search.Clusters;

/// <summary>Finds the pairs that keep a good path among some live places. One instance serves one thread.</summary>
internal abstract class PairSweep(int count)
{
    /// <summary>Each live place's good partners, itself among them. Only live places' bits mean anything.</summary>
    public PairSet GoodPairs { get; } = new(count);

    /// <param name="live">The places that are not down.</param>
    /// <param name="cut">The links that are down. It may be empty when none can be.</param>
    public abstract void FindGoodPairs(ReadOnlySpan<ulong> live, ReadOnlySpan<ulong> cut);
}

/// <summary>
/// Computes all shortest paths over the arcs of a <see cref="Hierarchy"/>, from a block of sources at a time, each in
/// one lane of a vector. One pass gives the shortcuts their lengths without the dead vertices. For each block, one pass
/// then climbs from the sources, and one descends to every vertex. Distances are compared with their limits on the way
/// and never stored, so a block takes two vector operations for each arc, in memory linear in n.
/// </summary>
internal sealed class PairSweep<T>(RoundedProblem<T> problem) : PairSweep(problem.PlaceAt.Length)
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    private readonly Hierarchy hierarchy = problem.Hierarchy;
    private readonly T[] lengths = new T[problem.Hierarchy.Heads.Length];
    private readonly Memory<T> distances = AlignedArray.Of<T>(problem.PlaceAt.Length * RoundedProblem<T>.Lanes);

    // The live ranks in increasing order, and their usable arcs. A dead rank has none.
    private readonly int[] liveRanks = new int[problem.PlaceAt.Length];
    private readonly int[] firstStep = new int[problem.PlaceAt.Length + 1];
    private readonly Step[] steps = new Step[problem.Hierarchy.Heads.Length];
    private int liveCount;

    private static int Lanes => RoundedProblem<T>.Lanes;

    private static T NoPath => RoundedProblem<T>.NoPath;

    public override void FindGoodPairs(ReadOnlySpan<ulong> live, ReadOnlySpan<ulong> cut)
    {
        MeasureEdges(cut);
        MeasureShortcuts(live);
        for (int block = 0; block < problem.Climbs.Length; block++)
        {
            int first = block * Lanes;
            ulong sources = (live[first >> 6] >> first) & (ulong.MaxValue >> (64 - Lanes));
            if (sources == 0)
                continue;
            Climb(block, sources);
            Descend(block);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureEdges(ReadOnlySpan<ulong> cut)
    {
        Array.Fill(lengths, NoPath);
        var links = problem.Links;
        for (int link = 0; link < links.Length; link++)
        {
            var (arc, length) = links[link];
            if (cut.IsEmpty || !cut.Has(link))
                lengths[arc] = T.Min(lengths[arc], length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureShortcuts(ReadOnlySpan<ulong> live)
    {
        int[] placeAt = problem.PlaceAt;
        int[] firstArc = hierarchy.FirstArc;
        int[] heads = hierarchy.Heads;
        int[] shortcuts = hierarchy.Shortcuts;
        int stepCount = 0;
        liveCount = 0;
        for (int rank = 0; rank < placeAt.Length; rank++)
        {
            if (live.Has(placeAt[rank]))
            {
                liveRanks[liveCount++] = rank;
                int shortcut = hierarchy.FirstShortcut[rank];
                int end = firstArc[rank + 1];
                for (int arc = firstArc[rank]; arc < end; arc++)
                {
                    T length = lengths[arc];
                    if (length == NoPath || !live.Has(placeAt[heads[arc]]))
                    {
                        shortcut += end - arc - 1;
                        continue;
                    }

                    steps[stepCount++] = new Step(2 * heads[arc], length);
                    for (int other = arc + 1; other < end; other++, shortcut++)
                        lengths[shortcuts[shortcut]] = T.Min(lengths[shortcuts[shortcut]], length + lengths[other]);
                }
            }

            firstStep[rank + 1] = stepCount;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Climb(int block, ulong sources)
    {
        Span<T> all = distances.Span;
        var rows = MemoryMarshal.Cast<T, Vector512<T>>(all);
        foreach (int rank in liveRanks.AsSpan(0, liveCount))
        {
            rows[2 * rank] = Vector512.Create(NoPath);
            rows[(2 * rank) + 1] = Vector512.Create(NoPath);
        }

        for (; sources != 0; sources &= sources - 1)
        {
            int lane = BitOperations.TrailingZeroCount(sources);
            all[(problem.RankAt[(block * Lanes) + lane] * Lanes) + lane] = T.Zero;
        }

        foreach (int rank in problem.Climbs[block])
        {
            for (int at = firstStep[rank]; at < firstStep[rank + 1]; at++)
            {
                var (row, length) = steps[at];
                rows[row] = Vector512.Min(rows[row], rows[2 * rank] + Vector512.Create(length));
                rows[row + 1] = Vector512.Min(rows[row + 1], rows[(2 * rank) + 1] + Vector512.Create(length));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(int block)
    {
        var rows = MemoryMarshal.Cast<T, Vector512<T>>(distances.Span);
        var limits = MemoryMarshal.Cast<T, Vector512<T>>(problem.Limits[block].Span);
        int shift = (block * Lanes) & 63;
        ulong others = ~((ulong.MaxValue >> (64 - Lanes)) << shift);
        Span<ulong> good = GoodPairs.All[((block * Lanes) >> 6)..];
        int words = GoodPairs.Words;
        int[] placeAt = problem.PlaceAt;
        for (int index = liveCount - 1; index >= 0; index--)
        {
            int rank = liveRanks[index];
            var low = rows[2 * rank];
            var high = rows[(2 * rank) + 1];
            foreach (var (row, length) in steps.AsSpan(firstStep[rank]..firstStep[rank + 1]))
            {
                var step = Vector512.Create(length);
                low = Vector512.Min(low, rows[row] + step);
                high = Vector512.Min(high, rows[row + 1] + step);
            }

            rows[2 * rank] = low;
            rows[(2 * rank) + 1] = high;
            ulong lowBits = Vector512.LessThanOrEqual(low, limits[2 * rank]).ExtractMostSignificantBits();
            ulong highBits = Vector512.LessThanOrEqual(high, limits[(2 * rank) + 1]).ExtractMostSignificantBits();
            ref ulong word = ref good[placeAt[rank] * words];
            word = (word & others) | ((lowBits | (highBits << (Lanes / 2))) << shift);
        }
    }

    /// <summary>An arc, with its head as the number of that rank's first vector.</summary>
    private readonly record struct Step(int Row, T Length);
}
