using SpannerVerify.Checker.Core;
using SpannerVerify.Checker.Search.General;

namespace SpannerVerify.Checker.Search.Clusters;

/// <summary>
/// Removes some clusters whole, and looks for a large set of the other places that are all good with one another. Such
/// a set stays good whatever fails within the clusters. One instance serves one thread.
/// </summary>
internal sealed class ClusterBound(RoundedProblem rounded, int count)
{
    private readonly PairSweep sweep = rounded.NewSweep();
    private readonly GoodSets goodSets = new(count);
    private readonly ulong[] live = new ulong[Bits.Words(count)];
    private readonly ulong[] nobody = new ulong[Bits.Words(count)];

    /// <summary>The places that were not removed.</summary>
    public ReadOnlySpan<ulong> Live => live;

    /// <summary>The pairs among them that keep a good path.</summary>
    public PairSet Served => sweep.Served;

    /// <summary>Whether the clusters leave that many places at all, which takes no sweep to see.</summary>
    public bool Leaves(ReadOnlySpan<Cluster> clusters, int needed)
    {
        int left = count;
        foreach (var cluster in clusters)
            left -= cluster.Size;
        return left >= needed;
    }

    public void Remove(ReadOnlySpan<Cluster> clusters)
    {
        live.FillTo(count);
        foreach (var cluster in clusters)
        {
            for (int place = cluster.Start; place < cluster.End; place++)
                live.Exclude(place);
        }

        sweep.Serve(live);
    }

    /// <summary>True only if that many live places are all good with one another.</summary>
    public bool HasGoodSet(int needed) => goodSets.Guarantees(sweep.Served, live, open: nobody, failures: 0, needed);
}
