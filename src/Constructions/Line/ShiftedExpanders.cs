using System.Numerics;

namespace SpannerVerify.Constructions;

/// <summary>
/// The graph H_θ of section 3.3: a band of width 3N, and N shifted copies of each level of H whose blocks hold at least
/// N places. It has O(θ⁻⁶ n log n) edges (Lemma 3.7). The top resolution is log n − 1, the last that has shifts defined.
/// </summary>
internal static class ShiftedExpanders
{
    private const int MostShifts = 1 << 28;

    public static LinePlan Plan(int n, Knobs knobs)
    {
        var theta = knobs.Theta();
        if (knobs.Profile == Profile.Tuned)
        {
            int shifts = knobs.Shifts((int)BigInteger.Min(MostShifts, PowerOfTwo(theta.Denominator, theta.Numerator)));
            return Plan(n, shifts, Expander.Matchings(knobs.Degree(2)), knobs.Band(3 * Math.Min(shifts, MostShifts)));
        }

        // The theorem needs θ ≤ 1, and a 1-reliable graph is reliable for any larger θ.
        var used = theta > 1 ? 1 : theta;
        var count = knobs.Record("shifts", PowerOfTwo(512 * BigInteger.Pow(used.Denominator, 2), BigInteger.Pow(used.Numerator, 2)));
        var expander = Expander.Paper(knobs.Record("xi", new Rational(1, 32 * count)));

        // N ≥ 512 means over 1.6·10⁹ draws per vertex, and no block holds more than 2³⁰. Two places more than 3N apart lie in
        // neighbouring blocks of some shift, so every pair is joined.
        return Baselines.CliqueInOrder(n) with
        {
            Guarantee = $"Theorem 3.11: an exact spanner that is {theta}-reliable.",
            WhyComplete = n - 1 <= 3 * count
                ? $"the band of 3N = {3 * count} places spans all {n} points"
                : FormattableString.Invariant($"each vertex draws {expander.Draws(1, 1):G3} neighbours per expander, more than any block holds"),
        };
    }

    public static LinePlan Plan(int n, int shifts, Expander expander, int band)
    {
        if (band >= n - 1)
            return Baselines.CliqueInOrder(n);

        // Shift j of the paper starts a block at j·size/N − size; j = 0 is the unshifted row.
        (int Size, int Start)[] rows =
            [.. Blocks.Sizes(shifts, n).SelectMany(size => Enumerable.Range(0, shifts).Select(j => (size, j == 0 ? 0 : (size / shifts * j) - size)))];
        double expected = Baselines.BandEdges(n, band) + rows.Sum(row => Blocks.RowEdges(n, row.Size, row.Start, expander, band));
        return new LinePlan(Math.Min(expected, Constructions.Plan.Pairs(n)), (order, edges, seed) =>
        {
            Baselines.JoinBand(order, band, edges);
            foreach (var (size, start) in rows.Where(row => 2L * row.Size - 1 > band))
                Blocks.JoinRow(order, size, start, expander, edges, seed);
        });
    }

    /// <summary>The least power of two that is at least 1 and at least the fraction.</summary>
    private static BigInteger PowerOfTwo(BigInteger numerator, BigInteger denominator) =>
        BigInteger.One << (int)((numerator - 1) / denominator).GetBitLength();
}
