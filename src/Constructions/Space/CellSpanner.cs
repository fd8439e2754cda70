using SpannerVerify.Constructions.Building;
using SpannerVerify.Constructions.Line;
using SpannerVerify.Constructions.Parts;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Constructions.Space;

/// <summary>
/// Builds the graph G_Φ of section 5: an expander on each pair of a well-separated pair decomposition (WSPD), and on
/// every two siblings of its quadtree.
/// <para>
/// A survivor outside the shadow of the failures climbs through the siblings' expanders to many points of each cell
/// above it. The expander on the pair that splits two such survivors then joins them, and the separation keeps the
/// detour short (Lemma 5.10). The graph has O(ξ⁻² ε⁻ᵈ n log Φ) edges (Lemma 5.5).
/// </para>
/// </summary>
internal static class CellSpanner
{
    private const int SampledPoints = 64;

    // Lemma 2.4 fails on m vertices with a chance below 2^(1−m), and no side of 384 or fewer draws. There are under
    // 2^62 expanders.
    private const int PaperBits = 700;

    // Pairs that an estimate may visit before it stops sampling.
    private const int MostSampledPairs = 2_000_000;

    public static Plan MakePlan(PointSet points, Knobs knobs)
    {
        var theta = knobs.Theta();
        var eps = knobs.Eps();
        var used = Rational.Min(theta, 1);
        bool tuned = knobs.Profile == Profile.Tuned;
        bool sharp = knobs.Profile == Profile.Sharp;
        var separation = tuned ? knobs.Separation(3 / (4 * eps)) : knobs.Record("separation", 6 / eps);

        // Climbing needs only 1 − ξ − γ ≥ ξ, and the shadow only 1/γ ≤ 1 + θ. Sharp meets both with equality.
        var gamma = sharp ? 1 / (1 + theta) : 1 - (used / 2);
        long mostExpanders = 2 * (long)Subsets.Pairs(points.Count);
        var expander = knobs.Profile switch
        {
            Profile.Tuned => Expander.Matchings(knobs.Degree(Knobs.Capped((1 / (2 * theta)).Ceiling()))),
            Profile.Sharp => Expander.Sharp(knobs.Record("xi", (1 - gamma) / 2), mostExpanders),
            _ => Expander.Paper(knobs.Record("xi", used / 8)),
        };
        var pairs = new PairDecomposition(new Quadtree(points), separation.ToDouble());
        bool complete = !tuned
            && pairs.Tree.Siblings.All(pair => expander.IsComplete(pair.First.Count, pair.Second.Count));
        var plan = complete ? Baselines.Clique(points.Count) : ExpandersOn(pairs, expander);
        string promise = $"Lemma 5.10: a spanner of stretch {1 + eps} that is {theta}-reliable";
        string guarantee = Assumptions.OfExpanders(promise, complete, sharp ? UnionBound.SharpBits : PaperBits);
        return plan with
        {
            Stretch = (1 + eps).ToDouble(),
            Guarantee = tuned ? null : guarantee,
            WhyComplete = complete ? WhyComplete(expander, sharp) : null,
            Proof = () => new CellProof(pairs, gamma),
        };
    }

    /// <summary>The graph with an expander on just these pairs of nodes.</summary>
    public static Network Join(PointSet points, IEnumerable<(QuadtreeNode, QuadtreeNode)> pairs, Expander expander)
    {
        var edges = new EdgeSet(points.Count);
        Emit(pairs, expander, new EdgeJoiner(edges), seed: 1);
        return new Network(new VertexSet(points), edges, origin: null);
    }

    private static Plan ExpandersOn(PairDecomposition pairs, Expander expander) => new(
        () => Edges(pairs, expander),
        (joiner, seed) => Emit(pairs.Tree.Siblings.Concat(pairs.Pairs), expander, joiner, seed));

    private static string WhyComplete(Expander expander, bool sharp)
    {
        if (sharp)
            return "the union bound asks for more matchings than sibling cells have points";
        double draws = expander.Draws(1, 1);
        return FormattableString.Invariant(
            $"each vertex draws at least {draws:G4} neighbours per expander, enough to join sibling cells whole");
    }

    private static void Emit(
        IEnumerable<(QuadtreeNode, QuadtreeNode)> pairs, Expander expander, IJoiner joiner, ulong seed)
    {
        // The seed follows from the two nodes, so siblings that are also a separated pair get one expander.
        foreach (var (first, second) in pairs)
        {
            ulong pairSeed = SeededRandom.Derive(seed, first.Start, first.Count, second.Start, second.Count);
            joiner.JoinBlocks(first.ZOrder, first.Block, second.Block, expander, pairSeed);
        }
    }

    /// <summary>
    /// From the expected degrees of a few points, since listing every pair can take as long as the build.
    /// </summary>
    private static double Edges(PairDecomposition pairs, Expander expander)
    {
        int n = pairs.Tree.Points.Count;
        int[] sample = SeededRandom.Sample(n, SampledPoints);
        new SeededRandom(1).Shuffle(sample);
        double degrees = 0;
        int sampled = 0;
        int visited = 0;
        for (; sampled < sample.Length && visited < MostSampledPairs; sampled++)
        {
            var leaf = pairs.Tree.Leaf(sample[sampled]);
            foreach (var siblings in PairDecomposition.SiblingsAbove(leaf))
            {
                double missedAsSiblings = 1 - expander.Density(siblings.Own.Count, siblings.Other.Count);
                foreach (var (own, other) in pairs.Refine([siblings], leaf, null))
                {
                    // Siblings that are also a separated pair have only the one expander.
                    double missedAsPair = (own, other) == siblings ? 1 : 1 - expander.Density(own.Count, other.Count);
                    degrees += other.Count * (1 - (missedAsSiblings * missedAsPair));
                    visited++;
                }
            }
        }

        return degrees * n / Math.Max(1, sampled) / 2;
    }
}
