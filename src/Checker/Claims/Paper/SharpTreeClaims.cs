using SpannerVerify.Checker.Claims.Paths;
using SpannerVerify.Checker.Claims.Transcription;
using SpannerVerify.Constructions.Proofs;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>
/// Sharp H is θ-reliable for θ = 4/α − 1. The walk between two places outside the <see cref="BlockShadow"/> has no
/// contaminated block, such a walk needs only 2ξ + α ≤ 1, and that shadow is small.
/// </summary>
internal static class SharpTreeClaims
{
    // The default, which is θ = 7, and values on both sides of it whose shares of a block are not whole numbers.
    private static readonly string[] Thetas = ["", "theta=9/2", "theta=20"];

    private static readonly BuildCase[] LargeBuilds =
    [
        new("h", "sharp", 65_536), new("h", "sharp", 50_001),
        new("h", "sharp", 12_345, Thetas[1]), new("h", "sharp", 20_000, Thetas[2]),
    ];

    public static Claim Reliable { get; } = new Claim(
        "sharp-h",
        "Whenever 2ξ + α ≤ 1, k failures in H harm at most (4/α − 1)k others. With ξ = 1/4 and α = 1/2 that is 7k.",
        Links.Layout("sharp H on up to 2^20 places", 8, (index, random) =>
            new BuildCase("h", "sharp", index == 0 ? 1 << 20 : random.Between(40, 1 << (10 + index)), Knobs(index))),
        Links.Edges("sharp H on up to 5,000 places", 6, (index, random) => Drawn(index, random, most: 5000)),
        Links.Contracts("sharp H on up to 600 places, exactly for blocks of up to 64 and by local search above", 2,
            (index, random) => Drawn(2 * index, random, most: 600)),
        Links.LineShadow("around the contaminated blocks", (index, _) => new BuildCase("h", "sharp", 0, Knobs(index))),
        ForAll("around", "the shadow: each block of the library's walk lies between the ends, and its end is around it",
            _ => Domain.Every("every i < j on 150 places",
                from j in Range(0, 150) from i in Range(0, j) select new Ends(150, i, j)),
            EndsAreAround),
        Harmed(less: 0),
        Paths(),
        ForAll("block-routes", "paths: the canonical route on the drawn edges",
            Links.FailureSets("failure sets on sharp H of about 2,000 places, with 8 pairs at the shadow's edge each",
                24, new BuildCase("h", "sharp", 2048), new BuildCase("h", "sharp", 1900, Thetas[2])),
            c => TreeClaims.Routes(c, proof => proof)),
        ContaminationClaims.EndIsAround(),
        SharpTreeInductions.Reach(),
        SharpTreeInductions.Nesting(),
        SharpTreeInductions.Charging(),
        SharpTreeInductions.Constants())
    {
        Assumption = Links.GoodExpanders,
    }.WithControl("It holds with ξ = 1/3 and α = 1/2, or with (4/α − 2)k harmed.", Paths(Over(1, 3)), Harmed(less: 1));

    private static string Knobs(int index) => Thetas[index % Thetas.Length];

    private static BuildCase Drawn(int index, SeededRandom random, int most) =>
        new("h", "sharp", random.Between(300, most), Knobs(index), Seed: random.Below(1000));

    private static Bound EndsAreAround(Ends c)
    {
        var (fromLeft, fromRight) = CanonicalWalk.Between(c.I, c.J);
        var between = new Block(c.I, c.J - c.I + 1);
        return Bound.That(IsAround(c.I, fromLeft) && IsAround(c.J, fromRight)).MattersIf(c.J > c.I + 1);

        bool IsAround(int end, List<Block> blocks) =>
            blocks.All(block => between.Holds(block) && BlockShadow.Around(block, c.N).Holds(new Block(end, 1)));
    }

    /// <summary>Each run is just long enough to contaminate a block, which is when the bound is nearly met.</summary>
    private static CaseCheck<FailureCase> Harmed(int less) => ForAll(
        "harmed",
        "the shadow: it has at most θ survivors for each failure",
        Links.FailureSets("runs of failures on sharp H of up to 65,536 places", 100, LargeBuilds),
        c =>
        {
            var proof = c.Build.SharedOutline().Proof!;
            var random = new SeededRandom((ulong)c.Seed);
            bool[] failed = new bool[c.Build.N];
            for (int runs = random.Between(1, 4); runs > 0; runs--)
            {
                int length = Plain.Share(proof.Share, 1 << random.Between(0, 10));
                failed.AsSpan(random.Below(failed.Length - length + 1), length).Fill(true);
            }

            int failures = failed.Count(true);
            int harmed = proof.Shadow(failed).Count(true) - failures;
            var theta = Rational.Parse(c.Build.SharedOutline().Origin["theta"] ?? "7");
            return Bound.AtMostExactly(harmed, (theta - less) * failures).MattersIf(harmed > 0);
        });

    private static CaseCheck<FailureCase> Paths(Rational? lost = null) => ForAll(
        "block-paths",
        "paths: given only the contract, all survivors but a share ξ of each block of the canonical walk are reached, "
            + "and the halves meet",
        Links.FailureSets(
            "failure sets on sharp H of up to 65,536 places, with 200 pairs at the shadow's edge each",
            200,
            LargeBuilds),
        c =>
        {
            var outline = c.Build.SharedOutline();
            var proof = (LineProof)outline.Proof!;
            var failures = new LineFailures(proof, c.Seed);
            var walk = new ContractWalk(outline, proof.Order, failures.Failed) { Xi = lost ?? outline.Xi };
            return All(failures.Pairs(200).Select(pair => TreePaths.Follow(walk, Promised, pair.Left, pair.Right)));

            Rational Promised(Block block) => walk.Survivors(block) - (walk.Xi * block.Size);
        });

    private readonly record struct Ends(int N, int I, int J)
    {
        public override string ToString() => $"i = {I}, j = {J}";
    }
}
