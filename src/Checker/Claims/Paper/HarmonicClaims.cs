using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Paths;
using SpannerVerify.Checker.Claims.Structure;
using SpannerVerify.Checker.Claims.Transcription;
using SpannerVerify.Checker.Routing;
using SpannerVerify.Constructions.Proofs;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>
/// The window property makes a graph θ-reliable. <see cref="HarmonicChanceClaims"/> is the other half of the guarantee.
/// </summary>
internal static class HarmonicClaims
{
    private static readonly Term Delta = new("δ");
    private static readonly Term Length = new("length");
    private static readonly Term Added = new("added");
    private static readonly Term Survivors = new("survivors");
    private static readonly Term Unreached = new("unreached");
    private static readonly Term Missed = new("missed");

    private static readonly Rational[] Thetas = [Over(1, 4), Over(1, 2), 1, 2, 7];

    public static Claim Reliable { get; } = new Claim(
        "harmonic",
        "With the window property at δ = θ/(4 + 2θ), any two places outside the (1 − 2δ)-shadow have an increasing "
            + "path of under 2⌈log₂ n⌉ hops, so the graph is θ-reliable.",
        ForAll("edges", "structure: the drawn graph has its band, and as many other edges as its recorded law gives",
            InTurn("sharp and tuned harmonic graphs on up to 3,000 points in no order", 10, AnyBuild),
            build =>
            {
                var network = build.Build();
                HarmonicInspection.Run(network, Recorded(network), new InspectionTally());
                return Bound.That(true).MattersIf(!network.IsComplete);
            }),
        ForAll("shadow", "the shadow: the proof's harmed set is the (1 − 2δ)-shadow of the definition",
            InTurn("runs of failures among up to 400 points in no order", 60, (index, random) =>
                new FailureCase(AnyBuild(index, random) with { N = random.Between(50, 400) }, random.Below(1000))),
            Shadow),
        Paths(lostOverDelta: 1),
        Induction(),
        new RealCheck("the size of the shadow, by sharp-shadow", [Theta > 0],
            (2 / (1 - (2 * Theta / (4 + (2 * Theta))))) - 2 <= Theta),
        ForAll("verified", "small sparse graphs that pass the exact test of the window property, which verify confirms",
            InTurn("tuned harmonic graphs on 24 to 36 places, θ from 1 to 4", 150, SmallBuild),
            build =>
            {
                var network = build.Build();
                var theta = Recorded(network).Theta;
                var curve = new Problem(network).Curve(new CheckOptions { Threads = 1 });
                return Bound.AtMostExactly(curve.LeastTheta!.Value, theta)
                    .And(new Problem(network).Verify(theta, new CheckOptions { Threads = 1 }).Verdict == Verdict.Proved)
                    .MattersIf(!network.IsComplete);
            },
            build => HasWindowProperty(build.Build())),
        ForAll("routes", "paths: the halving route on the drawn edges, and its hops",
            Links.FailureSets("failure sets on sharp harmonic of 2,048 places at θ = 2, with 8 pairs each", 24,
                new BuildCase("harmonic", "sharp", 2048, "theta=2")),
            Routes))
    {
        Assumption = "A large sharp graph has the window property, as claim harmonic-chance makes all but certain.",
    }.WithControl("The paths exist when each window loses a share 3δ/2.", Paths(lostOverDelta: Over(3, 2)));

    /// <summary>What a build says of itself.</summary>
    public static Request Recorded(Network network) =>
        new("harmonic", network.Origin!.Profile, network.Vertices.Points!, network.Origin.Parameters);

    private static bool HasWindowProperty(Network network) =>
        HarmonicInspection.HasWindowProperty(network, PlainHarmonic.Delta(Recorded(network).Theta));

    private static BuildCase AnyBuild(int index, SeededRandom random) => new(
        "harmonic", index % 2 == 0 ? "sharp" : "tuned", random.Between(1000, 3000), $"theta={Thetas[index % 5]}",
        "signed", Seed: random.Below(1000));

    // Windows of under 1/δ places must be joined completely, which takes a band of about 2/δ.
    private static BuildCase SmallBuild(int index, SeededRandom random)
    {
        int theta = 1 << (index % 3);
        int band = 4 + (8 / theta) + random.Below(2);
        string knobs = $"theta={theta} density={band + random.Between(0, band)} band={band}";
        return new BuildCase("harmonic", "tuned", random.Between(24, 36), knobs, Seed: random.Below(1000));
    }

    private static Bound Shadow(FailureCase c)
    {
        var network = c.Build.Build();
        int[] order = LineSpecifications.ByPosition(network.Vertices.Points!);
        var alpha = 1 - (2 * PlainHarmonic.Delta(Recorded(network).Theta));
        bool[] failed = Links.Runs(order, longest: Plain.Share(alpha, order.Length) / 2, c.Seed);
        return Links.SameHarmed(network, failed, PlainShadows.Along(order, failed, alpha));
    }

    private static CaseCheck<FailureCase> Paths(Rational lostOverDelta) => ForAll(
        "paths",
        "paths: given only the window property, over δ of each interval of the halving walk is reached",
        Links.FailureSets("failure sets on 20,001 places, with 50 pairs at the shadow's edge each", 100,
            [.. Thetas.Select(theta => new BuildCase("harmonic", "sharp", 20_001, $"theta={theta}"))]),
        c =>
        {
            var delta = PlainHarmonic.Delta(Rational.Parse(c.Build.Knobs["theta=".Length..]));
            var (_, _, plan, _) = Construction.Named("harmonic").Settle(c.Build.Points(), c.Build.Options());
            var failures = new LineFailures((LineProof)plan.Proof()!, c.Seed);
            return All(failures.Pairs(50).Select(pair =>
                HalvingPaths.Follow(failures.Failed, delta, delta * lostOverDelta, pair.Left, pair.Right)));
        });

    private static Bound Routes(FailureCase c)
    {
        var problem = c.Build.SharedProblem();
        var proof = (LineProof)Construction.ProofOf(problem.Network)!;
        var failures = new LineFailures(proof, c.Seed);
        int mostHops = (2 * Plain.CeilingLog(problem.VertexCount)) - 1;
        return All(failures.Pairs(8).Select(pair =>
            RealRoutes.Follow(problem, RouteMethod.Halving, pair, failures.Failed, leastHops: 3)
                .And(Hops(pair.Left, pair.Right) <= mostHops)));

        int Hops(int from, int to) =>
            Router.Follow(problem, proof, RouteMethod.Halving, from, to, failures.Failed)!.Path.Count - 1;
    }

    /// <summary>
    /// One step adds a window to the interval. If over δ of the interval is reached, the window property leaves at most
    /// δ of the window unreached. Otherwise all of it may be.
    /// </summary>
    private static InductionCheck Induction()
    {
        var reachesEnough = Survivors - Unreached > Delta * Length;
        var walk = new Recurrence(
            (Length, 1, Length + Added),
            (Unreached, 0, Unreached + Term.If(reachesEnough, Missed, Added)));
        return new InductionCheck("all n: a place outside the shadow misses at most δ of each interval", walk)
        {
            Given = [Delta > 0, Added >= 0, Added <= Length, Missed <= Delta * Added, Survivors > 2 * Delta * Length],
            Invariant = [Length >= 1, Unreached <= Delta * Length],
            Conclusion = [reachesEnough],
        };
    }
}
