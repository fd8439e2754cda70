using SpannerVerify.Constructions.Core;
using SpannerVerify.Designer.Core;
using SpannerVerify.Designer.Networks;

namespace SpannerVerify.Tests;

/// <summary>Designs for every unit and measure, against trying every choice of candidates by enumeration.</summary>
[Parallelizable(ParallelScope.All)]
public class HardeningProperties
{
    private static readonly CheckOptions Plainly = new() { Engine = Engine.Enumerate, Threads = 1 };

    [Test]
    public void OptimalAndLowerBound_EqualBruteForce([Values] Novelty novelty)
    {
        int withLinks = 0;
        Seeded.ForAll(10, random =>
        {
            var problem = StoredOutages.Draw(random, novelty);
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
            foreach (var link in design.Added)
                AssertIsNeeded(design, link, options);
            withLinks += design.Added.Count > 0 ? 1 : 0;
        });
        Assert.That(withLinks, Is.Positive);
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
            Assert.That((design.Verdict, Fits(design.Network, options)), Is.EqualTo((Verdict.Proved, true)));
            Assert.That(design.LowerBound, Is.AtMost(least + 1e-9));
            Assert.That(design.Cost, Is.EqualTo(least).Within(1e-9));
            binding += least > Cheapest(problem, free) ? 1 : 0;
        });
        Assert.That(binding, Is.Positive);
    }

    // One judge sees many designs in turn, so its memory of paths is put to use.
    [Test]
    public void Judge_EqualsEnumeration_AndEveryCutHolds([Values] Novelty novelty) => Seeded.ForAll(3, random =>
    {
        var problem = StoredOutages.Draw(random, novelty is Novelty.Line ? Novelty.None : novelty);
        var options = Draw(random, problem);
        if (problem.IsLine || Cheapest(problem, options) is null)
            return;
        var candidates = new CandidateLinks(problem, options);
        var target = Target.Of(problem, options.Theta, options.MaxLoss, candidates.MaxFailures);
        var cuts = new CutPool(problem.Network);
        var work = new Work(default);
        var auditor = new Auditor(target, new Patience(null, long.MaxValue), work);
        var judge = new NetworkJudge(new(candidates, target, cuts, null, auditor, new SeededRandom(1), work));
        int[] all = [.. Enumerable.Range(0, candidates.Count)];
        for (int move = 0; move < 10; move++)
        {
            int[] links = Array.FindAll(all, _ => random.Next(2) == 0);
            bool holds = Holds(candidates.With(links), options);
            Assert.That(judge.Check(links).Verdict, Is.EqualTo(holds ? Verdict.Proved : Verdict.Refuted));

            // What the whole test has found, the quick one must know.
            Assert.That(judge.IsPlausible(all) && judge.IsPlausible(links), Is.EqualTo(holds));
        }

        foreach (var cut in cuts.From(0))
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
        search.Run(threads: 1, keepsProof: false);
        foreach (var cut in search.Cuts.From(0).Take(40))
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

    /// <summary>
    /// A few candidates, and a target that lies between the network's own losses and those with them all.
    /// </summary>
    internal static DesignOptions Draw(Random random, Problem problem)
    {
        var missing = Clouds.Pairs(problem.VertexCount).Where(pair => !problem.Network.HasEdge(pair.U, pair.V));
        Candidate[] listed = [.. missing.OrderBy(_ => random.Next()).Take(6)
            .Select(pair => new Candidate(pair.V, pair.U, random.Next(6) / 2d, random.Next(5)))];
        var options = new DesignOptions
        {
            Candidates = listed,
            Minimize = (Objective)random.Next(3),
            MaxLength = random.Next(4) == 0 ? 3 : null,
            MaxFailures = problem.Settings.Radius is null ? random.Next(1, 3) : 1,
            WorkLimit = 100_000,
        };
        var curve = With(problem, listed).Curve(Plainly with { MaxFailures = options.MaxFailures });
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
            .Where(choice => Fits(With(problem, choice).Network, options) && Holds(With(problem, choice), options))
            .Select(choice => (double?)Cost(choice))
            .FirstOrDefault();

        double Cost(Candidate[] choice) => choice.Sum(link =>
            options.Minimize switch { Objective.Links => 1, Objective.Cost => link.Cost, _ => link.Length }) ?? 0;
    }

    private static Problem With(Problem problem, Candidate[] added)
    {
        var old = problem.Network;
        (int, int)[] ends = [.. added.Select(link => (link.To, link.From))];
        var network = new Network(
            old.Vertices,
            [.. old.Links.Select(link => (link.U, link.V)), .. ends],
            [.. old.Links.Select(link => link.Weight.Value), .. added.Select(link => link.Length.Value)])
        {
            Added = ends,
        };
        return new Problem(network, problem.Settings);
    }

    private static bool Fits(Network network, DesignOptions options) => network.Added
        .SelectMany(link => new[] { link.U, link.V })
        .All(v => !(network.Links.Count(link => link.U == v || link.V == v) > options.MaxDegree));

    private static bool Holds(Problem design, DesignOptions options)
    {
        var range = Plainly with { MaxFailures = options.MaxFailures };
        var result = options.MaxLoss is { } most
            ? design.VerifyAtMost(most, range)
            : design.Verify(options.Theta.Value, range);
        return result.Verdict == Verdict.Proved;
    }

    private static void AssertIsNeeded(Design design, AddedLink link, DesignOptions options)
    {
        var outage = link.NeededFor;
        var without = outage with { Links = [.. outage.Links.Union(design.Network.LinksBetween(link.From, link.To))] };
        var settings = design.Problem.Settings;
        int size = settings.Radius is not null ? outage.Centres.Count
            : settings.Groups is not null ? outage.Groups.Count
            : outage.Vertices.Count + outage.Links.Count;
        Assert.That(Rational.Of(design.Problem.LossOf(without).Amount) > (options.MaxLoss ?? options.Theta * size));
    }
}
