using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SpannerVerify.Checker;

/// <summary>
/// A cache of the cores that one <see cref="LearningWalker"/> has found, by cell and budget. Threads do not share one:
/// moving its lines between processors costs more than finding a core twice.
/// </summary>
internal sealed class CoreStore(int cells, int mostFailures)
{
    private const int PerShelf = 256;

    // 128 MB of cores.
    private const int MostSlots = 1 << 21;

    private readonly Shelf?[]?[] shelves = new Shelf?[mostFailures + 1][];
    private int slots;

    /// <summary>A core that the state needs at least as much as. Now and then one that is used moves forward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFind(int cell, int budget, Vector512<sbyte> need, bool promote, out Vector512<sbyte> core)
    {
        var known = shelves[budget]?[cell] is { } shelf ? shelf.Cores.AsSpan(0, shelf.Count) : [];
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

    /// <summary>On a full shelf, new cores take turns in the back half.</summary>
    public void Add(int cell, int budget, Vector512<sbyte> core)
    {
        var shelf = (shelves[budget] ??= new Shelf[cells + 1])[cell] ??= new Shelf();
        if (shelf.Count == shelf.Cores.Length && shelf.Count < PerShelf && slots < MostSlots)
        {
            slots += shelf.Count;
            Array.Resize(ref shelf.Cores, 2 * shelf.Count);
        }

        shelf.Cores[shelf.Count < shelf.Cores.Length ? shelf.Count++ : shelf.Count - 1 - (shelf.Replaced++ & ((shelf.Count / 2) - 1))] = core;
    }

    private sealed class Shelf
    {
        public Vector512<sbyte>[] Cores = new Vector512<sbyte>[2];
        public int Count;
        public int Replaced;
    }
}
