using SpannerVerify.Designer.Lines;

namespace SpannerVerify.Tests;

[Parallelizable(ParallelScope.All)]
public class LongLineTests
{
    private static readonly DesignOptions Brief = new() { WorkLimit = 100 };

    [Test]
    public void PricedShapes_AreCutsWhereverTheyFit() => Seeded.ForAll(40, random =>
    {
        var (failures, allowed) = (random.Next(5), random.Next(4));
        double[] prices = [.. Enumerable.Range(0, 8).Select(_ => random.NextDouble())];
        var finder = new ShapePricing(new SeededRandom((ulong)random.Next()), new Budget(long.MaxValue, default));
        var shape = finder.Find(failures, allowed, depths: 1 + random.Next(5), prices);
        Assert.That(shape.Failed, Has.Length.EqualTo(failures));
        AssertIsCut(shape, allowed, random);
    });

    [Test]
    public void Labelling_GivesACutThatTheGraphFails() => Seeded.ForAll(100, random =>
    {
        int n = random.Next(2) == 0 ? random.Next(4, 16) : random.Next(97, 120);
        var edges = Clouds.Pairs(n).Where(pair => pair.V - pair.U < 6 && random.Next(2 * (pair.V - pair.U)) < 2)
            .ToHashSet();

        // Failures that are close together make the longest pairs matter.
        int first = random.Next(n - 3);
        int[] failed = [.. Enumerable.Range(first, 4).Where(_ => random.Next(2) == 0)];
        int loss = Loss(n, failed, edges.Contains);
        if (loss == 0)
            return;
        int allowed = random.Next(loss);
        var line = new Problem(new Network(Line(n), [.. edges])).Line!;
        var (shape, start) = Labelling.Cut(line, failed, allowed, new SeededRandom(1));
        Assert.That(shape.Pairs.Select(pair => (start + pair.U, start + pair.V)).Intersect(edges), Is.Empty);
        AssertIsCut(shape, allowed, random);
    });

    [Test]
    public void TwoFailures_AreOptimal()
    {
        var design = Designs.Design(Line(600), null, Brief with { Theta = new Rational(1, 2), MaxFailures = 2 });
        Assert.That((design.Verdict, design.Cost, design.IsOptimal), Is.EqualTo((Verdict.Proved, 1495.0, true)));
    }

    [Test]
    public void AGivenLine_GetsNoLinkThatCanBeDropped() => Seeded.ForAll(2, random =>
    {
        const int N = 260;
        int[] placeOf = [.. Enumerable.Range(0, N)];
        random.Shuffle(placeOf);
        var old = Clouds.Pairs(N).Where(pair => Math.Abs(placeOf[pair.U] - placeOf[pair.V]) < 5 && random.Next(4) == 0);
        var points = PointSet.Line(placeOf.Select(place => (double)place * place));
        var problem = new Problem(new Network(new VertexSet(points), [.. old]));
        var minimize = random.Next(2) == 0 ? Objective.Links : Objective.Length;
        var design = problem.Harden(new() { Theta = 1, MaxFailures = 2, Minimize = minimize, WorkLimit = 500 });
        Assert.That(design.Verdict, Is.EqualTo(Verdict.Proved));
        Assert.That(design.Gap, Is.GreaterThan(0).And.LessThan(0.5));

        var edges = design.Network.Edges.Select(edge => Places(edge.U, edge.V)).ToHashSet();
        foreach (var link in design.Added)
        {
            int[] failed = [.. link.NeededBy!.Select(v => placeOf[v])];
            var dropped = Places(link.From, link.To);
            int loss = Loss(N, failed, pair => pair != dropped && edges.Contains(pair), longest: 5);
            Assert.That(loss, Is.GreaterThan(failed.Length));
        }

        (int, int) Places(int u, int v) => (Math.Min(placeOf[u], placeOf[v]), Math.Max(placeOf[u], placeOf[v]));
    });

    [Test]
    public void AFixedLoss_CountsFailuresThatAreFarApart()
    {
        var design = Designs.Design(Line(300), null, Brief with { MaxLoss = 2, MaxFailures = 3 });
        Assert.That(design.Verdict, Is.EqualTo(Verdict.Proved));
        Assert.That(design.Cost, Is.LessThan(3.5 * 300));
    }

    [Test]
    public void ManyFailures_AreSparse_AndRepeatable()
    {
        var options = new DesignOptions { Theta = 1, MaxFailures = 13, WorkLimit = 200 };
        var (one, other) = (Designs.Design(Line(80), null, options), Designs.Design(Line(80), null, options));
        Assert.That(one.Verdict, Is.Not.EqualTo(Verdict.Refuted));
        Assert.That(one.Cost, Is.LessThan(10 * 80).And.GreaterThan(one.LowerBound));
        Assert.That(one.Network.Edges, Is.EqualTo(other.Network.Edges));
    }

    [Test]
    public void LinksThatAreTooShort_NameTheFailures() => Assert.That(
        () => Designs.Design(Line(600), null, Brief with { Theta = 1, MaxFailures = 2, MaxLength = 2 }),
        Throws.TypeOf<InputException>().With.Message.Contains("the failure of"));

    private static VertexSet Line(int n) => new(PointSet.Line(n));

    private static void AssertIsCut(CutShape given, int allowed, Random random)
    {
        var shape = random.Next(2) == 0 ? given : given.Mirrored();
        int start = random.Next(3);
        var missing = shape.Pairs.Select(pair => (start + pair.U, start + pair.V)).ToHashSet();
        int[] failed = [.. shape.Failed.Select(place => start + place)];
        int n = start + shape.Last + 1 + random.Next(3);
        Assert.That(Loss(n, failed, pair => !missing.Contains(pair)), Is.GreaterThan(allowed));
    }

    /// <summary>The survivors that the longest increasing path misses.</summary>
    private static int Loss(int n, int[] failed, Func<(int U, int V), bool> isEdge, int longest = int.MaxValue)
    {
        int[] depths = new int[n];
        foreach (int v in Enumerable.Range(0, n).Except(failed))
        {
            depths[v] = 1;
            for (int u = Math.Max(0, v - longest); u < v; u++)
                depths[v] = Math.Max(depths[v], isEdge((u, v)) ? depths[u] + 1 : 0);
        }

        return n - failed.Length - depths.Max();
    }
}
