using SpannerVerify.Constructions.Building;
using SpannerVerify.Constructions.Line;
using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Constructions.Space;

/// <summary>
/// Builds a fault-tolerant spanner: one of stretch 1 + ε that loses nothing to any K failures. The proof is
/// <see cref="RobustGreedy"/>, which ends with every pair's robust distance within its limit, whatever edges it starts
/// from. So the random <see cref="CellExpanders"/> can be laid first, where they save some of its long edges, and the
/// guarantee does not depend on them.
/// </summary>
internal static class TolerantSpanner
{
    private const int MostPoints = 200_000;
    private const int TrialPoints = 128;
    private const int MostTrialFailures = 2;
    private const int LeastCellPoints = 16;

    public static Plan MakePlan(PointSet points, Knobs knobs)
    {
        int failures = knobs.MaxFailures(1);
        var stretch = 1 + knobs.EpsOrZero();
        double factor = Math.Min(stretch.ToDouble(), 1e9);
        var expanders = Expanders(points, knobs, failures);
        string promise = failures switch
        {
            0 => $"A spanner of stretch {stretch} while nothing fails",
            1 => $"A spanner of stretch {stretch} with no loss when any one vertex fails",
            _ => $"A spanner of stretch {stretch} with no loss when any {failures} vertices or fewer fail",
        };
        if (failures >= points.Count - 2)
        {
            return Baselines.Clique(points.Count) with
            {
                Stretch = factor,
                Guarantee = Assumptions.Complete(promise),
                WhyComplete = $"max-failures={failures} lets all but two of the points fail",
            };
        }

        var measured = factor == 1 ? RanksIfOnLine(points) : points;
        return new Plan(() => Edges(measured, failures, factor) + (expanders?.Edges() ?? 0), Emit)
        {
            Stretch = factor,
            Guarantee = Guarantee(promise, hasExpanders: expanders is not null),
            WhyTooSlow = points.Count > MostPoints
                ? $"tolerant would take many hours on {points.Count} points; use at most {MostPoints}"
                : null,
        };

        void Emit(IJoiner joiner, ulong seed)
        {
            var graph = new GrowingGraph(measured);
            foreach (var (u, v) in expanders?.Draw(seed, joiner.Cancellation) ?? [])
                graph.Join(u, v);
            new RobustGreedy(graph, failures, factor, knobs.Threads).Run(joiner.Cancellation);
            foreach (var (u, v) in graph.Edges())
                joiner.JoinPair(u, v);
        }
    }

    private static CellExpanders? Expanders(PointSet points, Knobs knobs, int failures)
    {
        if (knobs.DegreeIfGiven() is not { } degree)
            return null;
        double separation = knobs.Separation(new Rational(1, 2)).ToDouble();

        // The proved part already joins cells of well under K points densely.
        int leastPoints = Math.Max(LeastCellPoints, failures / 4 * 3);
        return new CellExpanders(points, degree, separation, leastPoints);
    }

    private static string Guarantee(string promise, bool hasExpanders)
    {
        string proved = $"{promise}. Robust distances prove that for every pair, with nothing left to chance.";
        return hasExpanders
            ? $"{proved} The random expanders prove nothing: beyond that the graph is only as good as attacks show."
            : $"{proved} There is no guarantee beyond that.";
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
        var trial = new GrowingGraph(points.Sample(TrialPoints));
        int trialFailures = Math.Min(failures, MostTrialFailures);
        new RobustGreedy(trial, trialFailures, stretch).Run(CancellationToken.None);
        double edges = trial.Edges().Count();
        if (edges == Subsets.Pairs(trial.Points.Count))
            return Subsets.Pairs(points.Count);
        return edges / trial.Points.Count * points.Count * (failures + 1) / (trialFailures + 1);
    }
}
