using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SpannerVerify.Checker.Search.Line;

/// <summary>
/// A cache of the cores that one <see cref="LearningWalker"/> has found, with a bucket for each cell and budget. A core
/// is a refuted state, so it refutes any state that needs at least as much in every entry. Forgetting a core costs only
/// time. A look-up scans one bucket, with one vector comparison for each core.
/// </summary>
/// <remarks>
/// Threads do not share a store, since moving its cache lines between processors costs more than finding a core twice.
/// They pass copies through a <see cref="CoreExchange"/>.
/// </remarks>
internal sealed class CoreStore(int cells, int mostFailures)
{
    private const int BucketCapacity = 256;

    // 128 MB of cores.
    private const int MostSlots = 1 << 21;

    private readonly Bucket?[]?[] buckets = new Bucket?[mostFailures + 1][];
    private int slots;

    /// <summary>A core that the state needs at least as much as. Now and then one that is used moves forward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFind(int cell, int budget, Vector512<sbyte> need, bool promote, out Vector512<sbyte> core)
    {
        var known = buckets[budget]?[cell] is { } bucket ? bucket.Cores.AsSpan(0, bucket.Count) : [];
        for (int i = 0; i < known.Length; i++)
        {
            if (Vector512.GreaterThanAny(known[i], need))
                continue;
            core = known[i];
            if (promote)
                (known[i], known[i / 2]) = (known[i / 2], core);
            return true;
        }

        core = default;
        return false;
    }

    /// <summary>On a full bucket, new cores take turns in the back half.</summary>
    public void Add(int cell, int budget, Vector512<sbyte> core)
    {
        var byCell = buckets[budget];
        if (byCell is null)
        {
            byCell = new Bucket[cells + 1];
            buckets[budget] = byCell;
        }

        var bucket = byCell[cell];
        if (bucket is null)
        {
            bucket = new Bucket();
            byCell[cell] = bucket;
        }

        if (bucket.Count == bucket.Cores.Length && bucket.Count < BucketCapacity && slots < MostSlots)
        {
            slots += bucket.Count;
            Array.Resize(ref bucket.Cores, 2 * bucket.Count);
        }

        if (bucket.Count < bucket.Cores.Length)
        {
            bucket.Cores[bucket.Count] = core;
            bucket.Count++;
            return;
        }

        // A full bucket's size is a power of two, so the mask takes a remainder.
        int fromEnd = bucket.Replaced & ((bucket.Count / 2) - 1);
        bucket.Cores[bucket.Count - 1 - fromEnd] = core;
        bucket.Replaced++;
    }

    private sealed class Bucket
    {
        public Vector512<sbyte>[] Cores = new Vector512<sbyte>[2];
        public int Count;
        public int Replaced;
    }
}
