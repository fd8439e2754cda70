using SpannerVerify.Search.Covers;

namespace SpannerVerify.Search.Fragile;

/// <summary>What a <see cref="UnionTree"/> is looking for.</summary>
internal interface IUnionGoal
{
    /// <summary>The loss that a set must exceed to matter.</summary>
    int ToBeat { get; }

    bool IsOver(long work);

    /// <summary>Whether to search this branch of the root. They are asked about in increasing order.</summary>
    bool Takes(int branch);

    /// <summary>Is given a set that loses at least so much, which is more than <see cref="ToBeat"/>.</summary>
    void Offer(int[] failed, int loss);
}

/// <summary>
/// Searches the unions of fatal sets for the worst loss of exactly k failures. Take any k failures B, and keep failing
/// the first fatal set within B whose pair is still good and alive. The sets come in increasing order, none completes
/// an earlier such set, and their union U ends with every bad pair of B. The tree holds all such sequences, so it
/// meets U, unless a bound shows that B does not matter.
/// <para>
/// U is then padded to k. Failing a vertex that is in no bad pair cannot lower the loss, so those go first. Only when
/// they run out are the ends of bad pairs tried, in every way. The time is exponential in k at worst. One instance
/// serves one thread.
/// </para>
/// </summary>
internal sealed class UnionTree(FatalTable table, int failures, IUnionGoal goal, CancellationToken stop)
{
    private readonly Damage damage = new(table);
    private readonly PairCover covers = new();
    private long ownWork;

    /// <summary>The unions and paddings looked at.</summary>
    public long Steps { get; private set; }

    /// <summary>Whether part of the search was left out, because the goal or a cancellation ended it.</summary>
    public bool WasStopped { get; private set; }

    // A single survivor is in no bad pair.
    private int MostLoss => Math.Max(0, table.VertexCount - failures - 1);

    public void Search() =>
        Visit([.. Enumerable.Range(0, table.Sets.Length).Where(set => IsWithin(set, failures))], isRoot: true);

    /// <summary>Searches on from the current failures, given the useful later sets that are within reach.</summary>
    private void Visit(int[] sets, bool isRoot)
    {
        int left = failures - damage.Failed.Count;
        var bad = damage.BadPairs();
        Steps++;
        if (sets.Length == 0 && bad.Count <= goal.ToBeat)
            return;
        int[] cover = Cover(bad);
        if (Matters(cover.Length))
            Pad(bad, left);

        var mark = damage.Mark;
        int[]?[] within = new int[]?[left];
        int nextBound = 0;
        for (int i = 0; i < sets.Length && !IsOver(); i++)
        {
            if (isRoot && !goal.Takes(i))
                continue;

            // The bound reads every remaining set, so it is renewed only when they are fewer by an eighth.
            if (i >= nextBound)
            {
                if (!Matters(cover.Length + damage.MostGain(sets.AsSpan(i), cover, left, out _)))
                    return;
                nextBound = i + 1 + ((sets.Length - i) / 8);
            }

            int leftAfter = left - damage.Missing(sets[i]);
            int[] near = within[leftAfter] ??= Within(sets, leftAfter);
            List<int> later = [];
            if (damage.Fail(sets[i], leftAfter, later))
                Visit(Merge(later, near, sets[i], leftAfter), isRoot: false);
            damage.Restore(mark);
        }
    }

    private int[] Within(int[] sets, int left)
    {
        ownWork += sets.Length;
        return Array.FindAll(sets, set => damage.Missing(set) <= left);
    }

    /// <summary>Joins the sets that have just come within reach to the later ones that already were.</summary>
    private int[] Merge(List<int> later, int[] near, int chosen, int left)
    {
        int place = Array.BinarySearch(near, chosen);
        later.AddRange(near.AsSpan(place < 0 ? ~place : place + 1));
        ownWork += 64 + (8 * later.Count);
        later.RemoveAll(set => !IsWithin(set, left));
        later.Sort();
        return [.. later];
    }

    private void Pad(List<(int Low, int High)> bad, int left)
    {
        int[] ends = [.. bad.SelectMany(pair => new[] { pair.Low, pair.High }).Distinct().Order()];
        int[] spare = [.. Enumerable.Range(0, table.VertexCount).Except(ends).Except(damage.Failed).Take(left)];
        FailEnds([.. damage.Failed, .. spare], bad, ends);
    }

    private void FailEnds(int[] failed, List<(int Low, int High)> bad, ReadOnlySpan<int> ends)
    {
        int loss = Cover(bad).Length;
        int left = failures - failed.Length;
        Steps++;
        if (left == 0 && Matters(loss) && !stop.IsCancellationRequested)
            goal.Offer([.. failed.Order()], loss);
        for (int i = 0; left > 0 && i + left <= ends.Length && Matters(loss) && !IsOver(); i++)
        {
            int v = ends[i];
            FailEnds([.. failed, v], bad.FindAll(pair => pair.Low != v && pair.High != v), ends[(i + 1)..]);
        }
    }

    private int[] Cover(List<(int Low, int High)> bad)
    {
        ownWork += 64 * (bad.Count + 1);
        return covers.Of(bad, long.MaxValue, stop);
    }

    private bool IsWithin(int set, int left) => damage.Missing(set) <= left && damage.IsUseful(set);

    private bool Matters(int loss) => Math.Min(loss, MostLoss) > goal.ToBeat;

    private bool IsOver()
    {
        WasStopped |= stop.IsCancellationRequested || goal.IsOver(ownWork + damage.Work);
        return WasStopped;
    }
}
