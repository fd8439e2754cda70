using SpannerVerify.Constructions.Space;

namespace SpannerVerify.Tests;

[Parallelizable(ParallelScope.All)]
public class TolerantTests
{
    private static readonly Construction Tolerant = Construction.Named("tolerant");

    [Test]
    public void Build_OnSmallSets_LosesNothingByEnumeration()
    {
        HashSet<Layout> sparse = [];
        Seeded.ForAll(60, random =>
        {
            var sample = Sample.Draw(random, random.Next(7, 11));
            int failures = random.Next(4);
            var eps = new Rational(random.Next(4), 2);
            var network = Build(sample.Network.Vertices.Points, failures, eps);
            double stretch = (1 + eps).ToDouble();
            var built = sample with
            {
                Edges = [.. network.Edges.Select(edge => (edge.U, edge.V, 0.0))],
                Settings = new Settings { Stretch = stretch, Against = Reference.Straight, Lengths = Lengths.Geometry },
            };
            Assert.That(new Oracle(built).Curve(failures), Is.All.Zero);
            if (failures > 0 && !network.IsComplete)
                sparse.Add(sample.Layout);
        });
        Assert.That(sparse, Is.EquivalentTo(Enum.GetValues<Layout>()), "a complete graph shows nothing");
    }

    [Test]
    public void Build_OnAwkwardPoints_LosesNothingByTheChecker() => Seeded.ForAll(60, random =>
    {
        var points = Clouds.Draw(random, 14, least: 0);
        int failures = random.Next(3);
        var problem = new Problem(Build(points, failures, new Rational(random.Next(3), 4)));
        var sets = Enumerable.Range(0, failures + 1).SelectMany(size => Oracle.Subsets(points.Count, size));
        Assert.That(sets.Select(failed => problem.Loss(failed).Loss), Is.All.Zero);
    });

    [Test]
    public void Run_WhateverItMayHold_JoinsWhatThePlainGreedyJoins() => Seeded.ForAll(60, random =>
    {
        var points = Clouds.Draw(random, 18, least: 2);
        int failures = random.Next(5);
        double stretch = 1 + (random.Next(1, 5) / 4.0);
        var expected = new GrowingGraph(points);
        foreach (var (u, v) in Clouds.Pairs(points.Count).OrderBy(pair => (points.Distance(pair.U, pair.V), pair)))
        {
            double limit = stretch * points.Distance(u, v) * (1 + 1e-11);
            if (Plain(expected, failures, u)[v] > limit && Plain(expected, failures, v)[u] > limit)
                expected.Join(u, v);
        }

        var graph = new GrowingGraph(points);
        new RobustGreedy(graph, failures, stretch, threads: 2, mostHeld: 1 << random.Next(1, 9)).Run(default);
        Assert.That(graph.Edges().Order(), Is.EqualTo(expected.Edges().Order()));
    });

    [Test]
    public void RobustDistances_OnAnyGraph_MatchTheDefinition() => Seeded.ForAll(60, random =>
    {
        var network = Sample.Draw(random, random.Next(1, 40)).Network;
        var graph = Grown(network);
        int failures = random.Next(7);
        int source = random.Next(network.VertexCount);
        var distances = new RobustDistances(graph, failures);
        distances.From(0, 1e9);
        distances.From(source, 1e9);
        var found = Enumerable.Range(0, network.VertexCount).Select(v => distances[v]);
        Assert.That(found, Is.EqualTo(Plain(graph, failures, source)));
    });

    [Test]
    public void Build_WithExpanders_HasNoFragilePair_AndSaysWhichPartIsProved()
    {
        var points = PointGenerator.Generate(PointLayout.Clustered, 120);
        var options = new BuildOptions { MaxFailures = 2, Degree = 1 };
        var spanner = Tolerant.Build(points, options);
        var graph = Grown(spanner.Network);
        double[][] robust = [.. Enumerable.Range(0, points.Count).Select(source => Plain(graph, 2, source))];
        var stretches = Clouds.Pairs(points.Count)
            .Select(pair => Math.Min(robust[pair.U][pair.V], robust[pair.V][pair.U]) / points.Distance(pair.U, pair.V));
        Assert.That(stretches.Max(), Is.AtMost(1.5 * (1 + 1e-9)));
        Assert.That(spanner.Network.EdgeCount, Is.GreaterThan(Build(points, 2, new Rational(1, 2)).EdgeCount));
        var reseeded = Tolerant.Build(points, options with { Seed = 2 });
        Assert.That(reseeded.Network.Edges, Is.Not.EqualTo(spanner.Network.Edges));
        Assert.That(spanner.Guarantee, Does.Contain("any 2 vertices").And.Contain("expanders prove nothing"));
    }

    [Test]
    public void Build_OnALineAtStretchOne_TakesNoTinyStepBack()
    {
        var points = PointSet.Line([0, 1e-20, 2e-20, 3e-20, 1, 2]);
        var band = Clouds.Pairs(points.Count).Where(pair => pair.V - pair.U <= 2);
        Assert.That(Build(points, 1, 0).Edges, Is.EquivalentTo(band));
    }

    [Test]
    public void Build_WhenAllButTwoMayFail_IsComplete([Values(3, 5, int.MaxValue)] int failures)
    {
        var spanner = Tolerant.Build(PointSet.Line(5), new() { MaxFailures = failures, Degree = 1 });
        Assert.That(spanner.Network.IsComplete);
        Assert.That(spanner.Warnings, Has.Some.Contains("complete"));
    }

    [Test]
    public void Build_WithNegativeFailures_IsRefused() => Assert.That(
        () => Build(PointSet.Line(5), -1, 1), Throws.TypeOf<InputException>().With.Message.Contains("max-failures"));

    [Test]
    public void Run_WhenCancelled_Stops()
    {
        var greedy = new RobustGreedy(new GrowingGraph(PointSet.Line(9)), 1, 1.5);
        Assert.That(() => greedy.Run(new CancellationToken(true)), Throws.TypeOf<OperationCanceledException>());
    }

    private static Network Build(PointSet points, int failures, Rational eps) =>
        Tolerant.Build(points, new() { MaxFailures = failures, Eps = eps }).Network;

    private static GrowingGraph Grown(Network network)
    {
        var graph = new GrowingGraph(network.Vertices.Points);
        foreach (var (u, v) in network.Edges)
            graph.Join(u, v);
        return graph;
    }

    /// <summary>Robust distances by applying their definition until nothing falls.</summary>
    private static double[] Plain(GrowingGraph graph, int failures, int source)
    {
        double[] robust = [.. Enumerable.Repeat(double.PositiveInfinity, graph.Points.Count)];
        robust[source] = 0;
        foreach (var (v, length) in graph.Neighbours(source))
            robust[v] = length;
        for (bool fell = true; fell;)
        {
            fell = false;
            for (int v = 0; v < robust.Length; v++)
            {
                double[] arrivals =
                    [.. graph.Neighbours(v).ToArray().Where(w => w.To != source).Select(w => robust[w.To] + w.Length)];
                Array.Sort(arrivals);
                if (arrivals.Length <= failures || arrivals[failures] >= robust[v])
                    continue;
                robust[v] = arrivals[failures];
                fell = true;
            }
        }

        return robust;
    }
}
