namespace SpannerVerify.Tests;

public class ExpanderTests
{
    [TestCase(100, 100, 24)]
    [TestCase(60, 180, 48)]
    [TestCase(180, 60, 24)]
    public void Paper_DrawsAsPrinted(int left, int right, int draws)
    {
        var expander = Expander.Paper(new Rational(1, 2));
        var graph = expander.Build(left, right);
        Assert.That(expander.Draws(left, right), Is.EqualTo(draws));
        Assert.That(graph.Edges.All(edge => edge.Source < left && edge.Target >= left));
        var expected = left * right * expander.Density(left, right);
        Assert.That(graph.EdgeCount, Is.EqualTo(expected).Within(3).Percent.And.LessThan(left * right));
    }

    // 26 a side is about the least at which ξ = 1/2 does not join every pair. One matching is the control.
    [Test]
    public void Paper_HasThePropertyOfTheLemma([Values] bool control)
    {
        var graph = (control ? Expander.Matchings(1) : Expander.Paper(new Rational(1, 2))).Build(26, 26);
        int[] reach =
        [
            .. Enumerable.Range(0, 26).Select(u => graph.AdjacentEdges(u).Sum(edge => 1 << (edge.Target - 26)))
        ];
        Assert.That(graph.EdgeCount, Is.LessThan(26 * 26));
        Assert.That(SomeHalfReachesOnlyHalf(0, 13, 0), Is.EqualTo(control));

        bool SomeHalfReachesOnlyHalf(int from, int more, int reached) => int.PopCount(reached) <= 13
            && (more == 0
                || Enumerable.Range(from, 26 - from)
                    .Any(u => SomeHalfReachesOnlyHalf(u + 1, more - 1, reached | reach[u])));
    }

    [Test]
    public void Paper_DrawsExceedASide_IsComplete() =>
        Assert.That(Expander.Paper(new Rational(1, 16)).Build(30, 7).EdgeCount, Is.EqualTo(210));

    [Test]
    public void Matchings_SpreadEvenly() => Seeded.ForAll(100, random =>
    {
        int left = random.Next(5, 60);
        int right = random.Next(5, 60);
        int degree = random.Next(1, 5);
        int larger = Math.Max(left, right);
        int smaller = Math.Min(left, right);
        var graph = Expander.Matchings(degree).Build(left, right, (ulong)random.Next());
        Assert.That(graph.Edges.All(edge => edge.Source < left && edge.Target >= left));
        foreach (int v in graph.Vertices)
            Assert.That(
                graph.AdjacentDegree(v),
                Is.InRange(
                    1, (v < left ? left : right) == larger ? degree : ((degree * larger) + smaller - 1) / smaller));
    });

    [Test]
    public void Xor_IsRegular_AndTheSameInEveryRelease()
    {
        var expander = XorExpander.Certified(256, new Rational(1, 4));
        var bipartite = expander.Bipartite();
        var regular = expander.Regular();
        Assert.That(bipartite.Vertices.Select(bipartite.AdjacentDegree), Has.All.EqualTo(expander.Generators.Count));
        Assert.That(
            regular.Vertices.Select(regular.AdjacentDegree),
            Has.All.EqualTo(expander.Generators.Count(generator => generator != 0)));
        string fingerprint = $"{expander.Generators.Count} {expander.SecondEigenvalue} {expander.Generators.Sum()}";
        Assert.That(fingerprint, Is.EqualTo("83 23 9758"));
    }

    [TestCase(0, "1/4")]
    [TestCase(48, "1/4")]
    [TestCase(64, "1")]
    public void Xor_BadInput_IsRefused(int side, string xi) =>
        Assert.Throws<InputException>(() => XorExpander.Certified(side, Rational.Parse(xi)));

    [Test]
    public void Build_EmptySide_HasNoEdges() => Assert.That(Expander.Matchings(2).Build(0, 3).EdgeCount, Is.Zero);
}
