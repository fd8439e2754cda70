using System.Runtime.Intrinsics;

namespace SpannerVerify.Search.Line;

/// <summary>A refuted state of a <see cref="LearningWalker"/>.</summary>
internal readonly record struct LearntCore(int Cell, int Budget, Vector512<sbyte> Need);

/// <summary>
/// Passes costly cores between the threads that search one line. The search for k + 1 failures meets the dead ends of
/// the search for k again, so without this a second thread mostly repeats the first. A core is valid on every thread,
/// and cuts off only dead ends, so a trade changes no result and no witness.
/// </summary>
internal sealed class CoreExchange
{
    // A thread that falls this far behind misses some cores, which costs only time.
    private const int Capacity = 1 << 13;

    private readonly LearntCore[] ring = new LearntCore[Capacity];
    private readonly Lock gate = new();
    private long written;

    /// <summary>Swaps the cores in the list for those that other threads have given since the last trade.</summary>
    /// <param name="cores">What this thread gives, and afterwards what it gets.</param>
    /// <param name="seen">What the last trade returned, or 0.</param>
    public long Trade(List<LearntCore> cores, long seen)
    {
        int given = cores.Count;
        lock (gate)
        {
            for (long next = Math.Max(seen, written - Capacity); next < written; next++)
                cores.Add(ring[next % Capacity]);
            for (int i = 0; i < given; i++)
                ring[(written + i) % Capacity] = cores[i];
            written += given;
            cores.RemoveRange(0, given);
            return written;
        }
    }
}
