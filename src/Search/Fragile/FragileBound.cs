using SpannerVerify.Search.Covers;

namespace SpannerVerify.Search.Fragile;

/// <summary>
/// Bounds the worst loss from above. Every pair that k failures make bad is a suspect of the <see cref="PairScreen"/>,
/// and has at most k disjoint good paths. So a cover of those pairs covers the bad pairs of any set of up to k
/// failures. It takes one search from each vertex and a few for each suspect.
/// </summary>
internal static class FragileBound
{
    private const long MostPairs = 2_000_000;

    // Beyond these, the suspects are taken as they are, and each is covered by its busier end.
    private const int MostExaminedPerVertex = 16;
    private const int MostEndsForSearch = 4096;

    private const long CoverEffort = 10_000_000;

    /// <summary>
    /// No set of exactly that many failures loses more. Null if it was cancelled, or too many pairs are fragile.
    /// </summary>
    public static int? WorstLossAtMost(Problem problem, int failures, int threads, CancellationToken cancellation)
    {
        int n = problem.VertexCount;
        if (failures >= n - 1)
            return 0;
        var workers = new PairWorkers(problem, threads, cancellation);
        var screen = new PairScreen(workers, failures);
        if (problem.IsLine || !screen.TryFinish(MostPairs, PairWorkers.Unlimited))
            return null;
        if (Fragile(workers, screen) is not { } pairs)
            return null;

        int[] degrees = PairCover.Degrees(n, pairs);
        int cover = pairs.Select(pair => PairCover.BusierEnd(degrees, pair)).Distinct().Count();
        if (degrees.Count(degree => degree > 0) <= MostEndsForSearch)
            cover = Math.Min(cover, new PairCover().Of(pairs, CoverEffort, cancellation).Length);
        return Math.Min(cover, n - failures - 1);
    }

    private static List<(int Low, int High)>? Fragile(PairWorkers workers, PairScreen screen)
    {
        var suspects = screen.Suspects;
        if (suspects.Count > (long)MostExaminedPerVertex * workers.Problem.VertexCount)
            return [.. suspects.Select(pair => (pair.Low, pair.High))];
        bool[]? isSafe = workers.Map(suspects.Count, (tester, index) =>
        {
            tester.Take(suspects[index]);
            return tester.Fatal.DisjointPaths(screen.Horizon + 1) > screen.Horizon;
        });
        return isSafe is null
            ? null
            : [.. suspects.Where((_, index) => !isSafe[index]).Select(pair => (pair.Low, pair.High))];
    }
}
