using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Tests;

public class SharpTreeTests
{
    [Test]
    public void BlockShadow_HoldsAnEndOfEveryContaminatedWalk_AndIsSmall() => Seeded.ForAll(100, random =>
    {
        int n = random.Next(1, 70);
        var alpha = new Rational(random.Next(1, 10), 10);
        int first = random.Next(n);
        int last = first + random.Next(8);
        bool[] failed = [.. Enumerable.Range(0, n).Select(v => (v >= first && v <= last) || random.Next(40) == 0)];
        bool[] shadow = BlockShadow.Along([.. Enumerable.Range(0, n)], failed, alpha);
        var blocksOfSoundPairs =
            from j in Enumerable.Range(0, n)
            from i in Enumerable.Range(0, j)
            where !shadow[i] && !shadow[j]
            let walk = CanonicalWalk.Between(i, j)
            from block in walk.FromLeft.Concat(walk.FromRight)
            select block;
        var contaminated = blocksOfSoundPairs
            .Where(block => failed.AsSpan(block.Start, block.Size).Count(true) >= alpha * block.Size);
        Assert.That(contaminated, Is.Empty);
        Assert.That((Rational)shadow.Count(true), Is.AtMost(4 / alpha * failed.Count(true)));
    });

    [Test]
    public void HarmedByProof_OfAnAlignedRun_IsTwoShortOfSevenEach() =>
        Assert.That(Build("h", 300, Profile.Sharp).HarmedByProof(Enumerable.Range(128, 16)), Has.Count.EqualTo(110));

    [Test]
    public void Theta_SetsTheConstants_AndALargerOneNeedsFewerEdges()
    {
        Spanner[] built = [.. new[] { 5, 7, 15 }.Select(theta => Build("h", 600, Profile.Sharp, theta))];
        Assert.That(built.Select(spanner => spanner.Network.EdgeCount), Is.Ordered.Descending.And.Unique);
        Assert.That(built[2].Network.Origin.Parameters, Does.StartWith("theta=15 xi=3/8 "));
        Assert.That(built[2].Guarantee, Does.Contain("α = 1/4").And.Contain("at most 15k others"));
        Assert.That(built[2].Warnings, Is.Empty);
        Assert.That(built[2].HarmedByProof(Enumerable.Range(128, 4)), Has.Count.EqualTo((15 * 4) - 2));
    }

    [Test]
    public void Theta_OfThreeOrLess_HasNoEffect_AndNamesHarmonic([Values(1, 3)] int theta)
    {
        var spanner = Build("h", 200, Profile.Sharp, theta);
        Assert.That(spanner.Network.Origin, Is.EqualTo(Build("h", 200, Profile.Sharp).Network.Origin));
        string advice = $"harmonic with BuildOptions.Profile = Profile.Sharp and BuildOptions.Theta = {theta}";
        Assert.That(spanner.Warnings, Has.One.Contains(advice));
        Assert.That(spanner.Guarantee, Does.Contain("7k").And.Contain($"not the θ = {theta}"));
    }

    [Test]
    public void Theta_OfZero_IsRefused() => Assert.Throws<InputException>(() => Build("h", 200, Profile.Sharp, 0));

    [Test]
    public void Route_NamesTheBlockShadow_UnlessAlphaIsGiven()
    {
        var problem = new Problem(Build("h", 200, Profile.Sharp).Network);
        var own = problem.Route(62, 150, [64]);
        var given = problem.Route(62, 150, [64], new() { Alpha = new Rational(1, 2) });
        Assert.That((own.ShadowName, own.EndsInShadow.Count), Is.EqualTo(("block shadow (α = 1/2)", 1)));
        Assert.That((given.ShadowName, given.EndsInShadow.Count), Is.EqualTo(("1/2-shadow", 0)));
    }

    [Test]
    public void Guarantee_OfACompleteGraph_SaysThatNothingIsRandom(
        [Values("h", "h-theta", "lso-basic", "lso", "wspd")] string name,
        [Values(Profile.Paper, Profile.Sharp)] Profile profile)
    {
        var spanner = Build(name, 12, profile);
        Assert.That(spanner.Network.IsComplete);
        Assert.That(spanner.Guarantee, Does.EndWith("nothing is random.").And.Not.Contain("chance"));
    }

    [TestCase("h", Profile.Paper, 5000, 4000)]
    [TestCase("h", Profile.Sharp, 5000, 64)]
    [TestCase("h-theta", Profile.Sharp, 1 << 21, 64)]
    [TestCase("wspd", Profile.Paper, 2000, 700)]
    [TestCase("wspd", Profile.Sharp, 2000, 64)]
    public void Guarantee_OfARandomGraph_StatesItsChance(string name, Profile profile, int n, int bits) =>
        Assert.That(
            Construction.Named(name).Settle(PointSet.Line(n), new() { Profile = profile, Theta = 4 }).Plan.Guarantee,
            Does.Contain($"a chance below 2^-{bits}.").And.Contain("ideal randomness").And.Contain("64-bit seed"));

    private static Spanner Build(string name, int n, Profile profile, Rational? theta = null) =>
        Construction.Named(name).Build(PointSet.Line(n), new() { Profile = profile, Theta = theta });
}
