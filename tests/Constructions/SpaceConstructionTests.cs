using System.Numerics;

namespace SpannerVerify.Tests;

[Parallelizable(ParallelScope.All)]
public class SpaceConstructionTests
{
    private static readonly string[] Names = ["lso-basic", "lso", "wspd", "greedy"];

    [Test]
    public void Build_OnAwkwardPoints_IsConnected([ValueSource(nameof(Names))] string name, [Values] Profile profile) =>
        Seeded.ForAll(25, random =>
        {
            var points = Clouds.Draw(random, 70, least: 0);
            var network = Construction.Named(name).Build(points, new() { Profile = profile }).Network;
            double stretch = profile == Profile.Tuned && name != "greedy" ? double.PositiveInfinity : 1.5;
            Assert.That(new Problem(network, new Settings { Stretch = stretch }).Loss([]).Loss, Is.Zero);
            Assert.That(network.Origin.Stretch, Is.EqualTo(1.5));
        });

    [Test]
    public void Build_OnTheEarth_MovesToThreeDimensions([Values("lso", "wspd")] string name)
    {
        var spanner = Construction.Named(name).Build(PointSet.Geographic([(0, 179), (0, -179), (90, 0), (-90, 0)]));
        var points = spanner.Network.Vertices.Points;
        Assert.That((points.Dimension, points.Distance(2, 3)), Is.EqualTo((3, 2 * 6371.0)));
        Assert.That(points.Distance(0, 1), Is.EqualTo(222.4).Within(0.1));
        Assert.That(spanner.Warnings, Has.Some.Contains("chords"));
    }

    [TestCase("lso", "theta=1/2 eps=1/2 delta=1/32 grid=512 orderings=3538944 rounds=4 ", "3538944 orderings")]
    [TestCase("lso-basic", "theta=1/2 eps=1/2 delta=1/56 grid=512 orderings=3538944 ", "1/7077888")]
    [TestCase("wspd", "theta=1/2 eps=1/2 separation=12 xi=1/16", "1536")]
    public void Paper_ComputesItsConstants_AndSaysWhyItIsComplete(string name, string parameters, string why)
    {
        var points = PointGenerator.Generate(PointLayout.Uniform, 100);
        var spanner = Construction.Named(name).Build(points, new() { Profile = Profile.Paper });
        Assert.That(spanner.Network.IsComplete);
        Assert.That(spanner.Network.Origin.Parameters, Does.StartWith(parameters));
        Assert.That(spanner.Warnings, Has.Some.Contains(why));
    }

    // The slow way to what the shortcut above claims: complete sibling expanders join every pair.
    [Test]
    public void Wspd_WithCompleteExpanders_IsComplete() => Seeded.ForAll(20, random =>
        Assert.That(
            Construction.Named("wspd").Build(Clouds.Draw(random, 50), new() { Degree = 50 }).Network.IsComplete));

    [Test]
    public void Wspd_JoinsEverySeparatedPair_AndAllSiblings()
    {
        var points = PointGenerator.Generate(PointLayout.Uniform, 400);
        var network = Construction.Named("wspd").Build(points).Network;
        var wspd = new PairDecomposition(new Quadtree(points), 1.5);
        foreach (var (first, second) in wspd.Pairs.Concat(wspd.Tree.Siblings))
            Assert.That(first.Points.ToArray().All(u => second.Points.ToArray().Any(v => network.HasEdge(u, v))));
        Assert.That(network.EdgeCount, Is.LessThan(400 * 399 / 4));
    }

    [Test]
    public void SharpWspd_IsSparse_AndKeepsItsPromise()
    {
        var points = PointGenerator.Generate(PointLayout.Clustered, 600, 1);
        var spanner = Construction.Named("wspd").Build(points, new() { Profile = Profile.Sharp, Theta = 1, Eps = 1 });
        int[] failed = [.. Enumerable.Range(0, 600).Where(v => v % 12 < 5 && v % 5 > 0)];
        Assert.That(spanner.Network.IsComplete, Is.False);
        Assert.That(spanner.Guarantee, Does.Contain("1-reliable").And.Contain("2^-64"));
        Assert.That(new Problem(spanner.Network).Loss(failed).Loss, Is.AtMost(spanner.HarmedByProof(failed).Count));
    }

    [Test]
    public void SharpH_At32768_IsUnderTwoPercent()
    {
        var spanner = Construction.Named("h").Build(PointSet.Line(32768), new() { Profile = Profile.Sharp });
        Assert.That(spanner.Network.EdgeCount, Is.LessThan(0.02 * 32768 * 32767 / 2));
        Assert.That(spanner.Guarantee, Does.Contain("7k").And.Contain("2^-64"));
    }

    [TestCase(16, 122)]
    [TestCase(8, 45)]
    [TestCase(4, 14)]
    public void Sharp_Degree(int overXi, int degree) =>
        Assert.That(Expander.Sharp(new Rational(1, overXi)).Degree(1024, 1024), Is.EqualTo(degree));

    [Test]
    public void Sharp_Degree_EqualsWholeNumberArithmetic() => Seeded.ForAll(60, random =>
    {
        int small = random.Next(1, 300);
        int large = small + (random.Next(2) * random.Next(500));
        int overXi = random.Next(2, 9);
        int count = random.Next(1, 1000);
        int rows = (large + overXi - 1) / overXi;
        int columns = (small + overXi - 1) / overXi;
        BigInteger cases = Choose(large, rows) * Choose(small, columns) * count << 64;
        BigInteger missing = Choose(large - (columns * (large / small)), rows);
        int degree = Enumerable.Range(1, small)
            .First(d => d == small || cases * BigInteger.Pow(missing, d) < BigInteger.Pow(Choose(large, rows), d));
        Assert.That(Expander.Sharp(new Rational(1, overXi), count).Degree(small, large), Is.EqualTo(degree));

        static BigInteger Choose(int n, int k) =>
            Enumerable.Range(0, k).Aggregate(BigInteger.One, (ways, i) => ways * (n - i) / (i + 1));
    });

    [Test]
    public void Greedy_EqualsTheTextbookLoop() => Seeded.ForAll(60, random =>
    {
        var points = Clouds.Draw(random, 16);
        int n = points.Count;
        int tenths = random.Next(12);
        double[,] path = new double[n, n];
        foreach (var (u, v) in Clouds.Pairs(n))
        {
            path[u, v] = double.PositiveInfinity;
            path[v, u] = double.PositiveInfinity;
        }

        List<(int, int)> edges = [];
        var byLength = Clouds.Pairs(n).Select(pair => (points.Distance(pair.U, pair.V), pair.U, pair.V)).Order();
        foreach (var (length, u, v) in byLength)
        {
            if (path[u, v] <= (1 + (tenths / 10.0)) * (1 + 1e-11) * length)
                continue;
            edges.Add((u, v));
            foreach (var (a, b) in Clouds.Pairs(n))
            {
                double throughEdge = length + Math.Min(path[a, u] + path[v, b], path[a, v] + path[u, b]);
                path[a, b] = Math.Min(path[a, b], throughEdge);
                path[b, a] = path[a, b];
            }
        }

        var greedy = Construction.Named("greedy").Build(points, new() { Eps = new Rational(tenths, 10) }).Network;
        Assert.That(greedy.Edges, Is.EqualTo(edges.Order()));
    });

    [Test]
    public void Estimate_IsNearTheTruth(
        [Values("h", "h-theta", "lso", "wspd", "greedy")] string name,
        [Values(PointLayout.Uniform, PointLayout.Clustered)] PointLayout layout)
    {
        var points = PointGenerator.Generate(layout, name == "greedy" ? 300 : 3000);
        var construction = Construction.Named(name);
        double ratio = (double)construction.Estimate(points).Edges / construction.Build(points).Network.EdgeCount;
        Assert.That(ratio, Is.InRange(0.8, 1.4));
    }

    [TestCase("lso", Profile.Paper, 2, "BuildOptions.Profile = Profile.Tuned")]
    [TestCase("wspd", Profile.Tuned, 2, "BuildOptions.Separation or BuildOptions.Degree")]
    [TestCase("lso", Profile.Tuned, 9, "BuildOptions.Grid")]
    public void Build_TooLarge_NamesTheKnob(string name, Profile profile, int dimension, string knob) => Assert.That(
        () => Construction.Named(name)
            .Build(
                PointGenerator.Generate(PointLayout.Uniform, 60_000, dimension),
                new() { Profile = profile, Separation = 400 }),
        Throws.TypeOf<InputException>().With.Message.Contains(knob).And.Message.Contains("edges"));

    [Category(Repo.PublicData)]
    [Test]
    public void Tuned_OnPr1002_IsASparseSpanner([Values("lso-basic", "lso", "wspd")] string name)
    {
        var network = Construction.Named(name).Build(PointFile.Read(Repo.Data("tsplib/pr1002.tsp"))).Network;
        Assert.That(network.EdgeCount, Is.AtMost(1002 * 1001 / 8));
        Assert.That(new Problem(network).MeasureStretch(), Is.InRange(1.01, 1.5));
    }

    // A change here changes the graphs that users get from a seed.
    [TestCase("lso", PointLayout.Uniform, "2cc97dd2788ad135")]
    [TestCase("lso", PointLayout.Exponential, "7d731aaa762cb10b")]
    [TestCase("wspd", PointLayout.Clustered, "3976d2da4252fad9")]
    [TestCase("greedy", PointLayout.Grid, "93508478f2f3addb")]
    public void Build_SameSeed_SameGraphInEveryRelease(string name, PointLayout layout, string hash) => Assert.That(
        LineConstructionTests.Hash(
            Construction.Named(name).Build(PointGenerator.Generate(layout, 300, seed: 7), new() { Seed = 7 }).Network),
            Is.EqualTo(hash));
}
