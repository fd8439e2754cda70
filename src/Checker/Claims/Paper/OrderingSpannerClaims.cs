using SpannerVerify.Checker.Claims.Paths;
using SpannerVerify.Checker.Claims.Transcription;
using SpannerVerify.Constructions.Parts;
using SpannerVerify.Constructions.Proofs;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>
/// Lemma 4.2 and Theorem 4.3. At the printed constants the band along one ordering joins every pair, so the structure
/// is checked on tuned builds, which run the same code. The paths are checked over the orderings of the printed δ.
/// </summary>
internal static class OrderingSpannerClaims
{
    private const string BlackBox =
        "Along each ordering, H_θ′ has the monotone paths of Lemma 3.10, which is checked only for θ′ = 1 and 1/2.";

    private static readonly Term M = new("M");
    private static readonly Term Hops = new("h");
    private static readonly Term LogN = new("logn");
    private static readonly Term X = new("x");
    private static readonly Term K = new("k");
    private static readonly Term Tail = new("r");

    public static Claim Basic { get; } = new Claim(
        "4.2",
        "The union of H_θ′ along the orderings of δ = ε/(4 log n) is a θ-reliable spanner of stretch 1 + ε.",
        [
            .. Chain("lso-basic", RouteMethod.Hops),
            ForAll("2", "the edges, against M times those of one line",
                Samples("layouts of 20 to 90 points, d = 1, band 1", 100, PointCase.Any, PointCase.Smaller), Edges),
            new RealCheck("the stretch, at δ = ε/(4 log n)",
                [Eps > 0, LogN >= 1, Hops >= 1, Hops <= 2 * LogN],
                2 * (Eps / (4 * LogN)) * Hops <= Eps),
        ])
    {
        Assumption = BlackBox,
    }.WithControl("The detour is at most εℓ/1000.", WorstPath("lso-basic", overEps: 1000));

    public static Claim Improved { get; } = new Claim(
        "4.3",
        "With N rounds of shadows and a recursive path, "
            + "the orderings of δ = ε/16 give a θ-reliable spanner of stretch 1 + ε.",
        [
            .. Chain("lso", RouteMethod.Recursive),
            new RealCheck("one round of shadows",
                [Theta > 0, Theta <= 1, M >= 1],
                ((1 / ((2 * (1 - (Theta / 4))) - 1)) - 1) * M <= Theta * M),
            new RealCheck("(1 + x)^k ≤ 1 + 3kx, by induction on k",
                [X > 0, K >= 0, 3 * K * X <= 1],
                (1 + (3 * K * X)) * (1 + X) <= 1 + (3 * (K + 1) * X)),
            new RealCheck("the long edges, and the last paths at r = (8ε/c)^(log log n) for n ≥ 16",
                [Eps > 0, Eps <= 1, C >= 16, Tail >= 0, Tail * C * C <= 64 * Eps * Eps],
                (1 + (2 * Eps / C)) / (1 - (4 * Eps / C)) <= 1 + (Eps / 2), 2 * Tail <= Eps / 2),
        ])
    {
        Assumption = BlackBox,
    }.WithControl("The detour is at most εℓ/1000.", WorstPath("lso", overEps: 1000));

    private static ClaimCheck[] Chain(string name, RouteMethod method) =>
    [
        Links.Layout(
            $"tuned {name} on up to 600 points in 1 to 3 dimensions, "
                + "and on 60 with 1,536 orderings and in 5 dimensions",
            20,
            (index, random) => index switch
            {
                18 => new BuildCase(name, "tuned", 60, "grid=16 degree=1 band=1", "nested", 2, random.Below(1000)),
                19 => new BuildCase(name, "tuned", 60, "grid=2 degree=1 band=1", "clustered", 5, random.Below(1000)),
                _ => Tuned(name, index, random),
            }),
        Links.Constants($"paper and sharp {name} on up to 5,000 points in 1 to 4 dimensions, θ and ε from 1/20 to 2",
            40, (index, random) => Proven(name, index, random)),
        Links.Edges($"tuned {name} on up to 600 points in 1 to 3 dimensions", 12, (index, random) =>
            Tuned(name, index, random)),
        WorstPath(name, overEps: 1),
        ForAll("routes", "paths: the proof's route on the drawn edges, against the length that its cells allow",
            Links.FailureSets(
                $"3 failures and 30 pairs on tuned {name} of 400 points with band 4, "
                    + "which leaves every ordering a monotone path",
                20,
                new BuildCase(name, "tuned", 400, "grid=2 band=4 degree=1", "nested", 2),
                new BuildCase(name, "tuned", 400, "grid=4 band=4 degree=1", "uniform")),
            c => Routes(c, method)),
        ForAll("shadow",
            "the shadow: the proof's harmed set is that of the definition, where each round adds to the last",
            InTurn("runs of failures among 600 points of a line, θ = 1 with 3 orderings", 16, (_, random) =>
            {
                string knobs = $"theta=1 degree=1 band=1 rounds={random.Between(2, 3)}";
                var build = new BuildCase(name, "tuned", 600, knobs, "uniform", Seed: random.Below(1000));
                return new FailureCase(build, random.Below(1000));
            }),
            SameShadows),
        ForAll("1", "the size of that harmed set, at θ = 1 with 3 orderings",
            Samples("a run of failures among 400 points of a line", 150,
                random => new Run(random.Below(200), random.Between(1, 200)),
                c => c.Length > 1 ? [c with { Length = c.Length / 2 }] : []),
            c => Harmed(name, c)),
    ];

    private static BuildCase Proven(string name, int index, SeededRandom random)
    {
        string knobs = $"theta={Over(random.Between(1, 40), 20)} eps={Over(random.Between(1, 40), 20)}";
        string profile = index % 2 == 0 ? "paper" : "sharp";
        return new BuildCase(name, profile, random.Between(2, 5000), knobs, "uniform", random.Between(1, 4));
    }

    private static BuildCase Tuned(string name, int index, SeededRandom random)
    {
        int dimension = 1 + (index % 3);
        int grid = dimension == 3 ? 2 : random.OneOf(2, 4);
        string knobs = index % 4 == 0 ? $"theta={random.OneOf("1", "1/2", "2/3")}"
            : $"grid={grid} degree={random.Between(1, 3)} band={random.Between(1, 4)} shifts={random.OneOf(1, 2, 4)}";
        string layout = PointSamples.Layouts[index / 3 % PointSamples.Layouts.Length];
        return new BuildCase(name, "tuned", random.Between(200, 600), knobs, layout, dimension, random.Below(1000));
    }

    private static CaseCheck<PointCase> WorstPath(string name, int overEps) => ForAll(
        "paths",
        "paths: given only Lemma 3.10, the detour of the worst path over the real orderings of the printed δ",
        Samples("48 points nested around a pair in 1 to 3 dimensions, ε in {1, 1/2, 1/4}", 300,
            PointSamples.NestedAroundAPair, _ => []),
        c =>
        {
            var points = c.ToPoints();
            var eps = Over(1, 1 << (c.Seed % 3));
            var proof = (OrderingProof)new BuildCase(name, "paper", points.Count, $"eps={eps}").Outline(points).Proof!;
            var paths = new OrderingPaths(proof.Family);
            double straight = points.Distance(0, 1);
            double detour = paths.Longest(0, 1, proof.Rounds) - straight;
            double allowed = eps.ToDouble() * straight / overEps;
            return Bound.LengthAtMost(detour, allowed).MattersIf(paths.Depth >= Math.Min(2, proof.Rounds));
        });

    private static Bound Routes(FailureCase c, RouteMethod method)
    {
        int[] vertices = Range(0, c.Build.N);
        new SeededRandom((ulong)c.Seed).Shuffle(vertices);
        bool[] failed = VertexSet.Mask(c.Build.N, vertices[..3]);
        var pairs = vertices[3..63].Chunk(2).Select(ends => (ends[0], ends[1]));
        var problem = c.Build.SharedProblem();
        return All(pairs.Select(pair => RealRoutes.Follow(problem, method, pair, failed, leastHops: 2)));
    }

    private static Bound SameShadows(FailureCase c)
    {
        var paper = c.Build.Specify();
        int[][] orders = [.. paper.Layers.Select(layer => layer.Order)];
        bool[] failed = Links.Runs(orders[0], longest: 300, c.Seed);
        bool[] shadow = failed;
        bool everyRoundAdds = true;
        for (int round = 0; round < paper.Rounds; round++)
        {
            bool[] next = PlainShadows.AlongAll(orders, shadow, paper.ShadowShare!.Value);
            everyRoundAdds &= next.Count(true) > shadow.Count(true);
            shadow = next;
        }

        return Links.SameHarmed(c.Build.Build(), failed, shadow).MattersIf(everyRoundAdds);
    }

    // With so few orderings the shadow is larger than B only around a long run of failures.
    private static Bound Harmed(string name, Run c)
    {
        var options = new BuildOptions { Theta = 1, Degree = 1, Band = 1, Rounds = 2 };
        var spanner = Construction.Named(name).Build(PointSet.Line(400), options);
        int harmed = spanner.HarmedByProof(Range(c.Start, c.Length))!.Count;
        return Bound.AtMost(harmed, c.Length).MattersIf(harmed > 0);
    }

    private static Bound Edges(PointCase c)
    {
        var options = new BuildOptions { Degree = 1, Band = 1, Seed = (ulong)c.Seed };
        var network = Construction.Named("lso-basic").Build(c.ToPoints(), options).Network;
        int n = c.Points.Length;
        long orderings = (long)OrderingFamily.WithGrid(c.ToPoints(), 2).Count;
        long most = orderings * Blocks.Sizes(1, n).Sum(size => n - size);
        return Bound.AtMost(network.EdgeCount, most).MattersIf(most < Subsets.Pairs(n));
    }

    private sealed record Run(int Start, int Length)
    {
        public override string ToString() => $"B = [{Start}, {Start + Length - 1}]";
    }
}
