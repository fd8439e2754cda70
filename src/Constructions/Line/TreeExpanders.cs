using SpannerVerify.Constructions.Building;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Constructions.Line;

/// <summary>
/// Builds the graph H of section 3.2: an expander between every two neighbouring blocks, on every level of the binary
/// tree over the places.
/// <para>
/// A survivor outside the shadow of the failures reaches most of each block on its <see cref="CanonicalWalk"/>, and the
/// expander between the last blocks of two such walks joins them. The path never turns back, so it is exact (Theorem
/// 3.6). Each level has O(n) edges, and the graph O(n log n) (Lemma 3.4).
/// </para>
/// </summary>
internal static class TreeExpanders
{
    // The proof of Theorem 3.6 needs only 2ξ + 2α ≤ 1, and sets aside the α/3-shadow.
    private static readonly Rational SharpXi = new(1, 4);
    private static readonly Rational SharpShadow = new(1, 12);

    public static LinePlan MakePlan(int n, Knobs knobs) => knobs.Profile switch
    {
        Profile.Paper => Paper(n, knobs),
        Profile.Sharp => Sharp(n, knobs),
        _ => MakePlan(n, Expander.Matchings(knobs.Degree(2)), knobs.Band(1)) with { Alpha = SharpShadow },
    };

    private static LinePlan Paper(int n, Knobs knobs)
    {
        var expander = Expander.Paper(knobs.Record("xi", new Rational(1, 16)));
        double draws = knobs.Record("draws", expander.Draws(1, 1));
        return MakePlan(n, expander, band: 1) with
        {
            Alpha = new Rational(1, 96),
            Guarantee = "Theorem 3.6: an exact spanner in which k failures harm at most 199k others, "
                + "unless a random expander is bad, a chance below 2^-4000.",
            WhyComplete = Blocks.AllComplete(1, n, expander)
                ? $"each vertex draws {draws} neighbours per expander, more than any block holds"
                : null,
        };
    }

    private static LinePlan Sharp(int n, Knobs knobs)
    {
        var xi = knobs.Record("xi", SharpXi);
        var expander = Expander.Sharp(xi, expanders: Blocks.Sizes(1, n).Sum(size => (n - 1L) / size));
        knobs.Record("degrees", string.Join(',', Blocks.Sizes(1, n).Select(size => expander.Degree(size, size))));
        return MakePlan(n, expander, band: 1) with
        {
            Alpha = SharpShadow,
            Guarantee = "Theorem 3.6 with ξ = α = 1/4: an exact spanner in which k failures harm at most 22k others, "
                + $"{UnionBound.Caveat}.",
            WhyComplete = Blocks.AllComplete(1, n, expander) ? UnionBound.WhyComplete : null,
        };
    }

    private static LinePlan MakePlan(int n, Expander expander, int band)
    {
        double expanderEdges = Blocks.Sizes(1, n).Sum(size => Blocks.RowEdges(n, size, 0, expander, band));
        double expected = Baselines.BandEdges(n, band) + expanderEdges;
        return new LinePlan(Math.Min(expected, Plan.Pairs(n)), (order, joiner, seed) =>
        {
            joiner.JoinBand(order, band);
            foreach (int size in Blocks.Sizes(1, n))
                Blocks.JoinRow(order, size, 0, expander, joiner, seed);
        });
    }
}
