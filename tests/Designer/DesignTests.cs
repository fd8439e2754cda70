using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Searching;

namespace SpannerVerify.Tests;

[Parallelizable(ParallelScope.All)]
public class DesignTests
{
    // Far more than any of these needs: each ends with its proof.
    private static readonly DesignOptions Patient = new() { TimeLimit = TimeSpan.FromMinutes(10) };

    // Too many points for a proof that covers every number of failures.
    private static readonly VertexSet OutOfReach = new(PointSet.Line(150));

    [TestCase(0, 0)]
    [TestCase(4, 5)]
    [TestCase(5, 7)]
    [TestCase(6, 10)]
    [TestCase(7, 14)]
    [TestCase(8, 16)]
    [TestCase(9, 20)]
    [TestCase(11, 29)]
    public void OnALine_HalfReliable_IsOptimal(int n, int edges)
    {
        var design = Designs.Design(new VertexSet(PointSet.Line(n)), null, Patient with { Theta = new Rational(1, 2) });
        Assert.That(
            (design.Network.EdgeCount, design.LowerBound, design.IsOptimal, design.Verdict),
            Is.EqualTo((edges, edges, true, Verdict.Proved)));
    }

    [Test]
    public void Harden_EqualsTryingEverySetOfLinks([Values] bool onLine) =>
        Seeded.ForAll(onLine ? Sample.OnLine(2, 6) : Sample.Any(2, 5), 40, sample =>
        {
            if (sample.Settings is { Lengths: Lengths.Weights })
                return;
            if (sample.Settings is { Lengths: Lengths.Hops, Against: Reference.Straight })
                return;
            var network = sample.Network;
            var theta = new Rational(sample.Edges.Length % 3, 2);
            (int U, int V)[] missing = [.. Clouds.Pairs(sample.Count).Where(pair => !network.HasEdge(pair.U, pair.V))];
            int fewest = Enumerable.Range(0, missing.Length + 1).First(size =>
                Oracle.Subsets(missing.Length, size).Any(chosen => Holds([.. chosen.Select(i => missing[i])])));
            var design = sample.Problem.Harden(Patient with { Theta = theta });
            Assert.That((design.Added.Count, design.IsOptimal), Is.EqualTo((fewest, true)));
            Assert.That(Holds([.. design.Added.Select(link => (link.From, link.To))]));
            AssertEachLinkIsNeeded(design, theta);

            bool Holds((int U, int V)[] added)
            {
                var hardened = new Network(network.Vertices, [.. network.Edges, .. added]) { Added = added };
                var result = new Problem(hardened, sample.Settings).Verify(theta, new() { Engine = Engine.Enumerate });
                return result.Verdict == Verdict.Proved;
            }
        });

    [Test]
    public void Harden_KeepsTheOriginalReference_ThroughAFile()
    {
        // The shortcut 0-2 would make the old way round too long, were it part of the reference.
        var corners = new VertexSet(PointSet.Euclidean([[0, 0], [0, 9], [1, 0], [9, 9]]));
        var square = new Network(corners, [(0, 1), (1, 2), (0, 2), (1, 3)]) { Added = [(0, 2)] };
        string path = Path.Combine(Directory.CreateTempSubdirectory().FullName, "g.graphml");
        GraphFile.Write(square, path);
        var problem = new Problem(GraphFile.Read(path), new() { Against = Reference.Intact });
        Directory.Delete(Path.GetDirectoryName(path), recursive: true);
        Assert.That(problem.Route(0, 2).Reference, Is.EqualTo(9 + Math.Sqrt(82)));
    }

    [Test]
    public void Budget_LowersTheWorstLoss_AsFarAsAnyOneLinkCan()
    {
        var backbone = GraphFile.Read(Repo.File("examples/backbone.gml"));
        var problem = new Problem(backbone, new() { Against = Reference.Intact });
        var network = problem.Network;
        var range = new CheckOptions { MaxFailures = 2 };
        int best = Clouds.Pairs(network.VertexCount).Where(pair => !network.HasEdge(pair.U, pair.V)).Min(link =>
        {
            var hardened = new Network(network.Vertices, [.. network.Edges, link]) { Added = [link] };
            return Worst(new Problem(hardened, problem.Settings).Curve(range));
        });
        var design = problem.Harden(Patient with { Budget = 1 });
        Assert.That(design.Added, Has.Count.AtMost(1));
        Assert.That((Worst(design.Before), Worst(design.After)), Is.EqualTo((Worst(problem.Curve(range)), best)));
        Assert.That(Worst(problem.Harden(Patient with { Budget = 4 }).After), Is.LessThan(Worst(design.Before)));

        static int Worst(LossCurve curve) => curve.Points.Max(point => point.Loss);
    }

    [Test]
    public void Length_IsNoLessThanItsBound()
    {
        var backbone = GraphFile.Read(Repo.File("examples/backbone.gml"));
        var problem = new Problem(backbone, new() { Against = Reference.Intact });
        var design = problem.Harden(
            new() { Theta = 1, MaxFailures = 1, Minimize = Objective.Length, TimeLimit = TimeSpan.FromSeconds(1) });
        Assert.That(design.Added.Sum(link => problem.Straight(link.From, link.To)), Is.AtLeast(design.LowerBound));
        Assert.That(design.Verdict, Is.Not.EqualTo(Verdict.Refuted));
    }

    // A limit on work gives one design on every machine.
    [Category("Slow")]
    [Test]
    public void OutOfReach_IsUndecided_AndHoldsForFewFailures()
    {
        var design = Designs.Design(OutOfReach, null, new() { Theta = 1, WorkLimit = 100 });
        Assert.That(
            (design.Verdict, design.IsOptimal, design.Network.IsComplete),
            Is.EqualTo((Verdict.Undecided, false, false)));
        Assert.That(design.Verification.Coverage.ProvedUpTo, Is.InRange(2, OutOfReach.Count - 1));
        var sets = Enumerable.Range(0, 3).SelectMany(k => Oracle.Subsets(OutOfReach.Count, k));
        Assert.That(sets.Where(failed => LossOnLine(design.Network, failed) > failed.Length), Is.Empty);
    }

    // Under a time limit the design depends on the machine, so the definition judges the sets that attacked it.
    [Test]
    public void OutOfReach_InASecond_IsRefutedOnlyByASetThatLosesTooMuch()
    {
        var design = Designs.Design(OutOfReach, null, new() { Theta = 1, TimeLimit = TimeSpan.FromSeconds(1) });
        Assert.That((design.IsOptimal, design.Network.IsComplete), Is.EqualTo((false, false)));
        var attacks = design.Survived.Append(design.Verification.Counterexample).OfType<LossResult>().ToList();
        Assert.That(attacks, Is.Not.Empty);
        Assert.That(attacks.Select(set => set.Loss), Is.EqualTo(attacks.Select(TrueLoss)));
        Assert.That(design.Survived.Where(LosesTooMuch), Is.Empty);
        Assert.That(design.Verdict, Is.EqualTo(attacks.Exists(LosesTooMuch) ? Verdict.Refuted : Verdict.Undecided));

        int TrueLoss(LossResult set) => LossOnLine(design.Network, set.Failed);

        bool LosesTooMuch(LossResult set) => TrueLoss(set) > set.Failed.Count;
    }

    [Test]
    public void SetCoverSearch_KeepsItsCountsRight() => Seeded.ForAll(100, random =>
    {
        var empty = new Network(new VertexSet(PointSet.Line(5)), []);
        var cuts = new CutPool(new Problem(empty));
        var candidates = new CandidateLinks(new Problem(empty), new() { Theta = 1 });
        var cover = new SetCoverSearch(cuts, candidates, new SeededRandom(1), new Budget(long.MaxValue, default));
        for (int step = 0; step < 30; step++)
        {
            cuts.Add(new Cut([.. Enumerable.Range(0, 3).Select(_ => random.Next(8)).Distinct()], new(0, [])));
            cover.Update();
            cover.Search(random.Next(1, 6), random.Next(4));
            cover.Flip(random.Next(8));
            Assert.That(cover.MeetsAll, Is.EqualTo(cuts.From(0).All(cut => cut.Links.Intersect(cover.Chosen).Any())));
            Assert.That(cover.Chosen.Where(cover.IsNeeded),
                Is.EqualTo(
                    cover.Chosen.Where(
                        link => cuts.From(0).Any(cut => cut.Links.Intersect(cover.Chosen).SequenceEqual([link])))));
        }
    });

    [Category(Repo.PublicData)]
    [Test]
    public void RealNetwork_IsHardened()
    {
        var network = GraphFile.Read(Repo.Data("sndlib/nobel-eu.gml"));
        var problem = new Problem(network, new() { Against = Reference.Intact });
        var design = problem.Harden(new() { Theta = 1, MaxFailures = 2, WorkLimit = 300 });
        Assert.That((design.Verdict, design.Gap < 0.4), Is.EqualTo((Verdict.Proved, true)));
        AssertEachLinkIsNeeded(design, 1);
    }

    /// <summary>The survivors that a longest increasing path leaves out.</summary>
    private static int LossOnLine(Network network, IReadOnlyList<int> failed)
    {
        int[] pathTo = [.. Enumerable.Range(0, network.VertexCount).Select(v => failed.Contains(v) ? 0 : 1)];
        foreach (var (u, v) in network.Edges.Where(edge => pathTo[edge.V] > 0))
            pathTo[v] = Math.Max(pathTo[v], pathTo[u] + 1);
        return network.VertexCount - failed.Count - pathTo.Max();
    }

    private static void AssertEachLinkIsNeeded(Design design, Rational theta)
    {
        foreach (var link in design.Added)
        {
            var network = design.Network;
            var dropped = new[] { (link.From, link.To) };
            var without = new Network(network.Vertices, [.. network.Edges.Except(dropped)])
            {
                Added = [.. network.Added.Except(dropped)]
            };
            int loss = new Problem(without, design.Problem.Settings).Loss(link.NeededBy).Loss;
            Assert.That(loss > theta * link.NeededBy.Count);
        }
    }
}
