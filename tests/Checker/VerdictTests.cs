namespace SpannerVerify.Tests;

public class VerdictTests
{
    private static readonly Engine[] ForAnyProblem =
        [Engine.Auto, Engine.Enumerate, Engine.Search, Engine.Z3, Engine.Solver];

    [TestCase("1/2", Verdict.Proved)]
    [TestCase("0.4999999999999999999999", Verdict.Refuted)]
    public void Verify_AtTheBoundary_ComparesExactly(string theta, Verdict expected) =>
        Assert.That(
            new Problem(Repo.Graph("line/tree6-band6-32.edges")).Verify(Rational.Parse(theta)).Verdict,
            Is.EqualTo(expected));

    [TestCase("1/3", Verdict.Proved)]
    [TestCase("0.33333333333333333333", Verdict.Refuted)]
    public void Verify_OneThird_DoesNotRound(string theta, Verdict expected) => Assert.That(
        new Problem(Repo.Graph("line/tree6-band6-32.edges"))
            .Verify(Rational.Parse(theta), new CheckOptions { MaxFailures = 9 }).Verdict, Is.EqualTo(expected));

    // The detour round b is just within the slack or just beyond it, by less than the engines allow for rounding.
    [Test]
    public void CloseCall_FallsOnItsSideOfTheSlack(
        [Values(Engine.Enumerate, Engine.Matrix, Engine.Clusters, Engine.Fragile)] Engine engine,
        [Values(0.99e-9, 1.01e-9)] double excess)
    {
        double half = 1.5 * (1 + excess);
        var ring = new Network(
            new VertexSet(["a", "b", "c", "d"]), [(0, 1), (1, 2), (0, 3), (3, 2)], [1, 1, half, half]);
        var result = new Problem(ring).Verify(0, new CheckOptions { Engine = engine, MaxFailures = 1 });
        Assert.That(result.Verdict, Is.EqualTo(excess < 1e-9 ? Verdict.Proved : Verdict.Refuted));
    }

    [TestCase("line/tree6-band6-32.edges", 1, "1/2")]
    [TestCase("line/tree2-32.edges", 1, "1")]
    [TestCase("plane/uniform-16.graphml", 1.05, null)]
    public void Curve_LeastTheta(string graph, double stretch, string expected) =>
        Assert.That(
            new Problem(Repo.Graph(graph), new Settings { Stretch = stretch }).Curve().LeastTheta?.ToString(),
            Is.EqualTo(expected));

    [Test]
    public void Verify_CancelledAtOnce_ProvesNothing(
        [ValueSource(nameof(ForAnyProblem))] Engine engine,
        [Values("line/tree2-24.edges", "plane/uniform-16.graphml")] string graph)
    {
        var problem = new Problem(Repo.Graph(graph));
        var result = problem.Verify(100, new CheckOptions { Engine = engine }, new CancellationToken(true));
        Assert.That((result.Verdict, result.Coverage.ProvedUpTo), Is.EqualTo((Verdict.Undecided, -1)));
    }

    // Wherever the limit falls, what is called exact must be right and the rest must be a true lower bound.
    [Test]
    public void Curve_CutShort_ClaimsOnlyWhatIsTrue(
        [ValueSource(nameof(ForAnyProblem))] Engine engine,
        [Values("line/harmonic4-37.edges", "plane/uniform-20.graphml")] string graph)
    {
        var problem = new Problem(Repo.Graph(graph));
        int[] truth = [.. problem.Curve().Points.Select(point => point.Loss)];
        foreach (int milliseconds in new[] { 0, 1, 2, 3, 5, 8, 13, 21 })
        {
            var options = new CheckOptions { Engine = engine, TimeLimit = TimeSpan.FromMilliseconds(milliseconds) };
            var curve = problem.Curve(options);
            Assert.That(curve.Points.Count(point => point.IsExact), Is.EqualTo(curve.Coverage.ProvedUpTo + 1));
            Assert.That(
                curve.Points.All(
                    point =>
                        point.IsExact ? point.Loss == truth[point.Failures] : point.Loss <= truth[point.Failures]));
            Assert.That(curve.Verdict == Verdict.Proved, Is.EqualTo(curve.Coverage.ProvedUpTo == truth.Length - 1));
        }
    }

    [Test]
    public void Verify_CompleteGraphWithUnevenWeights_IsStillChecked()
    {
        var triangle = new Network(new VertexSet(["a", "b", "c"]), [(0, 1), (1, 2), (0, 2)], [1, 1, 10]);
        Assert.That(new Problem(triangle).Verify(0).Counterexample.Failed, Is.EqualTo(new[] { 1 }));
    }

    [Test]
    [NonParallelizable]
    public void Search_InnerLoop_DoesNotAllocate([Values] bool line)
    {
        var random = new Random(1);
        var sample = line ? null : Sample.Draw(random, 45, Layout.Plane);
        var problem = line
            ? new Problem(Repo.Graph("line/tree2-48.edges"))
            : new Problem(
                (sample with
                {
                    Edges = [.. Oracle.Subsets(45, 2).Where(_ => random.Next(7) == 0).Select(p => (p[0], p[1], 1.0))]
                }).Network,
                new Settings { Against = Reference.Intact });
        long before = GC.GetTotalAllocatedBytes(precise: true);
        var options = new CheckOptions
        {
            Engine = Engine.Search,
            MaxFailures = line ? 12 : 9,
            Threads = 1,
            Learning = false
        };
        long steps = problem.Curve(options).Coverage.Steps;

        // The smallest object takes 24 bytes.
        Assert.That(GC.GetTotalAllocatedBytes(precise: true) - before, Is.LessThan(4 * steps));
    }

    [Test]
    public void Problem_Defaults()
    {
        VertexSet bare = new(["a", "b", "c"]);
        VertexSet plane = new(PointSet.Euclidean([[0, 0], [1, 0], [0, 1]]));
        Assert.That(Settled(new Network(bare, [(0, 1)])), Is.EqualTo((1.5, Reference.Intact, Lengths.Hops)));
        Assert.That(Settled(new Network(bare, [(0, 1)], [2])), Is.EqualTo((1.5, Reference.Intact, Lengths.Weights)));
        Assert.That(
            Settled(new Network(plane, [(0, 1)], [2])), Is.EqualTo((1.5, Reference.Straight, Lengths.Geometry)));
        Assert.That(
            Settled(new Network(new VertexSet(PointSet.Line(3)), [(0, 1)])),
            Is.EqualTo((1.0, Reference.Straight, Lengths.Geometry)));

        static (double, Reference, Lengths) Settled(Network network)
        {
            var settled = new Problem(network);
            return (settled.Stretch, settled.Against, settled.Lengths);
        }
    }

    [TestCase(0.9, null, null, "at least 1")]
    [TestCase(double.NaN, null, null, "at least 1")]
    [TestCase(2, Reference.Straight, null, "needs coordinates")]
    [TestCase(2, null, Lengths.Geometry, "needs coordinates")]
    [TestCase(2, null, Lengths.Weights, "needs a weight")]
    public void Problem_ImpossibleSettings_AreRefused(
        double stretch, Reference? against, Lengths? lengths, string cause) => Assert.That(
        () => new Problem(
            new Network(new VertexSet(["a", "b"]), [(0, 1)]),
            new Settings { Stretch = stretch, Against = against, Lengths = lengths }),
        Throws.TypeOf<InputException>().With.Message.Contains(cause));
}
