using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>
/// The sizes of shadows on a line. They need no graph, and are checked in whole numbers and by induction.
/// </summary>
internal static class ShadowClaims
{
    private const int MostForEveryAlpha = 16;

    private static readonly Rational[] Grid =
        [Over(1, 4), Over(1, 3), Over(2, 5), Over(1, 2), Over(2, 3), Over(3, 4), Over(4, 5), Over(7, 8)];
    private static readonly Term Length = new("ℓ");
    private static readonly Term Ceiling = new("m");
    private static readonly Term Size = ShadowInduction.Size;
    private static readonly Term Failures = ShadowInduction.Failures;

    public static Claim Any { get; } = new Claim("3.2", "The α-shadow of B has at most (1 + 2⌈1/α⌉)·|B| places.",
        [
            .. Sizes(above: 0, (c, size) => Bound.AtMost(size, (1 + (2L * Steps(c))) * c.Failures)),
            ShadowInduction.Proves(Size <= (1 + (2 * Ceiling)) * Failures, Ceiling >= 1 / Alpha),
        ])
        .WithControl("The α-shadow has at most ⌈1/α⌉·|B| places.",
            Sizes(above: 0, (c, size) => Bound.AtMost(size, Steps(c) * c.Failures))[0]);

    public static Claim NearOne { get; } = new Claim(
        "3.3",
        "For α above 2/3, the α-shadow of B has at most |B|/(2α − 1) places.",
        [
            .. Sizes(above: Over(2, 3), (c, size) =>
                Bound.AtMost(size * ((2L * c.Above) - c.Below), c.Failures * c.Below)),
            ShadowInduction.Proves(Size <= Failures / ((2 * Alpha) - 1), Alpha > Over(2, 3)),
            new RealCheck("the paper's own charging", [Alpha > Over(2, 3), Alpha < 1, Length >= 1 / (1 - Alpha)],
                Length >= 3,
                1 / (Length - 2) <= (1 - Alpha) / ((2 * Alpha) - 1),
                1 + (2 * (1 - Alpha) / ((2 * Alpha) - 1)) <= 1 / ((2 * Alpha) - 1)),
        ])
        .WithControl("It has at most |B|/α places.",
            Sizes(above: Over(2, 3), (c, size) => Bound.AtMost(size * c.Above, c.Failures * c.Below))[0]);

    public static Claim Sharp { get; } = new Claim(
        "sharp-shadow",
        "For every α, the α-shadow of B has at most (2/α − 1)·|B| places.",
        [
            .. Sizes(above: 0, (c, size) => Bound.AtMost(size * c.Above, ((2L * c.Below) - c.Above) * c.Failures)),
            ShadowInduction.Proves(Size <= ((2 / Alpha) - 1) * Failures),
        ])
        .WithControl("It has at most (2/α − 9/8)·|B| places.",
            Sizes(above: 0, (c, size) =>
                Bound.AtMost(8 * size * c.Above, ((16L * c.Below) - (9 * c.Above)) * c.Failures))[0]);

    private static int Steps(ShadowCase c) => (c.Below + c.Above - 1) / c.Above;

    private static ClaimCheck[] Sizes(Rational above, Func<ShadowCase, int, Bound> bound)
    {
        return
        [
            ForAll("0", "the size, at every α",
                options => Domain.ShadowsAtEveryAlpha(Math.Min(options.MaxN, MostForEveryAlpha), above),
                c => Judge(c, c.ShadowSize())),
            ForAll("1", "the size, on a grid of α",
                options => Domain.Shadows(options.MaxN, [.. Grid.Where(alpha => alpha > above)]),
                c => Judge(c, c.ShadowSize())),
            ForAll("2", "the size of the library's own shadow",
                options => Domain.ShadowsAtEveryAlpha(Math.Min(options.MaxN, 10), above),
                c => Judge(c, ShadowSets.OnLine(c.N, ShadowCase.Places(c.Failed), Over(c.Above, c.Below)).Count)),
            ShadowInduction.MatchesTheLibrary(above),
        ];

        Bound Judge(ShadowCase c, int size) => bound(c, size).MattersIf(size > c.Failures);
    }
}
