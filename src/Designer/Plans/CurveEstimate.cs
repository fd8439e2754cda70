using SpannerVerify.Designer.Checking;
using SpannerVerify.Designer.Model;

namespace SpannerVerify.Designer.Plans;

/// <summary>
/// A design's loss curve, as far as the known scenarios show it. Those that cannot come near the worst of their size
/// are not brought up to date, and keep the loss that they had with fewer links.
/// </summary>
internal sealed class CurveEstimate
{
    /// <summary>A loss below this share of the worst of its size does not steer the search.</summary>
    public const double Near = 0.6;

    private readonly Target target;

    public CurveEstimate(int[] links, ScenarioLoss[] losses, Target target)
    {
        (Links, Losses, this.target) = (links, losses, target);
        Worst = new ScenarioLoss?[target.Allowed.Length];
        foreach (var known in losses)
        {
            if (known.Loss > (Worst[known.Scenario.Size]?.Loss ?? -1))
                Worst[known.Scenario.Size] = known;
        }

        Curve = [.. Worst.Zip(target.Allowed, (worst, allowed) => Math.Max(worst?.Loss ?? 0, allowed))];
        SortedLosses = [.. Curve.OrderDescending()];
    }

    public int[] Links { get; }

    /// <summary>One for each scenario, in the order of the pool.</summary>
    public ScenarioLoss[] Losses { get; }

    /// <summary>The worst known scenario for each number of failures.</summary>
    public ScenarioLoss?[] Worst { get; }

    public Scenario?[] WorstScenarios => Array.ConvertAll(Worst, worst => worst?.Scenario);

    /// <summary>The worst losses, each raised to what is allowed anyway.</summary>
    public long[] Curve { get; }

    /// <summary>The same, the highest first. A plan is judged by these, in this order.</summary>
    public long[] SortedLosses { get; }

    public bool MeetsTarget => Curve.SequenceEqual(target.Allowed);

    /// <summary>A number to the power 2^squarings, with the same digits on every platform.</summary>
    public static double Raised(double number, int squarings)
    {
        for (int i = 0; i < squarings; i++)
            number *= number;
        return number;
    }

    /// <summary>Negative if this curve is the lower.</summary>
    public int CompareCurve(CurveEstimate other) => SortedLosses.AsSpan().SequenceCompareTo(other.SortedLosses);

    /// <summary>By the curve, and then by the penalty.</summary>
    public bool Beats(CurveEstimate other) =>
        CompareCurve(other) is var order && order != 0 ? order < 0 : PenaltyOver(other, squarings: 3) < 0;

    /// <summary>
    /// The penalty is a soft maximum: the sum of a high power of each loss, as a share of the highest. Unlike the
    /// curve, it falls when one of several equal losses does. This is by how much it exceeds another's.
    /// </summary>
    public double PenaltyOver(CurveEstimate other, int squarings)
    {
        double highest = Math.Max(SortedLosses[0], other.SortedLosses[0]) + 1;
        double difference = 0;
        foreach (var (mine, theirs) in Losses.Zip(other.Losses))
        {
            int size = mine.Scenario.Size;
            double floor = Math.Max(target.Allowed[size], Near * Math.Max(Curve[size], other.Curve[size]));
            if (mine.Loss > floor || theirs.Loss > floor)
                difference += Penalty(mine, floor) - Penalty(theirs, floor);
        }

        return difference;

        double Penalty(ScenarioLoss known, double floor) =>
            Raised((known.Loss > floor ? known.Loss + known.TieBreak : floor) / highest, squarings);
    }
}
