using SpannerVerify.Checker.Claims.Paths;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Tests;

public class FittedTests : Scratch
{
    private static readonly Construction Fitted = Construction.Named("wspd-fitted");

    [Test]
    public void Build_WithSmallCliques_IsReliableForEveryNumberOfFailures()
    {
        List<double> shares = [];
        Seeded.ForAll(60, random =>
        {
            var points = Clouds.Draw(random, 24, least: 16);
            var options = AnyOptions(random) with { Eps = random.Next(1, 7), Clique = random.Next(1, 5) };
            var network = Fitted.Build(points, options).Network;
            Assert.That(new Problem(network).Verify(options.Theta.Value).Verdict, Is.EqualTo(Verdict.Proved));
            shares.Add(network.EdgeCount / (points.Count * (points.Count - 1) / 2.0));
        });
        Assert.That(shares.Count(share => share < 0.6), Is.AtLeast(15), "a complete graph shows nothing");
    }

    [Test]
    public void Build_OnAwkwardPoints_PassesTheInspection_AndHarmsOnlyItsShadow() => Seeded.ForAll(80, random =>
    {
        var points = Clouds.Draw(random, random.Next(4) == 0 ? 3 : 160, least: 2);
        var options = AnyOptions(random) with { Clique = random.Next(3) == 0 ? null : random.Next(1, 30) };
        var spanner = Fitted.Build(points, options);
        Assert.That(Inspect(spanner.Network).Counterexample, Is.Null);

        int[] failed = Clouds.Failures(random, points.Count, most: 0.3);
        var setAside = spanner.HarmedByProof(failed);
        Assert.That(setAside.Count <= options.Theta.Value * failed.Length);
        RequireRoutes(new Problem(spanner.Network), failed, setAside, random);
    });

    [Test]
    public void Build_OnTheEarth_AndOnNoPoints_Works()
    {
        var random = new Random(1);
        var earth = PointSet.Geographic(
            [.. Enumerable.Range(0, 400).Select(_ => ((double)random.Next(-90, 91), (double)random.Next(-180, 181)))]);
        var network = Fitted.Build(earth, new() { Theta = 4, Eps = 2 }).Network;
        Assert.That(network.EdgeCount, Is.LessThan(400 * 399 / 4));
        Assert.That(Inspect(network).Counterexample, Is.Null);
        Assert.That(new Problem(network).MeasureStretch(), Is.InRange(1.01, 3));
        Assert.That(Fitted.Build(PointSet.Line(0)).Network.EdgeCount, Is.Zero);
    }

    [TestCase(2000, true, ClaimVerdict.Proved)]
    [TestCase(50, false, ClaimVerdict.Tested)]
    public void Guarantee_IsCertain_OnlyWhereNothingIsRandom(int clique, bool isCertain, ClaimVerdict inspected)
    {
        var points = PointGenerator.Generate(PointLayout.Uniform, 3000, dimension: 1);
        var spanner = Fitted.Build(points, new() { Theta = 2, Eps = 3, Clique = clique });
        Assert.That(spanner.Guarantee, Does.Contain("2-reliable").And.Contain(isCertain ? "is certain" : "2^-64"));
        Assert.That(Inspect(spanner.Network).Verdict, Is.EqualTo(inspected));
    }

    [TestCase(PointLayout.Uniform, 2, 2)]
    [TestCase(PointLayout.Clustered, 2, 1)]
    [TestCase(PointLayout.Grid, 3, 4)]
    [TestCase(PointLayout.Exponential, 2, 2)]
    [TestCase(PointLayout.Uniform, 1, 1)]
    public void Estimate_IsWithinATenth(PointLayout layout, int dimension, int theta)
    {
        var points = PointGenerator.Generate(layout, 2000, dimension);
        var options = new BuildOptions { Theta = theta, Eps = 1 };
        int edges = Fitted.Build(points, options).Network.EdgeCount;
        Assert.That(Fitted.Estimate(points, options).Edges, Is.EqualTo(edges).Within(10).Percent);
    }

    [Test]
    public void Estimate_WithFarOutliers_IsWithinATenth()
    {
        var random = new Random(2);
        var bulk = Enumerable.Range(0, 3000).Select(_ => new[] { random.NextDouble(), random.NextDouble() });
        var far = Enumerable.Range(1, 150).Select(i => new[] { Math.Pow(-3, i), Math.Pow(3, i) * random.NextDouble() });
        var points = PointSet.Euclidean([.. bulk, .. far]);
        var options = new BuildOptions { Theta = 2, Eps = 1 };
        int edges = Fitted.Build(points, options).Network.EdgeCount;
        Assert.That(Fitted.Estimate(points, options).Edges, Is.EqualTo(edges).Within(10).Percent);
    }

    // The two cells almost touch, so rounding in the distances from their line is divided by almost nothing.
    [Test]
    public void Cells_WithATinyGap_AreNotTakenToBeServed()
    {
        var points = PointSet.Euclidean(
            [[0, -1], [-1.9e-9, -0.99e-9], [0, -1e-9], [1.9e-9, 0.99e-9], [0, 1e-9], [0, 1]]);
        var built = Fitted.Build(points, new() { Theta = 2, Eps = 2, Clique = 3 }).Network;
        Assert.That(new Problem(built).MeasureStretch(), Is.AtMost(3));
        (int, int)[] cliques = [(0, 1), (0, 2), (1, 2), (3, 4), (3, 5), (4, 5)];
        var joinedOnce = new Network(built.Vertices, [.. cliques, (1, 3)]) { Origin = built.Origin };
        Assert.That(new Problem(joinedOnce).MeasureStretch(), Is.GreaterThan(4));
        Assert.That(Inspect(joinedOnce).Verdict, Is.EqualTo(ClaimVerdict.Refuted));
    }

    // The first needs a biclique, and the second random matchings of a high degree between uneven sides.
    [TestCase(65)]
    [TestCase(401)]
    public void File_WithOneMatchingInPlaceOfAJoin_IsRefuted(int side)
    {
        var places = Enumerable.Range(0, (2 * side) - 1).Select(v => new double[] { v / side });
        var points = PointSet.Euclidean([.. places]);
        var built = Fitted.Build(points, new() { Theta = new Rational(1, 6), Eps = 1, Clique = side }).Network;
        Assert.That(Inspect(built).Counterexample, Is.Null);
        var matching = Enumerable.Range(0, side).Select(v => (v, side + (v % (side - 1))));
        var kept = built.Edges.Where(edge => edge.U / side == edge.V / side).Concat(matching);
        var damaged = new Network(built.Vertices, [.. kept]) { Origin = built.Origin };
        Assert.That(Inspect(damaged).Verdict, Is.EqualTo(ClaimVerdict.Refuted));
    }

    [Test]
    public void File_WithoutTheEdgesOfOnePairOfCells_IsRefuted_UnlessLargerCellsServeThem()
    {
        int refuted = 0;
        Seeded.ForAll(12, random =>
        {
            var points = PointGenerator.Generate(PointLayout.Uniform, 400, seed: (ulong)random.Next());
            var built = Fitted.Build(points, new() { Theta = 2, Eps = 2, Clique = 16 }).Network;
            var proof = (FittedProof)Construction.ProofOf(built);
            var joins = proof.NewPairs().Across(proof.Tree.Root).ToArray();
            var join = joins[random.Next(joins.Length)];
            var kept = built.Edges.Where(edge => !IsBetween(edge.U, edge.V) && !IsBetween(edge.V, edge.U));
            var damaged = new Network(built.Vertices, [.. kept]) { Origin = built.Origin };
            GraphFile.Write(damaged, PathOf("damaged.graphml"));
            var run = Tool.Run("lemmas", "--graph", PathOf("damaged.graphml"));
            refuted += run.Code == 1 && run.Output.Contains("have no edge", StringComparison.Ordinal) ? 1 : 0;
            if (run.Code == 0)
                Assert.That(new Problem(damaged).MeasureStretch(), Is.AtMost(3));

            bool IsBetween(int u, int v) =>
                join.RowCell.Holds(proof.Tree.PlaceOf[u]) && join.ColumnCell.Holds(proof.Tree.PlaceOf[v]);
        });
        Assert.That(refuted, Is.AtLeast(9));
    }

    [Category(Repo.PublicData)]
    [Test]
    public void Failures_JustUnderTheShareInNestedCells_StayWithinTheta([Values("pr1002", "fl3795")] string name)
    {
        var points = PointFile.Read(Repo.Data($"tsplib/{name}.tsp"));
        var network = Fitted.Build(points, new() { Theta = 2, Eps = 1 }).Network;
        var problem = new Problem(network);
        for (int seed = 0; seed < 4; seed++)
        {
            var nested = new CellFailures((FittedProof)Construction.ProofOf(network), ends: 10, seed);
            int[] failed = [.. Enumerable.Range(0, points.Count).Where(v => nested.Failed[v])];
            Assert.That(failed, Has.Length.GreaterThan(points.Count / 20));
            Assert.That(problem.Loss(failed).Loss, Is.AtMost(2 * failed.Length));
            RequireRoutes(problem, failed, network.HarmedByProof(failed), new Random(seed));
        }
    }

    private static BuildOptions AnyOptions(Random random) => new()
    {
        Theta = new Rational(random.Next(1, 17), 2),
        Eps = new Rational(random.Next(1, 13), 4),
        Seed = (ulong)random.Next(),
    };

    private static ClaimResult Inspect(Network network) => GraphClaims.Of(network).Single().Run();

    /// <summary>The proof's own path joins any two points outside the shadow, within the stretch.</summary>
    private static void RequireRoutes(Problem problem, int[] failed, IEnumerable<int> setAside, Random random)
    {
        var points = problem.Network.Vertices.Points;
        int[] spared = [.. Enumerable.Range(0, points.Count).Except(failed).Except(setAside)];
        for (int i = 0; i < 30 && spared.Length > 1; i++)
        {
            var (from, to) = (spared[random.Next(spared.Length)], spared[random.Next(spared.Length)]);
            var path = problem.Route(from, to, failed, new() { Method = RouteMethod.Proof }).Path;
            var hops = path.Zip(path.Skip(1)).ToArray();
            Assert.That(hops.All(hop => problem.Network.HasEdge(hop.First, hop.Second)) && !path.Any(failed.Contains));
            double length = hops.Sum(hop => points.Distance(hop.First, hop.Second));
            Assert.That(length, Is.AtMost(problem.Stretch * points.Distance(from, to) * (1 + 1e-9)));
        }
    }
}
