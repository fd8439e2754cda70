using SpannerVerify.Search.Covers;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Search.Loss;

/// <summary>
/// Counts the harmed survivors, from the definition. Dijkstra from every survivor finds the bad pairs, and a smallest
/// harmed set is a minimum vertex cover of them. That takes up to n runs of Dijkstra, as many again for an intact
/// reference, and n² bits. The cover is exponential at worst, so it may end with bounds.
/// </summary>
internal class GeneralLoss : PathLoss
{
    private static readonly PairSet NoPairs = new(0);

    private readonly int vertexCount;
    private readonly Lazy<PairSet> bad;
    private readonly VertexCover cover;
    private readonly ulong[] unjudged;

    // The vertices that the cover looks at. The loss among any of the survivors is a lower bound.
    private readonly ulong[] concerned;
    private int rowsInUse;
    private bool hasBadPair;

    public GeneralLoss(Problem problem, int threads)
        : base(problem, threads)
    {
        vertexCount = problem.VertexCount;
        bad = new(() => new PairSet(vertexCount));
        cover = new VertexCover(problem.VertexCount);
        unjudged = new ulong[Bits.Words(vertexCount)];
        concerned = new ulong[Bits.Words(vertexCount)];
    }

    /// <summary>The bad pairs of the last evaluation.</summary>
    public PairSet Bad => bad.Value;

    public ReadOnlySpan<ulong> Live => Graph.Live;

    public override LossBounds Evaluate(ReadOnlySpan<int> failed, long effort, CancellationToken cancellation)
    {
        // Merely allocating or touching every row of a large graph takes a second, which a stop must not wait for.
        if (rowsInUse > 0)
            Bad.All[..(rowsInUse * Bad.Words)].Clear();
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
        else if (judged < vertexCount)
            AddPartners(judged);
        else
            Mirror(cancellation);
        var bounds = cover.Solve(hasBadPair ? Bad : NoPairs, concerned, effort, cancellation);
        return new LossBounds(bounds.AtLeast, bounds.AtMost + unjudged.Size() - unjudged.Shared(cover.Cover));
    }

    protected override int[] Harmed() => [.. cover.Cover.Members().Union(unjudged.Members()).Order()];

    protected override int[] InBadPairs(int[] harmed) => cover.Cover.Members();

    protected override void Judge(PairJudge judge, int source)
    {
        if (!Live.Has(source))
            return;
        judge.MarkHigher(source, Live, Bad[source]);
        if (!hasBadPair && Bad[source].Next(source) >= 0)
            hasBadPair = true;
    }

    /// <summary>Each pair was marked at its lower end only, which is all that a cancelled cover needs.</summary>
    private void Mirror(CancellationToken cancellation)
    {
        for (int u = vertexCount - 1; u >= 0 && !cancellation.IsCancellationRequested; u--)
        {
            for (int v = Bad[u].Next(u + 1); v >= 0; v = Bad[u].Next(v + 1))
                Bad[v].Include(u);
        }
    }

    /// <summary>Gives each judged source an unjudged bad partner of its own, as far as there are any.</summary>
    private void AddPartners(int judged)
    {
        ulong[] free = new ulong[Bits.Words(vertexCount)];
        for (int source = 0; source < judged; source++)
        {
            Bad[source].CopyTo(free);
            free.AndNot(concerned);
            if (free.Next(judged) is >= 0 and int partner)
                concerned.Include(partner);
        }
    }
}
