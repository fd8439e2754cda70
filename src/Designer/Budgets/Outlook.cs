using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer.Budgets;

/// <summary>
/// What the known scenarios lose with some links. Those that cannot come near the worst of their size are not brought
/// up to date, and keep the standing that they had with fewer links.
/// </summary>
internal sealed class Outlook
{
    /// <summary>A loss below this share of the worst of its size does not steer the search.</summary>
    public const double Near = 0.6;

    private readonly Target target;

    public Outlook(int[] links, Standing[] standings, Target target)
    {
        (Links, Standings, this.target) = (links, standings, target);
        Worst = new Standing?[target.Allowed.Length];
        foreach (var standing in standings)
        {
            if (standing.Loss > (Worst[standing.Scenario.Size]?.Loss ?? -1))
                Worst[standing.Scenario.Size] = standing;
        }

        Curve = [.. Worst.Zip(target.Allowed, (worst, allowed) => Math.Max(worst?.Loss ?? 0, allowed))];
        Heights = [.. Curve.OrderDescending()];
    }

    public int[] Links { get; }

    /// <summary>By the numbers of the scenarios.</summary>
    public Standing[] Standings { get; }

    /// <summary>For each number of failures.</summary>
    public Standing?[] Worst { get; }

    /// <summary>The worst losses, each raised to what is allowed anyway.</summary>
    public long[] Curve { get; }

    /// <summary>The same, the highest first. A plan is judged by these, in this order.</summary>
    public long[] Heights { get; }

    public bool MeetsTarget => Curve.SequenceEqual(target.Allowed);

    /// <summary>A number to the power 2^squarings, with the same digits on every platform.</summary>
    public static double Raised(double number, int squarings)
    {
        for (int i = 0; i < squarings; i++)
            number *= number;
        return number;
    }

    /// <summary>Negative if this curve is the lower.</summary>
    public int CompareCurve(Outlook other) => Heights.AsSpan().SequenceCompareTo(other.Heights);

    /// <summary>By the curve, and then by the strain.</summary>
    public bool Beats(Outlook other) =>
        CompareCurve(other) is var order && order != 0 ? order < 0 : StrainOver(other, squarings: 3) < 0;

    /// <summary>
    /// The strain is the sum of a high power of each loss, as a share of the highest. Unlike the curve, it falls when
    /// one of several equal losses does. This is by how much it exceeds another's.
    /// </summary>
    public double StrainOver(Outlook other, int squarings)
    {
        double highest = Math.Max(Heights[0], other.Heights[0]) + 1;
        double difference = 0;
        foreach (var (mine, theirs) in Standings.Zip(other.Standings))
        {
            int size = mine.Scenario.Size;
            double floor = Math.Max(target.Allowed[size], Near * Math.Max(Curve[size], other.Curve[size]));
            if (mine.Loss > floor || theirs.Loss > floor)
                difference += Strain(mine, floor) - Strain(theirs, floor);
        }

        return difference;

        double Strain(Standing standing, double floor) =>
            Raised((standing.Loss > floor ? standing.Loss + standing.Firmness : floor) / highest, squarings);
    }
}
