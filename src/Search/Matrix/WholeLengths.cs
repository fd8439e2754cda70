using SpannerVerify.Search.Loss;

namespace SpannerVerify.Search.Matrix;

/// <summary>
/// Turns lengths into positive whole numbers. Lengths are rounded up and limits down, so a path that is good in these
/// numbers is truly good, and a close call is left to the evaluator. Hops and other small whole lengths stay as they
/// are, and fit in 16 bits.
/// </summary>
internal sealed class WholeLengths
{
    // Three of the longest distances must add up without overflow.
    private const double MostWide = 1e18;

    private readonly bool anyPathWillDo;
    private readonly double longest;
    private readonly double scale;

    public WholeLengths(Problem problem, CancellationToken cancellation)
    {
        double[] lengths = [.. problem.Network.Edges.Select(edge => problem.EdgeLength(edge.U, edge.V))];
        anyPathWillDo = problem.Allowed(reference: 0) == double.MaxValue;
        longest = anyPathWillDo
            ? problem.VertexCount
            : Math.Min(LongestLimit(problem, cancellation), 2 * lengths.Sum());
        bool areWhole = anyPathWillDo || lengths.All(length => length >= 1 && double.IsInteger(length));
        IsNarrow = areWhole && longest < short.MaxValue - 1;
        scale = IsNarrow ? 1 : Math.Min(MostWide / longest, 1e300);
        Far = Limit(longest) + 1;
    }

    /// <summary>Whether the sum of two distances fits in 16 bits.</summary>
    public bool IsNarrow { get; }

    /// <summary>It exceeds every limit, and no length exceeds it.</summary>
    public long Far { get; }

    public long Length(double exact) =>
        anyPathWillDo ? 1 : Math.Clamp(long.CreateSaturating(Math.Ceiling(exact * scale)), 1, Far);

    public long Limit(double allowed) => (long)Math.Floor(Math.Min(allowed, longest) / Problem.Rounding * scale);

    private static double LongestLimit(Problem problem, CancellationToken cancellation)
    {
        if (problem.Settings.Within is not null)
            return problem.LongestGoodPath;
        var judge = new PairJudge(problem);
        double farthest = 0;
        for (int source = 0; source < problem.VertexCount && !cancellation.IsCancellationRequested; source++)
        {
            foreach (double reference in judge.References(source))
                farthest = double.IsFinite(reference) ? Math.Max(farthest, reference) : farthest;
        }

        return problem.Allowed(farthest);
    }
}
