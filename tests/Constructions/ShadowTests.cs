using System.Numerics;

namespace SpannerVerify.Tests;

[Parallelizable(ParallelScope.All)]
public class ShadowTests
{
    [Test]
    public void OnLine_EqualsTheDefinition() => Seeded.ForAll(300, random =>
    {
        int n = random.Next(20);
        int[] failed = Clouds.Failures(random, n, 1);

        // Just above or below a ratio that occurs, with a denominator that no machine word holds.
        var alpha = Rational.Min(
            1, new Rational(random.Next(1, 9), 8) + new Rational(random.Next(-1, 2), BigInteger.Pow(10, 30)));
        Assert.That(ShadowSets.OnLine(n, failed, alpha), Is.EqualTo(Slow([.. Enumerable.Range(0, n)], failed, alpha)));
    });

    [Test]
    public void Lso_IteratesTheShadowsOfEveryOrdering([Values("lso", "lso-basic")] string name)
    {
        var points = PointGenerator.Generate(PointLayout.Uniform, 120, 1);
        var spanner = Construction.Named(name).Build(points, new() { Theta = 1, Rounds = 2 });
        var family = OrderingFamily.WithGrid(points, 2);
        int[] failed = [.. family[0].Sort()[10..90]];
        var alpha = 1 - new Rational(1, 4 * (name == "lso" ? 3 * 2 * 3 : 3));
        int[] once = Round(failed);
        int[] expected = name == "lso" ? Round(once) : once;
        Assert.That(spanner.HarmedByProof(failed), Is.EqualTo(expected.Except(failed)).And.Not.Empty);
        Assert.That(Round(once), Has.Length.GreaterThan(once.Length));

        int[] Round(int[] set) =>
            [.. family.All.SelectMany(ordering => Slow(ordering.Sort(), set, alpha)).Distinct().Order()];
    }

    [Test]
    public void HarmedByProof_StaysWithinTheta(
        [Values("h-theta", "lso-basic", "lso", "wspd")] string name, [Values] Profile profile) =>
        Seeded.ForAll(10, random =>
        {
            var points = name == "h-theta" ? PointSet.Line(50) : Clouds.Draw(random, 50);
            int[] failed = Clouds.Failures(random, points.Count, 1);
            var spanner = Construction.Named(name).Build(points, new() { Profile = profile });
            Assert.That(spanner.HarmedByProof(failed), Has.Count.AtMost(failed.Length / 2));
        });

    [Test]
    public void HarmedByProof_WithoutAProof_IsNull() =>
        Assert.That(Construction.Named("path").Build(PointSet.Line(4)).HarmedByProof([1]), Is.Null);

    private static IEnumerable<int> Slow(int[] order, int[] failed, Rational alpha)
    {
        bool[] down = Array.ConvertAll(order, failed.Contains);
        return order.Where((_, i) => Enumerable.Range(0, order.Length).Any(
            j => down.AsSpan(Math.Min(i, j)..(Math.Max(i, j) + 1)).Count(true) >= alpha * (Math.Abs(i - j) + 1)))
            .Order();
    }
}
