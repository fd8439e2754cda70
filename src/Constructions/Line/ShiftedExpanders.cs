using SpannerVerify.Constructions.Building;
using SpannerVerify.Constructions.Parts;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Constructions.Line;

/// <summary>
/// Builds the graph H_θ of section 3.3: a band of width 3N, and N shifted copies of each level of H whose blocks hold
/// at least N places. The top resolution is log n − 1, the last that has shifts defined.
/// <para>
/// The shifts put a block boundary close to every place. So the interval that a survivor reaches can grow by one
/// expander at a time until it meets the other end's (see <see cref="IntervalWalk"/>), and with the printed constants
/// the graph is θ-reliable (Theorem 3.11). It has O(θ⁻⁶ n log n) edges (Lemma 3.7).
/// </para>
/// </summary>
internal static class ShiftedExpanders
{
    public static LinePlan MakePlan(int n, Knobs knobs)
    {
        // The theorem needs θ ≤ 1, and a 1-reliable graph is reliable for any larger θ.
        var theta = knobs.Theta();
        var used = Rational.Min(theta, 1);
        if (knobs.Profile != Profile.Tuned)
        {
            // The printed draws, over 1.6·10⁹, exceed every block, so only a sharp graph can be random.
            var proven = Proven(n, used, knobs);
            string promise = $"Theorem 3.11: an exact spanner that is {theta}-reliable";
            return proven with { Guarantee = Assumptions.OfExpanders(promise, proven.IsClique, UnionBound.SharpBits) };
        }

        int shifts = knobs.Shifts(Knobs.Capped((1 / theta).PowerOfTwo()));
        var expander = Expander.Matchings(knobs.Degree(2));
        int band = knobs.Band(3 * Knobs.Capped(shifts));
        return WithProof(MakePlan(n, shifts, expander, band), new IntervalWalk(n, shifts, band, used));
    }

    /// <summary>
    /// Each row of blocks. Shift j of the paper starts a block at j·size/N − size; j = 0 is the unshifted row.
    /// </summary>
    public static (int Size, int Start)[] Rows(int n, int shifts)
    {
        List<(int Size, int Start)> rows = [];
        foreach (int size in Blocks.Sizes(shifts, n))
        {
            int step = size / shifts;
            rows.AddRange(Enumerable.Range(0, shifts).Select(j => (size, j == 0 ? 0 : (step * j) - size)));
        }

        return [.. rows];
    }

    /// <summary>The shadow that Lemma 3.10 sets aside.</summary>
    public static Rational Alpha(Rational theta) => 1 - (theta / 4);

    /// <summary>With the printed N and ξ, and the profile's expanders.</summary>
    public static LinePlan Proven(int n, Rational theta, Knobs knobs)
    {
        var shifts = knobs.Record("shifts", (512 / theta / theta).PowerOfTwo());
        var xi = knobs.Record("xi", new Rational(1, 32 * shifts));
        var walk = new IntervalWalk(n, Knobs.Capped(shifts), 3 * Knobs.Capped(shifts), theta);
        var clique = WithProof(Baselines.CliqueInOrder(n), walk);
        if (n - 1 <= 3 * shifts)
            return clique with { WhyComplete = $"the band of 3N = {3 * shifts} places spans all {n} points" };

        bool sharp = knobs.Profile == Profile.Sharp;
        var expander = sharp ? Expander.Sharp(xi, MostExpanders(n, (int)shifts)) : Expander.Paper(xi);
        if (!Blocks.AllComplete((int)shifts, n, expander))
            return WithProof(MakePlan(n, walk.Shifts, expander, walk.Band), walk);

        // Places over 3N apart lie in neighbouring blocks of some shift, so complete expanders join every pair.
        return clique with { Forgone = expander, WhyComplete = sharp ? UnionBound.WhyComplete : WhyComplete(expander) };
    }

    public static LinePlan MakePlan(int n, int shifts, Expander expander, int band)
    {
        if (band >= n - 1)
            return Baselines.CliqueInOrder(n);

        var rows = Rows(n, shifts);
        double expanderEdges = rows.Sum(row => Blocks.RowEdges(n, row.Size, row.Start, expander, band));
        double expected = Blocks.BandEdges(n, band) + expanderEdges;
        return new LinePlan(Math.Min(expected, Subsets.Pairs(n)), (order, joiner, seed) =>
        {
            joiner.JoinBand(order, band);
            foreach (var (size, start) in rows.Where(row => 2L * row.Size - 1 > band))
                Blocks.JoinRow(order, size, start, expander, joiner, seed);
        });
    }

    private static long MostExpanders(int n, int shifts) =>
        Blocks.Sizes(shifts, n).Sum(size => (long)shifts * ((n / size) + 1));

    private static string WhyComplete(Expander expander) => FormattableString.Invariant(
        $"each vertex draws {expander.Draws(1, 1):G3} neighbours per expander, more than any block holds");

    private static LinePlan WithProof(LinePlan plan, IntervalWalk walk) =>
        plan with { Alpha = Alpha(walk.Theta), Intervals = walk };
}
