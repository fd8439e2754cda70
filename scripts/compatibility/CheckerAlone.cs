// A program of the last release that refers to Checker alone, and gets the graph model and QuikGraph through it.
using QuikGraph;
using SpannerVerify.Checker;
using SpannerVerify.Constructions;

var ring = new UndirectedGraph<int, Edge<int>>();
ring.AddVerticesAndEdgeRange(Enumerable.Range(0, 8).Select(v => new Edge<int>(v, (v + 1) % 8)));
Network network = ring.ToNetwork(position: v => [Math.Cos(v * Math.PI / 4), Math.Sin(v * Math.PI / 4)]);
Verification claim = new Problem(network, new Settings { Stretch = 2 }).Verify(new Rational(1, 3));
Console.WriteLine($"verify: {claim.Verdict} by {claim.Counterexample?.Failed.Count} failure");

var traffic = new Problem(network, new Settings
{
    Against = Reference.Intact,
    Failing = Failing.Links,
    Measure = Measure.Demand,
    Demands = [new Demand(0, 2, 2.5m), new Demand(3, 4, 10)],
});
Link cut = network.Links[traffic.Rank(top: 1).Sets[0].Outage.Links[0]];
Console.WriteLine($"rank: {cut.U} to {cut.V}, of a demand of {Stake.Of(traffic).Demand}");

// The program implements an interface of the library.
var band = new Problem(Construction.Named("band").Build(PointSet.Line(12)).Network);
LossCurve curve = band.Curve(new CheckOptions { Engine = Engine.Auto, Adversary = new FirstVertices() });
Console.WriteLine($"curve: {string.Join(' ', curve.Points.Select(point => point.Loss))}");

internal sealed class FirstVertices : IAdversary
{
    public Func<int, TimeSpan, IReadOnlyList<int>> Against(Problem problem, CancellationToken cancellation) =>
        (failures, _) => [.. Enumerable.Range(0, failures)];
}
