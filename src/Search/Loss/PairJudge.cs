using SpannerVerify.Search.Problems;

namespace SpannerVerify.Search.Loss;

/// <summary>The definition of a bad pair, one source at a time. One instance serves one thread.</summary>
internal sealed class PairJudge
{
    // Up to here the references are kept between failure sets, in at most 32 MB.
    public const int MostCached = 2048;

    private readonly Problem problem;
    private readonly bool isBackward;
    private readonly ShortestPaths paths;
    private readonly ShortestPaths intactPaths;
    private readonly double[] scratch;
    private readonly double[]?[]? cache;

    /// <param name="problem">Gives the references.</param>
    /// <param name="graph">Where paths run, if some links may be cut.</param>
    /// <param name="isBackward">Whether it judges the ways to a source, and not those from it.</param>
    public PairJudge(Problem problem, Adjacency? graph = null, bool isBackward = false)
    {
        int n = problem.VertexCount;
        (this.problem, this.isBackward) = (problem, isBackward);
        paths = new ShortestPaths(graph ?? problem.Adjacency, isBackward);

        // Added links move no reference and make no pair count, so that adding one never raises a loss.
        intactPaths = new ShortestPaths(problem.Original, isBackward);
        scratch = new double[n];
        cache = n <= MostCached ? new double[n][] : null;
    }

    /// <summary>
    /// What each path from the source is compared with. It is infinite for a pair that is exempt, for whatever reason.
    /// Valid until the next call.
    /// </summary>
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

        Baseline(source, references, problem.LongestGoodPath);
        if (!problem.IsPlain)
            Exempt(source, references);
        return references;
    }

    /// <summary>The straight or intact distances from the source, whether or not the pairs count.</summary>
    public void Baseline(int source, Span<double> references, double limit = double.PositiveInfinity)
    {
        if (problem.Against == Reference.Intact)
        {
            intactPaths.From(source, limit: limit).CopyTo(references);
            return;
        }

        for (int v = 0; v < references.Length; v++)
            references[v] = problem.Straight(source, v);
    }

    /// <summary>The shortest paths from the source among the live vertices. Valid until the next call.</summary>
    public ReadOnlySpan<double> Distances(
        int source, ReadOnlySpan<ulong> live = default, double limit = double.PositiveInfinity) =>
        paths.From(source, live, limit);

    /// <summary>
    /// Marks the source's bad partners above it. Judging each pair from its lower end only keeps rounding from
    /// splitting it.
    /// </summary>
    public void MarkHigher(int source, ReadOnlySpan<ulong> live, Span<ulong> bad)
    {
        var references = References(source);
        var now = Distances(source, live, problem.LongestGoodPath);
        for (int v = live.Next(source + 1); v >= 0; v = live.Next(v + 1))
        {
            if (now[v] > problem.Allowed(references[v]))
                bad.Include(v);
        }
    }

    /// <summary>Whether the way from one vertex to another counts, and has a failed end or no good path.</summary>
    public bool IsLost(int source, int target, ReadOnlySpan<ulong> live)
    {
        double allowed = problem.Allowed(References(source)[target]);
        return double.IsFinite(allowed) && !(live.Has(source) && Distances(source, live, allowed)[target] <= allowed);
    }

    /// <summary>A pair must join a source to a target, and can be lost only if it was good to begin with.</summary>
    private void Exempt(int source, Span<double> references)
    {
        bool mayStartBad = problem.Against == Reference.Straight && problem.Settings.Measure.AddsUpPairs();
        var intact = mayStartBad ? intactPaths.From(source) : [];
        for (int v = 0; v < references.Length; v++)
        {
            var (from, to) = isBackward ? (v, source) : (source, v);
            bool isWanted = v == source || (problem.Ends?.Join(from, to) ?? true);
            if (!isWanted || (mayStartBad && intact[v] > problem.Allowed(references[v])))
                references[v] = double.PositiveInfinity;
        }
    }
}
