using SpannerVerify.Checker.Core;
using SpannerVerify.Checker.Loss;
using SpannerVerify.Checker.Search.General;

namespace SpannerVerify.Checker.Search.Clusters;

/// <summary>
/// Finds the worst failure set of one size by branch and bound over clusters. A node of the tree says how many failures
/// lie in each of a few disjoint clusters. With those clusters removed whole, any mutually good set of the other
/// vertices stays good under every set below the node, and a large one dismisses them all. Otherwise one cluster is cut
/// in two and its failures are shared out in every way, so each set lies below exactly one branch.
/// </summary>
/// <remarks>
/// A node costs one <see cref="PairSweep"/>. The order of the tree never depends on the loss to beat, which
/// <see cref="Incumbent"/> relies on. A set is reported only after the evaluator has judged it. One instance serves one
/// thread.
/// </remarks>
internal sealed class ClusterTree(ClusterOrder order, RoundedProblem rounded, SearchRun run)
{
    private readonly int count = order.VertexAt.Length;
    private readonly ClusterBound bound = new(rounded, order.VertexAt.Length);
    private readonly VertexCover cover = new(order.VertexAt.Length);
    private readonly LossEvaluator evaluator = LossEvaluator.For(run.Problem);
    private Incumbent best = new(run, 0);
    private CancellationToken stop;
    private int part;

    /// <summary>Searches every set that has these failures in these clusters.</summary>
    public void Search(Cluster[] clusters, Incumbent incumbent, int partNumber, CancellationToken cancellation)
    {
        best = incumbent;
        part = partNumber;
        stop = cancellation;
        Branch(clusters, mayGain: true);
    }

    /// <param name="clusters">The node.</param>
    /// <param name="mayGain">Whether more is alive than in its parent, whose bound was too weak.</param>
    private void Branch(ReadOnlySpan<Cluster> clusters, bool mayGain)
    {
        // This many mutually good survivors hold the loss down to the one to beat. One survivor alone has no bad pair.
        int survivors = count - best.Failures;
        int needed = survivors - best.ToBeat(part);
        if (stop.IsCancellationRequested || run.IsCutShort || needed <= Math.Min(1, survivors))
            return;

        var cut = order.CutOf(clusters);
        bool isOneSet = cut is null;
        if (isOneSet || (mayGain && bound.Leaves(clusters, needed)))
        {
            // The whole tree meets the seeds again, so they are not counted.
            run.Work.Count(setsEvaluated: isOneSet && part != Incumbent.Seed ? 1 : 0, stepsTaken: 1);
            bound.Remove(clusters);
            if (bound.HasGoodSet(needed))
                return;
        }

        if (cut is not { } halves)
        {
            Evaluate(clusters);
            return;
        }

        Span<Cluster> room = stackalloc Cluster[clusters.Length + 1];
        for (int onLeft = halves.MostOnLeft; onLeft >= halves.FewestOnLeft; onLeft--)
        {
            var child = halves.Child(clusters, onLeft, room);
            Branch(child, mayGain: child.Length == clusters.Length);
        }
    }

    private void Evaluate(ReadOnlySpan<Cluster> clusters)
    {
        var unserved = bound.Served;
        foreach (ref ulong word in unserved.All)
            word = ~word;
        if (cover.Solve(unserved, bound.Live, LossEvaluator.DefaultEffort, stop).AtMost <= best.ToBeat(part))
            return;
        int[] failed = [.. clusters.ToArray().SelectMany(cluster => order.VertexAt[cluster.Start..cluster.End])];
        var loss = run.Evaluate(evaluator, failed, best.Allowed);
        if (loss.AtLeast > best.ToBeat(part))
            best.Offer(evaluator.Keep(failed, loss), part);
    }
}
