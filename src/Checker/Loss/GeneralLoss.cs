using SpannerVerify.Checker.Core;

namespace SpannerVerify.Checker.Loss;

/// <summary>
/// Counts the harmed survivors, from the definition. Dijkstra from every survivor finds the bad pairs, and a smallest
/// harmed set is a minimum vertex cover of them. That takes up to n runs of Dijkstra, as many again for an intact
/// reference, and n² bits. The cover is exponential at worst, so it may end with bounds.
/// </summary>
internal class GeneralLoss : PathLoss
{
    private readonly PairSet bad;
    private readonly VertexCover cover;
    private readonly ulong[] unjudged;

    // The vertices that the cover looks at. The loss among any of the survivors is a lower bound.
    private readonly ulong[] concerned;
    private int rowsInUse;
    private bool hasBadPair;

    public GeneralLoss(Problem problem, int threads)
        : base(problem, threads)
    {
        bad = new PairSet(problem.VertexCount);
        cover = new VertexCover(problem.VertexCount);
        unjudged = new ulong[bad.Words];
        concerned = new ulong[bad.Words];
    }

    /// <summary>The bad pairs of the last evaluation.</summary>
    public PairSet Bad => bad;

    public ReadOnlySpan<ulong> Live => Remains.Live;

    public override LossBounds Evaluate(ReadOnlySpan<int> failed, long effort, CancellationToken cancellation)
    {
        // Merely touching every row of a large graph takes a second, which a stop must not wait for.
        bad.All[..(rowsInUse * bad.Words)].Clear();
        hasBadPair = false;
        int judged = JudgeSources(failed, cancellation);
        rowsInUse = hasBadPair ? judged : 0;

        // After a cancellation the last sources are unjudged. Counting them as harmed keeps the upper bound true.
        concerned.FillTo(judged);
        concerned.And(Live);
        Live.CopyTo(unjudged);
        unjudged.AndNot(concerned);
        if (!hasBadPair)
            Array.Clear(concerned);
        else if (judged < bad.Count)
            AddPartners(judged);
        else
            Mirror(cancellation);
        var bounds = cover.Solve(bad, concerned, effort, cancellation);
        return new LossBounds(bounds.AtLeast, bounds.AtMost + unjudged.Size() - unjudged.Shared(cover.Cover));
    }

    protected override int[] Harmed() => [.. cover.Cover.Members().Union(unjudged.Members()).Order()];

    protected override int[] InBadPairs(int[] harmed) => cover.Cover.Members();

    protected override void Judge(PairJudge judge, int source)
    {
        if (!Live.Has(source))
            return;
        judge.MarkHigher(source, Live, bad[source]);
        if (!hasBadPair && bad[source].Next(source) >= 0)
            hasBadPair = true;
    }

    /// <summary>Each pair was marked at its lower end only, which is all that a cancelled cover needs.</summary>
    private void Mirror(CancellationToken cancellation)
    {
        for (int u = bad.Count - 1; u >= 0 && !cancellation.IsCancellationRequested; u--)
        {
            for (int v = bad[u].Next(u + 1); v >= 0; v = bad[u].Next(v + 1))
                bad[v].Include(u);
        }
    }

    /// <summary>Gives each judged source an unjudged bad partner of its own, as far as there are any.</summary>
    private void AddPartners(int judged)
    {
        ulong[] free = new ulong[bad.Words];
        for (int source = 0; source < judged; source++)
        {
            bad[source].CopyTo(free);
            free.AndNot(concerned);
            if (free.Next(judged) is >= 0 and int partner)
                concerned.Include(partner);
        }
    }
}
