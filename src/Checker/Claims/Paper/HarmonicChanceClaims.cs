using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Transcription;
using SpannerVerify.Constructions.Parts;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>A sharp harmonic graph lacks the window property with a chance below 2⁻⁶⁴.</summary>
internal static class HarmonicChanceClaims
{
    private const int LongestCounted = 14;
    private const int DrawnPlaces = 30_000;

    public static Claim Chance { get; } = new Claim(
        "harmonic-chance",
        "With ideal randomness, a sharp harmonic graph lacks the window property with a chance below 2^-64.",
        Counted(logShrink: 0),
        ForAll("lengths", "the bound's ranges cover every length of window",
            InTurn("n up to 100,000, and θ from 1/8 to 16", 48, (index, random) =>
                new SizeCase(random.Between(2, index % 4 == 0 ? 100_000 : 300), random.Between(1, 128))),
            CoversEveryLength),
        ForAll("sharp", "the recorded law of a sharp build meets 2^-64, by a slow sum over each size of set",
            InTurn("n up to 6,000, and θ from 1/8 to 8", 12, (index, random) =>
                new SizeCase(random.Between(500, 6000), 1 << (index % 7))),
            MeetsTheChance),
        ForAll("draws", "the builder leaves pairs out independently, with the chances that the bound takes",
            InTurn($"sharp and tuned graphs on {DrawnPlaces:N0} places", 2, (index, random) =>
                index == 0
                    ? new BuildCase("harmonic", "sharp", DrawnPlaces, "theta=16", Seed: random.Below(1000))
                    : new BuildCase("harmonic", "tuned", DrawnPlaces, "density=3 band=1", Seed: random.Below(1000))),
            Draws),
        ForAll("distances", "the builder draws as many edges as the bound takes, in each doubling of the distance",
            InTurn("thin graphs on 2^18 to 2^19 places", 1, (_, random) =>
                new BuildCase("harmonic", "tuned", random.Between(1 << 18, 1 << 19), "density=1/4")),
            Distances))
        .WithControl("A tenth of the bound is above the exact count too.", Counted(logShrink: Math.Log(10)));

    private static CaseCheck<WindowCase> Counted(double logShrink) => ForAll(
        "counted",
        "the bound for two windows, against the exact sum over all their pairs of sets",
        _ => Domain.Every($"each size of set in windows of up to {LongestCounted} places, under 12 laws",
            from window in Range(1, LongestCounted)
            from size in Range(1, window)
            from density in (int[])[1, 4, 16]
            from boost in (int[])[0, 12]
            from band in (int[])[1, 6]
            select new WindowCase(window, size, density, boost, band)),
        c =>
        {
            double exact = new PlainHarmonic(c.Density, c.Boost, c.Band).EmptyPairs(c.Window, c.Size);
            double tangentAt = 1.5;
            var law = new HarmonicLaw(c.Density, c.Boost, c.Band);
            double logBound = WindowBound.LogEmpty(law, c.Window, c.Size, ref tangentAt) - logShrink;
            return Bound.LengthAtMost(exact, Math.Exp(logBound)).MattersIf(exact > 0);
        });

    private static Bound CoversEveryLength(SizeCase c)
    {
        var delta = PlainHarmonic.Delta(Over(c.ThetaEighths, 8));
        var ranges = WindowBound.Ranges(c.N, delta).ToArray();
        int at = 0;
        for (int length = 2; length <= c.N; length++)
        {
            while (at + 1 < ranges.Length && ranges[at + 1].Size <= PlainHarmonic.SetSize(delta, length / 2))
                at++;
            if (ranges[at].Size > PlainHarmonic.SetSize(delta, length / 2) || ranges[at].Window < (length + 1) / 2)
                throw new Violation($"no range covers the windows of {length} places in all");
        }

        return Bound.That(true).MattersIf(ranges.Length > 1);
    }

    private static Bound MeetsTheChance(SizeCase c)
    {
        var theta = Over(c.ThetaEighths, 8);
        var points = PointSet.Line(c.N);
        var options = new BuildOptions { Profile = Profile.Sharp, Theta = theta };
        var origin = Construction.Named("harmonic").Estimate(points, options).Origin;
        var law = PlainHarmonic.Of(new Request("harmonic", "sharp", points, origin.Parameters));
        double chance = law.Chance(c.N, PlainHarmonic.Delta(theta));
        return Bound.LengthAtMost(chance, Math.ScaleB(1, -64)).MattersIf(chance > 0);
    }

    /// <summary>
    /// Counts the empty squares of one side at one distance. Squares that share no pair are independent, so the count
    /// is binomial, and is held to seven standard deviations.
    /// </summary>
    private static Bound Draws(BuildCase build)
    {
        var network = build.Build();
        var law = PlainHarmonic.Of(HarmonicClaims.Recorded(network));
        int[] distances = [law.Band + 1, law.Band + 2, 2 * law.Band + 5, 150, 1000, 10_000];
        return All(from distance in distances from side in (int[])[1, 3, 12] select Squares(distance + side - 1, side));

        Bound Squares(int apart, int side)
        {
            int[] gaps = [.. from i in Range(0, side) from j in Range(0, side) select apart + j - i];
            double chance = gaps.Aggregate(1.0, (product, gap) => product * law.Missing(gap));
            int squares = (build.N - apart) / side;
            int empty = Range(0, squares).Count(square => IsEmpty(square * side));
            double allowed = 7 * (1 + Math.Sqrt(squares * chance * (1 - chance)));
            return Bound.LengthAtMost(Math.Abs(empty - (squares * chance)), allowed).MattersIf(empty > 0);

            bool IsEmpty(int start) =>
                !Range(start, side).Any(u => Range(start + apart, side).Any(v => network.HasEdge(u, v)));
        }
    }

    private static Bound Distances(BuildCase build)
    {
        var network = build.Build();
        var law = PlainHarmonic.Of(HarmonicClaims.Recorded(network));
        double[] expected = new double[32];
        for (int distance = 1; distance < build.N; distance++)
            expected[int.Log2(distance)] += (build.N - distance) * (1 - law.Missing(distance));
        int[] drawn = new int[32];
        foreach (var (u, v) in network.Edges)
            drawn[int.Log2(v - u)]++;
        return All(expected.Zip(drawn, (mean, count) =>
            Bound.LengthAtMost(Math.Abs(count - mean), 7 * (1 + Math.Sqrt(mean))).MattersIf(count > 0)));
    }

    private sealed record WindowCase(int Window, int Size, int Density, int Boost, int Band)
    {
        public override string ToString() =>
            $"sets of {Size} in windows of {Window}, density {Density}, boost {Boost}, band {Band}";
    }

    private sealed record SizeCase(int N, int ThetaEighths)
    {
        public override string ToString() => $"{N} places, θ = {Over(ThetaEighths, 8)}";
    }
}
