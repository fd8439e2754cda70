namespace SpannerVerify.Constructions;

/// <summary>
/// The graph H of section 3.2: an expander between every two neighbouring blocks, on every level of the binary tree over
/// the places. It has O(n log n) edges (Lemma 3.4).
/// </summary>
internal static class TreeExpanders
{
    public static LinePlan Plan(int n, Knobs knobs)
    {
        if (knobs.Profile == Profile.Tuned)
            return Plan(n, Expander.Matchings(knobs.Degree(2)), knobs.Band(1));
        var expander = Expander.Paper(knobs.Record("xi", new Rational(1, 16)));
        knobs.Record("draws", expander.Draws(1, 1));
        return Plan(n, expander, band: 1) with
        {
            Guarantee = "Theorem 3.6: an exact spanner in which k failures harm at most 199k others, "
                + "unless a random expander is bad, a chance below 2^-4000.",
        };
    }

    private static LinePlan Plan(int n, Expander expander, int band)
    {
        double expected = Baselines.BandEdges(n, band) + Blocks.Sizes(1, n).Sum(size => Blocks.RowEdges(n, size, 0, expander, band));
        return new LinePlan(Math.Min(expected, Constructions.Plan.Pairs(n)), (order, edges, seed) =>
        {
            Baselines.JoinBand(order, band, edges);
            foreach (int size in Blocks.Sizes(1, n))
                Blocks.JoinRow(order, size, 0, expander, edges, seed);
        });
    }
}
