using System.Text.Json.Nodes;
using SpannerVerify.Suite.Proofs;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Tests;

/// <summary>A design's certificate is confirmed, and one that claims more than is so is not.</summary>
public class DesignCertificateTests : Scratch
{
    private const byte Cut = 6, Cover = 7, Listing = 9;

    private static readonly DesignOptions Patient = new() { WorkLimit = 100_000 };

    private string Certificate => PathOf("c.json");

    [Test]
    public void Optimum_IsThatOfEverySetOfLinks_AndIsConfirmed(
        [Values] bool onLine, [Values(Objective.Links, Objective.Length)] Objective minimize) =>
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
    public void EveryUnitAndMeasure_IsConfirmed_AndNoBoundAboveBruteForceIs([Values] bool onMap)
    {
        var kinds = Array.FindAll(DesignSamples.Kinds, kind => kind.OnMap == onMap);
        int drawn = 0, falseBounds = 0;
        Seeded.ForAll((onMap ? 6 : 2) * kinds.Length, random =>
        {
            var kind = kinds[drawn++ % kinds.Length];
            var problem = DesignSamples.Draw(random, kind);
            var options = HardeningProperties.Draw(random, problem);
            options = random.Next(4) == 0 ? options with { MaxDegree = 5, WorkLimit = 3 } : options;
            if (HardeningProperties.Cheapest(problem, options) is null)
                return;
            var design = DesignCertificates.Harden(problem, options, Certificate);
            var honest = new Forged(Certificate);
            var result = honest.Recheck();
            Assert.That(result.IsAccepted, Is.True, result.Reason);
            var before = new UserFiles(problem.Network, Groups: problem.Settings.Groups);
            var files = before.AsStated(result.Subject);
            Assert.That(new Recheck.Comparison(result.Subject, files).Difference, Is.Null);

            // Among areas a bound seldom has a proof.
            if (kind.HasAreas)
                return;
            Assert.That((double)honest.Claim["design"]["lowerBound"], Is.EqualTo(design.ShownBound));
            Assert.That((bool)honest.Claim["design"]["optimal"], Is.EqualTo(design.IsOptimal));

            // The same bound is claimed of an easier task.
            foreach (var easier in Easier(options).Where(_ => design.LowerBound > 0))
            {
                if (HardeningProperties.Cheapest(problem, easier) >= design.LowerBound)
                    continue;
                var forged = new Forged(Certificate);
                forged.Claim["design"] = StoredFile.ToNode(StoredDesign.Of(design, easier) with { Optimal = false });
                forged.Claim[easier.Theta is null ? "maxLoss" : "theta"] = (easier.Theta ?? easier.MaxLoss).ToString();
                Assert.That(forged.Recheck().IsAccepted, Is.False);
                falseBounds++;
            }
        });
        Assert.That(falseBounds, Is.Positive);
    }

    [Test]
    public void AllPairsAsCandidates_AreConfirmed_WhereNewLinksFail(
        [Values(Novelty.Links, Novelty.Both, Novelty.Disks)] Novelty novelty) => Seeded.ForAll(2, random =>
    {
        var drawn = StoredOutages.Draw(random, novelty);
        var settings = drawn.Settings with { Lengths = Lengths.Geometry, Against = (Reference)random.Next(2) };
        var problem = new Problem(drawn.Network, settings);
        var full = new Designer.Model.CandidateLinks(problem, Patient);
        var curve = full.With(Enumerable.Range(0, full.Count)).Curve(new CheckOptions { MaxFailures = 1 });
        var worst = Rational.Of(curve.Points.Max(point => point.Amount));
        var options = Patient with { MaxLoss = worst, MaxFailures = 1, Minimize = Objective.Length };
        DesignCertificates.Harden(problem, options, Certificate);
        var forged = new Forged(Certificate);
        Assert.That((bool)forged.Claim["design"]["optimal"]);
        Assert.That(forged.Recheck().IsAccepted, Is.True);
    });

    [Test]
    public void SingleFailuresBesideGroups_HaveAConfirmedOptimum([Values] Failing singles)
    {
        var path = new Network(new VertexSet(["a", "b", "c", "d", "e"]), [(0, 1), (1, 2), (2, 3), (3, 4)]);
        RiskGroup[] ducts = [new("west", [], [(0, 1), (1, 2)]), new("east", [], [(3, 4)])];
        var problem = new Problem(path, new() { Stretch = 9, Groups = ducts, Singles = singles });
        Candidate[] listed = [.. Clouds.Pairs(5).Select(pair => new Candidate(pair.U, pair.V))];
        var options = Patient with { MaxLoss = 0, MaxFailures = 2, Candidates = listed };
        var design = DesignCertificates.Harden(problem, options, Certificate);
        var forged = new Forged(Certificate);
        Assert.That(design.LowerBound, Is.EqualTo(HardeningProperties.Cheapest(problem, options)));
        Assert.That((bool)forged.Claim["design"]["optimal"]);
        Assert.That(forged.Recheck().IsAccepted, Is.True);
    }

    [Test]
    public void BoundWithoutAProof_IsNotClaimed_AndThatIsSaid()
    {
        var points = PointSet.Geographic([(0, 0), (0, 60), (0, 120), (0, 180), (50, 20)]);
        var path = new Network(new VertexSet(points), [(0, 1), (1, 2), (2, 3), (0, 4)]);
        var problem = new Problem(path, new() { Stretch = 99, Radius = 1, Failing = Failing.Links });
        AssertUnclaimed(problem, Patient with { MaxLoss = 1, MaxFailures = 1 }, "a candidate joins opposite points");

        // This demand is within the allowance, until it is rounded up.
        Demand[] demands = [new(0, 0, 1e10m), new(0, 2, 1e-12m)];
        var rounded = problem.Settings with { Radius = null, Measure = Measure.Demand, Demands = demands };
        var options = Patient with { MaxLoss = Rational.Of(1e-10m), MaxFailures = 1 };
        AssertUnclaimed(new Problem(path, rounded), options, "one of its outages was not shown");
    }

    [Test]
    public void Tool_SaysWhatItConfirmed()
    {
        Tool.Run("design", "--n", "11", "--theta", "1/2", "--work-limit", "99999", "-o", PathOf("g.graphml"),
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
        forged.Steps = [.. forged.Steps, Listing, 0];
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
        AssertRejected("can do without", forged => forged.Steps = [.. forged.Steps, Listing, 1, 5, Cut, 1, 0, 1, 1]);
        AssertRejected("not optimal by its own account", forged => forged.Claim["verdict"] = "undecided");
        AssertRejected("not an added one", forged => forged.Claim["design"]["links"][0] = Missing(forged));
        AssertRejected("not an added one", forged => Links(forged).Add(Links(forged)[0].DeepClone()));

        // The link 0–1 is needed before anything fails. Without it the cut says that nothing will do.
        byte[] bound = [Cover, 0, 176, 9, 99, 0, 0, 0, 0];
        byte[] start = [Listing, 1, 0, Cut];
        AssertRejected("not shown to reach", forged => forged.Steps = [.. forged.Steps, .. start, 1, 0, 0, .. bound]);
        AssertRejected("can do without", forged => forged.Steps = [.. forged.Steps, .. start, 0, 0, .. bound]);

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

        // The steps of the verdict alone.
        var design = Backbone().Harden(Patient with { Theta = 1, MaxFailures = 1 });
        var claimed = new Forged(Certificate).Claim["design"].DeepClone();
        claimed["links"] = new JsonArray([.. design.Added.Select(link => new JsonArray(link.From, link.To))]);
        Certificates.Verify(design.Problem, 1, Certificate, new CheckOptions { MaxFailures = 1 });
        AssertRejected("does not show the design's lower bound", forged => forged.Claim["design"] = claimed);
    }

    private static IEnumerable<DesignOptions> Easier(DesignOptions options) =>
    [
        options with { Theta = options.Theta + 1, MaxLoss = options.MaxLoss + 1 },
        options with { Theta = options.Theta + 999, MaxLoss = options.MaxLoss + 999 },
        options with { MaxLength = null, MaxDegree = null },
        options with { Candidates = [.. options.Candidates.Select(link => link with { Cost = link.Cost / 2 })] },
    ];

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

    private void AssertUnclaimed(Problem problem, DesignOptions options, string reason)
    {
        var design = DesignCertificates.Search(problem, options, default);
        List<string> warnings = [];
        DesignCertificates.Write(design, options, Certificate, new CertificateNotices(Warn: warnings.Add), default);
        var forged = new Forged(Certificate);
        var claim = forged.Claim["design"];
        Assert.That(design.LowerBound, Is.Positive);
        Assert.That(warnings, Has.One.Contains($"claims no lower bound, since {reason}"));
        Assert.That(((double)claim["lowerBound"], (bool)claim["optimal"]), Is.EqualTo((0, false)));
        Assert.That(forged.Recheck().IsAccepted, Is.True);
    }

    private void AssertRejected(string fault, Action<Forged> edit)
    {
        var forged = new Forged(Certificate);
        edit(forged);
        forged.AssertNotConfirmed(fault);
    }
}
