using System.Text.Json.Nodes;
using SpannerVerify.Recheck.Definitions;

namespace SpannerVerify.Tests;

/// <summary>The rechecker on networks with directions.</summary>
public class DirectedProofTests : Scratch
{
    private string Certificate => PathOf("c.json");

    // On 81 vertices the sources take two batches.
    [Test]
    public void ItsLosses_EqualTheDefinition() => Seeded.ForAll(60, random =>
    {
        var problem = Streets.Directed(random, side: random.Next(2) == 0 ? 4 : 9);
        Certificates.Curve(problem, Certificate, new CheckOptions { MaxFailures = 0 });
        var plain = new PlainProblem(Forged.Parse(File.ReadAllText(Certificate)), default);
        int[] failed = [.. random.GetItems([.. Enumerable.Range(0, problem.UnitCount)], 2).Distinct()];
        var (down, cut) = plain.Units.Outage(failed);
        if (!plain.CountsHarm)
        {
            decimal expected = Streets.Loss(problem, problem.OutageOf(failed));
            Assert.That(plain.LostPairs(down, cut) * plain.Quantum, Is.EqualTo(expected));
            return;
        }

        var bad = Streets.LostWays(problem, problem.OutageOf(failed)).Where(way => !down[way.From] && !down[way.To]);
        var pairs = bad.Select(way => (Math.Min(way.From, way.To), Math.Max(way.From, way.To))).Distinct();
        Assert.That(plain.Pairs.BadPairs(down, cut).Order(), Is.EqualTo(pairs.Order()));
    });

    // These rules judge a pair in one direction, so an honest proof for the two-way network must not pass.
    [TestCase(Engine.Fragile, Measure.Harmed, "fragile pairs take no directions")]
    [TestCase(Engine.Matrix, Measure.Pairs, "charges take no directions")]
    public void RulesForTwoWayLinks_AreRefused(Engine engine, Measure measure, string fault)
    {
        var network = Construction.Named("band").Build(PointSet.Line(12), new BuildOptions { Band = 3 }).Network;
        var problem = new Problem(network, new Settings { Stretch = 1.5, Measure = measure });
        int allowed = measure == Measure.Harmed ? 0 : 21;
        Certificates.VerifyAtMost(problem, allowed, Certificate, new CheckOptions { Engine = engine, MaxFailures = 2 });
        var forged = new Forged(Certificate);
        Assert.That(forged.Recheck().Verdict, Is.EqualTo(Verdict.Proved));
        forged.Json["version"] = 3;
        forged.Json["graph"]["oneWay"] = new JsonArray(
            [.. Enumerable.Range(0, network.EdgeCount).Select(link => (JsonNode)(link % 2))]);
        forged.AssertNotConfirmed(fault);
    }
}
