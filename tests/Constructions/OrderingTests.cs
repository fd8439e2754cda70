using System.Numerics;

namespace SpannerVerify.Tests;

[Parallelizable(ParallelScope.All)]
public class OrderingTests
{
    [Test]
    public void Serving_HasOnlyNearPointsBetweenEachPair() => Seeded.ForAll(120, random =>
    {
        var points = Clouds.Draw(random, 24);
        var delta = new Rational(random.Next(1, 5), random.Next(5, 40));
        var family = OrderingFamily.ForDelta(points, delta);
        Assert.That(family.Delta, Is.AtMost(delta.ToDouble() * (1 + 1e-12)).And.GreaterThan(delta.ToDouble() / 2));
        foreach (var (p, q) in Clouds.Pairs(points.Count))
            Assert.That(Serves(points, family.Serving(p, q), p, q, delta.ToDouble()), $"{p} and {q}");
    });

    [Test]
    public void Serving_InTwelveDimensions_NeedsMoreThanAWord()
    {
        var points = PointGenerator.Generate(PointLayout.Clustered, 12, 12);
        var family = OrderingFamily.ForDelta(points, new Rational(1, 4));
        Assert.That(family.Count, Is.GreaterThan(BigInteger.One << 100));
        Assert.That(Clouds.Pairs(12).All(pair => Serves(points, family.Serving(pair.U, pair.V), pair.U, pair.V, 0.25)));
    }

    [Test]
    public void OneOrdering_DoesNotServeEveryPair()
    {
        var points = PointGenerator.Generate(PointLayout.Uniform, 30);
        var ordering = OrderingFamily.ForDelta(points, new Rational(1, 4))[0];
        Assert.That(Clouds.Pairs(30).Count(pair => Serves(points, ordering, pair.U, pair.V, 0.25)), Is.LessThan(100));
    }

    [TestCase(1, 2, 3)]
    [TestCase(2, 2, 6)]
    [TestCase(2, 4, 48)]
    [TestCase(3, 4, 320)]
    public void Count_IsShiftsTimesOffsetsTimesZigzags(int dimension, int grid, int count)
    {
        var family = OrderingFamily.WithGrid(PointGenerator.Generate(PointLayout.Uniform, 3, dimension), grid);
        Assert.That(((int)family.Count, family.All.Count()), Is.EqualTo((count, count)));
    }

    [Test]
    public void Sort_EqualsAWalkOfTheTree() => Seeded.ForAll(150, random =>
    {
        var points = Clouds.Draw(random, 12);
        var family = OrderingFamily.WithGrid(points, 2 << random.Next(3));
        int index = random.Next((int)family.Count);
        Assert.That(family[index].Sort(), Is.EqualTo(WalkTree(points, (int)family.Grid, index)));
    });

    private static bool Serves(PointSet points, Ordering ordering, int p, int q, double delta)
    {
        int[] order = ordering.Sort();
        int i = Math.Min(Array.IndexOf(order, p), Array.IndexOf(order, q));
        int j = Math.Max(Array.IndexOf(order, p), Array.IndexOf(order, q));
        double radius = delta * points.Distance(p, q);
        return order[i..j].SkipWhile(v => points.Distance(order[i], v) <= radius)
            .All(v => points.Distance(order[j], v) <= radius);
    }

    // The slow twin: exact whole numbers, a real tree, and each zigzag written out.
    private static int[] WalkTree(PointSet points, int grid, int index)
    {
        int d = points.Dimension;
        int g = int.Log2(grid);
        int children = 1 << (d * g);
        int shifts = (2 * ((d + 1) / 2)) + 1;
        int start = index % (children / 2);
        int offset = index / (children / 2) % g;
        int shift = index / (children / 2) / g;
        int[] zigzag =
        [
            .. Enumerable.Range(0, children)
                .Select(i => (start + children + (i % 2 == 1 ? (i + 1) / 2 : -i / 2)) % children)
        ];
        double[][] given = [.. Enumerable.Range(0, points.Count).Select(v => points[v].ToArray())];
        double[] values = [.. given.SelectMany(point => point).Where(x => x != 0)];
        int top = values.Select(x => Math.ILogB(x) + 1).DefaultIfEmpty().Max();
        int lowest = values.Select(x => (int)BigInteger.TrailingZeroCount(Exact(x)) - 1100).DefaultIfEmpty().Min();
        int bits = (top - lowest + 65) / 64 * 64;
        var added = (BigInteger.One << (bits - 2)) + ((new BigInteger(shift) << (bits - 1)) / shifts);
        var whole = Array.ConvertAll(
            given, point => Array.ConvertAll(point, x => added + (Exact(x) << (bits - 2 - top - 1100))));
        List<int[]> runs = [[.. Enumerable.Range(0, points.Count)]];
        for (int depth = offset - g; depth < bits; depth += g)
        {
            runs = [.. runs.SelectMany(run => run.Length == 1 ? [run] : run
                .GroupBy(
                    v => whole[v].Aggregate(0, (child, x) => (child * grid) + (int)((x >> (bits - depth - g)) % grid)))
                .OrderBy(group => Array.IndexOf(zigzag, group.Key)).Select(group => group.ToArray()))];
        }

        return [.. runs.SelectMany(run => run)];

        static BigInteger Exact(double x) =>
            x == 0 ? 0 : new BigInteger(Math.ScaleB(x, 60 - Math.ILogB(x))) << (1040 + Math.ILogB(x));
    }
}
