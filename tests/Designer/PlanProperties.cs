using SpannerVerify.Designer.Checking;
using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Networks;
using SpannerVerify.Designer.Plans;

namespace SpannerVerify.Tests;

/// <summary>Plans for every unit and measure, against enumeration of the failures and of the links.</summary>
[Parallelizable(ParallelScope.All)]
public class PlanProperties
{
    [Test]
    public void Steps_EqualEnumeration_AndNoLinkIsIdle([Kinds] DesignKind kind) => Seeded.ForAll(4, random =>
    {
        var problem = DesignSamples.Draw(random, kind);
        var options = Draw(random, problem, candidates: 6) with { Budget = random.Next(2, 5) };
        var design = problem.Harden(options);
        var links = LinksOf(design, options);
        Assert.That(design.Plan.Skip(1).Select(step => step.Link), Is.EquivalentTo(design.Added));
        Assert.That(links, Has.Length.AtMost(options.Budget));
        foreach (var (count, step) in design.Plan.Index())
        {
            Assert.That(step.Losses.Select(point => point.Amount), Is.EqualTo(Curve(problem, links[..count], options)));
            Assert.That(step.Losses.All(point => point.IsExact));
            Assert.That(step.Cost, Is.EqualTo(links[..count].Sum(link => link.Cost)));
            Assert.That(step.Length ?? 0, Is.EqualTo(links[..count].Sum(link => link.Length)));
        }

        var reached = Heights(problem, links, options);
        foreach (var link in links)
            Assert.That(Heights(problem, [.. links.Except([link])], options), Is.Not.EqualTo(reached));
    });

    [Test]
    public void BudgetOfOneOrTwo_EqualsBruteForce([Kinds] DesignKind kind)
    {
        int withLinks = 0;
        Seeded.ForAll(8, random =>
        {
            var problem = DesignSamples.Draw(random, kind);
            var options = Draw(random, problem, candidates: 5) with { Budget = random.Next(1, 3) };
            var design = problem.Harden(options);
            var links = LinksOf(design, options);
            Assert.That(IsAllowed(problem, links, options));
            Assert.That(Heights(problem, links, options), Is.EqualTo(Lowest(problem, options)));
            Assert.That(design.Verification is null, Is.EqualTo(options.Theta is null));
            withLinks += links.Length > 0 ? 1 : 0;
        });
        Assert.That(withLinks, Is.Positive);
    }

    [Test]
    public void Model_EqualsTheChecker_AsLinksAreAdded([Kinds] DesignKind kind) => Seeded.ForAll(8, random =>
    {
        var problem = DesignSamples.Draw(random, kind);
        var candidates = new CandidateLinks(problem, Draw(random, problem, candidates: 4));
        var work = new Budget(long.MaxValue, default);
        ILossModel model = problem.IsLine
            ? new LineLossModel(candidates, new SeededRandom(1), work)
            : new NetworkLossModel(candidates, new LossRule(problem, work), new SeededRandom(1), work);
        int[] failed = [.. Enumerable.Range(0, problem.UnitCount).OrderBy(_ => random.Next()).Take(random.Next(3))];
        var scenario = Scenario.Of(problem.Network, problem, failed);
        var known = model.First(scenario);
        for (int count = 0; count <= candidates.Count; count += random.Next(1, 3))
        {
            known = model.After(known, [.. Enumerable.Range(0, count)]);
            var design = candidates.With(known.Links);
            var loss = design.LossOf(scenario.In(design.Network, candidates));
            Assert.That(known.Loss, Is.EqualTo(loss.Finding.Loss.AtLeast));
        }
    });

    [Test]
    public void Order_IsTheBestOfAllOrders()
    {
        var problem = Backbone(Measure.Pairs);
        var options = new DesignOptions { Budget = 4, MaxFailures = 2, WorkLimit = 60 };
        var design = problem.Harden(options);
        Candidate[] links = [.. design.Plan.Skip(1).Select(step => new Candidate(step.Link.From, step.Link.To))];
        Assert.That(links, Has.Length.EqualTo(4));
        Assert.That(design.Plan.Sum(step => step.Losses.Max(point => point.Amount)), Is.EqualTo(Least(links)));

        decimal Least(Candidate[] built) => Curve(problem, built, options).Max()
            + built.Select(last => Least([.. built.Except([last])])).DefaultIfEmpty().Min();
    }

    // Too many candidates to try every choice, or even to count the votes of each.
    [Test]
    public void LargerNetwork_GetsOnePlanForOneSeed_WithinItsLimits()
    {
        var network = Construction.Named("greedy").Build(PointGenerator.Generate(PointLayout.Uniform, 70)).Network;
        var problem = new Problem(network, new() { Against = Reference.Intact, Measure = Measure.Pairs });
        var options = new DesignOptions { Budget = 2, MaxFailures = 1, MaxDegree = 6, WorkLimit = 60 };
        var design = problem.Harden(options with { Threads = 1 });
        var again = problem.Harden(options with { Threads = 4 });
        Assert.That(again.Network.Added, Is.EqualTo(design.Network.Added));
        Assert.That(design.After.Points[1].Amount, Is.LessThan(design.Before.Points[1].Amount));
        Assert.That(DesignSamples.Fits(problem, DesignSamples.Built(design), options));
    }

    // Some stages are exact, and the others know one set of each size.
    [Test]
    public void BoundsThatStagesShare_AreTrue([Kinds] DesignKind kind) => Seeded.ForAll(4, random =>
    {
        var problem = DesignSamples.Draw(random, kind);
        var options = Draw(random, problem, candidates: 3);
        var candidates = new CandidateLinks(problem, options);
        var designs = Enumerable.Range(0, candidates.Count + 1).Select(n => candidates.With(Enumerable.Range(0, n)));
        CurveBounds[] stages = [.. designs.Select(design => new CurveBounds(candidates, design, []))];
        LossCurve[] curves = [.. stages.Select(stage => stage.Design.Curve(Plainly(options)))];
        foreach (var (stage, curve) in stages.Zip(curves))
        {
            foreach (int[] failed in curve.Points.Select(point => Enumerable.Range(0, point.Failures).ToArray()))
                stage.Raise(failed, stage.Design.Loss(failed).Finding.Loss.AtLeast);
            if (random.Next(2) == 0)
                stage.Take(curve);
        }

        CurveBounds.Tighten(stages);
        foreach (var (stage, curve) in stages.Zip(curves))
        {
            foreach (var (stated, worst) in stage.Losses.Zip(curve.Points))
            {
                Assert.That(stage.Design.Loss(stated.Failed).Amount, Is.AtLeast(stated.Amount));
                Assert.That(!stated.IsExact || stated.Amount == worst.Amount);
            }
        }
    });

    [Test]
    public void Stopped_ClaimsNothingExact()
    {
        var design = Backbone(Measure.Harmed).Harden(new() { Budget = 3 }, new CancellationToken(canceled: true));
        Assert.That((design.Verdict, design.Added.Count, design.Plan.Count), Is.EqualTo((Verdict.Undecided, 0, 1)));
        Assert.That(design.Plan[0].Losses.Skip(1).Any(point => point.IsExact), Is.False);
    }

    private static Problem Backbone(Measure measure) => new(
        GraphFile.Read(Repo.File("examples/backbone.gml")), new() { Against = Reference.Intact, Measure = measure });

    private static DesignOptions Draw(Random random, Problem problem, int candidates)
    {
        return new DesignOptions
        {
            Candidates = [.. DesignSamples.Pairs(random, problem, candidates)
                .Select(pair => new Candidate(pair.U, pair.V, random.Next(6) / 2d, random.Next(5)))],
            MaxLength = random.Next(4) == 0 ? 3 : null,
            MaxDegree = random.Next(4) == 0 ? 4 : null,
            MaxFailures = problem.Settings.Radius is null ? random.Next(1, 3) : 1,
            Theta = random.Next(4) == 0 ? (Rational?)1 : null,
            WorkLimit = 100_000,
        };
    }

    private static Candidate[] LinksOf(Design design, DesignOptions options) => [.. design.Plan.Skip(1)
        .Select(step => options.Candidates.Single(link => (link.From, link.To) == (step.Link.From, step.Link.To)))];

    private static decimal[] Lowest(Problem problem, DesignOptions options) => Enumerable
        .Range(0, options.Budget.Value + 1)
        .SelectMany(size => Oracle.Subsets(options.Candidates.Count, size))
        .Select(choice => Array.ConvertAll(choice, link => options.Candidates[link]))
        .Where(links => IsAllowed(problem, links, options))
        .Select(links => Heights(problem, links, options))
        .Min(Comparer<decimal[]>.Create((one, other) => one.AsSpan().SequenceCompareTo(other)));

    private static decimal[] Heights(Problem problem, Candidate[] links, DesignOptions options)
    {
        int theta = options.Theta is null ? 0 : 1;
        return [.. Curve(problem, links, options).Select((loss, k) => Math.Max(loss, theta * k)).OrderDescending()];
    }

    private static decimal[] Curve(Problem problem, Candidate[] links, DesignOptions options)
    {
        var curve = DesignSamples.With(problem, links).Curve(Plainly(options));
        return [.. curve.Points.Select(point => point.Amount)];
    }

    private static CheckOptions Plainly(DesignOptions options) =>
        new() { Engine = Engine.Enumerate, Threads = 1, MaxFailures = options.MaxFailures };

    private static bool IsAllowed(Problem problem, Candidate[] links, DesignOptions options) =>
        !links.Any(link => link.Length > options.MaxLength) && DesignSamples.Fits(problem, links, options);
}
