using SpannerVerify.Constructions;
using static SpannerVerify.Checker.Declare;

namespace SpannerVerify.Checker;

/// <summary>The expander, and the sizes of the graphs on a line as explicit counts.</summary>
internal static class SizeClaims
{
    private static readonly Term LogN = new("logn");

    public static Claim Expanders { get; } = new Claim("2.4",
            "Two sides of n vertices in all can be joined by at most 3⌈3/ξ²⌉·n edges so that every share ξ of one has neighbours in more than 1 − ξ of the other.",
            ForAll("the widest empty rectangle of the printed construction", SomeSides, c => Expands(c, Expander.Paper(Over(c.Percent, 100)))),
            ForAll("its edges", SomeSides, c => Join(c, Expander.Paper(Over(c.Percent, 100))) is var network
                ? Bound.AtMost(network.EdgeCount, 3 * (long)(3 / Over(c.Percent, 100) / Over(c.Percent, 100)).Ceiling() * network.VertexCount)
                    .MattersIf(network.EdgeCount < c.Left * c.Right)
                : default))
        .WithControl("One matching is such an expander for half that ξ.",
        ForAll("its widest empty rectangle", SomeSides, c => Expands(c with { Percent = c.Percent / 2 }, Expander.Matchings(1))));

    public static Claim Tree { get; } = new Claim("3.4", "With d matchings per expander, H has at most d·Σ(n − s) ≤ d·n·⌈log n⌉ edges, over the block sizes s.",
            ForAll("the edges", SomeLines(mostShifts: 1), c => Edges("h", c, TreeBound(c))))
        .WithControl("It has at most half as many.", ForAll("the edges", SomeLines(mostShifts: 1), c => Edges("h", c, TreeBound(c) / 2)));

    public static Claim Shifted { get; } = new Claim("3.7",
            "With N shifts and d matchings, H_θ has at most N·n·(3 + d·⌈log(n/N)⌉) edges. With the printed constants that is below 3·10¹³·θ⁻⁶·n·log n.",
            ForAll("the edges", SomeLines(mostShifts: 8), c =>
                Edges("h-theta", c, (long)c.Shifts * c.N * (3 + (c.Degree * Blocks.Sizes(c.Shifts, c.N).Count())))),
            new RealCheck("the constant, per vertex, at 2·3/ξ² draws from each side", [Theta > 0, Theta <= 1, N >= 1, N * Theta * Theta <= 1024, LogN >= 1],
                ((3 * N) + (N * LogN * 4 * 6 * (32 * N) * (32 * N))) * Theta * Theta * Theta * Theta * Theta * Theta <= new Rational(
                    30_000_000_000_000, 1) * LogN))
        .WithControl("The shifts cost nothing: at most n·(3N + d·⌈log(n/N)⌉) edges.",
            ForAll("the edges", SomeLines(mostShifts: 8), c =>
                Edges("h-theta", c, (long)c.N * ((3 * c.Shifts) + (c.Degree * Blocks.Sizes(c.Shifts, c.N).Count())))));

    // The printed draws leave a pair out only when ξ is this large and the sides are still small enough to check.
    private static Func<ClaimOptions, Domain<Sides>> SomeSides => Samples(
        "sides of 20 to 40 vertices, ξ from 0.55 to 0.75", 300,
        random => new Sides(random.Between(20, 40), random.Between(20, 40), random.Between(55, 75), random.Below(1000)),
        c => new[] { c with { Left = c.Left - 1 }, c with { Right = c.Right - 1 } }.Where(smaller => smaller is { Left: > 0, Right: > 0 }));

    private static Func<ClaimOptions, Domain<Line>> SomeLines(int mostShifts) => Samples(
        $"n up to 2,000, d up to 4{(mostShifts > 1 ? $", N up to {mostShifts}" : "")}", 300,
        random => new Line(random.Between(2, 2000), random.Between(1, 4), 1 << random.Between(0, int.Log2(mostShifts)), random.Below(1000)),
        c => new[] { c with { N = c.N / 2 }, c with { N = c.N - 1 } }.Where(smaller => smaller.N >= 2));

    private static Network Join(Sides c, Expander expander) => expander.Build(c.Left, c.Right, (ulong)c.Seed).ToNetwork();

    private static Bound Expands(Sides c, Expander expander)
    {
        ulong[] nonEdges = EmptyRectangles.NonEdges(Join(c, expander), Range(0, c.Left), Range(c.Left, c.Right));
        int height = (int)(Over(c.Percent, 100) * c.Left).Ceiling(), width = (int)(Over(c.Percent, 100) * c.Right).Ceiling();
        int widest = Range(1, c.Right).TakeWhile(columns => EmptyRectangles.Find(nonEdges, height, columns) is not null).Count();
        return Bound.AtMost(widest + 1, width).MattersIf(nonEdges.Any(row => row != 0));
    }

    private static long TreeBound(Line c) => c.Degree * Blocks.Sizes(1, c.N).Sum(size => (long)c.N - size);

    private static Bound Edges(string name, Line c, long most)
    {
        var network = Construction.Named(name).Build(PointSet.Line(c.N), new() { Degree = c.Degree, Shifts = c.Shifts, Seed = (ulong)c.Seed }).Network;
        return Bound.AtMost(network.EdgeCount, most).MattersIf(most < Plan.Pairs(c.N));
    }

    private sealed record Sides(int Left, int Right, int Percent, int Seed)
    {
        public override string ToString() => $"sides {Left} and {Right}, ξ = {Over(Percent, 100)}, seed {Seed}";
    }

    private sealed record Line(int N, int Degree, int Shifts, int Seed)
    {
        public override string ToString() => $"n = {N}, d = {Degree}{(Shifts > 1 ? $", N = {Shifts}" : "")}, seed {Seed}";
    }
}
