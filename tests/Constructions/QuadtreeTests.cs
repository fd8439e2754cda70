namespace SpannerVerify.Tests;

[Parallelizable(ParallelScope.All)]
public class QuadtreeTests
{
    [Test]
    public void Cells_HoldTheirPoints_AndHalveOnTheWayDown() => Seeded.ForAll(200, random =>
    {
        var points = Clouds.Draw(random, 40);
        var tree = new Quadtree(points);
        Assert.That(tree.Nodes.Count(), Is.LessThan(2 * points.Count));
        foreach (var node in tree.Nodes)
        {
            var offsets =
                from v in node.Points.ToArray()
                from axis in Enumerable.Range(0, points.Dimension)
                select points[v][axis] - node.Corner[axis];
            Assert.That(offsets, Has.All.InRange(0, node.Side));
            Assert.That(node.Children.Select(child => child.Side), Has.All.AtMost(node.Side / 2));
            Assert.That(
                node.Count == 1 ? [node.Points[0]] : node.Children.SelectMany(child => child.Points.ToArray()),
                Is.EqualTo(node.Points.ToArray()));
        }
    });

    [Test]
    public void Pairs_SplitEveryTwoPointsOnce_AndAreSeparated() => Seeded.ForAll(200, random =>
    {
        var points = Clouds.Draw(random, 40);
        var wspd = new PairDecomposition(new Quadtree(points), 0.25 + (random.Next(12) * random.NextDouble()));
        List<(int, int)> split = [];
        foreach (var (first, second) in wspd.Pairs)
        {
            int[] a = first.Points.ToArray();
            int[] b = second.Points.ToArray();
            double diameter = Distances(a, a).Concat(Distances(b, b)).Max();
            Assert.That(Distances(a, b).Min() * (1 + 1e-12), Is.AtLeast(wspd.Separation * diameter));
            Assert.That(wspd.Splitting(b[^1], a[0]), Is.EqualTo((second, first)));
            split.AddRange(from u in a from v in b select (Math.Min(u, v), Math.Max(u, v)));
        }

        Assert.That(split.Order(), Is.EqualTo(Clouds.Pairs(points.Count).Order()));

        IEnumerable<double> Distances(int[] a, int[] b) => from u in a from v in b select points.Distance(u, v);
    });

    [Test]
    public void Pairs_OnAGrid_AreFarFewerThanAll() =>
        Assert.That(
            new PairDecomposition(new Quadtree(PointGenerator.Generate(PointLayout.Grid, 4096)), 1).Pairs.Count(),
            Is.LessThan(80 * 4096));

    [Test]
    public void Spread_EqualsAllPairs() => Seeded.ForAll(200, random =>
    {
        var points = Clouds.Draw(random, 60);
        double[] distances =
        [
            .. Clouds.Pairs(points.Count)
                .Select(pair => points.Distance(pair.U, pair.V))
                .Where(d => d > 0)
                .DefaultIfEmpty(1)
        ];
        Assert.That(new Quadtree(points).Spread(), Is.EqualTo(distances.Max() / distances.Min()));
    });

    [Test]
    public void Shadow_IsTheUnionOfCrowdedCells() => Seeded.ForAll(200, random =>
    {
        var tree = new Quadtree(Clouds.Draw(random, 40));
        int[] failed = Clouds.Failures(random, tree.Points.Count, 1);
        int eighths = random.Next(1, 9);
        var crowded = tree.Nodes.Select(node => node.Points.ToArray())
            .Where(cell => 8 * cell.Intersect(failed).Count() >= eighths * cell.Length);
        var expected = crowded.SelectMany(cell => cell).Distinct().Order();
        Assert.That(tree.Shadow(failed, new Rational(eighths, 8)), Is.EqualTo(expected));
    });
}
