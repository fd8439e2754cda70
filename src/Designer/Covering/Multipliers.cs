namespace SpannerVerify.Designer.Covering;

/// <summary>
/// A solution of the dual program, as a proof states it: for some cuts, a whole number times 2^Exponent. Take each
/// cut's multiplier off the cost of every link that it lists, and call what is left the reduced cost. A choice that
/// meets the cuts costs at least the multipliers plus the reduced costs of its links. That holds for any multipliers
/// that are not negative, so a bound never rests on the accuracy of the simplex method.
/// </summary>
internal sealed record Multipliers(int[] Cuts, long[] Wholes, int Exponent)
{
    // Room for the rechecker, which rounds every sum down and measures lengths for itself.
    private const double Margin = 1e-9;
    private const double MarginPerTerm = 1e-12;

    public static Multipliers None { get; } = new([], [], 0);

    /// <summary>Rounds duals so that the largest has that many bits.</summary>
    public static Multipliers Round(List<int> cuts, ReadOnlySpan<double> duals, int bits)
    {
        double largest = 0;
        foreach (double dual in duals)
            largest = Math.Max(largest, dual);
        if (!double.IsNormal(largest))
            return None;
        int exponent = Math.ILogB(largest) + 1 - bits;
        List<(int Cut, long Whole)> kept = new(cuts.Count);
        for (int i = 0; i < duals.Length; i++)
        {
            long whole = (long)Math.Round(Math.ScaleB(duals[i], -exponent));
            if (whole > 0)
                kept.Add((cuts[i], whole));
        }

        return new([.. kept.Select(term => term.Cut)], [.. kept.Select(term => term.Whole)], exponent);
    }

    /// <summary>Shows that a branch which rules out all links of a cut costs more than any given amount.</summary>
    public static Multipliers Exceeding(double cost, int cut) => new([cut], [1], Math.ILogB(Math.Max(cost, 1)) + 2);

    /// <summary>Shrinks a sum by more than rounding can have added to it.</summary>
    public static double Safe(double sum) => sum - (Math.Abs(sum) * Margin);

    /// <summary>
    /// Fills in the reduced costs, and returns the least that a choice within the decisions can cost. The caller must
    /// still pass that through <see cref="Safe"/>.
    /// </summary>
    public double Bound(double[] costs, List<int[]> linksOf, Decision[] decisions, double[] reduced)
    {
        costs.CopyTo(reduced);
        double unit = Math.ScaleB(1, Exponent);
        double bound = 0;
        for (int i = 0; i < Cuts.Length; i++)
        {
            double multiplier = Wholes[i] * unit;
            bound += multiplier;
            foreach (int link in linksOf[Cuts[i]])
                reduced[link] -= multiplier;
        }

        // Large terms that cancel leave errors that are not small beside the result.
        double cancelled = bound * MarginPerTerm;
        for (int link = 0; link < reduced.Length; link++)
        {
            if (decisions[link] == Decision.With || (decisions[link] == Decision.Open && reduced[link] < 0))
                bound += reduced[link];
        }

        return bound - cancelled;
    }
}
