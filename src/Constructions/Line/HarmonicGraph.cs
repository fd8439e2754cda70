using SpannerVerify.Constructions.Building;
using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Constructions.Line;

/// <summary>
/// Builds the harmonic graph, which joins two places with a chance that falls about as one over their distance (see
/// <see cref="HarmonicLaw"/>). It is the local expander of Erdős, Graham and Szemerédi.
/// <para>
/// With δ = θ/(4 + 2θ), the window property of <see cref="WindowBound"/> makes it a θ-reliable exact spanner. Set aside
/// the (1 − 2δ)-shadow, which holds at most θ·|B| survivors. From any other place, over 2δ of every interval survives,
/// and by induction on halves at most δ survives unreached. So two such places each reach over δ of their half of the
/// interval between them, and those sets share an edge. It has O(n log n) edges, and is drawn in time linear in them.
/// </para>
/// </summary>
internal static class HarmonicGraph
{
    public static LinePlan MakePlan(int n, Knobs knobs)
    {
        if (knobs.Profile == Profile.Paper)
            throw new InputException($"the paper has no harmonic graph; use {Knobs.Sharp} for a guarantee");
        var theta = knobs.Theta();
        var delta = Delta(theta);
        bool sharp = knobs.Profile == Profile.Sharp;
        var law = sharp ? Sharp(n, delta, knobs) : Tuned(theta, knobs);
        bool complete = law.Band >= n - 1;
        string promise = $"An exact spanner that is {theta}-reliable for any number of failures";
        string guarantee = complete
            ? Assumptions.Complete(promise)
            : Assumptions.Unless(promise, "the random edges miss the window property", UnionBound.SharpBits);
        return new LinePlan(law.Edges(n), (order, joiner, seed) => Draw(law, order, joiner, seed))
        {
            Alpha = 1 - (2 * delta),
            Guarantee = sharp ? guarantee : null,
            WhyComplete = sharp && complete ? "there are too few points to leave a pair out at this θ" : null,
        };
    }

    /// <summary>The share of the window property that gives θ-reliability.</summary>
    public static Rational Delta(Rational theta) => theta / (4 + (2 * theta));

    private static HarmonicLaw Sharp(int n, Rational delta, Knobs knobs)
    {
        var law = LeastDensity.For(n, delta);
        knobs.Record("density", law.Density);
        knobs.Record("boost", law.Boost);
        knobs.Record("band", law.Band);
        return law;
    }

    private static HarmonicLaw Tuned(Rational theta, Knobs knobs)
    {
        var density = Rational.Min(knobs.Density(4 / theta), int.MaxValue);
        int band = knobs.Band(Knobs.Capped(density.Ceiling()));
        return new HarmonicLaw(density.ToDouble(), Boost: 0, band);
    }

    /// <summary>
    /// Each place joins the distances at which a Poisson process of rate q has a point. The rate only falls, so points
    /// are proposed at the present rate and thinned, and nearly every proposal is an edge. Each place has its own seed,
    /// which makes the graph on n places a prefix of the graph with the same law on more.
    /// </summary>
    private static void Draw(HarmonicLaw law, int[] order, IJoiner joiner, ulong seed)
    {
        joiner.JoinBand(order, law.Band);
        for (int place = 0; place < order.Length; place++)
        {
            var random = new SeededRandom(SeededRandom.Derive(seed, place));
            double position = law.Band + 1.0;
            while (true)
            {
                double proposedRate = law.Intensity(Math.Floor(position));
                position += random.Exponential() / proposedRate;
                if (!(position < order.Length - place))
                    break;
                int distance = (int)position;
                if (random.Fraction() * proposedRate < law.Intensity(distance))
                {
                    joiner.JoinPair(order[place], order[place + distance]);
                    position = distance + 1;
                }
            }
        }
    }
}
