using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SpannerVerify.Search.Line;

/// <summary>
/// A cache of the cores that one <see cref="LearningWalker"/> has found, with a bucket for each cell and budget. A core
/// is a refuted state, so it refutes any state that needs at least as much in every entry. Forgetting a core costs only
/// time. A look-up scans one bucket, with one vector comparison for each core.
/// </summary>
/// <remarks>
/// Threads do not share a store, since moving its cache lines between processors costs more than finding a core twice.
/// They pass copies through a <see cref="CoreExchange"/>. With a proof, each core has a slot in the rechecker too.
/// </remarks>
internal sealed class CoreStore(int cells, int mostFailures, LineWriter? proof)
{
    private const int BucketCapacity = 256;

    // 128 MB of cores.
    private const int MostSlots = 1 << 21;

    private readonly Bucket?[]?[] buckets = new Bucket?[mostFailures + 1][];
    private readonly int mostSlots = proof?.MostCores ?? MostSlots;
    private int slots;

    /// <summary>A core that the state needs at least as much as. Now and then one that is used moves forward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFind(int cell, int budget, Vector512<sbyte> need, bool promote, out Vector512<sbyte> core)
    {
        var bucket = buckets[budget]?[cell];
        var known = bucket is null ? [] : bucket.Cores.AsSpan(0, bucket.Count);
        for (int i = 0; i < known.Length; i++)
        {
            if (Vector512.GreaterThanAny(known[i], need))
                continue;
            core = known[i];
            if (promote)
                (known[i], known[i / 2]) = (known[i / 2], core);
            if (proof is null)
                return true;
            int[] inProof = bucket!.InProof;
            proof.Recall(inProof[i]);
            if (promote)
                (inProof[i], inProof[i / 2]) = (inProof[i / 2], inProof[i]);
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

        if (bucket.Count == bucket.Cores.Length && bucket.Count < BucketCapacity && slots < mostSlots)
        {
            slots += bucket.Count;
            Array.Resize(ref bucket.Cores, 2 * bucket.Count);
        }

        if (bucket.Count < bucket.Cores.Length)
        {
            Put(bucket, bucket.Count, core);
            bucket.Count++;
            return;
        }

        // A full bucket's size is a power of two, so the mask takes a remainder.
        int fromEnd = bucket.Replaced & ((bucket.Count / 2) - 1);
        Put(bucket, bucket.Count - 1 - fromEnd, core);
        bucket.Replaced++;
    }

    // A core that waits on the writer's stack is never replaced, since the walk meanwhile has a smaller budget.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(Bucket bucket, int index, Vector512<sbyte> core)
    {
        bucket.Cores[index] = core;
        if (proof is null)
            return;
        if (index >= bucket.InProof.Length)
            Array.Resize(ref bucket.InProof, bucket.Cores.Length);
        bucket.InProof[index] = proof.Store(bucket.InProof[index]);
    }

    private sealed class Bucket
    {
        public Vector512<sbyte>[] Cores = new Vector512<sbyte>[2];
        public int[] InProof = [];
        public int Count;
        public int Replaced;
    }
}
