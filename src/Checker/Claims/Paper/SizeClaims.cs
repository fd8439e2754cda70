using SpannerVerify.Constructions.Parts;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>The sizes of the graphs on a line, as explicit counts.</summary>
internal static class SizeClaims
{
    private static readonly Term LogN = new("logn");

    public static Claim Tree { get; } = new Claim(
        "3.4",
        "With d matchings per expander, H has at most d·Σ(n − s) ≤ d·n·⌈log n⌉ edges, over the block sizes s.",
        ForAll("0", "the edges", SomeLines(mostShifts: 1), c => Edges("h", c, TreeBound(c))))
        .WithControl("It has at most half as many.",
            ForAll("0", "the edges", SomeLines(mostShifts: 1), c => Edges("h", c, TreeBound(c) / 2)));

    public static Claim Shifted { get; } = new Claim(
        "3.7",
        "With N shifts and d matchings, H_θ has at most N·n·(3 + d·⌈log(n/N)⌉) edges. "
            + "With the printed constants that is below 3·10¹³·θ⁻⁶·n·log n.",
        ForAll("0", "the edges", SomeLines(mostShifts: 8), c =>
            Edges("h-theta", c, (long)c.Shifts * c.N * (3 + (c.Degree * Levels(c))))),
        PrintedConstant())
        .WithControl("The shifts cost nothing: at most n·(3N + d·⌈log(n/N)⌉) edges.",
            ForAll("0", "the edges", SomeLines(mostShifts: 8), c =>
                Edges("h-theta", c, (long)c.N * ((3 * c.Shifts) + (c.Degree * Levels(c))))));

    private static RealCheck PrintedConstant()
    {
        var overXi = 32 * N;
        var edgesPerVertex = (3 * N) + (N * LogN * 4 * 6 * overXi * overXi);
        var constant = new Rational(30_000_000_000_000, 1);
        return new RealCheck("the constant, per vertex, at 2·3/ξ² draws from each side",
            [Theta > 0, Theta <= 1, N >= 1, N * Theta * Theta <= 1024, LogN >= 1],
            edgesPerVertex * Theta * Theta * Theta * Theta * Theta * Theta <= constant * LogN);
    }

    private static int Levels(Line c) => Blocks.Sizes(c.Shifts, c.N).Count();

    private static Func<ClaimOptions, Domain<Line>> SomeLines(int mostShifts) => Samples(
        $"n up to 2,000, d up to 4{(mostShifts > 1 ? $", N up to {mostShifts}" : "")}", 300,
        random => new Line(
            N: random.Between(2, 2000),
            Degree: random.Between(1, 4),
            Shifts: 1 << random.Between(0, int.Log2(mostShifts)),
            Seed: random.Below(1000)),
        c => new[] { c with { N = c.N / 2 }, c with { N = c.N - 1 } }.Where(smaller => smaller.N >= 2));

    private static long TreeBound(Line c) => c.Degree * Blocks.Sizes(1, c.N).Sum(size => (long)c.N - size);

    private static Bound Edges(string name, Line c, long most)
    {
        var options = new BuildOptions { Degree = c.Degree, Shifts = c.Shifts, Seed = (ulong)c.Seed };
        var network = Construction.Named(name).Build(PointSet.Line(c.N), options).Network;
        return Bound.AtMost(network.EdgeCount, most).MattersIf(most < Subsets.Pairs(c.N));
    }

    private sealed record Line(int N, int Degree, int Shifts, int Seed)
    {
        public override string ToString() =>
            $"n = {N}, d = {Degree}{(Shifts > 1 ? $", N = {Shifts}" : "")}, seed {Seed}";
    }
}
