using SpannerVerify.Search.Proofs;

namespace SpannerVerify.Search.Clusters;

/// <summary>
/// Takes down every unit in some clusters, and bounds the loss of any set within them from the pairs that still have a
/// good path. Those pairs stay good when less is down. Each measure has its own bound. One instance serves one thread.
/// </summary>
internal abstract class ClusterBound(Problem problem, ClusterOrder order, RoundedProblem rounded)
{
    private readonly PairSweep sweep = rounded.NewSweep();
    private readonly ulong[] live = new ulong[Bits.Words(problem.VertexCount)];
    private readonly ulong[] cut = new ulong[problem.Units.CutLinks ? Bits.Words(problem.Network.Links.Count) : 0];

    /// <summary>The vertices that are not down, by their places in the sweep.</summary>
    protected ReadOnlySpan<ulong> Live => live;

    public static ClusterBound For(
        Problem problem, ClusterOrder order, RoundedProblem rounded, bool explains = false) =>
        problem.Settings.Measure == Measure.Harmed
            ? new HarmBound(problem, order, rounded, explains)
            : new LostPairsBound(problem, order, rounded);

    /// <summary>True only if no set with these failures in these clusters loses more than that.</summary>
    public abstract bool Dismisses(ReadOnlySpan<Cluster> clusters, long loss);

    /// <summary>The same for a node that is one set, which is worth more work, as the evaluator comes next.</summary>
    public virtual bool DismissesSet(ReadOnlySpan<Cluster> set, long loss, CancellationToken stop) =>
        Dismisses(set, loss);

    /// <summary>Writes the leaf that stands for the last dismissal.</summary>
    public virtual void Explain(TreeWriter proof) => proof.Leaf(TreeRule.AllDown);

    /// <summary>
    /// Sets <see cref="Live"/>, and returns a number of vertices that every set of the node takes down.
    /// </summary>
    protected int TakeDown(ReadOnlySpan<Cluster> clusters)
    {
        live.FillTo(problem.VertexCount);
        Array.Clear(cut);
        int failures = 0;
        int surelyDown = 0;
        foreach (var cluster in clusters)
        {
            int fewest = int.MaxValue;
            foreach (int unit in order.UnitAt.AsSpan(cluster.Start, cluster.Size))
            {
                var vertices = problem.Units.Vertices(unit);
                fewest = Math.Min(fewest, vertices.Length);
                foreach (int v in vertices)
                    live.Exclude(rounded.PlaceOf[v]);
                foreach (int link in problem.Units.Links(unit))
                    cut.Include(link);
            }

            failures += cluster.Failures;
            surelyDown = cluster.Failures == 0 ? surelyDown : Math.Max(surelyDown, fewest);
        }

        // Other units may share their vertices.
        return problem.Units.AreVertices ? failures : surelyDown;
    }

    /// <summary>The pairs of live vertices that keep a good path. The caller may overwrite them.</summary>
    protected PairSet FindGoodPairs()
    {
        sweep.FindGoodPairs(live, cut);
        return sweep.GoodPairs;
    }
}
