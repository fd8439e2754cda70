using SpannerVerify.Constructions;
using static SpannerVerify.Checker.Declare;

namespace SpannerVerify.Checker;

/// <summary>
/// Section 4. Its proofs use the graph on a line as a black box that gives monotone paths, so they are checked on sparse random
/// graphs, wherever those paths exist.
/// </summary>
internal static class OrderingClaims
{
    private const int LogPoints = 5;

    private static readonly Term M = new("M"), Hops = new("h"), LogN = new("logn"), X = new("x"), K = new("k"), Tail = new("r");
    private static readonly Func<ClaimOptions,
        Domain<Cloud>> Pairs = Samples("32 points around a pair in 1 to 3 dimensions", 1500, Cloud.AroundAPair, Cloud.Smaller);

    public static Claim Locality { get; } = new Claim("4.1",
            "For points p and q, ℓ apart, some ordering has between them only points within δℓ of p, and then points within δℓ of q.",
            ForAll("the reach needed, at δ = 3/4", Pairs, c => Between(OrderingFamily.ForDelta(c.ToPoints(), Over(3, 4)), 0, 1, 0.75)),
            ForAll("the same on a line", _ =>
                Domain.Every("every two of the points 0 to 127, δ = 3/4", from q in Range(0, 128) from p in Range(0, q) select new Pair(p, q)),
                c => Between(OrderingFamily.ForDelta(PointSet.Line(128), Over(3, 4)), c.P, c.Q, 0.75)))
        .WithControl(
        "A grid of 2 is enough for δ = 1/8.", ForAll("the reach needed", Pairs, c => Between(OrderingFamily.WithGrid(c.ToPoints(), 2), 0, 1, 0.125)));

    public static Claim Basic { get; } = new Claim("4.2",
            "A monotone path of h hops in the serving ordering is at most (1 + 2δh)ℓ long, and the M shadows harm at most θ·|B|.",
            Detour("the detour of such a path, at δ = 1/4", Over(1, 4), rounds: 1, hops => 2 * hops / 4.0),
            Harmed("lso-basic"),
            ForAll("the edges, against M times those of one line", Samples("layouts of 20 to 90 points, d = 1, band 1", 100, Cloud.Any, Cloud.Smaller), Edges),
            new RealCheck("the stretch, at δ = ε/(4 log n)", [Eps > 0, LogN >= 1, Hops >= 1, Hops <= 2 * LogN], 2 * (Eps / (4 * LogN)) * Hops <= Eps))
        .WithControl("The detour is at most δℓ/1000.", Detour("the detour", Over(1, 4), rounds: 1, _ => 0.25 / 1000));

    public static Claim Improved { get; } = new Claim("4.3",
            "With δ = ε/16 the recursive path is at most (1 + ε)ℓ long, and the N rounds of shadows harm at most θ·|B|.",
            Detour("the detour of the recursive path, at ε = 1", Over(1, 16), rounds: 4, _ => 1),
            Harmed("lso"),
            new RealCheck("one round of shadows", [Theta > 0, Theta <= 1, M >= 1], ((1 / ((2 * (1 - (Theta / 4))) - 1)) - 1) * M <= Theta * M),
            new RealCheck("(1 + x)^k ≤ 1 + 3kx, by induction on k", [X > 0, K >= 0, 3 * K * X <= 1], (1 + (3 * K * X)) * (1 + X) <= 1 + (3 * (K + 1) * X)),
            new RealCheck("the long edges, and the last paths at r = (8ε/c)^(log log n) for n ≥ 16",
                [Eps > 0, Eps <= 1, C >= 16, Tail >= 0, Tail * C * C <= 64 * Eps * Eps],
                (1 + (2 * Eps / C)) / (1 - (4 * Eps / C)) <= 1 + (Eps / 2), 2 * Tail <= Eps / 2))
        .WithControl("The detour is at most εℓ/10000.", Detour("the detour", Over(1, 16), rounds: 4, _ => 1e-4));

    private static Bound Between(OrderingFamily family, int p, int q, double delta)
    {
        int[] order = family.Serving(p, q).Sort();
        int[] run = order[Math.Min(Array.IndexOf(order, p), Array.IndexOf(order, q))..(Math.Max(Array.IndexOf(order, p), Array.IndexOf(order, q)) + 1)];
        double reach = Range(1, run.Length - 1).Min(cut =>
            Math.Max(run[..cut].Max(v => family.Points.Distance(run[0], v)), run[cut..].Max(v => family.Points.Distance(run[^1], v))));
        return Bound.LengthAtMost(reach, delta * family.Points.Distance(p, q)).MattersIf(run.Length > 2);
    }

    private static CaseCheck<Cloud> Detour(string name, Rational delta, int rounds, Func<int, double> allowed)
    {
        return ForAll($"{name}, in a graph with a third of all pairs", Pairs,
            c => Follow(c) is var (problem, path) && problem.Straight(0, 1) is var straight
                ? Bound.LengthAtMost(Router.Length(problem, path!) - straight, allowed(path!.Count - 1) * straight)
                .And(!path.Intersect(c.Failed).Any()).MattersIf(path.Count > 2)
                : default,
            hypothesis: c => Follow(c).Path?.Count - 1 <= 2 * LogPoints);

        (Problem Problem, List<int>? Path) Follow(Cloud c)
        {
            var points = c.ToPoints();
            var edges = from v in Range(0, points.Count) from u in Range(0, v) where SeededRandom.Derive((ulong)c.Seed, u, v) % 3 == 0 select (u, v);
            var problem = new Problem(new Network(new VertexSet(points), [.. edges]), new Settings { Stretch = 2 });
            var family = OrderingFamily.ForDelta(points, delta);
            var proof = new OrderingProof(family, rounds, ShiftedExpanders.Alpha(1 / new Rational(3 * rounds * family.Count, 1)));
            return (problem, Router.Follow(problem, proof, RouteMethod.Recursive, 0, 1, VertexSet.Mask(points.Count, c.Failed))?.Path);
        }
    }

    // With so few orderings the shadow is larger than B only around a long run of failures.
    private static CaseCheck<Run> Harmed(string name) => ForAll(
        "the proof's harmed set, at θ = 1 with 3 orderings",
        Samples("a run of failures among 400 points of a line", 150, random => new Run(random.Below(200), random.Between(1, 200)), c =>
            c.Length > 1 ? [c with { Length = c.Length / 2 }] : []),
        c => Construction.Named(name).Build(PointSet.Line(400), new() { Theta = 1, Degree = 1, Band = 1, Rounds = 2 })
            .HarmedByProof(Range(c.Start, c.Length))!.Count is var harmed
            ? Bound.AtMost(harmed, c.Length).MattersIf(harmed > 0)
            : default);

    private static Bound Edges(Cloud c)
    {
        var network = Construction.Named("lso-basic").Build(c.ToPoints(), new() { Degree = 1, Band = 1, Seed = (ulong)c.Seed }).Network;
        long most = (long)OrderingFamily.WithGrid(c.ToPoints(), 2).Count * Blocks.Sizes(1, c.Points.Length).Sum(size => c.Points.Length - size);
        return Bound.AtMost(network.EdgeCount, most).MattersIf(most < Plan.Pairs(c.Points.Length));
    }

    private sealed record Pair(int P, int Q)
    {
        public override string ToString() => $"p = {P}, q = {Q}";
    }

    private sealed record Run(int Start, int Length)
    {
        public override string ToString() => $"B = [{Start}, {Start + Length - 1}]";
    }
}
