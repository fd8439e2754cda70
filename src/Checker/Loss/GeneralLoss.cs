using SpannerVerify.Checker.Core;

namespace SpannerVerify.Checker.Loss;

/// <summary>
/// Computes the loss from its definition. Dijkstra from every survivor finds the bad pairs, and a smallest harmed set
/// is a minimum vertex cover of them. That takes up to n runs of Dijkstra, as many again for an intact reference, and
/// n² bits. The cover is exponential at worst, so it may end with bounds.
/// </summary>
internal sealed class GeneralLoss : LossEvaluator
{
    // Below this, starting threads costs more than the paths do.
    private const int LeastForThreads = 256;

    private readonly PairJudge[] judges;
    private readonly PairSet bad;
    private readonly VertexCover cover;
    private readonly ulong[] live;
    private readonly ulong[] unjudged;
    private int nextSource;

    public GeneralLoss(Problem problem, int threads)
    {
        problem.RequireAllPairs();
        int n = problem.VertexCount;
        judges = [.. Enumerable.Range(0, n < LeastForThreads ? 1 : threads).Select(_ => new PairJudge(problem))];
        bad = new PairSet(n);
        cover = new VertexCover(n);
        live = new ulong[bad.Words];
        unjudged = new ulong[bad.Words];
    }

    public override LossBounds Evaluate(ReadOnlySpan<int> failed, long effort, CancellationToken cancellation)
    {
        live.FillTo(bad.Count);
        foreach (int v in failed)
            live.Exclude(v);
        bad.All.Clear();
        nextSource = 0;
        if (judges.Length == 1)
            Judge(judges[0], cancellation);
        else
            JudgeInParallel(cancellation);

        // Each pair was marked at its lower end only.
        for (int u = bad.Count - 1; u >= 0; u--)
        {
            for (int v = bad[u].Next(u + 1); v >= 0; v = bad[u].Next(v + 1))
                bad[v].Include(u);
        }

        // After a cancellation the last sources are unjudged. Counting them as harmed keeps the upper bound true.
        unjudged.FillTo(Math.Min(nextSource, bad.Count));
        for (int word = 0; word < live.Length; word++)
            unjudged[word] = live[word] & ~unjudged[word];
        var bounds = cover.Solve(bad, live, effort, cancellation);
        return new LossBounds(bounds.AtLeast, bounds.AtMost + unjudged.Size() - unjudged.Shared(cover.Cover));
    }

    protected override int[] Harmed() => [.. cover.Cover.Members().Union(unjudged.Members()).Order()];

    private void JudgeInParallel(CancellationToken cancellation) =>
        Workers.Run(judges.Length, (worker, stop) => Judge(judges[worker], stop), cancellation);

    private void Judge(PairJudge judge, CancellationToken cancellation)
    {
        while (!cancellation.IsCancellationRequested)
        {
            int source = Interlocked.Increment(ref nextSource) - 1;
            if (source >= bad.Count)
                break;
            if (live.Has(source))
                judge.MarkHigher(source, live, bad[source]);
        }
    }
}
