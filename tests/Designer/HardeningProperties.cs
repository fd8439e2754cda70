using SpannerVerify.Designer.Checking;
using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Networks;
using SpannerVerify.Designer.Searching;
using SpannerVerify.Designer.Targets;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Tests;

/// <summary>Designs for every unit and measure, against trying every choice of candidates by enumeration.</summary>
[Parallelizable(ParallelScope.All)]
public class HardeningProperties
{
    private static readonly CheckOptions Plainly = new() { Engine = Engine.Enumerate, Threads = 1 };

    [Test]
    public void OptimalAndLowerBound_EqualBruteForce([Kinds] DesignKind kind)
    {
        int withLinks = 0, doubling = 0;
        Seeded.ForAll(10, random =>
        {
            var problem = DesignSamples.Draw(random, kind);
            var options = Draw(random, problem);
            double? least = Cheapest(problem, options);
            if (least is null)
            {
                Assert.That(
                    () => problem.Harden(options),
                    Throws.TypeOf<InputException>().With.Message.Contains("even with every candidate built"));
                return;
            }

            var design = problem.Harden(options);
            Assert.That((design.Verdict, design.IsOptimal, design.Gap), Is.EqualTo((Verdict.Proved, true, 0)));
            Assert.That(new[] { design.Cost, design.LowerBound }, Is.All.EqualTo(least.Value).Within(1e-6).Percent);
            Assert.That(Holds(design.Problem, options));
            AssertKeepsOldLinks(problem, design);
            foreach (var link in design.Added)
                AssertIsNeeded(design, link, options);
            withLinks += design.Added.Count > 0 ? 1 : 0;
            doubling += design.Added.Count(link => link.Doubles);
        });
        Assert.That(withLinks, Is.Positive);

        // On a line only vertices fail and no link is bent, so a second link is of no use.
        Assert.That(doubling > 0, Is.EqualTo(kind is { OnMap: true, Novelty: not Novelty.Line }));
    }

    [Test]
    public void MostLinksPerSite_IsKept_AndTheBoundStillHolds()
    {
        int binding = 0;
        Seeded.ForAll(30, random =>
        {
            var problem = StoredOutages.Draw(random, Novelty.None);
            var free = Draw(random, problem);
            var options = free with { MaxDegree = random.Next(3, 6), WorkLimit = 3 };
            if (Cheapest(problem, options) is not { } least)
                return;
            var design = problem.Harden(options);
            bool fits = DesignSamples.Fits(problem, DesignSamples.Built(design), options);
            Assert.That((design.Verdict, fits), Is.EqualTo((Verdict.Proved, true)));
            Assert.That(design.LowerBound, Is.AtMost(least + 1e-9));
            Assert.That(design.Cost, Is.EqualTo(least).Within(1e-9));
            binding += least > Cheapest(problem, free) ? 1 : 0;
        });
        Assert.That(binding, Is.Positive);
    }

    // One judge sees many designs in turn, so its memory of paths is put to use.
    [Test]
    public void Judge_EqualsEnumeration_AndEveryCutHolds([Kinds] DesignKind kind) => Seeded.ForAll(3, random =>
    {
        var problem = DesignSamples.Draw(random, kind.Novelty is Novelty.Line ? new(Novelty.None, kind.OnMap) : kind);
        var options = Draw(random, problem);
        if (problem.IsLine || Cheapest(problem, options) is null)
            return;
        var candidates = new CandidateLinks(problem, options);
        var target = Target.Of(problem, options.Theta, options.MaxLoss, candidates.MaxFailures);
        using var schedule = new Schedule(new() { WorkLimit = long.MaxValue }, default);
        var context = new SearchContext(candidates, target, schedule, new SeededRandom(1), schedule.Work);
        var judge = new NetworkJudge(context);
        int[] all = [.. Enumerable.Range(0, candidates.Count)];
        for (int move = 0; move < 10; move++)
        {
            int[] links = Array.FindAll(all, _ => random.Next(2) == 0);
            bool holds = Holds(candidates.With(links), options);
            Assert.That(judge.Check(links).Verdict, Is.EqualTo(holds ? Verdict.Proved : Verdict.Refuted));

            // What the whole test has found, the quick one must know.
            Assert.That(judge.IsPlausible(all) && judge.IsPlausible(links), Is.EqualTo(holds));
        }

        foreach (var cut in context.Cuts.From(0))
            Assert.That(Holds(candidates.With(all.Except(cut.Links)), options), Is.False);
    });

    // Without a list, a cut comes from an ellipse, and must hold against every link outside it too.
    [Test]
    public void CutsAmongAllPairs_Hold() => Seeded.ForAll(12, random =>
    {
        var sample = SparseSamples.Draw(random, 12, Layout.Plane);
        var settings = new Settings { Stretch = 1.1 + random.NextDouble(), Against = (Reference)random.Next(2) };
        var problem = new Problem(sample.Network, settings);
        var options = new DesignOptions { Theta = random.Next(2), MaxFailures = 1, WorkLimit = 2 };
        var candidates = new CandidateLinks(problem, options);
        using var schedule = new Schedule(options, default);
        var search = new DesignSearch(candidates, Target.Of(problem, options.Theta, null, 1), schedule, seed: 1);
        search.Run(keepsProof: false);
        foreach (var cut in search.Context.Cuts.From(0).Take(40))
        {
            var others = candidates.With(Enumerable.Range(0, candidates.Count).Except(cut.Links));
            Assert.That(others.Loss(cut.Scenario.Vertices).Loss > options.Theta * cut.Scenario.Size);
        }
    });

    [Test]
    public void OneSeed_GivesOneDesign_UnderALimitOnWork()
    {
        var network = Construction.Named("greedy").Build(PointGenerator.Generate(PointLayout.Uniform, 40)).Network;
        var problem = new Problem(network, new() { Against = Reference.Intact });
        Assert.That(Links(seed: 1, threads: 4), Is.EqualTo(Links(seed: 1, threads: 1)));
        Assert.That(Links(seed: 2, threads: 1), Is.Not.EqualTo(Links(seed: 1, threads: 1)));

        (int, int)[] Links(ulong seed, int threads)
        {
            var design = problem.Harden(
                new() { Theta = 1, MaxFailures = 2, WorkLimit = 10, Seed = seed, Threads = threads });
            Assert.That(design.Verdict, Is.EqualTo(Verdict.Proved));
            return [.. design.Added.Select(link => (link.From, link.To))];
        }
    }

    // So many pairs get their numbers only as cuts come to list them.
    [Test]
    public void LargeNetwork_IsHardenedWithALowerBound()
    {
        var network = Construction.Named("greedy").Build(PointGenerator.Generate(PointLayout.Uniform, 270)).Network;
        var problem = new Problem(network, new() { Against = Reference.Intact, Stretch = 2 });
        var design = problem.Harden(new() { Theta = 1, MaxFailures = 1, WorkLimit = 400 });
        Assert.That((design.Verdict, design.Added.Count > 0), Is.EqualTo((Verdict.Proved, true)));
        Assert.That(design.LowerBound, Is.InRange(0.6 * design.Cost, design.Cost));
        Assert.That(design.Added.Select(link => link.NeededFor), Has.None.Null);
    }

    [Test]
    public void StoppedAtOnce_IsNeverTheCompleteGraph()
    {
        var backbone = GraphFile.Read(Repo.File("examples/backbone.gml"));
        var problem = new Problem(backbone, new() { Against = Reference.Intact });
        var design = problem.Harden(new() { Theta = 1, MaxFailures = 2 }, new CancellationToken(canceled: true));
        Assert.That((design.Added.Count, design.IsOptimal), Is.EqualTo((0, false)));
        Assert.That(design.Verdict, Is.Not.EqualTo(Verdict.Proved));
    }

    [Test]
    public void OfEquallyFewLinks_TheCheapestAreTaken()
    {
        var path = new Network(new VertexSet(["a", "b", "c", "d", "e"]), [(0, 1), (1, 2), (2, 3), (3, 4)]);
        var problem = new Problem(path, new() { Stretch = 9, Sources = [1], Targets = [3] });
        Candidate[] listed = [new(0, 3, 7), new(0, 4, 9), new(1, 3, 8), new(1, 4, 2)];
        for (ulong seed = 1; seed <= 4; seed++)
        {
            var design = problem.Harden(new() { Theta = 0, MaxFailures = 1, Candidates = listed, Seed = seed });
            Assert.That(design.Added.Select(link => (link.From, link.To)), Is.EqualTo([(1, 4)]));
        }
    }

    [TestCase(60, 100, 59)]
    [TestCase(300, 400, 299)]
    [TestCase(52, 4, 110)]
    public void LongLine_WhereMuchMayBeLost_IsSparseAndProved(int n, int theta, int mostLinks)
    {
        var design = Designs.Design(new VertexSet(PointSet.Line(n)), null, new() { Theta = theta, WorkLimit = 300 });
        Assert.That((design.Verdict, design.Added.Count <= mostLinks), Is.EqualTo((Verdict.Proved, true)));
    }

    [Test]
    public void OutageThatCannotBeMended_IsNamed()
    {
        var path = new Network(new VertexSet(["a", "b", "c", "d"]), [(0, 1), (1, 2), (2, 3)]);
        var options = new DesignOptions { Theta = 0, MaxFailures = 1, Candidates = [new(0, 2)] };
        Assert.That(
            () => new Problem(path, new() { Stretch = 9 }).Harden(options),
            Throws.TypeOf<InputException>().With.Message.Contains("the failure of 'c'"));
    }

    [Test]
    public void OutageThatCannotBeMended_IsNamed_WithItsSingleFailures()
    {
        var pair = new Network(new VertexSet(["a", "b"]), [(0, 1), (0, 1)]);
        var settings = new Settings { Groups = [new("duct", [], [(0, 1)])], Singles = Failing.Links };
        var options = new DesignOptions { MaxLoss = 0, MaxFailures = 2, Candidates = [new(0, 1)] };
        Assert.That(
            () => new Problem(pair, settings).Harden(options),
            Throws.TypeOf<InputException>().With.Message.Contains("of the group 'duct' and the new link from 'a'"));
    }

    // The fixed network has just two units, and the design has to withstand more failures than that.
    [Test]
    public void NewLinks_FailSinglyBesideGroups_HoweverManyUnitsThatMakes()
    {
        var apart = new Network(new VertexSet(PointSet.Line(3)), [(0, 1)]);
        var settings = new Settings { Stretch = 9, Groups = [new("idle", [], [])], Singles = Failing.Links };
        var options = new DesignOptions { Theta = 1, Candidates = [new(0, 1), new(0, 2), new(1, 2)] };
        var design = new Problem(apart, settings).Harden(options);
        Assert.That(design.Verification.Coverage.ProvedUpTo, Is.EqualTo(design.Problem.UnitCount).And.GreaterThan(2));
    }

    [Test]
    public void ReadersDoubts_StayWithTheDesign()
    {
        Doubt[] doubts = [new(Aspect.Routes, new InputException("the routes are in doubt"))];
        var path = new Network(new VertexSet(PointSet.Line(3)), [(0, 1), (1, 2)]) { Doubts = doubts };
        var settings = new Settings { Lengths = Lengths.Hops };
        var design = new Problem(path, settings).Harden(new() { Theta = 0, MaxFailures = 1 });
        Assert.That(
            () => new Problem(design.Network, new() { Lengths = Lengths.Geometry }),
            Throws.TypeOf<InputException>().With.Message.Contains("the routes are in doubt"));
    }

    [Test]
    public void MostLinksPerSite_IsRefused_WhereParallelLinksAreInDoubt()
    {
        Doubt[] doubts = [new(Aspect.ParallelLinks, new InputException("one link or two"))];
        var path = new Network(new VertexSet(PointSet.Line(3)), [(0, 1), (1, 0), (1, 2)]) { Doubts = doubts };
        Assert.That(
            () => new Problem(path).Harden(new() { Theta = 0, MaxDegree = 2 }),
            Throws.TypeOf<InputException>().With.Message.Contains("one link or two"));
    }

    /// <summary>
    /// A few candidates, and a target that lies between the network's own losses and those with them all.
    /// </summary>
    internal static DesignOptions Draw(Random random, Problem problem)
    {
        Candidate[] listed = [.. DesignSamples.Pairs(random, problem, count: 6)
            .Select(pair => new Candidate(pair.V, pair.U, random.Next(6) / 2d, random.Next(5)))];
        var options = new DesignOptions
        {
            Candidates = listed,
            Minimize = (Objective)random.Next(3),
            MaxLength = random.Next(4) == 0 ? 3 : null,
            MaxFailures = problem.Settings.Radius is null ? random.Next(1, 3) : 1,
            WorkLimit = 100_000,
        };
        var curve = DesignSamples.With(problem, listed).Curve(Plainly with { MaxFailures = options.MaxFailures });
        var worst = Rational.Of(curve.Points.Max(point => point.Amount));
        return curve.LeastTheta is { } theta && random.Next(2) == 0
            ? options with { Theta = random.Next(8) == 0 ? theta / 2 : theta }
            : options with { MaxLoss = worst };
    }

    internal static double? Cheapest(Problem problem, DesignOptions options)
    {
        Candidate[] listed = [.. options.Candidates.Where(link => !(link.Length > options.MaxLength))];
        var choices = Enumerable.Range(0, 1 << listed.Length)
            .Select(bits => listed.Where((_, i) => (bits & (1 << i)) != 0).ToArray());
        return choices.OrderBy(Cost)
            .Where(choice => DesignSamples.Fits(problem, choice, options))
            .Where(choice => Holds(DesignSamples.With(problem, choice), options))
            .Select(choice => (double?)Cost(choice))
            .FirstOrDefault();

        double Cost(Candidate[] choice) => choice.Sum(link =>
            options.Minimize switch { Objective.Links => 1, Objective.Cost => link.Cost, _ => link.Length }) ?? 0;
    }

    private static bool Holds(Problem design, DesignOptions options)
    {
        var range = Plainly with { MaxFailures = options.MaxFailures };
        var result = options.MaxLoss is { } most
            ? design.VerifyAtMost(most, range)
            : design.Verify(options.Theta.Value, range);
        return result.Verdict == Verdict.Proved;
    }

    private static void AssertKeepsOldLinks(Problem problem, Design design)
    {
        var news = design.Added.Select(link => link.Number).ToHashSet();
        var kept = design.Network.DetailedLinks.Where((_, link) => !news.Contains(link));
        Assert.That(kept, Is.EqualTo(problem.Network.DetailedLinks));
        int marked = problem.Network.EdgeCount == 0 ? design.Network.Added.Count : news.Count;
        Assert.That(design.Network.AddedLinkCount, Is.EqualTo(problem.Network.AddedLinkCount + marked));
    }

    private static void AssertIsNeeded(Design design, AddedLink link, DesignOptions options)
    {
        var outage = link.NeededFor;
        var without = outage with { Links = [.. outage.Links.Union([link.Number])] };
        var singles = design.Problem.BeyondGroups(outage);
        int size = design.Problem.Settings.Radius is not null
            ? outage.Centres.Count
            : outage.Groups.Count + singles.Vertices.Count + singles.Links.Count;
        Assert.That(Rational.Of(design.Problem.LossOf(without).Amount) > (options.MaxLoss ?? options.Theta * size));
    }
}
