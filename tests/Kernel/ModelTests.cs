using QuikGraph;

namespace SpannerVerify.Tests;

public class ModelTests
{
    [TestCase("0.5", "1/2")]
    [TestCase(" 2 / 6 ", "1/3")]
    [TestCase(".25", "1/4")]
    [TestCase("1.5e1", "15")]
    [TestCase("1e-2", "1/100")]
    [TestCase("-0.5", "-1/2")]
    [TestCase("1/0", null)]
    [TestCase("1/2/3", null)]
    [TestCase(".", null)]
    [TestCase(".-5", null)]
    [TestCase("0,5", null)]
    [TestCase("nan", null)]
    [TestCase("1e999999999", null)]
    public void Rational_TryParse(string text, string expected) =>
        Assert.That(Rational.TryParse(text, out var value) ? value.ToString() : null, Is.EqualTo(expected));

    [TestCase(0, 0, 90, 0, 10007.543)]
    [TestCase(0, 179.5, 0, -179.5, 111.195)]
    [TestCase(0, 0, 0, 180, 20015.087)]
    public void Distance_GreatCircle(double lat1, double lon1, double lat2, double lon2, double km) =>
        Assert.That(PointSet.Geographic([(lat1, lon1), (lat2, lon2)]).Distance(0, 1), Is.EqualTo(km).Within(0.001));

    [Test]
    public void Distance_TwoNamesOfOnePlace_IsZero() =>
        Assert.That(PointSet.Geographic([(10, 180), (10, -180)]).Distance(0, 1), Is.Zero);

    [Test]
    public void PointSet_BadPoints_AreRefused()
    {
        Assert.Throws<InputException>(() => PointSet.Line([double.NaN]));
        Assert.Throws<InputException>(() => PointSet.Euclidean([[1, 2], [3]]));
        Assert.Throws<InputException>(() => PointSet.Geographic([(91, 0)]));
    }

    [Test]
    public void Network_KeepsDistinctEdgesAndLightestWeights() => Seeded.ForAll(100, random =>
    {
        int n = random.Next(1, 40);
        (int U, int V)[] edges =
        [
            .. Enumerable.Range(0, random.Next(2000)).Select(_ => (random.Next(n), random.Next(n)))
        ];
        double[] weights = [.. edges.Select(_ => random.NextDouble())];
        var network = new Network(new VertexSet(PointSet.Line(n)), edges, weights);
        var expected = edges.Zip(weights).Where(pair => pair.First.U != pair.First.V)
            .GroupBy(
                pair => (Math.Min(pair.First.U, pair.First.V), Math.Max(pair.First.U, pair.First.V)),
                pair => pair.Second)
            .Select(same => (same.Key, same.Min())).Order();
        Assert.That(network.Edges.Select(edge => (edge, network.Weight(edge.V, edge.U).Value)), Is.EqualTo(expected));
    });

    [Test]
    public void ToNetwork_UsersOwnGraph_IsCheckedInOneCall()
    {
        var where = new Dictionary<string, double[]>
        {
            ["north"] = [0, 1],
            ["east"] = [1, 0],
            ["south"] = [0, -1],
            ["west"] = [-1, 0]
        };
        var graph = new UndirectedGraph<string, Edge<string>>();
        graph.AddVerticesAndEdgeRange(
            [new("north", "east"), new("east", "south"), new("south", "west"), new("west", "north")]);

        var network = graph.ToNetwork(position: name => where[name]);
        var result = new Problem(network, new Settings { Stretch = 1.5 }).Verify(new Rational(1, 3));

        var failedIds = result.Counterexample.Failed.Select(network.Vertices.Id);
        Assert.That(failedIds, Is.EqualTo(new[] { "north", "south" }).Or.EqualTo(new[] { "east", "west" }));
    }

    [Test]
    public void ToNetwork_VerticesWithEqualText_AreNumbered()
    {
        var graph = new AdjacencyGraph<object, TaggedEdge<object, double>>();
        graph.AddVerticesAndEdge(new(new object(), new object(), 7));
        var network = graph.ToNetwork(weight: edge => edge.Tag);
        Assert.That((network.Vertices.Id(1), network.Weight(0, 1)), Is.EqualTo(("1", (double?)7)));
    }

    [Test]
    public void SeededRandom_MatchesSplitMix64() =>
        Assert.That(new SeededRandom(0).Next(), Is.EqualTo(0xE220A8397B1DCDAF));
}
