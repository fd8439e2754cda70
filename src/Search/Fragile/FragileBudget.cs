using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Fragile;

/// <summary>
/// How much a search of fatal sets may do before a search of all vertices is the better bet. A unit of work is about
/// one edge looked at. The figures depend on the graph and the question alone, and change only the speed.
/// </summary>
internal static class FragileBudget
{
    private const int LeastVertices = 32;

    // The other engines take about n² units for each set, less what they prune. This is a small part of that.
    private const double PartOfAllSets = 1.0 / 64;

    // Beyond this the other engines would take hours.
    private const double Hopeless = 1e11;

    // Giving up is final, so it gets a few seconds more in case it is the quicker for the next number of failures.
    private const double LeastExtraWork = 2e7;
    private const double MostExtraWork = 2e8;

    private const int SearchesPerSource = 8;

    /// <summary>A vertex is safe from one failure only with two arrivals, so that takes two edges a vertex.</summary>
    public static bool IsWorthTrying(Problem problem) =>
        problem.VertexCount is >= LeastVertices and <= Problem.MostGeneralVertices
        && problem.Network.EdgeCount >= 2L * problem.VertexCount;

    /// <summary>For each step of one number of failures.</summary>
    public static long Work(SearchQuestion question, int failures)
    {
        var problem = question.Problem;
        double now = WorkForSets(problem.VertexCount, failures);
        double next = WorkForSets(problem.VertexCount, Math.Min(failures + 1, question.MaxFailures));
        double extra = Math.Clamp(next, LeastExtraWork, MostExtraWork);
        return now < Hopeless ? (long)(now + extra) + ScreenWork(problem) : PairWorkers.Unlimited;
    }

    /// <summary>The most suspects that are worth a screen. Each takes about one search.</summary>
    public static long Suspects(SearchQuestion question, int failures)
    {
        var problem = question.Problem;

        // Where one failure leaves many suspects, two leave nearly all, and the graph suits clusters.
        long quarterOfPairs = (long)problem.VertexCount * problem.VertexCount / 8;
        long most = failures <= 1 ? quarterOfPairs : 3 * quarterOfPairs;
        return Math.Min(most, Work(question, failures) / SearchWork(problem));
    }

    private static double WorkForSets(int n, int failures) => PartOfAllSets * n * n * Subsets.Count(n, failures);

    private static long ScreenWork(Problem problem) => SearchesPerSource * SearchWork(problem) * problem.VertexCount;

    private static long SearchWork(Problem problem) => problem.VertexCount + (2L * problem.Network.EdgeCount);
}
