using System.Collections.Concurrent;
using SpannerVerify.Constructions;
using static SpannerVerify.Checker.Declare;

namespace SpannerVerify.Checker;

/// <summary>
/// Section 5. The printed constants make G_Φ complete here, so Lemmas 5.9 and 5.10 take the sparsest graphs whose expanders pass the
/// exact check at ξ = 1/4. With γ = 1/2 the proof then reaches a share 1 − ξ − γ = ξ of each cell.
/// </summary>
internal static class CellClaims
{
    private const int Graphs = 6;
    private const int Points = 48;

    private static readonly Term Near = new("a"), Far = new("b"), Gap = new("D");
    private static readonly Func<ClaimOptions,
        Domain<Cloud>> Layouts = Samples("layouts of 20 to 90 points in 1 to 3 dimensions", 200, Cloud.Any, Cloud.Smaller);
    private static readonly ConcurrentDictionary<(int Layout, int N), Quadtree> Trees = [];
    private static readonly ConcurrentDictionary<(int Graph, bool WithPairs), Lazy<(Quadtree Tree, Problem Problem)>> Verified = [];

    public static Claim Decomposition { get; } = new Claim("5.4",
            "The cells give an s-WSPD, in which a point is in at most 2·4^d·(2s√d + 3)^d·(log(Φ(s + 2)√d) + d·2^d + 2) pairs.",
            ForAll("each two points are split once, by sets that are s = 2 diameters apart", Layouts, c => Separated(c, claimed: 2)),
            ForAll("the pairs that one point is in", Layouts, PairsPerPoint))
        .WithControl("The sets are 4 diameters apart.", ForAll("their separation", Layouts, c => Separated(c, claimed: 4)));

    public static Claim Size { get; } =
        new Claim("5.5", "With d matchings, G_Φ has at most d·Σ max(|P_u|, |P_v|) edges, over the separated pairs and the siblings.",
            ForAll("the edges, at d = 1 and s = 1/2", Layouts, c => Edges(c, Math.Max)))
        .WithControl("The smaller side of each pair bounds them.", ForAll("the edges", Layouts, c => Edges(c, Math.Min)));

    public static Claim Shadow { get; } = new Claim("5.8", "The (1 − θ/2)-shadow in a quadtree has at most (1 + θ)·|B| points.",
            Shadows(overTheta: 1),
            new RealCheck("1/γ", [Theta > 0, Theta <= Over(1, 2)], 1 / (1 - (Theta / 2)) <= 1 + Theta))
        .WithControl("It has at most (1 + θ/2)·|B|.", Shadows(overTheta: 2));

    public static Claim Climbing { get; } = new Claim("5.9",
            "A point outside the γ-shadow reaches a share 1 − ξ − γ of each cell above it, within twice the cell's diameter.", Climb(share: Over(1, 4)))
        .WithControl("It reaches a share 3/4.", Climb(share: Over(3, 4)));

    public static Claim Reliable { get; } = new Claim("5.10", "In G_Φ with separation 6/ε, any two points outside the γ-shadow have a path of stretch 1 + ε.",
            Stretch(eps: 1),
            new RealCheck("the length", [Eps > 0, Eps <= 1, Near >= 0, Far >= 0, Gap > 0, 6 * Near <= Eps * Gap, 6 * Far <= Eps * Gap],
                (3 * Near) + Gap + (3 * Far) <= (1 + Eps) * Gap),
            new RealCheck("the printed shares meet", [Theta > 0, Theta <= Over(1, 2)], 3 * (Theta / 8) <= 1 - (Theta / 8) - (1 - (Theta / 2)),
                Theta / 8 < 3 * (Theta / 8)))
        .WithControl("The stretch is 1 + ε/1000.", Stretch(eps: 0.001));

    private static Func<ClaimOptions, Domain<Failure>> Failures => Samples(
        $"B on {Graphs} sparse graphs of {Points} points in two clusters, verified at ξ = 1/4, with γ = 1/2", 1500,
        random => random.Fraction() / 2 is var share ? new Failure(random.Below(Graphs), [.. Range(0, Points).Where(_ => random.Fraction() < share)]) : null!,
        c => WithOneLess(c.Failed).Select(failed => c with { Failed = failed }));

    private static Bound Separated(Cloud c, int claimed)
    {
        var points = c.ToPoints();
        (int[] A, int[] B)[] pairs =
            [.. new PairDecomposition(new Quadtree(points), 2).Pairs.Select(pair => (pair.First.Points.ToArray(), pair.Second.Points.ToArray()))];
        var split = (from pair in pairs from u in pair.A from v in pair.B select (Math.Min(u, v), Math.Max(u, v))).ToList();
        return pairs.Select(pair =>
            Bound.LengthAtMost(claimed * Distances(pair.A, pair.A).Concat(Distances(pair.B, pair.B)).Max(), Distances(pair.A, pair.B).Min()))
            .Aggregate((all, next) => all.And(next)).And(split.Count == Plan.Pairs(points.Count) && split.Distinct().Count() == split.Count)
            .MattersIf(pairs.Length < split.Count);

        IEnumerable<double> Distances(int[] first, int[] second) => from u in first from v in second select points.Distance(u, v);
    }

    // At one cell size, the cells not yet separated from a point lie within s√d + 1 cells of it, and each split makes 2^d pairs.
    private static Bound PairsPerPoint(Cloud c)
    {
        var (tree, d) = (new Quadtree(c.ToPoints()), c.Points[0].Length);
        int most = new PairDecomposition(tree, 2).Pairs.SelectMany(pair => (int[])[.. pair.First.Points, .. pair.Second.Points])
            .CountBy(v => v).Max(count => count.Value);
        double sizes = Math.Log2(tree.Spread() * 4 * Math.Sqrt(d)) + (d << d) + 2;
        return Bound.LengthAtMost(most, 2 * Math.Pow(4 * ((4 * Math.Sqrt(d)) + 3), d) * sizes).MattersIf(most < c.Points.Length - 1);
    }

    private static Bound Edges(Cloud c, Func<int, int, int> side)
    {
        var network = Construction.Named("wspd").Build(c.ToPoints(), new() { Degree = 1, Separation = Over(1, 2), Seed = (ulong)c.Seed }).Network;
        var wspd = new PairDecomposition(new Quadtree(c.ToPoints()), 0.5);
        int most = wspd.Pairs.Union(wspd.Tree.Siblings).Sum(pair => side(pair.First.Count, pair.Second.Count));
        return Bound.AtMost(network.EdgeCount, most).MattersIf(most < Plan.Pairs(c.Points.Length));
    }

    private static CaseCheck<Crowd> Shadows(int overTheta) => ForAll(
        "the size",
        options => Math.Min(options.MaxN, 14) is var n
            ? Domain.Every($"every B on the four layouts of {n} points in the plane, θ in {{1/2, 1/4}}", 8L << n,
                index => new Crowd(n, (int)(index >> n) % 4, 2 << (int)(index >> (n + 2)), (ulong)index & ((1UL << n) - 1)))
            : null!,
        c =>
        {
            var tree = Trees.GetOrAdd((c.Layout, c.N), key => new Quadtree(PointGenerator.Generate((PointLayout)key.Layout, key.N)));
            int[] failed = ShadowCase.Places(c.Failed);
            int size = tree.Shadow(failed, 1 - Over(1, 2 * c.OverTheta)).Count;
            return Bound.AtMost(size * c.OverTheta * overTheta, ((c.OverTheta * overTheta) + 1) * failed.Length).MattersIf(size > failed.Length);
        });

    // The lemma uses only the siblings' expanders, so the graph has no others.
    private static CaseCheck<Failure> Climb(Rational share) => ForAll("the share reached", Failures, c => (
        from walk in Walks(c, withPairs: false)
        from node in walk.Tree.Nodes
        where node.Holds(walk.Tree.Leaf(walk.From))
        select Bound.AtMostExactly(share * node.Count, node.Points.ToArray().Count(v => walk.Distances[v] <= 2 * node.Diameter)))
        .Aggregate(Bound.AtMost(0, 0), (all, next) => all.And(next)).MattersIf(Matters(c, withPairs: false)));

    private static CaseCheck<Failure> Stretch(double eps) => ForAll("the detour, at ε = 1", Failures, c => (
        from walk in Walks(c, withPairs: true)
        from to in walk.Sound
        let straight = walk.Tree.Points.Distance(walk.From, to)
        select Bound.LengthAtMost(walk.Distances[to] - straight, eps * straight))
        .Aggregate(Bound.AtMost(0, 0), (all, next) => all.And(next)).MattersIf(Matters(c, withPairs: true)));

    private static bool Matters(Failure c, bool withPairs) => Graph(c.Graph, withPairs) is var (tree, problem)
        && c.Failed.Length > 0 && !problem.Network.IsComplete && tree.Shadow(c.Failed, Over(1, 2)).Count < Points - 1;

    private static IEnumerable<(Quadtree Tree, int[] Sound, int From, double[] Distances)> Walks(Failure c, bool withPairs)
    {
        var (tree, problem) = Graph(c.Graph, withPairs);
        int[] sound = [.. Range(0, Points).Except(tree.Shadow(c.Failed, Over(1, 2)))];
        var judge = new PairJudge(problem);
        return sound.Select(from => (tree, sound, from, judge.Distances(from, Bits.AllBut(Points, c.Failed)).ToArray()));
    }

    private static (Quadtree Tree, Problem Problem) Graph(int number, bool withPairs) => Verified.GetOrAdd((number, withPairs), _ => new(() =>
    {
        var drawn = PointGenerator.Generate(PointLayout.Uniform, Points, 1 + (number % 2), (ulong)number);
        var points = PointSet.Euclidean([.. Range(0, Points).Select(v => drawn[v].ToArray().Select(x => x + (8 * (v % 2))).ToArray())]);
        var wspd = new PairDecomposition(new Quadtree(points), 6);
        var pairs = withPairs ? wspd.Tree.Siblings.Concat(wspd.Pairs) : wspd.Tree.Siblings;
        return (wspd.Tree, new Problem(Range(1, Points).Select(degree => CellSpanner.Join(points, pairs, Expander.Matchings(degree))).First(
            network => pairs.All(pair => network.EmptyRectangle(pair.First.Points.ToArray(), pair.Second.Points.ToArray(), Over(1, 4)) is null)),
                new Settings { Stretch = 2 }));
    })).Value;

    private sealed record Failure(int Graph, int[] Failed)
    {
        public override string ToString() => $"graph {Graph}, B = {SetText(Failed)}";
    }

    private readonly record struct Crowd(int N, int Layout, int OverTheta, ulong Failed)
    {
        public override string ToString() =>
            $"{N} {((PointLayout)Layout).ToString().ToLowerInvariant()} points, θ = 1/{OverTheta}, B = {ShadowCase.SetText(Failed)}";
    }
}
