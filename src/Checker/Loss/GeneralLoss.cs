using SpannerVerify.Checker.Core;

namespace SpannerVerify.Checker.Loss;

/// <summary>
/// Counts the harmed survivors, from the definition. Dijkstra from every survivor finds the bad pairs, and a smallest
/// harmed set is a minimum vertex cover of them. That takes up to n runs of Dijkstra, as many again for an intact
/// reference, and n² bits. The cover is exponential at worst, so it may end with bounds.
/// </summary>
internal sealed class GeneralLoss : PathLoss
{
    private readonly PairSet bad;
    private readonly VertexCover cover;
    private readonly ulong[] unjudged;

    public GeneralLoss(Problem problem, int threads)
        : base(problem, threads)
    {
        bad = new PairSet(problem.VertexCount);
        cover = new VertexCover(problem.VertexCount);
        unjudged = new ulong[bad.Words];
    }

    /// <summary>The bad pairs of the last evaluation.</summary>
    public PairSet Bad => bad;

    public ReadOnlySpan<ulong> Live => Remains.Live;

    public override LossBounds Evaluate(ReadOnlySpan<int> failed, long effort, CancellationToken cancellation)
    {
        bad.All.Clear();
        int judged = JudgeSources(failed, cancellation);
        var live = Remains.Live;

        // Each pair was marked at its lower end only.
        for (int u = bad.Count - 1; u >= 0; u--)
        {
            for (int v = bad[u].Next(u + 1); v >= 0; v = bad[u].Next(v + 1))
                bad[v].Include(u);
        }

        // After a cancellation the last sources are unjudged. Counting them as harmed keeps the upper bound true.
        unjudged.FillTo(judged);
        for (int word = 0; word < live.Length; word++)
            unjudged[word] = live[word] & ~unjudged[word];
        var bounds = cover.Solve(bad, live, effort, cancellation);
        return new LossBounds(bounds.AtLeast, bounds.AtMost + unjudged.Size() - unjudged.Shared(cover.Cover));
    }

    protected override int[] Harmed() => [.. cover.Cover.Members().Union(unjudged.Members()).Order()];

    protected override void Judge(PairJudge judge, int source)
    {
        if (Remains.Live.Has(source))
            judge.MarkHigher(source, Remains.Live, bad[source]);
    }
}
