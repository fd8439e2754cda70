using System.Numerics;
using SpannerVerify.Constructions.Building;
using SpannerVerify.Constructions.Line;
using SpannerVerify.Constructions.Parts;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Constructions.Space;

/// <summary>
/// Builds the graph of section 4: the union of H_θ′ along every locality-sensitive ordering. Lemma 4.2 and Theorem 4.3
/// build the same kind of graph, and differ in δ, in θ′, and in the harmed set and the path of their proofs.
/// <para>
/// In the ordering that serves two points, a path that never turns back has one long edge, and its other edges stay
/// near the two ends. The allowed loss θ is shared out among the orderings, which gives θ′. The cost is one sort and
/// one H_θ′ for each ordering.
/// </para>
/// </summary>
internal static class OrderingSpanner
{
    // Steps of sorting and drawing, beyond which a build takes hours.
    private const double MostSteps = 2e11;
    private const int TrialPoints = 1024;
    private const int MostTrialOrderings = 256;

    public static Plan Basic(PointSet points, Knobs knobs) => MakePlan(points, knobs, improved: false);

    public static Plan Improved(PointSet points, Knobs knobs) => MakePlan(points, knobs, improved: true);

    private static Plan MakePlan(PointSet points, Knobs knobs, bool improved)
    {
        int n = points.Count;
        int logN = Math.Max(1, CeilingLog(n));
        bool tuned = knobs.Profile == Profile.Tuned;
        var theta = knobs.Theta();
        var eps = knobs.Eps();

        // A path of 2 log n hops is (1 + 4δ log n)ℓ long, which gives Lemma 4.2 the constant 4. Theorem 4.3 names 16.
        var delta = Rational.Min(eps, 1) / (improved ? 16 : 4 * logN);
        var family = tuned
            ? OrderingFamily.WithGrid(points, knobs.Grid(Math.Max(2, Knobs.Capped((1 / eps).PowerOfTwo()))))
            : OrderingFamily.ForDelta(points, knobs.Record("delta", delta));
        knobs.Record("grid", family.Grid);
        var count = new Rational(knobs.Record("orderings", family.Count), 1);
        int printedRounds = CeilingLog(logN) + 1;
        int rounds = 1;
        if (improved)
            rounds = tuned ? knobs.Rounds(printedRounds) : knobs.Record("rounds", printedRounds);
        var lineTheta = Rational.Min(theta, 1) / (improved ? 3 * rounds * count : count);
        var lineOn = Line(knobs, band: logN / theta, lineTheta);
        var line = lineOn(n);
        var plan = line.IsClique
            ? Baselines.Clique(n)
            : new Plan(() => Edges(family, lineOn), (joiner, seed) => Emit(family, line, joiner, seed));
        string source = improved ? "Theorem 4.3" : "Lemma 4.2";
        string promise = $"{source}: a spanner of stretch {1 + eps} that is {theta}-reliable";
        double steps = (double)family.Count * (line.Edges + (10.0 * n * logN));
        return plan with
        {
            Stretch = (1 + eps).ToDouble(),

            // With the printed δ and θ′, the band spans any number of points that an array can hold.
            Guarantee = !tuned && line.IsClique ? Assumptions.Complete(promise) : null,
            WhyComplete = line.WhyComplete is { } why
                ? $"{family.Count} orderings leave each θ′ = {lineTheta}, and there {why}"
                : null,
            WhyTooSlow = !line.IsClique && steps > MostSteps
                ? $"{family.Count} orderings in {points.Dimension} dimensions would take hours; "
                    + "lower " + OptionName.Grid + ", or build wspd"
                : null,
            Proof = () => new OrderingProof(family, rounds, ShiftedExpanders.Alpha(lineTheta)),
        };
    }

    /// <summary>The construction to lay along each ordering, for any number of places.</summary>
    private static Func<int, LinePlan> Line(Knobs knobs, Rational band, Rational lineTheta)
    {
        if (knobs.Profile != Profile.Tuned)
            return n => ShiftedExpanders.Proven(n, lineTheta, knobs);
        var expander = Expander.Matchings(knobs.Degree(2));
        int width = knobs.Band(Knobs.Capped(band.Ceiling()));
        int shifts = knobs.Shifts(1);
        return n => ShiftedExpanders.MakePlan(n, shifts, expander, width);
    }

    private static void Emit(OrderingFamily family, LinePlan line, IJoiner joiner, ulong seed)
    {
        foreach (var ordering in family.All)
        {
            joiner.Cancellation.ThrowIfCancellationRequested();
            line.Emit(ordering.Sort(), joiner, SeededRandom.Derive(seed, (long)ordering.Index));
        }
    }

    // Orderings repeat one another's edges mostly among near points, so a small trial shows the repeats per vertex at
    // any size.
    private static double Edges(OrderingFamily family, Func<int, LinePlan> lineOn)
    {
        int n = family.Points.Count;
        double drawn = (double)family.Count * lineOn(n).Edges;
        if (family.Count > MostTrialOrderings)
            return drawn;
        var sample = family.Points.Sample(TrialPoints);
        var line = lineOn(sample.Count);
        var trial = new EdgeSet(sample.Count);
        Emit(OrderingFamily.WithGrid(sample, (int)family.Grid), line, new EdgeJoiner(trial), seed: 1);
        double repeatsInTrial = ((double)family.Count * line.Edges) - trial.Finish().Targets.Length;
        return drawn - (repeatsInTrial * n / sample.Count);
    }

    private static int CeilingLog(int value) => value <= 1 ? 0 : BitOperations.Log2((uint)value - 1) + 1;
}
