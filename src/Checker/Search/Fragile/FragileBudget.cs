namespace SpannerVerify.Checker.Search.Fragile;

/// <summary>
/// How much a search of fatal sets may do before a search of all vertices is the better bet. A unit of work is about
/// one edge looked at. The figures depend on the graph and the number of failures alone, and change only the speed.
/// </summary>
internal static class FragileBudget
{
    private const int LeastVertices = 32;

    // The other engines take about n² units for each set, less what they prune. This is a small part of that.
    private const double PartOfAllSets = 1.0 / 64;

    // Beyond this the other engines would take hours.
    private const double Hopeless = 1e11;

    // About a tenth of a second. Handing over is final, so a little work at few failures is worth the risk.
    private const long LeastWork = 20_000_000;

    private const int SearchesPerSource = 8;

    /// <summary>A vertex is safe from one failure only with two arrivals, so that takes two edges a vertex.</summary>
    public static bool IsWorthTrying(Problem problem) =>
        problem.VertexCount >= LeastVertices && problem.Network.EdgeCount >= 2L * problem.VertexCount;

    /// <summary>For each step of one number of failures.</summary>
    public static long Work(Problem problem, int failures)
    {
        int n = problem.VertexCount;
        double work = PartOfAllSets * n * n;
        for (int k = 0; k < Math.Min(failures, n - failures) && work < Hopeless; k++)
            work *= (n - k) / (k + 1.0);
        return work < Hopeless ? (long)work + LeastWork + ScreenWork(problem) : Crew.Unlimited;
    }

    /// <summary>The most suspects that are worth a screen. Each takes about one search.</summary>
    public static long Suspects(Problem problem, int failures)
    {
        // Where one failure leaves many suspects, two leave nearly all, and the graph suits clusters.
        long quarterOfPairs = (long)problem.VertexCount * problem.VertexCount / 8;
        long most = failures <= 1 ? quarterOfPairs : 3 * quarterOfPairs;
        return Math.Min(most, Work(problem, failures) / SearchWork(problem));
    }

    private static long ScreenWork(Problem problem) => SearchesPerSource * SearchWork(problem) * problem.VertexCount;

    private static long SearchWork(Problem problem) => problem.VertexCount + (2L * problem.Network.EdgeCount);
}
