namespace SpannerVerify.Tests;

public class RoutedLossTests
{
    // The oracle knows no routes, so it gets each one's length as a weight.
    [Test]
    public void Curve_OnBentLinks_EqualsOracle() => Seeded.ForAll(60, random =>
    {
        // Points in a row, and complete graphs, have short cuts that hold only for straight links.
        bool isRow = random.Next(3) == 0;
        int n = random.Next(3, 7);
        double[][] places = [.. Enumerable.Range(0, n).Select(v => isRow ? [v / 4.0, 0] : Place())];
        var pairs = Oracle.Subsets(n, 2).Select(pair => (pair[0], pair[1]));
        int gaps = random.Next(3);
        (int, int)[] edges = [.. pairs.Where(_ => random.Next(4) >= gaps), (0, 1)];
        var straight = new Network(new VertexSet(PointSet.Euclidean(places)), edges);
        var network = Bent.Of(straight, random, Place, mostBends: 1);
        var settings = new Settings
        {
            Stretch = isRow ? 1 : 1 + (2 * random.NextDouble()),
            Against = (Reference)random.Next(2),
            Failing = random.Next(2) == 0 ? Failing.Nodes : (Failing)random.Next(3),
            Measure = random.Next(3) == 0 ? Measure.Pairs : Measure.Harmed,
        };
        var weighted = network.Links.Select((link, number) => (link.U, link.V, Length(network.Route(number))));
        var byWeight = settings with { Lengths = Lengths.Weights };
        var oracle = new OutageOracle(new Sample(Layout.Plane, places, [.. weighted], byWeight));
        var curve = new Problem(network, settings).Curve(new CheckOptions { MaxFailures = 2, Threads = 1 });
        Assert.That(curve.Points.Select(point => point.Amount), Is.EqualTo(oracle.Curve(2)));

        double[] Place() => [random.NextDouble(), random.NextDouble()];

        static double Length(PointSet route) => Enumerable.Range(1, route.Count - 1)
            .Sum(at => double.Hypot(route[at][0] - route[at - 1][0], route[at][1] - route[at - 1][1]));
    });
}
