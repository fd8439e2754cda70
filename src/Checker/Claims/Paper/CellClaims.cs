using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Paths;
using SpannerVerify.Checker.Claims.Structure;
using SpannerVerify.Checker.Claims.Transcription;
using SpannerVerify.Constructions.Proofs;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>
/// G_Φ is reliable: Lemmas 5.9 and 5.10, on nested clusters, where a separated cell has many levels to climb.
/// </summary>
internal static class CellClaims
{
    private const string OnNestedClusters =
        "paper and sharp G_Φ of 8,000 points in nested clusters in 1 and 2 dimensions";

    // The diameters of two separated cells, and the distance between them.
    private static readonly Term Near = new("a");
    private static readonly Term Far = new("b");
    private static readonly Term Gap = new("D");

    // The terms of the induction along a climb.
    private static readonly Term Gamma = new("γ");
    private static readonly Term Points = new("n");
    private static readonly Term Failed = new("b");
    private static readonly Term Reached = new("reached");
    private static readonly Term Length = new("length");
    private static readonly Term SiblingPoints = new("siblingn");
    private static readonly Term SiblingFailed = new("siblingb");
    private static readonly Term Diameter = new("D");
    private static readonly Term ParentDiameter = new("parentD");

    // Cells of over 2,300 points keep the printed draws from making the graph complete.
    private static readonly BuildCase[] Large =
    [
        new("wspd", "paper", 8000, "theta=1/2 eps=1", "nested", 2),
        new("wspd", "sharp", 8000, "theta=1/2 eps=1", "nested", 2),
        new("wspd", "paper", 8000, "theta=1 eps=1/2", "nested", 1),
        new("wspd", "sharp", 8000, "theta=1/4 eps=1/3", "nested", 1),
    ];

    public static Claim Climbing { get; } = new Claim(
        "5.9",
        "A point outside the γ-shadow reaches a share 1 − ξ − γ of each cell above it, "
            + "within twice the cell's diameter.",
        Climbs(share: null),
        Induction())
    {
        Assumption = Links.GoodExpanders,
    }.WithControl("It reaches a share 1/4.", Climbs(share: Over(1, 4)));

    public static Claim Reliable { get; } = new Claim(
        "5.10",
        "In G_Φ with separation 6/ε, any two points outside the γ-shadow have a path of stretch 1 + ε, "
            + "so it is θ-reliable.",
        Links.Layout($"{OnNestedClusters}, and tuned G_Φ on up to 400 points in 1 to 3", 22, (index, random) =>
            index < Large.Length ? Large[index] : Tuned(index, random)),
        Links.Constants("paper and sharp G_Φ on up to 100 points, θ and ε from 1/20 to 2", 40, (index, random) =>
        {
            string knobs = $"theta={Over(random.Between(1, 40), 20)} eps={Over(random.Between(1, 40), 20)}";
            string profile = index % 2 == 0 ? "paper" : "sharp";
            return new BuildCase("wspd", profile, random.Between(2, 100), knobs, "uniform", random.Between(1, 3));
        }),
        Links.Edges("paper G_Φ on 1,400 points, sharp on up to 700, and tuned on up to 400", 22, (index, random) =>
            index < 4 ? Proven(index, random) : Tuned(index, random)),
        Links.Contracts(
            "paper G_Φ at ξ = 1/8 and sharp at ξ = 1/4, exactly where the search ends and by local search elsewhere",
            3, Proven),
        ForAll("shadow", "the shadow: the proof's harmed set is that of the definition",
            InTurn("runs of failures among up to 200 points, paper and sharp, θ from 1/4 to 2", 36, AnyFailures),
            SameShadow),
        Crossings(overEps: 1),
        ForAll("routes", "paths: the climbing route on the drawn edges",
            Links.FailureSets(
                "failure sets on sharp G_Φ of 600 points in nested clusters, with 12 points at the shadow's edge each",
                16,
                new BuildCase("wspd", "sharp", 600, "theta=1 eps=1", "nested", 2)),
            Routes),
        new RealCheck("the length",
            [Eps > 0, Eps <= 1, Near >= 0, Far >= 0, Gap > 0, 6 * Near <= Eps * Gap, 6 * Far <= Eps * Gap],
            (3 * Near) + Gap + (3 * Far) <= (1 + Eps) * Gap),
        new RealCheck("2ξ + γ ≤ 1, in the paper and the sharp profile", [Theta > 0, Theta <= 1],
            (2 * Theta / 8) + (1 - (Theta / 2)) <= 1, (2 * Theta / (2 + (2 * Theta))) + (1 / (1 + Theta)) <= 1))
    {
        Assumption = Links.GoodExpanders,
    }.WithControl("The stretch is 1 + ε/1000.", Crossings(overEps: 1000));

    private static BuildCase Proven(int index, SeededRandom random)
    {
        if (index == 0)
            return new BuildCase("wspd", "paper", 1400, "theta=1 eps=1", "nested", 1, random.Below(1000));
        int n = random.Between(300, 700);
        string knobs = $"theta={(index == 3 ? "1/3" : "1")} eps=1";
        return new BuildCase("wspd", "sharp", n, knobs, "nested", 1 + (index % 2), random.Below(1000));
    }

    private static FailureCase AnyFailures(int index, SeededRandom random)
    {
        var build = Tuned(index, random) with
        {
            Profile = random.OneOf("paper", "sharp"),
            N = random.Between(50, 200),
            Knobs = $"theta={random.Between(1, 8)}/4",
        };
        return new FailureCase(build, random.Below(1000));
    }

    private static BuildCase Tuned(int index, SeededRandom random)
    {
        string knobs = index % 4 == 0 ? $"theta={Over(1, random.Between(1, 8))} eps={Over(1, random.Between(1, 3))}"
            : $"separation={Over(random.Between(1, 8), 2)} degree={random.Between(1, 5)}";
        string layout = PointSamples.Layouts[index / 3 % PointSamples.Layouts.Length];
        int n = random.Between(100, 400);
        return new BuildCase("wspd", "tuned", n, knobs, layout, 1 + (index % 3), random.Below(1000));
    }

    private static CaseCheck<FailureCase> Climbs(Rational? share) => ForAll(
        "paths",
        "paths: given only the contract, the share reached in each cell, where that takes two hops or more",
        Links.FailureSets($"failure sets on {OnNestedClusters}, with 24 points at the shadow's edge each", 120, Large),
        c =>
        {
            var (outline, failures, paths) = Prepare(c);
            var promised = share ?? 1 - outline.Xi - outline.Proof!.Share;
            return All(failures.Ends.Select(point => paths.Climb(point, promised)));
        });

    private static CaseCheck<FailureCase> Crossings(int overEps) => ForAll(
        "paths",
        "paths: given only the contract, the longest detour up, across and down, where a climb takes two hops or more",
        Links.FailureSets(
            $"failure sets on {OnNestedClusters}, with the pairs of 24 points at the shadow's edge each", 120, Large),
        c =>
        {
            var (outline, failures, paths) = Prepare(c);
            double eps = (outline.Origin.Stretch!.Value - 1) / overEps;
            int failed = failures.Failed.Count(true);
            bool fewHarmed = failures.Shadow.Count(true) - failed <= Rational.Parse(outline.Origin["theta"]!) * failed;
            return All(failures.Pairs.Select(pair => paths.Cross(pair.From, pair.To, eps))).And(fewHarmed);
        });

    private static (Outline Outline, CellFailures Failures, CellPaths Paths) Prepare(FailureCase c)
    {
        var outline = c.Build.SharedOutline();
        var proof = (CellProof)outline.Proof!;
        var failures = new CellFailures(proof, ends: 24, c.Seed);
        var walk = new ContractWalk(outline, proof.Pairs.Tree.Root!.ZOrder, failures.Failed);
        return (outline, failures, new CellPaths(walk, proof.Pairs));
    }

    private static Bound Routes(FailureCase c)
    {
        var problem = c.Build.SharedProblem();
        var failures = new CellFailures((CellProof)Construction.ProofOf(problem.Network)!, ends: 12, c.Seed);
        return All(failures.Pairs.Select(pair =>
            RealRoutes.Follow(problem, RouteMethod.Climbing, pair, failures.Failed, leastHops: 3)));
    }

    private static Bound SameShadow(FailureCase c)
    {
        var tree = new PlainQuadtree(c.Build.Points());
        bool[] failed = Links.Runs(tree.Order, longest: c.Build.N / 2, c.Seed);
        var network = c.Build.Build();
        var gamma = c.Build.Specify().ShadowShare!.Value;
        return Links.SameHarmed(network, failed, PlainShadows.InCells(tree, failed, gamma));
    }

    /// <summary>One step climbs to the parent, over the expanders to all the siblings together.</summary>
    private static InductionCheck Induction()
    {
        var gained = Term.If(Reached >= Xi * Points, ((1 - Xi) * SiblingPoints) - SiblingFailed, 0);
        var climb = new Recurrence(
            (Points, 1, Points + SiblingPoints),
            (Failed, 0, Failed + SiblingFailed),
            (Reached, 1, Reached + gained),
            (Diameter, 0, ParentDiameter),
            (Length, 0, Length + ParentDiameter));
        return new InductionCheck("all n: the share reached and the length, along any climb outside the shadow", climb)
        {
            Given =
            [
                Xi > 0, Gamma > 0, (2 * Xi) + Gamma <= 1, SiblingPoints >= 0,
                Failed + SiblingFailed <= Gamma * (Points + SiblingPoints), ParentDiameter >= 2 * Diameter,
            ],
            Invariant =
            [
                Points >= 1,
                Failed <= Gamma * Points,
                Reached >= ((1 - Xi) * Points) - Failed,
                Length <= 2 * Diameter,
            ],
            Conclusion = [Reached >= (1 - Xi - Gamma) * Points],
        };
    }
}
