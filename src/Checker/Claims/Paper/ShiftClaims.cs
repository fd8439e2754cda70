using SpannerVerify.Checker.Claims.Paths;
using SpannerVerify.Constructions.Proofs;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>
/// H_θ. With the printed N and ξ it is complete up to about a million places, and beyond that its edges fit in no
/// memory. So the paths are followed on the outline of the sharp profile, which has those constants, on two million
/// places.
/// </summary>
internal static class ShiftClaims
{
    private const string AtPrintedConstants = "sharp H_θ with N = 512 on 2^21 places and N = 2,048 on 2,600,000";

    private static readonly Term Short = new("h");
    private static readonly Term Shift = new("Δ");
    private static readonly Term LogN = new("logn");
    private static readonly Term Rounds = new("j");
    private static readonly Inequality[] Printed = [Theta > 0, Theta <= 1, C >= 512, N * Theta * Theta >= C];
    private static readonly BuildCase[] Large =
        [new("h-theta", "sharp", 1 << 21, "theta=1"), new("h-theta", "sharp", 2_600_000, "theta=1/2")];

    public static Claim Growth { get; } = new Claim(
        "3.9",
        "If a place outside the (1 − θ/4)-shadow reaches a share θ/32 of the next h ≥ N, "
            + "it reaches that share of some h′ from 8h/θ to 64h/θ.",
        Grows(most: 64),
        new RealCheck("the proof's inequalities",
            [
                .. Printed, N * Theta * Theta <= 2 * C,
                Short >= N, 64 * Shift >= Theta * Short, 32 * Shift <= Theta * Short,
            ],
            Short + Shift <= N * Shift,
            8 * Short <= Theta * N * Shift,
            16 * N * Shift * Theta <= C * Short,
            N * Shift / 32 <= N * Theta * Short / 32,
            Theta / 8 * N * Shift <= (Theta / 4 * ((N * Shift) + Short)) - Short - Shift,
            Theta / 32 <= ((Theta / 8) - (1 / (32 * N))) / 2))
    {
        Assumption = Links.GoodExpanders,
    }.WithControl("h′ is at most 12h/θ.", Grows(most: 12));

    public static Claim ShortPaths { get; } = new Claim(
        "3.10",
        "In H_θ, any two places outside the (1 − θ/4)-shadow have an increasing path of at most 2 log n hops.",
        Paths(),
        new RealCheck("the share of the last block",
            Printed,
            1 / (32 * N) <= Theta / 32 * (8 * Theta / C) * (Over(1, 4) - (1 / N))),
        new RealCheck("the hops, when each of j rounds multiplies a length of at least 512 by 8",
            [Rounds >= 0, 9 + (3 * Rounds) <= LogN],
            (2 * (Rounds + 1)) + 1 <= 2 * LogN))
    {
        Assumption = Links.GoodExpanders,
    }.WithControl("It is enough to be outside the 99/100-shadow.", Paths(alpha: Over(99, 100)));

    public static Claim Reliable { get; } = new Claim(
        "3.11",
        "H_θ is a θ-reliable exact spanner.",
        Links.Layout($"{AtPrintedConstants}, and tuned H_θ with up to 64 shifts", 24, (index, random) =>
            index < Large.Length ? Large[index] : Tuned(index, random, mostShifts: 64)),
        Links.Constants("paper and sharp H_θ on up to 20,000 places, θ from 1/100 to 2", 40, (index, random) =>
        {
            string profile = index % 2 == 0 ? "paper" : "sharp";
            return new BuildCase("h-theta", profile, random.Between(2, 20_000), $"theta={AnyTheta(index, random)}");
        }),
        Links.Edges("tuned H_θ on up to 3,000 places, with up to 8 shifts", 16, (index, random) =>
            Tuned(index, random, mostShifts: 8)),
        Links.LineShadow("θ from 1/4 to 2", (index, random) =>
        {
            string knobs = $"theta={(index % 4 == 0 ? "0.99999999999" : Over(random.Between(1, 8), 4))}";
            return new BuildCase("h-theta", "paper", 0, knobs);
        }),
        Harmed(overTheta: 1),
        new RealCheck("the size of the shadow",
            [Theta > 0, Theta <= 1],
            1 - (Theta / 4) > Over(2, 3),
            1 / ((2 * (1 - (Theta / 4))) - 1) <= 1 + Theta))
    {
        Assumption = Links.GoodExpanders,
    }.WithControl("The proof sets aside at most θ·|B|/8 survivors.", Harmed(overTheta: 8));

    private static Rational AnyTheta(int index, SeededRandom random) =>
        index < 4 ? 1 + (index / 2) : Over(random.Between(1, 100), 100);

    private static BuildCase Tuned(int index, SeededRandom random, int mostShifts)
    {
        int shifts = 1 << random.Between(0, int.Log2(mostShifts));
        string knobs = (index % 3) switch
        {
            0 => $"theta={Over(1, random.Between(1, mostShifts))}",
            1 => $"shifts={shifts} degree={random.Between(1, 6)}",
            _ => $"shifts={shifts} degree={random.Between(1, 6)} band={random.Between(1, 20)}",
        };
        string layout = index % 2 == 0 ? "line" : "signed";
        return new BuildCase("h-theta", "tuned", random.Between(300, 3000), knobs, layout, Seed: random.Below(1000));
    }

    private static CaseCheck<FailureCase> Grows(int most) => ForAll(
        "growth",
        "paths: given only the contract, one step over the real blocks keeps the share θ/32",
        Links.FailureSets(
            $"failure sets on {AtPrintedConstants}, with 2,000 intervals from the shadow's edge each", 24, Large),
        c =>
        {
            var (proof, failures, paths) = Prepare(c);
            int shortest = proof.Intervals!.Shifts;
            return All(failures.Pairs(2000).Select((pair, index) =>
            {
                int start = index % 2 == 0 ? failures.Left : pair.Left;
                int length = shortest - 1 + failures.AnyScale(1 << 17);
                return paths.Grow(new Block(start, length), most);
            }));
        });

    private static CaseCheck<FailureCase> Paths(Rational? alpha = null) => ForAll(
        "paths",
        "paths: given only the contract, the growing intervals keep the share θ/32 and meet within 2 log n hops",
        Links.FailureSets(
            $"failure sets on {AtPrintedConstants}, with 2,000 pairs at the shadow's edge each", 40, Large),
        c =>
        {
            var (_, failures, paths) = Prepare(c, alpha);
            return All(failures.Pairs(2000).Select(pair => paths.Follow(pair.Left, pair.Right)));
        });

    private static CaseCheck<FailureCase> Harmed(int overTheta) => ForAll(
        "paths",
        "paths: given only the contract, the places outside the shadow have the paths of Lemma 3.10, "
            + "and at most θ·|B| survivors are inside",
        Links.FailureSets($"failure sets on {AtPrintedConstants}, with 500 pairs at the shadow's edge each", 16, Large),
        c =>
        {
            var (proof, failures, paths) = Prepare(c);
            var joined = All(failures.Pairs(500).Select(pair => paths.Follow(pair.Left, pair.Right)));
            int failed = failures.Failed.Count(true);
            int harmed = failures.Shadow.Count(true) - failed;
            var allowed = proof.Intervals!.Theta * failed / overTheta;
            return Bound.AtMostExactly(harmed, allowed).And(joined.Holds).MattersIf(harmed > 0 && !joined.IsVacuous);
        });

    private static (LineProof Proof, LineFailures Failures, IntervalPaths Paths) Prepare(
        FailureCase c, Rational? alpha = null)
    {
        var outline = c.Build.SharedOutline();
        var proof = (LineProof)outline.Proof! with { Share = alpha ?? outline.Proof.Share };
        var failures = new LineFailures(proof, c.Seed);
        var walk = new ContractWalk(outline, proof.Order, failures.Failed);
        return (proof, failures, new IntervalPaths(walk, proof.Intervals!));
    }
}
