using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Search.Matrix;

/// <summary>
/// Chooses the <see cref="WholeScale"/> of a search by charges. Hops and other small whole lengths stay as they are,
/// and fit in 16 bits. Every length is positive, so that a walk along shortest paths ends.
/// </summary>
internal sealed class WholeLengths
{
    // Three of the longest distances must add up without overflow.
    private const double MostWide = 1e18;

    public WholeLengths(Problem problem, CancellationToken cancellation)
    {
        if (problem.AnyPathWillDo)
        {
            IsNarrow = true;
            Scale = new WholeScale(Scale: 0, Far: Math.Max(1, problem.VertexCount), AnyPathWillDo: true);
            return;
        }

        double[] lengths = [.. problem.Network.Edges.Select(edge => problem.EdgeLength(edge.U, edge.V))];
        double longest = Math.Min(LongestLimit(problem, cancellation), 2 * lengths.Sum());
        IsNarrow = lengths.All(length => length >= 1 && double.IsInteger(length)) && longest < short.MaxValue - 1;
        var unbounded = new WholeScale(IsNarrow ? 1 : Math.Min(MostWide / longest, 1e300), Far: long.MaxValue);
        Scale = unbounded with { Far = unbounded.Limit(longest) + 1 };
    }

    /// <summary>Whether the sum of two distances fits in 16 bits.</summary>
    public bool IsNarrow { get; }

    public WholeScale Scale { get; }

    public long Length(double exact) => Math.Max(1, Scale.Length(exact));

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
