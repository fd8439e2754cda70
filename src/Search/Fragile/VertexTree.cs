using SpannerVerify.Search.Covers;
using SpannerVerify.Search.Proofs;

namespace SpannerVerify.Search.Fragile;

/// <summary>
/// Covers every set of exactly k failures in a shape that the rechecker can follow, which the <see cref="UnionTree"/>
/// has not got. A node fails the vertex with the largest shares, and then keeps it. It is a leaf once a cover of its
/// bad pairs and <see cref="Damage.MostGain"/> together do not beat the goal. It is a whole search, so it offers any
/// worse set that it meets, but it is quickest when the goal has the worst one already. The time is exponential in k
/// at worst.
/// </summary>
internal sealed class VertexTree(
    FatalTable table, int failures, IUnionGoal goal, TreeWriter proof, CancellationToken stop)
{
    private readonly Damage damage = new(table);
    private readonly PairCover covers = new();
    private readonly bool[] isDecided = new bool[table.VertexCount];
    private long ownWork;
    private bool wasStopped;

    /// <summary>False if the goal or a cancellation ended it, which leaves the rest of the tree out.</summary>
    public bool TrySearch()
    {
        Visit([.. Enumerable.Range(0, table.Sets.Length)], open: table.VertexCount);
        proof.Commit();
        return !wasStopped;
    }

    /// <summary>Searches a node that has so many open vertices, given the sets that hold no kept one.</summary>
    private void Visit(int[] sets, int open)
    {
        int left = failures - damage.Failed.Count;
        if (left > 0 && left == open)
        {
            FailAllOpen();
            return;
        }

        ownWork += sets.Length;
        sets = Array.FindAll(sets, set => damage.Missing(set) <= left && damage.IsUseful(set));
        var bad = damage.BadPairs();
        int[] cover = covers.Of(bad, long.MaxValue, stop);
        ownWork += 64 * (bad.Count + 1);
        if (left == 0 && cover.Length > goal.ToBeat && !IsOver())
            goal.Offer([.. damage.Failed.Order()], cover.Length);

        // The branches that keep a vertex have the same bad pairs, so they are taken in a loop.
        List<int> kept = [];
        while (!TryClose(sets, cover, left, out int busiest))
        {
            int v = busiest >= 0 ? busiest : Padding(bad);
            proof.SplitOn(v, children: 2);
            isDecided[v] = true;
            kept.Add(v);
            open--;

            var mark = damage.Mark;
            damage.Fail(v);
            Visit(sets, open);
            damage.Restore(mark);

            sets = Array.FindAll(sets, set => !table.Sets[set].Contains(v));
            if (open == left)
            {
                FailAllOpen();
                break;
            }
        }

        kept.ForEach(v => isDecided[v] = false);
    }

    /// <summary>A node with no vertex to spare is a single set.</summary>
    private void FailAllOpen()
    {
        var mark = damage.Mark;
        foreach (int v in Enumerable.Range(0, table.VertexCount).Where(v => !isDecided[v]))
            damage.Fail(v);
        Visit(sets: [], open: 0);
        damage.Restore(mark);
    }

    private bool TryClose(int[] sets, int[] cover, int left, out int busiest)
    {
        int gain = damage.MostGain(sets, cover, left, out busiest);
        bool holdsByCounting = goal.ToBeat >= table.VertexCount - failures - 1;
        if (IsOver() || holdsByCounting)
            proof.Skip();
        else if (cover.Length + gain <= goal.ToBeat)
            PairProof.WriteList(proof.Leaf(TreeRule.Fragile), cover);
        else
            return false;
        return true;
    }

    /// <summary>An open vertex to fail when none can break another pair. The ends of bad pairs come last.</summary>
    private int Padding(List<(int Low, int High)> bad)
    {
        int[] degrees = PairCover.Degrees(table.VertexCount, bad);
        ownWork += table.VertexCount;
        return Enumerable.Range(0, table.VertexCount).Where(v => !isDecided[v]).MinBy(v => degrees[v]);
    }

    private bool IsOver()
    {
        wasStopped |= stop.IsCancellationRequested || goal.IsOver(ownWork + damage.Work);
        return wasStopped;
    }
}
