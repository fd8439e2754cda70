using QuikGraph;

namespace SpannerVerify.Tests;

/// <summary>The C# samples of the manual. <see cref="ManualTests"/> requires that the pages show this code.</summary>
public class DocSamples
{
    [Test]
    public void Readme_ChecksARing()
    {
        var ring = new UndirectedGraph<int, Edge<int>>();
        ring.AddVerticesAndEdgeRange(Enumerable.Range(0, 8).Select(v => new Edge<int>(v, (v + 1) % 8)));
        var network = ring.ToNetwork(position: v => [Math.Cos(v * Math.PI / 4), Math.Sin(v * Math.PI / 4)]);

        var result = new Problem(network, new Settings { Stretch = 2 }).Verify(new Rational(1, 3));
        Console.WriteLine($"{result.Verdict}: {result.Counterexample?.Loss} harmed");

        Assert.That(result.Verdict, Is.EqualTo(Verdict.Refuted));
    }

    [Test]
    public void Library_AsksAQuestion()
    {
        Spanner spanner = Construction.Named("h").Build(PointSet.Line(24), new BuildOptions { Degree = 3 });
        var graph = spanner.Graph; // a QuikGraph UndirectedGraph

        var problem = new Problem(spanner.Network);
        LossResult loss = problem.Loss([3, 4, 5]);
        LossCurve curve = problem.Curve(new CheckOptions { MaxFailures = 6 });
        Verification result = problem.Verify(1, new CheckOptions { TimeLimit = TimeSpan.FromMinutes(1) });
        AttackResult attack = problem.Attack(new AttackOptions { Failures = 6 });

        Assert.That(graph.VertexCount, Is.EqualTo(24));
        Assert.That(loss.Loss, Is.AtMost(curve.Points[3].Loss));
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Proved));
        Assert.That(attack.Worst.Loss, Is.EqualTo(curve.Points[6].Loss));
    }

    [Test]
    public void Library_FailsLinks()
    {
        Network network = Construction.Named("band").Build(PointSet.Line(8)).Network;
        var traffic = new Problem(network, new Settings
        {
            Against = Reference.Intact,
            Failing = Failing.Links,
            Measure = Measure.Demand,
            Demands = [new Demand(0, 5, 2.5m), new Demand(3, 4, 10)],
        });
        LossResult worstLink = traffic.Rank(top: 1).Sets[0];
        Link cut = network.Links[worstLink.Outage.Links[0]];
        decimal lost = traffic.LossOf(new Outage { Vertices = [5], Links = network.LinksBetween(0, 1) }).Amount;
        Verification claim = traffic.VerifyAtMost(10, new CheckOptions { MaxFailures = 2 });

        // On a line a detour turns back, so only the neighbours 3 and 4 depend on one link.
        Assert.That((cut.U, cut.V, worstLink.Amount), Is.EqualTo((3, 4, 10m)));
        Assert.That(lost, Is.EqualTo(2.5m));
        Assert.That(claim.Verdict, Is.EqualTo(Verdict.Proved));
    }

    [Test]
    public void Library_ChoosesLinks()
    {
        var problem = new Problem(Construction.Named("path").Build(PointSet.Line(4)).Network);
        Design design = problem.Harden(new DesignOptions
        {
            MaxLoss = 0,
            MaxFailures = 1,
            Candidates = [new Candidate(0, 2, Cost: 5), new Candidate(1, 3, Cost: 8)],
            Minimize = Objective.Cost,
        });
        using var program = new StringWriter();
        design.WriteCoveringProgram(program);

        Assert.That((design.Verdict, design.Cost, design.IsOptimal), Is.EqualTo((Verdict.Proved, 13.0, true)));
        Assert.That(program.ToString(), Does.Contain("cut1"));
    }

    [Test]
    public void Library_UsesTheParts()
    {
        PointSet points = PointGenerator.Generate(PointLayout.Uniform, 100);
        Ordering ordering = OrderingFamily.ForDelta(points, new Rational(1, 4)).Serving(3, 7); // an IComparer<int>
        var pairs = new PairDecomposition(new Quadtree(points), separation: 2).Pairs;
        var expander = XorExpander.Certified(side: 256, xi: new Rational(1, 4)).Bipartite();

        Spanner lso = Construction.Named("lso").Build(points);
        var setAside = lso.HarmedByProof([10, 11]);
        Route route = new Problem(lso.Network).Route(3, 7, [10, 11], new RouteOptions { Method = RouteMethod.Proof });

        Assert.That(ordering.Sort(), Is.EquivalentTo(Enumerable.Range(0, 100)));
        Assert.That(pairs, Is.Not.Empty);
        Assert.That(expander.VertexCount, Is.EqualTo(512));
        Assert.That(setAside, Is.Not.Null);
        Assert.That((route.Path[0], route.Path[^1], route.IsGood), Is.EqualTo((3, 7, true)));
    }

    [Test]
    public void Claims_ChecksAConjecture()
    {
        var conjecture = new Claim("half", "The 1/2-shadow has at most 5|B|/2 places.",
            new CaseCheck<ShadowCase>(
                "the size",
                options => Domain.Shadows(options.MaxN, new Rational(1, 2)),
                c => Bound.AtMost(2 * c.ShadowSize(), 5 * c.Failures).MattersIf(c.ShadowSize() > c.Failures))
            {
                Hypothesis = c => c.Failures >= 2,
            });
        ClaimResult result = conjecture.Run(new ClaimOptions { MaxN = 12 });
        Console.WriteLine($"{result.Verdict}: {result.Counterexample?.Text}");

        Assert.That(result.Counterexample, Is.Not.Null);
    }
}
