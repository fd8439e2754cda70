namespace SpannerVerify.Tests;

public class DiskTests
{
    private const double KmPerDegree = 6371 * Math.PI / 180;

    private static readonly (double X, double Y)[] OnOneCircle =
        [(5, 0), (4, 3), (3, 4), (0, 5), (-3, 4), (-4, 3), (-5, 0), (-4, -3), (-3, -4), (0, -5), (3, -4), (4, -3)];

    [Test]
    public void OnThePlane_MatchTheOracle() => Seeded.ForAll(15, random =>
    {
        var points = Plane(Draw(random, () => (10 * random.NextDouble(), 10 * random.NextDouble())));
        AssertMatchOracle(points, 0.3 * Math.Pow(100, random.NextDouble()), random);
    });

    // Coincident points, overlapping links, and points exactly a diameter apart or on one rim.
    [Test]
    public void OnAGrid_MatchTheOracle() => Seeded.ForAll(20, random =>
    {
        var points = Plane(Draw(random, () => (random.Next(4), random.Next(3))));
        AssertMatchOracle(points, random.GetItems([0.5, Math.Sqrt(0.5), 1, Math.Sqrt(1.25), 1.5], 1)[0], random);
    });

    [Test]
    public void OnTheSphere_MatchTheOracle() => Seeded.ForAll(15, random =>
    {
        double spread = random.GetItems([1.0, 20, 170], 1)[0];
        double south = random.GetItems([-90, -spread / 2, 90 - spread], 1)[0];
        var places = Draw(random, () => (south + (spread * random.NextDouble()), 180 + (spread * Signed())));
        AssertMatchOracle(PointSet.Geographic(places), spread * KmPerDegree * (0.05 + random.NextDouble()), random);

        double Signed() => (2 * random.NextDouble()) - 1;
    });

    // Poles, both names of the antimeridian, and disks of a hemisphere or more. No two places are opposite.
    [Test]
    public void OnAGraticule_MatchTheOracle() => Seeded.ForAll(15, random =>
    {
        var places = Draw(random, () => (random.GetItems([0, 0, 30, 60, 90], 1)[0], Longitude()));
        double degrees = random.GetItems([15, 30, 45, 60, 89.99, 90, 120, 150], 1)[0];
        AssertMatchOracle(PointSet.Geographic(places), degrees * KmPerDegree, random);

        double Longitude() => random.GetItems([-180, 180, 150, -150, 120, 240], 1)[0];
    });

    [Test]
    public void OnBentRoutes_MatchADenseSampling([Values] bool onSphere, [Values] bool onGrid) =>
        Seeded.ForAll(6, random => AssertBentMatch(random, onSphere, onGrid));

    private static void AssertBentMatch(Random random, bool onSphere, bool onGrid)
    {
        // On the sphere the map spans the antimeridian. A grid has routes that overlap and double back.
        double unit = onSphere ? random.GetItems([0.01, 1, 10], 1)[0] : 1;
        (double, double)[] places = [Place(), Place(), Place()];
        var straight = Joined(onSphere ? PointSet.Geographic(places) : Plane(places), random);
        var network = Bent.Of(straight, random, () => Place() is var (x, y) ? [x, y] : null);
        double radius = unit * (onGrid ? random.Next(1, 4) / 2.0 : 0.1 + random.NextDouble());
        var (oracle, disks) = AssertMatchOracle(network, onSphere ? radius * KmPerDegree : radius, true, random);
        Assert.That(oracle.SetsOnAGrid(150).Except(disks.Select(Text)), Is.Empty);

        (double X, double Y) Place() => (unit * Coordinate(), (onSphere ? 180 : 0) + (unit * (Coordinate() - 2)));

        double Coordinate() => onGrid ? random.Next(4) : 4 * random.NextDouble();
    }

    // Every distance here is compared in whole numbers, so the disk is closed with no allowance.
    [Test]
    public void AtWholeCentres_AreListed() => Seeded.ForAll(30, random =>
    {
        var places = Draw(random, () => OnOneCircle[random.Next(12)]);
        var network = Joined(Plane(places), random);
        int radius = random.Next(6);
        var expected = from x in Enumerable.Range(-10, 21)
                       from y in Enumerable.Range(-10, 21)
                       select SetAt([.. places.Select(place => (place.X - x, place.Y - y))]);
        Assert.That(expected.Except(["|", .. Sets(network, radius)]), Is.Empty);

        string SetAt((double X, double Y)[] at)
        {
            int[] hit = [.. Enumerable.Range(0, at.Length).Where(v => Dot(at[v], at[v]) <= radius * radius)];
            var whole = network.Links.Index().Where(link => !hit.Contains(link.Item.U) && !hit.Contains(link.Item.V));
            var cut = whole.Where(link => Passes(at[link.Item.U], at[link.Item.V]));
            return DiskOracle.Text(hit, cut.Select(link => link.Index));
        }

        bool Passes((double X, double Y) a, (double X, double Y) b)
        {
            var link = (b.X - a.X, b.Y - a.Y);
            double area = (a.X * b.Y) - (a.Y * b.X);
            return Dot(a, link) < 0 && Dot(b, link) > 0 && area * area <= radius * radius * Dot(link, link);
        }

        static double Dot((double X, double Y) a, (double X, double Y) b) => (a.X * b.X) + (a.Y * b.Y);
    });

    [TestCase(1, 0)]
    [TestCase(1e280, 0)]
    [TestCase(1e-280, 0)]
    [TestCase(1, 1e6)]
    public void PointsOnOneRim_FailInEveryRun(double scale, double shift)
    {
        var points = Plane([.. OnOneCircle.Select(place => ((place.X * scale) + shift, place.Y * scale))]);
        var runs = from start in Enumerable.Range(0, 12)
                   from length in Enumerable.Range(1, 12)
                   select DiskOracle.Text(Enumerable.Range(start, length).Select(v => v % 12).Order(), []);
        Assert.That(Sets(new Network(new VertexSet(points), []), 5 * scale), Is.EquivalentTo(runs.Distinct()));
    }

    [TestCase(0, "0|", "1|", "2|", "|0", "|1")]
    [TestCase(0.999999, "0|", "1|", "1 2|", "2|", "|0")]
    [TestCase(1, "0|", "0 1|", "1|", "1 2|", "2|")]
    [TestCase(9, "0|", "0 1|", "0 1 2|", "1 2|", "2|")]
    public void OnALine_AreIntervals(double radius, params string[] expected) => Assert.That(
        Sets(new Network(new VertexSet(PointSet.Line([0, 2, 3])), [(0, 1), (1, 2)]), radius), Is.EqualTo(expected));

    [TestCase(false)]
    [TestCase(true)]
    public void OfNoRadius_CutLinksTogetherOnlyWhereTheyCross(bool onSphere)
    {
        (double, double)[] places = [(0, 0), (7, 3), (1, 2), (5, 0)];
        var points = onSphere ? PointSet.Geographic(places) : Plane(places);
        Assert.That(
            Sets(new Network(new VertexSet(points), [(0, 1), (0, 2), (2, 3), (2, 3)]), 0),
            Is.EqualTo(["0|", "1|", "2|", "3|", "|0", "|0 2 3", "|1", "|2 3"]));
    }

    // Their borders coincide, and rounding can part them where a third border crosses at a corner of a cell.
    [Test]
    public void OfOverlappingLinks_NeverCutTheInnerAlone() => Seeded.ForAll(500, random =>
    {
        var cells = Enumerable.Range(0, 25).OrderBy(_ => random.Next()).Take(9);
        var at = cells.Select(cell => (X: cell / 5, Y: cell % 5)).ToArray();
        var ends = from u in Enumerable.Range(0, 9) from v in Enumerable.Range(0, u) select (u, v);
        var points = Plane([.. at.Select(point => (0.1 * point.X, 0.1 * point.Y))]);
        var network = new Network(new VertexSet(points), [.. ends.Where(_ => random.Next(3) == 0)]);
        double radius = 0.05 * Math.Sqrt(random.GetItems([1, 2, 5, 9], 1)[0]);
        var links = network.Links;
        var impossible =
            from disk in Listed(network, radius, Failing.Both)
            from spared in Enumerable.Range(0, links.Count).Except(disk.Links).Select(link => links[link])
            where !disk.Vertices.Contains(spared.U) && !disk.Vertices.Contains(spared.V)
            where disk.Links.Any(cut => LiesOn(links[cut].U, spared) && LiesOn(links[cut].V, spared))
            select Text(disk);
        Assert.That(impossible, Is.Empty);

        bool LiesOn(int v, Link link)
        {
            var (x1, y1) = (at[link.U].X - at[v].X, at[link.U].Y - at[v].Y);
            var (x2, y2) = (at[link.V].X - at[v].X, at[link.V].Y - at[v].Y);
            return x1 * y2 == x2 * y1 && (x1 * x2) + (y1 * y2) <= 0;
        }
    });

    [TestCase(89.9, "0|", "1|")]
    [TestCase(90, "0|", "0 1|", "1|")]
    [TestCase(180, "0 1|")]
    [TestCase(1e300, "0 1|")]
    public void Antipodes_FailTogetherFromAHemisphere(double degrees, params string[] expected) => Assert.That(
        Sets(new Network(new VertexSet(PointSet.Geographic([(20, 10), (-20, -170)])), []), degrees * KmPerDegree),
        Is.EqualTo(expected));

    [Test]
    public void WhatCannotBeExact_IsRefused()
    {
        AssertRefused(null, 1, "needs coordinates");
        AssertRefused(PointSet.Euclidean([[0, 0, 0], [1, 1, 1]]), 1, "one or two coordinates");
        AssertRefused(PointSet.Line(2), double.NaN, "finite length");
        AssertRefused(PointSet.Geographic([(20, 10), (-20, -170)]), 1, "opposite points");
        AssertRefused(Plane([(0, 0), (1e-200, 0)]), 1e200, "width of the network");
        AssertRefused(Plane([(1e15, 0), (1e15, 3)]), 1, "nearer origin");

        static void AssertRefused(PointSet points, double radius, string cause) => Assert.That(
            () => Sets(new Network(new VertexSet(["a", "b"], points), [(0, 1)]), radius),
            Throws.TypeOf<InputException>().With.Message.Contains(cause));
    }

    [Test]
    public void OneGivenDisk_ListsNoOthers()
    {
        var network = new Network(new VertexSet(PointSet.Line(3)), [(0, 1), (1, 2)]);
        var problem = new Problem(network, new Settings { Radius = 0.25 });
        Assert.That(problem.LossOf(problem.OutageAt([1.25])).Loss, Is.EqualTo(1));
        Assert.That(problem.RouteAround(problem.OutageAt([1.25]), 0, 2).Path, Is.Empty);
        Assert.That(problem.Units.AreListed, Is.False);
    }

    [Test]
    public void FailAt_RepeatsThePrintedWorstDisk()
    {
        string file = Repo.File("examples/backbone.gml");
        string[] given = [file, "--radius", "150", "--failing", "both", "--measure", "pairs"];
        string text = Tool.Run(["curve", .. given, "--max-failures", "1"]).Output;
        string[] row = text.Split('\n').First(line => line.Contains("around (")).Split("around ");
        string loss = row[0].Split(' ', StringSplitOptions.RemoveEmptyEntries)[1];
        string centre = row[1].Split(':')[0];
        Assert.That(Tool.Run(["loss", .. given, "--fail-at", centre, "--json"])["loss"], Is.EqualTo(loss));
        Assert.That(Tool.Run(["loss", .. given, "--fail-at", "-91,0"]).Error, Does.Contain("latitude -91"));
        Assert.That(Tool.Run(["loss", .. given, "--fail-at", "1"]).Error, Does.Contain("as many coordinates"));
        Assert.That(Tool.Run("loss", file, "--fail-at", "1,2").Error, Does.Contain("needs --radius"));
    }

    private static (double X, double Y)[] Draw(Random random, Func<(double, double)> place) =>
        [.. Enumerable.Range(0, random.Next(2, 7)).Select(_ => place())];

    private static PointSet Plane((double X, double Y)[] places) =>
        PointSet.Euclidean(places.Select(place => new[] { place.X, place.Y }));

    private static Network Joined(PointSet points, Random random) => new(
        new VertexSet(points),
        [.. Enumerable.Range(0, 5).Select(_ => (random.Next(points.Count), random.Next(points.Count)))]);

    private static string Text(Outage disk) => DiskOracle.Text(disk.Vertices, disk.Links);

    /// <summary>The listed disks, each of which must be new and must come again from its centre.</summary>
    private static Outage[] Listed(Network network, double radius, Failing failing)
    {
        var problem = new Problem(network, new Settings { Radius = radius, Failing = failing });
        Outage[] disks = [.. Enumerable.Range(0, problem.UnitCount).Select(unit => problem.OutageOf([unit]))];
        Assert.That(disks.DistinctBy(Text).Count(), Is.EqualTo(disks.Length));
        Assert.That(disks.Where(disk => Text(problem.OutageAt(disk.Centres.Single())) != Text(disk)), Is.Empty);
        return disks;
    }

    private static string[] Sets(Network network, double radius) =>
        [.. Listed(network, radius, Failing.Both).Select(Text)];

    private static void AssertMatchOracle(PointSet points, double radius, Random random) =>
        AssertMatchOracle(Joined(points, random), radius, cutsLinks: random.Next(4) > 0, random);

    private static (DiskOracle, Outage[]) AssertMatchOracle(
        Network network, double radius, bool cutsLinks, Random random)
    {
        var oracle = new DiskOracle(network, radius, cutsLinks);
        var disks = Listed(network, radius, cutsLinks ? Failing.Both : Failing.Nodes);
        Assert.That(disks.Select(disk => oracle.SetAt(disk.Centres[0])), Is.EqualTo(disks.Select(Text)));
        Assert.That(oracle.Sets(random).Except(disks.Select(Text)), Is.Empty);
        return (oracle, disks);
    }
}
