using System.Text.Json.Nodes;
using SpannerVerify.Recheck.Definitions;
using SpannerVerify.Recheck.Subject;
using SpannerVerify.Search.Geometry;
using SpannerVerify.Suite.Proofs;

namespace SpannerVerify.Tests;

/// <summary>The rechecker's disks beside the engine's. The two share no code.</summary>
public class PlainDiskTests : Scratch
{
    private const double KmPerDegree = 6371 * Math.PI / 180;

    // The engine also lists a few cells that are too thin for the probes, or that only rounding makes.
    private const double Sliver = 5e-14;

    [Test]
    public void OnThePlane_AreTheEngines() => Seeded.ForAll(20, random =>
    {
        double unit = Pick(random, 1, 1e-200, 1e200);
        var points = Draw(random, () => [10 * unit * random.NextDouble(), 10 * unit * random.NextDouble()]);
        AssertSame(PointSet.Euclidean(points), 0.1 * unit * Math.Pow(300, random.NextDouble()), random);
    });

    // Coincident points, overlapping links, and points exactly a diameter apart or on one rim.
    [Test]
    public void OnAGrid_AreTheEngines() => Seeded.ForAll(40, random =>
    {
        double shift = Pick(random, 0, 0, 1e5);
        var points = Draw(random, () => [shift + random.Next(4), random.Next(3)]);
        AssertSame(PointSet.Euclidean(points), Pick(random, 0, 0.5, Math.Sqrt(0.5), 1, Math.Sqrt(1.25), 1.5), random);
    });

    [Test]
    public void OnALine_AreTheEngines() => Seeded.ForAll(20, random =>
        AssertSame(PointSet.Euclidean(Draw(random, () => [random.Next(9)])), random.Next(6) / 2.0, random));

    [Test]
    public void OnTheSphere_AreTheEngines() => Seeded.ForAll(20, random =>
    {
        double spread = Pick(random, 0.01, 1, 20, 170);
        double south = Pick(random, -90, -spread / 2, 90 - spread);
        var places = Draw(random, () => [south + (spread * random.NextDouble()), 170 + (spread * random.NextDouble())]);
        double degrees = spread > 1 && random.Next(4) == 0 ? 0 : spread * (0.05 + random.NextDouble());
        AssertSame(Earth(places), degrees * KmPerDegree, random);
    });

    // Poles, both names of the antimeridian, and disks of a hemisphere or more. No two places are opposite.
    [Test]
    public void OnAGraticule_AreTheEngines() => Seeded.ForAll(30, random =>
    {
        var places = Draw(random, () => [Pick(random, 0, 0, 30, 60, 90), Pick(random, -180, 180, 150, -150, 120, 240)]);
        AssertSame(Earth(places), Pick(random, 0, 15, 30, 45, 60, 89.99, 90, 120, 150, 180, 999) * KmPerDegree, random);
    });

    [Test]
    public void AProbeWithNoRoom_IsPassedOver()
    {
        var network = new Network(new VertexSet(PointSet.Euclidean([[0, 0], [1, 0], [0.5, 1e-10]])), [(0, 1)]);
        var outages = Disks(network, 0, cutsLinks: true).Outages();
        Assert.That(outages.Select(disk => DiskOracle.Text(disk.Vertices, disk.Links)), Does.Not.Contain("2|0"));
    }

    [Test]
    public void WhatCannotBeExact_IsRefused()
    {
        AssertRefused(PointSet.Euclidean([[0, 0, 0], [1, 1, 1]]), 1, "not valid");
        AssertRefused(PointSet.Line(2), double.NaN, "not valid");
        AssertRefused(Earth([[20, 10], [-20, -170]]), 1, "antipodes");
        AssertRefused(PointSet.Euclidean([[0, 0], [1, 0]]), 1e9, "too large");
        AssertRefused(PointSet.Euclidean([[1e15, 0], [1e15, 3]]), 1, "too small");

        static void AssertRefused(PointSet points, double radius, string cause) => Assert.That(
            () => Disks(new Network(new VertexSet(points), [(0, 1)]), radius, cutsLinks: true),
            Throws.TypeOf<FormatException>().With.Message.Contains(cause));
    }

    [Test]
    public void TheListing_CanBeCancelled()
    {
        using var stop = new CancellationTokenSource();
        using var outages = Disks(Square(), 1, cutsLinks: true, stop.Token).Outages().GetEnumerator();
        Assert.That(outages.MoveNext(), Is.True);
        stop.Cancel();
        Assert.That(outages.MoveNext, Throws.InstanceOf<OperationCanceledException>());
    }

    [Test]
    public void ACertificate_NeedsEveryDisk()
    {
        var certificate = CurveCertificate();
        Assert.That(Recheck(certificate).IsAccepted, Is.True);
        for (int unit = 0; unit < certificate["disks"].AsArray().Count; unit++)
        {
            var forged = certificate.DeepClone();
            forged["disks"].AsArray().RemoveAt(unit);
            forged["claim"]["curve"][1]["units"][0] = 0;
            forged["claim"]["curve"][1]["loss"] = 0;
            Assert.That(Recheck(forged).Reason, Does.Contain("not in the list"));
        }
    }

    [TestCase("""{ "vertices": [0, 3], "links": [], "centre": [1, 1] }""", "does not take down")]
    [TestCase("""{ "vertices": [], "links": [0, 1], "centre": [1, 1] }""", "does not take down")]
    [TestCase("""{ "vertices": [0, 3], "links": [], "centre": [1] }""", "not a point")]
    [TestCase("""{ "vertices": [], "links": [], "centre": [9, 9] }""", "empty or listed twice")]
    [TestCase("""{ "vertices": [0], "links": [], "centre": [0, 0] }""", "empty or listed twice")]
    public void AWitness_NeedsRealDisks(string disk, string fault)
    {
        var forged = CurveCertificate();
        forged["claim"]["curve"][1]["units"][0] = forged["disks"].AsArray().Count;
        forged["disks"].AsArray().Add(JsonNode.Parse(disk));
        Assert.That(Recheck(forged).Reason, Does.Contain(fault));
    }

    private static double Pick(Random random, params double[] choices) => choices[random.Next(choices.Length)];

    private static double[][] Draw(Random random, Func<double[]> place) =>
        [.. Enumerable.Range(0, random.Next(2, 8)).Select(_ => place())];

    private static PointSet Earth(double[][] places) => PointSet.Geographic([.. places.Select(at => (at[0], at[1]))]);

    private static Network Square() =>
        new(new VertexSet(PointSet.Euclidean([[0, 0], [2, 0], [0, 2], [2, 2]])), [(0, 1), (0, 2), (1, 3), (2, 3)]);

    private static PlainDisks Disks(Network network, double radius, bool cutsLinks, CancellationToken stop = default)
    {
        var settings = new StatedSettings("inf", "intact", "hops", Failing: "both", Radius: "1");
        var certificate = new StatedCertificate("", 3, new StatedClaim(0, "proved"), settings, new StatedGraph([], []));
        certificate = certificate with { Graph = new UserFiles(network).AsStated(certificate).Graph };
        return new PlainDisks(new PlainGraph(certificate), radius, cutsLinks, stop);
    }

    private static void AssertSame(PointSet points, double radius, Random random)
    {
        var ends = Enumerable.Range(0, 7).Select(_ => (random.Next(points.Count), random.Next(points.Count)));
        var network = new Network(new VertexSet(points), [.. ends]);

        // A bend takes each coordinate from some vertex, so routes share bends, and pass through vertices.
        if (random.Next(2) == 0)
            network = Bent.Of(network, random, () => Between(random.Next(points.Count), random.Next(points.Count)), 2);
        var failing = random.Next(4) > 0 ? Failing.Both : Failing.Nodes;
        var problem = new Problem(network, new Settings { Radius = radius, Failing = failing });
        Outage[] listed = [.. Enumerable.Range(0, problem.UnitCount).Select(unit => problem.Units[unit])];
        string[] expected = [.. listed.Select(disk => Text((disk.Vertices, disk.Links)))];

        var disks = Disks(network, radius, failing == Failing.Both);
        var found = disks.Outages().Select(disk => Text(disk)).ToHashSet();
        Assert.That(found.Except(expected), Is.Empty);
        var differing = listed.Where((disk, unit) =>
            !found.Contains(expected[unit]) || Text(disks.At([.. disk.Centres[0]])) != expected[unit]);
        Assert.That(differing.Select(Room), Is.All.LessThan(Sliver));

        double[] Between(int u, int v) => [points[u][0], .. points[v][1..]];

        double Room(Outage disk)
        {
            var zones = new Zones(network, radius, failing == Failing.Both);
            return zones.Holding(zones.Surface.Place([.. disk.Centres[0]]), [.. Enumerable.Range(0, zones.Count)], []);
        }

        static string Text((IEnumerable<int> Vertices, IEnumerable<int> Links) disk) =>
            DiskOracle.Text(disk.Vertices, disk.Links);
    }

    private JsonNode CurveCertificate()
    {
        var settings = new Settings { Radius = 1, Failing = Failing.Both, Against = Reference.Intact };
        Certificates.Curve(new Problem(Square(), settings), PathOf("true.json"), new CheckOptions { MaxFailures = 1 });
        return JsonNode.Parse(File.ReadAllText(PathOf("true.json")));
    }

    private RecheckResult Recheck(JsonNode certificate) =>
        Certificates.Recheck(Save("edited.json", certificate.ToJsonString()));
}
