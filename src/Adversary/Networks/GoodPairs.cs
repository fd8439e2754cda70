namespace SpannerVerify.Adversary.Networks;

/// <summary>Follows which of the counted pairs are good while units fail and recover. It serves one thread.</summary>
internal abstract class GoodPairs(Problem problem, LiveGraph graph, CountedPairs pairs)
{
    /// <summary>The steps taken so far, of roughly a nanosecond each. They are the same on every machine.</summary>
    public long Work { get; protected set; }

    public ReadOnlySpan<ulong> Live => Graph.Live;

    protected LiveGraph Graph { get; } = graph;

    protected List<PairRow> Rows { get; } = pairs.Rows;

    /// <summary>For pairs that are prepared, and a graph in which nothing has failed yet.</summary>
    public static GoodPairs For(Problem problem, LiveGraph graph, CountedPairs pairs) =>
        pairs.IgnoreLengths ? new ReachSets(problem, graph, pairs) : new PathTrees(problem, graph, pairs);

    /// <summary>False if stopped first; a later call carries on.</summary>
    public virtual bool Prepare(CancellationToken stop) => true;

    /// <summary>Fails a unit that is up, or recovers one that has failed.</summary>
    public virtual void Set(int unit, bool failed) => problem.Units.Set(Graph, [unit], failed);

    /// <summary>Takes back the last <see cref="Set"/>, which had these arguments.</summary>
    public virtual void Undo(int unit, bool failed) => problem.Units.Set(Graph, [unit], !failed);

    /// <summary>The weight of the good pairs.</summary>
    public abstract long Weigh();

    /// <summary>Writes the bad pairs of survivors, and returns how many there are.</summary>
    public long MarkBad(PairSet bad)
    {
        Weigh();
        bad.All.Clear();
        long count = 0;
        for (int row = 0; row < Rows.Count; row++)
        {
            var (root, partners, _, _, _) = Rows[row];
            for (int v = Graph.IsLive(root) ? partners.Next() : -1; v >= 0; v = partners.Next(v + 1))
            {
                if (IsGood(row, v) || !Graph.IsLive(v))
                    continue;
                bad.Add(root, v);
                count++;
            }
        }

        Work += bad.All.Length + (4L * Rows.Count * bad.Count);
        return count;
    }

    /// <summary>For a counted pair, as of the last <see cref="Weigh"/>.</summary>
    protected abstract bool IsGood(int row, int partner);
}
