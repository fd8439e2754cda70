using SpannerVerify.Constructions.Building;
using SpannerVerify.Constructions.Line;

namespace SpannerVerify.Constructions.Space;

/// <summary>
/// Plans a fault-tolerant spanner: one of stretch 1 + ε that loses nothing to any K failures. The proof is
/// <see cref="RobustGreedy"/>, which ends with every pair's robust distance within its limit.
/// </summary>
internal static class TolerantSpanner
{
    private const int MostPoints = 200_000;
    private const int TrialPoints = 128;
    private const int MostTrialFailures = 2;

    public static Plan MakePlan(PointSet points, Knobs knobs)
    {
        int failures = knobs.MaxFailures(1);
        var stretch = 1 + knobs.EpsOrZero();
        double factor = Math.Min(stretch.ToDouble(), 1e9);
        string guarantee = $"A spanner of stretch {stretch} with no loss for up to {failures} failures.";
        if (failures >= points.Count - 2)
            return Baselines.Clique(points.Count) with { Stretch = factor, Guarantee = guarantee };
        var measured = factor == 1 ? RanksIfOnLine(points) : points;
        return new Plan(() => Edges(measured, failures, factor), Emit)
        {
            Stretch = factor,
            Guarantee = guarantee,
            WhyTooSlow = points.Count > MostPoints
                ? $"tolerant would take many hours on {points.Count} points; use at most {MostPoints}"
                : null,
        };

        void Emit(IJoiner joiner, ulong seed) =>
            new RobustGreedy(new GrowingGraph(measured), failures, factor).Run(joiner.JoinPair, joiner.Cancellation);
    }

    /// <summary>
    /// On a line at stretch 1 the checker allows no step back, however small. Ranks keep the order, and are too far
    /// apart for rounding to hide such a step.
    /// </summary>
    private static PointSet RanksIfOnLine(PointSet points)
    {
        if (points.LinePositions() is not { } positions)
            return points;
        double[] distinct = [.. positions.Distinct().Order()];
        return PointSet.Line(positions.Select(position => (double)Array.BinarySearch(distinct, position)));
    }

    /// <summary>From a small trial, since the edges at a vertex grow about in step with K + 1.</summary>
    private static double Edges(PointSet points, int failures, double stretch)
    {
        var sample = points.Sample(TrialPoints);
        int trialFailures = Math.Min(failures, MostTrialFailures);
        double edges = 0;
        new RobustGreedy(new GrowingGraph(sample), trialFailures, stretch).Run((_, _) => edges++, default);
        if (edges == Plan.Pairs(sample.Count))
            return Plan.Pairs(points.Count);
        return edges / sample.Count * points.Count * (failures + 1) / (trialFailures + 1);
    }
}
