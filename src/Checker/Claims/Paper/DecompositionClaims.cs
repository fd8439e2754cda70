using SpannerVerify.Checker.Claims.Checks;
using SpannerVerify.Checker.Claims.Transcription;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>The well-separated pairs of section 5, their weight, and the size of the graph on them.</summary>
internal static class DecompositionClaims
{
    private static readonly Func<ClaimOptions, Domain<PointCase>> Layouts =
        Samples("layouts of 20 to 90 points in 1 to 3 dimensions", 200, PointCase.Any, PointCase.Smaller);

    public static Claim Decomposition { get; } = new Claim(
        "5.4",
        "The cells give an s-WSPD in which a point is in at most (2^d − 1)·K·L pairs, "
            + "and so of weight at most n times that. "
            + "K counts the cells of a grid within s diameters of one, "
            + "and the tree has L ≤ log(Φ√d) + d + 2 sizes of cell.",
        ForAll("0", "each two points are split once, by sets that are s = 2 diameters apart",
            Layouts, c => Separated(c, claimed: 2)),
        ForAll("tree", "structure: the quadtree and the spread are those of the definition",
            InTurn("layouts of up to 300 points in 1 to 6 dimensions", 36, (index, random) =>
                AnyPoints(index, random.Between(20, 300), 6, random)),
            SameTree),
        ForAll("weight", "the pairs that one point is in, and the weight",
            InTurn("layouts of 3,000 points in 1 and 2 dimensions, s from 1/2 to 2", 24, (index, random) =>
                AnyPoints(index, 3000, 2, random)),
            Weight))
        .WithControl("The sets are 4 diameters apart.",
            ForAll("0", "their separation", Layouts, c => Separated(c, claimed: 4)));

    public static Claim Size { get; } = new Claim(
        "5.5",
        "With d matchings, G_Φ has at most d·Σ max(|P_u|, |P_v|) edges, over the separated pairs and the siblings.",
        ForAll("0", "the edges, at d = 1 and s = 1/2", Layouts, c => Edges(c, Math.Max)))
        .WithControl("The smaller side of each pair bounds them.",
            ForAll("0", "the edges", Layouts, c => Edges(c, Math.Min)));

    /// <summary>
    /// The remark after Lemma 5.5. A set that holds the highest point of a pair and any other is at least half as wide
    /// as that point is high, and so is not separated from anything lower. So one side of every pair is a single point.
    /// </summary>
    public static Claim QuadraticWeight { get; } = new Claim(
        "wspd-weight",
        "On the points 1, 2, 4, … of a line, a 2-WSPD has weight above n(n − 1)/2, "
            + "so the bound on the spread is needed.",
        Quadratic(n => PointSet.Line(Range(0, n).Select(i => Math.ScaleB(1, i)))))
        .WithControl("So it has on the points 0, 1, 2, ….", Quadratic(PointSet.Line));

    public static int[] PairsOfEachPoint(PairDecomposition wspd)
    {
        int[] pairs = new int[wspd.Tree.Points.Count];
        foreach (var node in wspd.Pairs.SelectMany(pair => new[] { pair.First, pair.Second }))
        {
            foreach (int point in node.Points)
                pairs[point]++;
        }

        return pairs;
    }

    private static CaseCheck<Count> Quadratic(Func<int, PointSet> points) => ForAll(
        "weight",
        "the weight of the library's decomposition",
        _ => Domain.Every("every n from 2 to 200", Range(2, 199).Select(n => new Count(n))),
        c =>
        {
            var wspd = new PairDecomposition(new Quadtree(points(c.N)), 2);
            bool eachHasASinglePoint = wspd.Pairs.All(pair => Math.Min(pair.First.Count, pair.Second.Count) == 1);
            return Bound.AtMost((c.N * (c.N - 1) / 2) + 1, wspd.Weight()).And(eachHasASinglePoint).MattersIf(c.N > 2);
        });

    private static Points AnyPoints(int index, int n, int mostDimensions, SeededRandom random)
    {
        string layout = PointSamples.Layouts[index / mostDimensions % PointSamples.Layouts.Length];
        return new Points(layout, n, 1 + (index % mostDimensions), Halves: random.Between(1, 4), random.Below(1000));
    }

    private static Bound Separated(PointCase c, int claimed)
    {
        var points = c.ToPoints();
        var wspd = new PairDecomposition(new Quadtree(points), 2);
        (int[] A, int[] B)[] pairs =
            [.. wspd.Pairs.Select(pair => (pair.First.Points.ToArray(), pair.Second.Points.ToArray()))];
        List<(int, int)> split =
            [.. from pair in pairs from u in pair.A from v in pair.B select (Math.Min(u, v), Math.Max(u, v))];
        bool eachOnce = split.Count == Subsets.Pairs(points.Count) && split.Distinct().Count() == split.Count;
        return All(pairs.Select(pair => FarApart(pair.A, pair.B))).And(eachOnce).MattersIf(pairs.Length < split.Count);

        Bound FarApart(int[] first, int[] second)
        {
            double diameter = Math.Max(Diameter(first), Diameter(second));
            return Bound.LengthAtMost(claimed * diameter, Distances(first, second).Min());
        }

        double Diameter(int[] set) => Distances(set, set).Max();

        IEnumerable<double> Distances(int[] first, int[] second) =>
            from u in first from v in second select points.Distance(u, v);
    }

    private static Bound SameTree(Points c)
    {
        var points = c.Draw();
        var tree = new Quadtree(points);
        var plain = new PlainQuadtree(points);
        var blocks = tree.Nodes.Select(node => node.Block);
        var plainBlocks = plain.Cells.Select(cell => cell.Block);
        if (!tree.Root!.ZOrder.SequenceEqual(plain.Order) || !blocks.ToHashSet().SetEquals(plainBlocks))
            throw new Violation("the library's quadtree groups the points otherwise than the definition");
        foreach (var node in tree.Nodes)
        {
            bool holdsItsPoints = node.Points.ToArray().All(v => Range(0, points.Dimension).All(axis =>
                points[v][axis] >= node.Corner[axis] && points[v][axis] - node.Corner[axis] <= node.Side));
            if (!holdsItsPoints || node.Diameter < node.Side * Math.Sqrt(points.Dimension) / Problem.Slack)
                throw new Violation($"the cell of the places {node.Block} is too small for its points");
        }

        var allDistances = from v in Range(0, c.N) from u in Range(0, v) select points.Distance(u, v);
        double[] distances = [.. allDistances.Where(distance => distance > 0)];
        double spread = distances.Max() / distances.Min();
        return Math.Abs(tree.Spread() - spread) <= 1e-9 * spread
            ? Bound.That(true)
            : throw new Violation($"the spread is {spread}, not {tree.Spread()}");
    }

    // A point's partners are the leaves of a tree of splits, and each split adds at most 2^d − 1 of them. A cell is
    // split only while it is within s diameters of the point's own cell of that size. Coincident points add one partner
    // a level.
    private static Bound Weight(Points c)
    {
        var tree = new Quadtree(c.Draw());
        var wspd = new PairDecomposition(tree, c.Halves / 2.0);
        int d = c.Dimension;
        int sizes = tree.Nodes.Where(node => node.Side > 0).DistinctBy(node => node.Side).Count();
        int mostCoincident = tree.Nodes.Where(node => node.Side == 0).Max(node => node.Count);
        long most = (((1L << d) - 1) * NearCells(d, wspd.Separation) * sizes) + Plain.CeilingLog(mostCoincident);
        int[] pairs = PairsOfEachPoint(wspd);
        return Bound.AtMost(pairs.Max(), most)
            .And(sizes <= Math.Log2(tree.Spread() * Math.Sqrt(d)) + d + 2)
            .And(wspd.Weight() == pairs.Sum())
            .MattersIf(most < c.N - 1);
    }

    /// <summary>K: the cells of the unit grid that are less than s√d from one of them, itself included.</summary>
    private static int NearCells(int dimension, double separation)
    {
        int reach = (int)(separation * Math.Sqrt(dimension)) + 1;
        int[] gaps = [.. Range(-reach, (2 * reach) + 1).Select(offset => Math.Max(0, Math.Abs(offset) - 1))];
        IEnumerable<int> squares = [0];
        for (int axis = 0; axis < dimension; axis++)
            squares = squares.SelectMany(sum => gaps.Select(gap => sum + (gap * gap)));
        return squares.Count(sum => sum < separation * separation * dimension);
    }

    private static Bound Edges(PointCase c, Func<int, int, int> side)
    {
        var options = new BuildOptions { Degree = 1, Separation = Over(1, 2), Seed = (ulong)c.Seed };
        var network = Construction.Named("wspd").Build(c.ToPoints(), options).Network;
        var wspd = new PairDecomposition(new Quadtree(c.ToPoints()), 0.5);
        int most = wspd.Pairs.Union(wspd.Tree.Siblings).Sum(pair => side(pair.First.Count, pair.Second.Count));
        return Bound.AtMost(network.EdgeCount, most).MattersIf(most < Subsets.Pairs(c.Points.Length));
    }

    private sealed record Count(int N)
    {
        public override string ToString() => $"n = {N}";
    }

    private sealed record Points(string Layout, int N, int Dimension, int Halves, int Seed)
    {
        public PointSet Draw() => PointSamples.Draw(Layout, N, Dimension, Seed);

        public override string ToString() =>
            $"{N} {Layout} points in R^{Dimension}, s = {Over(Halves, 2)}, seed {Seed}";
    }
}
