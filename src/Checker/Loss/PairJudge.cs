using SpannerVerify.Checker.Core;

namespace SpannerVerify.Checker.Loss;

/// <summary>The definition of a bad pair, one source at a time. One instance serves one thread.</summary>
internal sealed class PairJudge
{
    // Up to here the references are kept between failure sets, in at most 32 MB.
    private const int MostCached = 2048;

    private readonly Problem problem;
    private readonly ShortestPaths paths;
    private readonly ShortestPaths originalPaths;
    private readonly ulong[] everyone;
    private readonly double[] distances;
    private readonly double[] scratch;
    private readonly double[]?[]? cache;

    public PairJudge(Problem problem)
    {
        int n = problem.VertexCount;
        this.problem = problem;
        paths = new ShortestPaths(problem.Adjacency);
        originalPaths = new ShortestPaths(problem.Original);
        everyone = new ulong[Bits.Words(n)];
        everyone.FillTo(n);
        distances = new double[n];
        scratch = new double[n];
        cache = n <= MostCached ? new double[n][] : null;
    }

    public ReadOnlySpan<ulong> Everyone => everyone;

    /// <summary>What each path from the source is compared with. Valid until the next call.</summary>
    public ReadOnlySpan<double> References(int source)
    {
        if (cache?[source] is { } known)
            return known;
        double[] references = scratch;
        if (cache is not null)
        {
            references = new double[scratch.Length];
            cache[source] = references;
        }

        if (problem.Against == Reference.Intact)
        {
            originalPaths.From(source, everyone, references);
            return references;
        }

        for (int v = 0; v < references.Length; v++)
            references[v] = problem.Straight(source, v);
        return references;
    }

    /// <summary>The shortest paths from the source among the live vertices. Valid until the next call.</summary>
    public ReadOnlySpan<double> Distances(int source, ReadOnlySpan<ulong> live)
    {
        paths.From(source, live, distances);
        return distances;
    }

    /// <summary>
    /// Marks the source's bad partners above it. Judging each pair from its lower end only keeps rounding from
    /// splitting it.
    /// </summary>
    public void MarkHigher(int source, ReadOnlySpan<ulong> live, Span<ulong> bad)
    {
        var references = References(source);
        var now = Distances(source, live);
        for (int v = live.Next(source + 1); v >= 0; v = live.Next(v + 1))
        {
            if (now[v] > problem.Allowed(references[v]))
                bad.Include(v);
        }
    }
}
