using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Proofs;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Clusters;

/// <summary>
/// Finds the worst failure sets of one size by branch and bound over clusters of units. A node of the tree says how
/// many failures lie in each of a few disjoint clusters, and a <see cref="ClusterBound"/> may dismiss all its sets at
/// once. Otherwise one cluster is cut in two and its failures are shared out in every way, so each set lies below
/// exactly one branch.
/// </summary>
/// <remarks>
/// A node costs one <see cref="PairSweep"/>. The order of the tree never depends on the loss to beat, which
/// <see cref="IWorstSets"/> relies on. A set is reported only after the evaluator has judged it. One instance serves
/// one thread.
/// </remarks>
internal sealed class ClusterTree(ClusterOrder order, RoundedProblem rounded, SearchRun run)
{
    private readonly ClusterBound bound = ClusterBound.For(run.Problem, order, rounded, run.Options.Proof is not null);
    private readonly LossEvaluator evaluator = LossEvaluator.For(run.Problem);
    private IWorstSets best = new Incumbent(run, 0);
    private TreeWriter? proof;
    private CancellationToken stop;
    private int part;

    /// <summary>Searches every set that has these failures in these clusters.</summary>
    public void Search(Cluster[] clusters, IWorstSets worst, int partNumber, CancellationToken cancellation)
    {
        best = worst;
        part = partNumber;
        stop = cancellation;
        proof = part == Incumbent.Seed ? null : TreeWriter.For(run.Options.Proof, run.Problem, best.Failures);
        if (proof is not null)
            WritePathTo(clusters, proof);
        Branch(clusters, mayGain: true);
        proof?.Commit();
    }

    /// <summary>Splits from the root down to a node of the tree, and skips the branches before it.</summary>
    private void WritePathTo(Cluster[] part, TreeWriter path)
    {
        Cluster[] node = [new Cluster(0, order.UnitAt.Length, best.Failures)];
        while (!node.SequenceEqual(part) && order.SplitOf(node) is { } cut)
        {
            var left = part.Where(cluster => cluster.Start >= cut.Whole.Start && cluster.End <= cut.Middle);
            int onLeft = left.Sum(cluster => cluster.Failures);
            path.SplitAt(cut.Middle, cut.ChildCount);
            for (int earlier = cut.MostOnLeft; earlier > onLeft; earlier--)
                path.Skip();
            node = [.. cut.Child(node, onLeft, new Cluster[node.Length + 1])];
        }
    }

    /// <param name="clusters">The node.</param>
    /// <param name="mayGain">Whether less is down than in its parent, whose bound was too weak.</param>
    private void Branch(ReadOnlySpan<Cluster> clusters, bool mayGain)
    {
        long toBeat = best.ToBeat(part);
        if (stop.IsCancellationRequested || run.IsCutShort || run.Problem.MostLoss(best.Failures) <= toBeat)
        {
            proof?.Skip();
            return;
        }

        if (order.SplitOf(clusters) is not { } cut)
        {
            // The whole tree meets the seeds again, so they are not counted.
            run.Work.Count(setsEvaluated: part == Incumbent.Seed ? 0 : 1, stepsTaken: 1);
            if (!bound.DismissesSet(clusters, toBeat, stop))
                Evaluate(clusters);
            else if (proof is not null)
                bound.Explain(proof);
            return;
        }

        run.Work.Count(setsEvaluated: 0, stepsTaken: 1);
        if (mayGain && bound.Dismisses(clusters, toBeat))
        {
            if (proof is not null)
                bound.Explain(proof);
            return;
        }

        proof?.SplitAt(cut.Middle, cut.ChildCount);
        Span<Cluster> room = stackalloc Cluster[clusters.Length + 1];
        for (int onLeft = cut.MostOnLeft; onLeft >= cut.FewestOnLeft; onLeft--)
        {
            var child = cut.Child(clusters, onLeft, room);
            Branch(child, mayGain: child.Length == clusters.Length);
        }
    }

    private void Evaluate(ReadOnlySpan<Cluster> clusters)
    {
        int[] failed = [.. clusters.ToArray().SelectMany(cluster => order.UnitAt[cluster.Start..cluster.End])];
        var loss = run.Evaluate(evaluator, failed, best.Allowed);
        proof?.Evaluated(evaluator.Keep(failed, loss));
        if (loss.AtLeast > best.ToBeat(part))
            best.Offer(evaluator.Keep(failed, loss), part);
    }
}
