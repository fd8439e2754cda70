namespace SpannerVerify.Search.Fragile;

/// <summary>
/// A set of failures that grows and shrinks by whole fatal sets, and the pairs that it breaks. Each fatal set has a
/// count of its vertices that have not failed, so a failure costs one step for each set that holds it.
/// </summary>
internal sealed class Damage
{
    // Shares are counted in these parts of one, and rounded up.
    private const long Whole = 1 << 20;

    private readonly FatalTable table;
    private readonly int[] missing;
    private readonly bool[] isFailed;
    private readonly bool[] isBroken;
    private readonly List<int> broken = [];
    private readonly bool[] isCovered;
    private readonly long[] scores;
    private readonly (int Owner, long Share)[] lastShares;

    public Damage(FatalTable table)
    {
        this.table = table;
        missing = [.. table.Sets.Select(set => set.Length)];
        isFailed = new bool[table.VertexCount];
        isBroken = new bool[table.Ends.Length];
        isCovered = new bool[table.VertexCount];
        scores = new long[table.VertexCount];
        lastShares = new (int, long)[table.VertexCount];
        for (int set = 0; set < missing.Length; set++)
        {
            if (missing[set] == 0)
                Break(set);
        }
    }

    public List<int> Failed { get; } = [];

    /// <summary>A state to come back to.</summary>
    public (int Failed, int Broken) Mark => (Failed.Count, broken.Count);

    public long Work { get; private set; }

    public int Missing(int set) => missing[set];

    /// <summary>Whether the set's pair is still good, with both ends alive.</summary>
    public bool IsUseful(int set) => !isBroken[table.PairOf[set]] && Survives(table.PairOf[set]);

    public List<(int Low, int High)> BadPairs()
    {
        Work += 8 * broken.Count;
        return broken.FindAll(Survives).ConvertAll(pair => table.Ends[pair]);
    }

    /// <summary>
    /// Fails a set's vertices, and lists each later set that now lacks just as many vertices as there are failures
    /// left. False if it also completes an earlier useful set, since another branch then covers this union.
    /// </summary>
    public bool Fail(int set, int failuresLeft, List<int> nearer)
    {
        List<int> completed = [];
        foreach (int v in table.Sets[set])
        {
            if (isFailed[v])
                continue;
            isFailed[v] = true;
            Failed.Add(v);

            // Costs are rough, and decide only when to give up.
            Work += 16 + (2 * table.SetsWith[v].Count);
            foreach (int other in table.SetsWith[v])
            {
                missing[other]--;
                if (missing[other] == 0)
                    completed.Add(other);
                else if (missing[other] == failuresLeft && other > set)
                    nearer.Add(other);
            }
        }

        bool isFirst = !completed.Exists(other => other < set && IsUseful(other));
        completed.ForEach(Break);
        return isFirst;
    }

    /// <summary>Fails one vertex that has not failed yet.</summary>
    public void Fail(int v)
    {
        isFailed[v] = true;
        Failed.Add(v);
        Work += 16 + (2 * table.SetsWith[v].Count);
        foreach (int set in table.SetsWith[v])
        {
            missing[set]--;
            if (missing[set] == 0)
                Break(set);
        }
    }

    public void Restore((int Failed, int Broken) mark)
    {
        foreach (int v in Failed[mark.Failed..])
        {
            isFailed[v] = false;
            foreach (int set in table.SetsWith[v])
                missing[set]++;
        }

        foreach (int pair in broken[mark.Broken..])
            isBroken[pair] = false;
        Failed.RemoveRange(mark.Failed, Failed.Count - mark.Failed);
        broken.RemoveRange(mark.Broken, broken.Count - mark.Broken);
    }

    /// <summary>
    /// The most that so many more failures can add to a cover, by completing some of these useful sets, which are in
    /// increasing order. Adding the owner of each new bad pair that the cover misses is enough. An owner whose set
    /// lacks m vertices gives each of them a share of 1/m, so the failures collect at least 1 for each owner added.
    /// The busiest vertex is the one with the largest shares, or −1 if none has any.
    /// </summary>
    public int MostGain(ReadOnlySpan<int> sets, int[] cover, int failures, out int busiest)
    {
        Array.ForEach(cover, v => isCovered[v] = true);
        List<int> scored = [];
        foreach (int set in sets)
        {
            var (low, high) = table.Ends[table.PairOf[set]];
            if (!isCovered[low] && !isCovered[high])
                Share(set, scored);
        }

        long[] ranked = [.. scored.ConvertAll(v => scores[v])];
        Array.Sort(ranked);
        busiest = ranked.Length == 0 ? -1 : scored.Find(v => scores[v] == ranked[^1]);
        long collected = 0;
        foreach (long score in ranked.AsSpan(Math.Max(0, ranked.Length - failures)))
            collected += score;
        scored.ForEach(v => scores[v] = 0);
        Array.ForEach(cover, v => isCovered[v] = false);
        Work += sets.Length + (8 * ranked.Length);
        return (int)(collected / Whole);
    }

    // A vertex keeps the largest share that each owner gives it.
    private void Share(int set, List<int> scored)
    {
        int owner = table.Owners[table.PairOf[set]];
        long share = (Whole + missing[set] - 1) / missing[set];
        Work += 2 * table.Sets[set].Length;
        foreach (int v in table.Sets[set])
        {
            long given = scores[v] > 0 && lastShares[v].Owner == owner ? lastShares[v].Share : 0;
            if (isFailed[v] || share <= given)
                continue;
            if (scores[v] == 0)
                scored.Add(v);
            scores[v] += share - given;
            lastShares[v] = (owner, share);
        }
    }

    private bool Survives(int pair) => !isFailed[table.Ends[pair].Low] && !isFailed[table.Ends[pair].High];

    private void Break(int set)
    {
        int pair = table.PairOf[set];
        if (!isBroken[pair])
            broken.Add(pair);
        isBroken[pair] = true;
    }
}
