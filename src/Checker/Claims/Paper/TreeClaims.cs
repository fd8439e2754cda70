using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Paths;
using SpannerVerify.Constructions.Proofs;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>H is reliable: Theorem 3.6 at the printed constants.</summary>
internal static class TreeClaims
{
    private static readonly Term Size = new("size");
    private static readonly Term Reached = new("reached");
    private static readonly Term Failed = new("failed");
    private static readonly Term Ascends = new("ascends");

    public static Claim Reliable { get; } = new Claim(
        "3.6",
        "In H, any two places outside the α/3-shadow of B have an increasing path, so k failures harm O(k) others.",
        Links.Layout("paper and tuned H on up to 2^20 places", 8, (index, random) =>
            index < 2
                ? new BuildCase("h", "paper", (1 << 20) - (index * random.Below(1 << 19)))
                : Tuned(index, random)),
        Links.Edges("paper H on about 2,200 places, and tuned H on up to 3,000, on 70,000 and on a line in space", 18,
            (index, random) => index switch
            {
                0 => JustSparse(random),
                1 => new BuildCase("h", "tuned", 70_000, "degree=1", Seed: random.Below(1000)),
                2 => Tuned(index, random) with { Layout = "upright", Dimension = random.Between(2, 3) },
                _ => Tuned(index, random),
            }),
        Links.Contracts("paper H on about 2,200 places, where the top expander at ξ = 1/16 is tested exactly", 1,
            (_, random) => JustSparse(random)),
        Links.LineShadow("at α/3 = 1/96", (_, _) => new BuildCase("h", "paper", 0)),
        Paths(),
        Induction(),
        new RealCheck("the printed constants", [Xi > 0, Xi <= Over(1, 16), Alpha >= Over(1, 32), Alpha <= Over(1, 32)],
            1 - Xi - (2 * Alpha) >= Over(3, 4), 1 + (2 * 3 / Alpha) <= 200))
    {
        Assumption = Links.GoodExpanders,
    }.WithControl("The same share is reached when each expander loses a share 1/4.", Paths(lost: Over(1, 4)));

    /// <summary>The paths between places outside the α/3-shadow of a proof, made from the build's own.</summary>
    public static Bound Paths(FailureCase c, Func<LineProof, LineProof> shadow, Rational? lost)
    {
        var outline = c.Build.SharedOutline();
        var proof = shadow((LineProof)outline.Proof!);
        var failures = new LineFailures(proof, c.Seed);
        var walk = new ContractWalk(outline, proof.Order, failures.Failed) { Xi = lost ?? outline.Xi };
        var alpha = 3 * proof.Share;
        var share = 1 - outline.Xi - (2 * alpha);
        return All(failures.Pairs(200).Select(pair =>
            TreePaths.Follow(walk, block => share * block.Size, pair.Left, pair.Right)));
    }

    public static Bound Routes(FailureCase c, Func<LineProof, LineProof> shadow)
    {
        var problem = c.Build.SharedProblem();
        var failures = new LineFailures(shadow((LineProof)Construction.ProofOf(problem.Network)!), c.Seed);
        return All(failures.Pairs(8).Select(pair =>
            RealRoutes.Follow(problem, RouteMethod.Canonical, pair, failures.Failed, leastHops: 3)));
    }

    // The printed draws leave pairs out only between blocks of 2,048 or more.
    private static BuildCase JustSparse(SeededRandom random) =>
        new("h", "paper", random.Between(2180, 2240), Seed: random.Below(1000));

    private static BuildCase Tuned(int index, SeededRandom random)
    {
        string knobs = index % 4 == 2 ? "" : $"degree={random.Between(1, 8)} band={random.Between(1, 5)}";
        string layout = index % 2 == 0 ? "line" : "signed";
        return new BuildCase("h", "tuned", random.Between(100, 3000), knobs, layout, Seed: random.Below(1000));
    }

    private static CaseCheck<FailureCase> Paths(Rational? lost = null) => ForAll(
        "paths",
        "paths: given only the contract, a share 1 − ξ − 2α of each block of the canonical walk is reached, "
            + "and the halves meet",
        Links.FailureSets(
            "failure sets on paper H of 65,536 and 50,001 places, with 200 pairs at the shadow's edge each",
            200,
            new BuildCase("h", "paper", 65_536), new BuildCase("h", "paper", 50_001)),
        c => Paths(c, proof => proof, lost));

    /// <summary>
    /// One step moves to the next block, or to the parent. Either way the new places are a neighbour of the same size.
    /// </summary>
    private static InductionCheck Induction()
    {
        var nextSize = Term.If(Ascends > 0, 2 * Size, Size);
        var kept = Term.If(Ascends > 0, Reached, 0);
        var gained = Term.If(Reached >= Xi * Size, ((1 - Xi) * Size) - Failed, 0);
        var walk = new Recurrence((Size, 1, nextSize), (Reached, 1, kept + gained));
        return new InductionCheck("all n: the share reached, along any uncontaminated walk", walk)
        {
            Given = [Xi > 0, Alpha > 0, (2 * Xi) + (2 * Alpha) <= 1, Failed >= 0, Failed <= Alpha * nextSize],
            Invariant = [Size >= 1, Reached >= (1 - Xi - (2 * Alpha)) * Size],
            Conclusion = [Reached >= Xi * Size],
        };
    }
}
