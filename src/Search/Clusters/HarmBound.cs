using SpannerVerify.Search.Covers;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Matrix;
using SpannerVerify.Search.Proofs;

namespace SpannerVerify.Search.Clusters;

/// <summary>
/// Bounds the harmed survivors by a large set of vertices that are all good with one another. Only the survivors
/// outside it need be harmed.
/// </summary>
internal sealed class HarmBound(Problem problem, ClusterOrder order, RoundedProblem rounded, bool explains = false)
    : ClusterBound(problem, order, rounded)
{
    private readonly int count = problem.VertexCount;
    private readonly GoodSets goodSets = new(problem.VertexCount, keepsMembers: explains);
    private readonly VertexCover cover = new(problem.VertexCount);
    private readonly ulong[] nobody = new ulong[Bits.Words(problem.VertexCount)];
    private readonly int[] vertexAt = rounded.VertexAt;
    private readonly ulong[] goodVertices = new ulong[Bits.Words(problem.VertexCount)];
    private Reason reason;

    private enum Reason
    {
        Counting,
        GoodSet,
        Cover,
    }

    public override bool Dismisses(ReadOnlySpan<Cluster> clusters, long loss)
    {
        int survivors = count - TakeDown(clusters);
        return HoldsByCounting(survivors, loss)
            || (Live.Size() >= survivors - loss && Holds(FindGoodPairs(), survivors, loss));
    }

    public override bool DismissesSet(ReadOnlySpan<Cluster> set, long loss, CancellationToken stop)
    {
        TakeDown(set);
        int survivors = Live.Size();
        if (HoldsByCounting(survivors, loss))
            return true;
        var pairs = FindGoodPairs();
        if (Holds(pairs, survivors, loss))
            return true;
        foreach (ref ulong word in pairs.All)
            word = ~word;
        reason = Reason.Cover;
        return cover.Solve(pairs, Live, LossEvaluator.DefaultEffort, stop).AtMost <= loss;
    }

    public override void Explain(TreeWriter proof)
    {
        Array.Clear(goodVertices);
        var places = reason == Reason.Cover ? Live : reason == Reason.GoodSet ? goodSets.Members : nobody;
        for (int place = places.Next(); place >= 0; place = places.Next(place + 1))
        {
            if (reason != Reason.Cover || !cover.Cover.Has(place))
                goodVertices.Include(vertexAt[place]);
        }

        proof.GoodSet(goodVertices);
    }

    /// <summary>The size of a set that stays good although all of these clusters are down.</summary>
    public int GoodSetOutside(ReadOnlySpan<Cluster> clusters)
    {
        TakeDown(clusters);
        var good = FindGoodPairs();
        int found = 0;
        for (int step = Live.Size(); step > 0; step /= 2)
            found += goodSets.Guarantees(good, Live, open: nobody, failures: 0, found + step) ? step : 0;
        return found;
    }

    // One survivor alone has no bad pair.
    private bool HoldsByCounting(int survivors, long loss)
    {
        reason = Reason.Counting;
        return Math.Max(0, survivors - 1) <= loss;
    }

    private bool Holds(PairSet good, int survivors, long loss)
    {
        reason = Reason.GoodSet;
        return goodSets.Guarantees(good, Live, open: nobody, failures: 0, needed: (int)(survivors - loss));
    }
}
