using SpannerVerify.Checker.Claims.Structure;
using SpannerVerify.Checker.Claims.Transcription;
using SpannerVerify.Constructions.Line;
using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Tests;

[Parallelizable(ParallelScope.All)]
public class HarmonicTests
{
    private const string SharpThird = "with BuildOptions.Profile = Profile.Sharp and BuildOptions.Theta = 1/3";

    private static readonly Construction Harmonic = Construction.Named("harmonic");

    [TestCase("1", 0.0107)]
    [TestCase("1/2", 0.019)]
    public void Sharp_IsSparse_AndStatesWhatItAssumes(string theta, double share)
    {
        var estimate = Harmonic.Estimate(PointSet.Line(65_536), Sharp(theta));
        Assert.That(estimate.Edges, Is.LessThan(share * 65_536 * 65_535 / 2));
        Assert.That(estimate.Guarantee, Does.Contain($" {theta}-reliable").And.Contain("2^-64").And.Contain("ideal"));
    }

    [Test]
    public void Sharp_TakesTheLeastDensity([Values(300, 100_000)] int n)
    {
        var delta = new Rational(1, 6);
        var law = LeastDensity.For(n, delta);
        double allowed = -64 * Math.Log(2);
        Assert.That(WindowBound.LogChance(law, n, delta), Is.LessThan(allowed));
        var thinner = HarmonicLaw.Of(law.Density - 0.125, law.Boost);
        Assert.That(WindowBound.LogChance(thinner, n, delta), Is.GreaterThan(allowed));
    }

    [Test]
    public void WindowBound_IsJustAboveTheSlowSum() => Seeded.ForAll(25, random =>
    {
        int n = random.Next(2, 1800);
        var delta = new Rational(random.Next(10, 50), 100);
        var law = new HarmonicLaw(random.Next(3, 9) / delta.ToDouble(), random.Next(60), random.Next(1, 20));
        double slow = Math.Log(new PlainHarmonic(law.Density, law.Boost, law.Band).Chance(n, delta));
        Assert.That(WindowBound.LogChance(law, n, delta), Is.InRange(slow - 0.01, slow + 1 + (n / 100.0)));
    });

    [Test]
    public void WindowProperty_EqualsItsDefinition() => Seeded.ForAll(60, random =>
    {
        int n = random.Next(2, 12);
        var delta = new Rational(random.Next(5, 10), 20);
        var options = new BuildOptions { Density = random.Next(3, 9), Band = 3, Seed = (ulong)random.Next() };
        var graph = Harmonic.Build(PointSet.Line(n), options).Network;
        var gaps =
            from split in Enumerable.Range(1, n - 1)
            from r in Enumerable.Range(1, split)
            from other in Enumerable.Range(1, n - split)
            where Math.Abs(r - other) <= 1
            from size in Enumerable.Range(1, r)
            where size > delta * r
            from set in Oracle.Subsets(r, size)
            let missed = Enumerable.Range(split, other).Count(v => !set.Any(u => graph.HasEdge(split - r + u, v)))
            where missed > delta * other
            select set;
        Assert.That(HarmonicInspection.HasWindowProperty(graph, delta), Is.EqualTo(!gaps.Any()));
    });

    [Test]
    public void Sharp_AnyThetaAndSize_Builds(
        [Values("1e-30", "1/100", "1", "1e30")] string theta, [Values(0, 1, 2, 3, 130)] int n)
    {
        var spanner = Harmonic.Build(PointSet.Line(n), Sharp(theta));
        Assert.That(new Problem(spanner.Network).Loss([]).Loss, Is.Zero);
        Assert.That(spanner.Guarantee, Does.Contain("ideal randomness").Or.Contain("nothing is random"));
        Assert.That(spanner.Network.IsComplete || !spanner.Guarantee.Contains("nothing", StringComparison.Ordinal));
        Assert.That(spanner.HarmedByProof([]), Is.Empty);
    }

    [Test]
    public void Estimate_IsNearTheBuild()
    {
        var points = PointSet.Line(3000);
        Assert.That(
            Harmonic.Build(points, Sharp("2")).Network.EdgeCount,
            Is.EqualTo((double)Harmonic.Estimate(points, Sharp("2")).Edges).Within(0.5).Percent);
    }

    [Test]
    public void Route_ByTheProof_JoinsShuffledPointsOutsideTheShadow()
    {
        double[] positions = [.. Enumerable.Range(0, 900).Select(v => (double)(v * 7 % 900))];
        var spanner = Harmonic.Build(PointSet.Line(positions), Sharp("2"));
        int[] failed = [.. Enumerable.Range(0, 900).Where(v => positions[v] is >= 300 and < 400)];
        Assert.That(spanner.HarmedByProof(failed), Has.Count.EqualTo(200));
        var route = new Problem(spanner.Network).Route(
            Array.IndexOf(positions, 880), Array.IndexOf(positions, 199), failed, new() { Method = RouteMethod.Proof });
        Assert.That((route.Method, route.Length, route.EndsInShadow.Count), Is.EqualTo((RouteMethod.Halving, 681, 0)));
    }

    [Test]
    public void GraphClaims_RefuteDamage_AndARecordThatPromisesTooMuch()
    {
        var built = Harmonic.Build(PointSet.Line(1024), Sharp("1")).Network;
        string parameters = built.Origin.Parameters.Replace("theta=1", "theta=9/10");
        var boastful = new Origin("harmonic", "sharp", parameters, seed: 1, stretch: 1);
        Assert.That(Fault(_ => true, built.Origin), Is.Null);
        Assert.That(Fault(edge => edge != (5, 9), built.Origin), Does.Contain("band"));
        Assert.That(Fault(edge => edge.V - edge.U < 600, built.Origin), Does.Contain("[512, 1023]"));
        Assert.That(Fault(edge => edge.V - edge.U < 40 || (edge.U != 500 && edge.V != 500), built.Origin),
            Does.Contain("'500'"));
        Assert.That(Fault(_ => true, boastful), Does.Contain("too low"));

        string Fault(Func<(int U, int V), bool> keep, Origin origin) =>
            GraphClaims.Of(new Network(built.Vertices, [.. built.Edges.Where(keep)]) { Origin = origin })
                .Single().Run().Counterexample?.Text;
    }

    [Test]
    public void Paper_IsRefused() => Assert.That(
        () => Harmonic.Build(PointSet.Line(9), new() { Profile = Profile.Paper }),
        Throws.TypeOf<InputException>().With.Message.Contains("Profile.Sharp"));

    [TestCase("harmonic", 1, "θ only sets the knobs", $"harmonic {SharpThird}")]
    [TestCase("h-theta", 1, "θ only sets the knobs", $"harmonic {SharpThird}")]
    [TestCase("h", 1, "θ is not guaranteed", $"harmonic {SharpThird}")]
    [TestCase("lso", 2, "θ only sets the knobs", "tolerant with BuildOptions.MaxFailures")]
    [TestCase("wspd", 2, "θ only sets the knobs", "wspd-fitted with BuildOptions.Theta")]
    public void Tuned_WithTheta_NamesWhatGuaranteesIt(string name, int dimension, string effect, string instead)
    {
        var points = PointGenerator.Generate(PointLayout.Uniform, 30, dimension);
        var spanner = Construction.Named(name).Build(points, new() { Theta = new Rational(1, 3) });
        Assert.That(spanner.Guarantee, Is.Null);
        Assert.That(spanner.Warnings, Has.One.Contain(effect).And.Contain(instead));
    }

    [Test]
    public void Build_WithAGuarantee_DoesNotDenyIt([Values("clique", "tolerant")] string name) => Assert.That(
        Construction.Named(name).Estimate(PointSet.Line(30), new() { Theta = 1 }).Warnings,
        Has.One.Items.And.One.StartsWith("theta has no effect"));

    private static BuildOptions Sharp(string theta) => new() { Profile = Profile.Sharp, Theta = Rational.Parse(theta) };
}
