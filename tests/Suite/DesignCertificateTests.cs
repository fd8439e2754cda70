using System.Text.Json.Nodes;

namespace SpannerVerify.Tests;

/// <summary>A design's certificate is confirmed, and one that claims more than is so is not.</summary>
public class DesignCertificateTests : Scratch
{
    private const byte Cut = 6, Cover = 7;

    private static readonly DesignOptions Patient = new() { TimeLimit = TimeSpan.FromMinutes(10) };

    private string Certificate => PathOf("c.json");

    [Test]
    public void Optimum_IsThatOfEverySetOfLinks_AndIsConfirmed([Values] bool onLine, [Values] Objective minimize) =>
        Seeded.ForAll(8, random =>
        {
            var sample = onLine ? Sample.DrawLine(random, random.Next(2, 6)) : Sample.Draw(random, random.Next(3, 6));
            bool mayHop = sample.Settings is { Lengths: Lengths.Hops, Against: Reference.Intact };
            var settings = sample.Settings with { Lengths = mayHop ? Lengths.Hops : Lengths.Geometry };

            // Some links are from an earlier design.
            var given = sample.Network;
            (int U, int V)[] earlier = [.. given.Edges.Where(_ => random.Next(4) == 0)];
            var problem = new Problem(new Network(given.Vertices, [.. given.Edges]) { Added = earlier }, settings);
            var theta = new Rational(random.Next(3), 2);
            var design = DesignCertificates.Harden(
                problem, Patient with { Theta = theta, Minimize = minimize }, Certificate);

            (int U, int V)[] missing = [.. Clouds.Pairs(sample.Count).Where(pair => !given.HasEdge(pair.U, pair.V))];
            var choices = Enumerable.Range(0, 1 << missing.Length)
                .Select(choice => missing.Where((_, i) => ((choice >> i) & 1) == 1).ToArray());
            double least = Cost(choices.OrderBy(Cost).First(Holds));
            Assert.That(design.IsOptimal);
            Assert.That(design.LowerBound, Is.EqualTo(least).Within(1e-6).Percent);
            var forged = new Forged(Certificate);
            Assert.That((bool)forged.Claim["design"]["optimal"]);
            Assert.That(forged.Recheck().IsAccepted, Is.True);
            forged.Claim["design"]["lowerBound"] = (least * 1.001) + 0.001;
            Assert.That(forged.Recheck().IsAccepted, Is.False);

            double Cost((int U, int V)[] links) =>
                links.Sum(link => minimize == Objective.Links ? 1 : problem.Straight(link.U, link.V));

            bool Holds((int U, int V)[] added)
            {
                (int, int)[] marked = [.. earlier, .. added];
                var hardened = new Network(given.Vertices, [.. given.Edges, .. added]) { Added = marked };
                var plainly = new CheckOptions { Engine = Engine.Enumerate, Threads = 1 };
                return new Problem(hardened, settings).Verify(theta, plainly).Verdict == Verdict.Proved;
            }
        });

    [Test]
    public void Tool_SaysWhatItConfirmed()
    {
        Tool.Run("design", "--n", "11", "--theta", "1/2", "--time-limit", "600", "-o", PathOf("g.graphml"),
            "--certificate", Certificate);
        var run = Tool.Run("recheck", Certificate, "--graph", PathOf("g.graphml"));
        Assert.That(run.Code, Is.Zero, run.Output);
        Assert.That(run.Output, Does.Contain("Design: 29 new link(s)").And.Contain("29 to meet the claim, so it"));
    }

    [Test]
    public void Budget_CertifiesTheCurveAfterwards_AndNoBound()
    {
        var design = DesignCertificates.Harden(Backbone(), Patient with { Budget = 1 }, Certificate);
        var forged = new Forged(Certificate);
        Assert.That(forged.Recheck().IsAccepted, Is.True);
        Assert.That(
            forged.Claim["curve"].AsArray().Select(row => (int)row["loss"]),
            Is.EqualTo(design.After.Points.Select(point => point.Loss)));
        forged.Steps = [.. forged.Steps, Cut, 0, 0];
        Assert.That(forged.Recheck().Reason, Does.Contain("does not suit"));
        forged.Claim["design"]["lowerBound"] = 1;
        Assert.That(forged.Recheck().Reason, Does.Contain("no lower bound can be shown"));
    }

    [Test]
    public void Stopped_StillHasATrueCertificate()
    {
        var options = Patient with { Theta = 1, MaxFailures = 1 };
        var design = DesignCertificates.Harden(Backbone(), options, Certificate, new CancellationToken(canceled: true));
        var forged = new Forged(Certificate);
        Assert.That((design.IsOptimal, (bool)forged.Claim["design"]["optimal"]), Is.EqualTo((false, false)));
        Assert.That(forged.Recheck().IsAccepted, Is.True);
    }

    [Test]
    public void Forgeries_AreRejected()
    {
        var empty = new Problem(new Network(new VertexSet(PointSet.Line(7)), []));
        DesignCertificates.Harden(empty, Patient with { Theta = new Rational(1, 2) }, Certificate);
        AssertRejected("not optimal by its own account", forged => AddNeedlessLink(forged, cost: 15));
        AssertRejected("do not cost what is stated", forged => AddNeedlessLink(forged, cost: 14));
        AssertRejected("does not hold", forged =>
        {
            AddNeedlessLink(forged, cost: 15);
            forged.Claim["design"]["lowerBound"] = 15;
        });
        AssertRejected("does not hold", forged => forged.Claim["design"]["lowerBound"] = 15);
        AssertRejected("does not hold", forged => forged.Claim["theta"] = "1");
        AssertRejected("can do without", forged => forged.Steps = [.. forged.Steps, Cut, 1, 1, 1, 5]);
        AssertRejected("not optimal by its own account", forged => forged.Claim["verdict"] = "undecided");
        AssertRejected("not an added one", forged => forged.Claim["design"]["links"][0] = Missing(forged));
        AssertRejected("not an added one", forged => Links(forged).Add(Links(forged)[0].DeepClone()));

        // The link 0–1 is needed before anything fails. Without it the cut says that nothing will do.
        byte[] bound = [Cover, 0, 176, 9, 99, 0, 0, 0, 0];
        AssertRejected("not shown to reach", forged => forged.Steps = [.. forged.Steps, Cut, 0, 1, 0, .. bound]);
        AssertRejected("can do without", forged => forged.Steps = [.. forged.Steps, Cut, 0, 0, .. bound]);

        var repeated = new Forged(Certificate);
        repeated.Steps = [.. repeated.Steps, .. repeated.Steps];
        Assert.That(repeated.Recheck().IsAccepted, Is.True);
    }

    [Test]
    public void Forgeries_OfAHardenedNetwork_AreRejected()
    {
        DesignCertificates.Harden(Backbone(), Patient with { Theta = 1, MaxFailures = 1 }, Certificate);
        AssertRejected("can do without", forged => forged.Claim["theta"] = "9");
        AssertRejected("not an added one", forged => forged.Json["graph"]["added"].AsArray().RemoveAt(0));
        AssertRejected("keeps small", forged => forged.Claim["design"]["minimize"] = "Links");
        AssertRejected("no lower bound can be shown", forged =>
        {
            forged.Json["settings"]["against"] = "straight";
            forged.Json["settings"]["measure"] = "pairs";
        });
        AssertRejected("no design is made", forged =>
        {
            forged.Json["settings"]["lengths"] = "weights";
            forged.Json["graph"]["weights"] = new JsonArray([.. Edges(forged).Select(_ => (JsonNode)1)]);
        });

        // The steps of the verdict alone.
        var design = Backbone().Harden(Patient with { Theta = 1, MaxFailures = 1 });
        var claimed = new Forged(Certificate).Claim["design"].DeepClone();
        claimed["links"] = new JsonArray([.. design.Added.Select(link => new JsonArray(link.From, link.To))]);
        Certificates.Verify(design.Problem, 1, Certificate, new CheckOptions { MaxFailures = 1 });
        AssertRejected("does not show the design's lower bound", forged => forged.Claim["design"] = claimed);
    }

    private static Problem Backbone() =>
        new(GraphFile.Read(Repo.File("examples/backbone.gml")), new() { Against = Reference.Intact });

    private static JsonArray Edges(Forged forged) => forged.Json["graph"]["edges"].AsArray();

    private static JsonArray Links(Forged forged) => forged.Claim["design"]["links"].AsArray();

    private static JsonArray Missing(Forged forged) => Clouds.Pairs(7)
        .Select(pair => new JsonArray(Math.Min(pair.U, pair.V), Math.Max(pair.U, pair.V)))
        .First(pair => Edges(forged).All(edge => edge.ToJsonString() != pair.ToJsonString()));

    private static void AddNeedlessLink(Forged forged, int cost)
    {
        Links(forged).Add(Missing(forged));
        Edges(forged).Add(Missing(forged));
        forged.Claim["design"]["cost"] = cost;
    }

    private void AssertRejected(string fault, Action<Forged> edit)
    {
        var forged = new Forged(Certificate);
        edit(forged);
        var result = forged.Recheck();
        Assert.That(result.IsAccepted, Is.False, fault);
        Assert.That(result.Reason, Does.Contain(fault));
    }
}
