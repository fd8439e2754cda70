using SpannerVerify.Constructions.Building;
using SpannerVerify.Constructions.Parts;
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
/// <para>
/// The sharp profile has a tighter proof. All survivors of a block I on the walk but ξ|I| are reached, so a walk whose
/// blocks have less than a share α failed needs only 2ξ + α ≤ 1. The <see cref="BlockShadow"/> then makes the graph
/// θ-reliable for θ = 4/α − 1. The least α that θ allows gives the largest ξ, and so the least degree.
/// </para>
/// </summary>
internal static class TreeExpanders
{
    // It gives ξ = 1/4 and α = 1/2.
    private const int DefaultTheta = 7;

    // Here α reaches 1, and leaves nothing for ξ.
    private const int ThetaFloor = 3;

    // Lemma 2.4 fails on m vertices with a chance below 2^(1−m), and no block below 2,048 draws. There are under 2^32
    // expanders.
    private const int PaperBits = 4000;

    // The α/3-shadow of Theorem 3.6 for α = 1/4. A tuned graph has no proof, so this is only a guess at its harmed set.
    private static readonly Rational TunedShadow = new(1, 12);

    public static LinePlan MakePlan(int n, Knobs knobs) => knobs.Profile switch
    {
        Profile.Paper => Paper(n, knobs),
        Profile.Sharp => Sharp(n, knobs),
        _ => MakePlan(n, Expander.Matchings(knobs.Degree(2)), knobs.Band(1)) with { Alpha = TunedShadow },
    };

    private static LinePlan Paper(int n, Knobs knobs)
    {
        var expander = Expander.Paper(knobs.Record("xi", new Rational(1, 16)));
        double draws = knobs.Record("draws", expander.Draws(1, 1));
        bool complete = Blocks.AllComplete(1, n, expander);
        string promise = "Theorem 3.6: an exact spanner in which k failures harm at most 199k others";
        return MakePlan(n, expander, band: 1) with
        {
            Alpha = new Rational(1, 96),
            Guarantee = Assumptions.OfExpanders(promise, complete, PaperBits),
            WhyComplete = complete
                ? $"each vertex draws {draws} neighbours per expander, more than any block holds"
                : null,
        };
    }

    private static LinePlan Sharp(int n, Knobs knobs)
    {
        // A θ that the proof cannot give has no effect, and gets a warning. Knobs refuses one that is not positive.
        var asked = knobs.AskedTheta;
        bool outOfReach = asked > 0 && asked <= ThetaFloor;
        var theta = asked is null || outOfReach ? DefaultTheta : knobs.Theta();
        var alpha = 4 / (1 + theta);
        var xi = knobs.Record("xi", (1 - alpha) / 2);
        var expander = Expander.Sharp(xi, expanders: Blocks.Sizes(1, n).Sum(size => (n - 1L) / size));
        knobs.Record("degrees", string.Join(',', Blocks.Sizes(1, n).Select(size => expander.Degree(size, size))));
        bool complete = Blocks.AllComplete(1, n, expander);
        string harmed = theta.Denominator.IsOne ? $"{theta}k" : $"({theta})k";
        string promise = $"Theorem 3.6, sharpened, with ξ = {xi} and α = {alpha}: "
            + $"an exact spanner in which k failures harm at most {harmed} others";
        if (outOfReach)
            knobs.WhyNotTheta = $"its proof needs θ above {ThetaFloor}; {Knobs.Guarantor("harmonic", asked!.Value)}";

        string advice = outOfReach ? $" This is not the θ = {asked} that was asked for." : "";
        return MakePlan(n, expander, band: 1) with
        {
            Alpha = alpha,
            ByBlocks = true,
            Guarantee = Assumptions.OfExpanders(promise, complete, UnionBound.SharpBits) + advice,
            WhyComplete = complete ? UnionBound.WhyComplete : null,
        };
    }

    private static LinePlan MakePlan(int n, Expander expander, int band)
    {
        double expanderEdges = Blocks.Sizes(1, n).Sum(size => Blocks.RowEdges(n, size, 0, expander, band));
        double expected = Blocks.BandEdges(n, band) + expanderEdges;
        return new LinePlan(Math.Min(expected, Subsets.Pairs(n)), (order, joiner, seed) =>
        {
            joiner.JoinBand(order, band);
            foreach (int size in Blocks.Sizes(1, n))
                Blocks.JoinRow(order, size, 0, expander, joiner, seed);
        });
    }
}
