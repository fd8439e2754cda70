using System.Numerics;
using SpannerVerify.Constructions;
using static SpannerVerify.Checker.Declare;

namespace SpannerVerify.Checker;

/// <summary>The claims about shadows on a line. They need no graph, and are checked in whole numbers.</summary>
internal static class ShadowClaims
{
    private const int MostForEveryAlpha = 16;

    private static readonly Rational[] Grid = [Over(1, 4), Over(1, 3), Over(2, 5), Over(1, 2), Over(2, 3), Over(3, 4), Over(4, 5), Over(7, 8)];
    private static readonly Term Length = new("ℓ");

    // For each i < j below 16, the blocks of the canonical walk as bit sets.
    private static readonly ulong[][] Walks = [.. Range(0, 256).Select(pair => pair / 16 >= pair % 16 ? [] : WalkBlocks(pair / 16, pair % 16))];

    public static Claim Any { get; } = new Claim("3.2", "The α-shadow of B has at most (1 + 2⌈1/α⌉)·|B| places.",
            Sizes(above: 0, (c, size) => Bound.AtMost(size, (1 + (2L * Steps(c))) * c.Failures)))
        .WithControl("The α-shadow has at most ⌈1/α⌉·|B| places.", Sizes(above: 0, (c, size) => Bound.AtMost(size, Steps(c) * c.Failures))[0]);

    public static Claim NearOne { get; } = new Claim("3.3", "For α above 2/3, the α-shadow of B has at most |B|/(2α − 1) places.",
        [
            .. Sizes(above: Over(2, 3), (c, size) => Bound.AtMost(size * ((2L * c.Above) - c.Below), c.Failures * c.Below)),
            new RealCheck("the proof's charging", [Alpha > Over(2, 3), Alpha < 1, Length >= 1 / (1 - Alpha)],
                Length >= 3, 1 / (Length - 2) <= (1 - Alpha) / ((2 * Alpha) - 1), 1 + (2 * (1 - Alpha) / ((2 * Alpha) - 1)) <= 1 / ((2 * Alpha) - 1)),
        ])
        .WithControl("It has at most |B|/α places.", Sizes(above: Over(2, 3), (c, size) => Bound.AtMost(size * c.Above, c.Failures * c.Below))[0]);

    public static Claim Sharp { get; } = new Claim("sharp-shadow", "For every α, the α-shadow of B has at most (2/α − 1)·|B| places.",
            Sizes(above: 0, (c, size) => Bound.AtMost(size * c.Above, ((2L * c.Below) - c.Above) * c.Failures)))
        .WithControl("It has at most (2/α − 9/8)·|B| places.",
            Sizes(above: 0, (c, size) => Bound.AtMost(8 * size * c.Above, ((16L * c.Below) - (9 * c.Above)) * c.Failures))[0]);

    public static Claim Contamination { get; } = new Claim("3.5",
            "If a share α of a block on the canonical walk from i to j has failed, then i or j is in the α/3-shadow.", Contaminated(divisor: 3))
        .WithControl("Then i or j is in the α/2-shadow.", Contaminated(divisor: 2));

    private static int Steps(ShadowCase c) => (c.Below + c.Above - 1) / c.Above;

    private static ClaimCheck[] Sizes(Rational above, Func<ShadowCase, int, Bound> bound)
    {
        return
        [
            ForAll("the size, at every α", options => Domain.ShadowsAtEveryAlpha(Math.Min(options.MaxN, MostForEveryAlpha), above), c =>
                Judge(c, c.ShadowSize())),
            ForAll("the size, on a grid of α", options => Domain.Shadows(options.MaxN, [.. Grid.Where(alpha => alpha > above)]), c => Judge(c, c.ShadowSize())),
            ForAll("the size of the library's own shadow", options => Domain.ShadowsAtEveryAlpha(Math.Min(options.MaxN, 10), above),
                c => Judge(c, ShadowSets.OnLine(c.N, ShadowCase.Places(c.Failed), Over(c.Above, c.Below)).Count)),
        ];

        Bound Judge(ShadowCase c, int size) => bound(c, size).MattersIf(size > c.Failures);
    }

    // A block here holds at most 8 places, so eighths are all the α that differ.
    private static CaseCheck<Walk> Contaminated(int divisor) => ForAll(
        "the densest interval at i or j",
        options =>
        {
            int n = Math.Min(options.MaxN, MostForEveryAlpha);
            (int I, int J)[] pairs = [.. from j in Range(0, n) from i in Range(0, j) select (i, j)];
            return Domain.Every($"every B and i < j on {n} places, every α", (8L * pairs.Length) << n, index =>
                    new Walk(n, (ulong)(index / pairs.Length) >> 3, pairs[index % pairs.Length].I, pairs[index % pairs.Length].J,
                        1 + (int)(index / pairs.Length % 8)))
                .ShrunkBy(c => ShadowCase.Places(c.Failed).Select(place => c with { Failed = c.Failed & ~(1UL << place) }));
        },
        c =>
        {
            var (down, length) = Densest(c, c.J, Densest(c, c.I, (0, 1)));
            return Bound.AtMost(c.Eighths * length, 8 * divisor * down).MattersIf((c.Failed & ((1UL << c.I) | (1UL << c.J))) == 0);
        },
        hypothesis: IsContaminated);

    private static bool IsContaminated(Walk c)
    {
        foreach (ulong block in Walks[(16 * c.I) + c.J])
        {
            if (8 * BitOperations.PopCount(block & c.Failed) >= c.Eighths * BitOperations.PopCount(block))
                return true;
        }

        return false;
    }

    private static (int Down, int Length) Densest(Walk c, int end, (int Down, int Length) best)
    {
        for (ulong rest = c.Failed; rest != 0; rest &= rest - 1)
        {
            int other = BitOperations.TrailingZeroCount(rest), length = Math.Abs(other - end) + 1;
            int down = BitOperations.PopCount((c.Failed >> Math.Min(other, end)) & ((1UL << length) - 1));
            best = down * best.Length > best.Down * length ? (down, length) : best;
        }

        return best;
    }

    private static ulong[] WalkBlocks(int i, int j) =>
        CanonicalWalk.Between(i, j) is var (left, right) ? [.. left.Concat(right).Select(block => block.Mask)] : [];

    private readonly record struct Walk(int N, ulong Failed, int I, int J, int Eighths)
    {
        public override string ToString() => $"i = {I}, j = {J}, B = {ShadowCase.SetText(Failed)}, α = {Over(Eighths, 8)}";
    }
}
