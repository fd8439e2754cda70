using SpannerVerify.Search.Engines;
using SpannerVerify.Search.Line;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Tests;

[Parallelizable(ParallelScope.All)]
public class LocalCurveTests
{
    [Test]
    public void Windows_EqualEnumeration([Values] bool learning)
    {
        int inWindows = 0;
        int farApart = 0;
        Seeded.ForAll(120, random =>
        {
            var problem = Patchy(random, random.Next(12, 36));
            var options = new CheckOptions { MaxFailures = 3, Learning = learning, Threads = 1 };
            var run = NewRun(problem, options);
            var search = new LocalCurve(run, problem.Line, leastBlock: 1, room: 0);
            search.Run();
            Assert.That(Losses(run), Is.EqualTo(Losses(problem.Curve(options with { Engine = Engine.Enumerate }))));
            int[] places = run.Settled[3].Failed;
            inWindows += search.GaveUpAt is null ? 1 : 0;
            farApart += search.GaveUpAt is null && Losses(run)[3] > 0 && places[2] - places[0] > 12 ? 1 : 0;
        });
        Assert.That((inWindows > 80, farApart > 5), Is.EqualTo((true, true)), $"{inWindows}, {farApart}");
    }

    [Test]
    public void Windows_EqualTheTable_AlsoAfterGivingUp_AndInShards()
    {
        HashSet<int?> gaveUpAt = [];
        Seeded.ForAll(40, random =>
        {
            var problem = Patchy(random, random.Next(60, 200), mayLackAnEdge: true);
            var options = new CheckOptions { MaxFailures = 4, Threads = 1 };
            var shares = Enumerable.Range(0, 3).Select(index => options with { Share = new Share(index, 3) });
            int[] worst = new int[5];
            foreach (var run in shares.Select(share => NewRun(problem, share)))
            {
                var search = new LocalCurve(run, problem.Line, leastBlock: 1, room: 1);
                search.Run();
                gaveUpAt.Add(search.GaveUpAt);
                worst = [.. worst.Zip(Losses(run), Math.Max)];
            }

            Assert.That(worst, Is.EqualTo(Losses(problem.Curve(options with { Engine = Engine.Table }))));
        });
        Assert.That(gaveUpAt, Is.SupersetOf(new int?[] { null, 1, 3, 4 }));
    }

    // Failing a weak spot harms one neighbour, so a loss of 2 takes two spots.
    [TestCase(new[] { 300 }, 1)]
    [TestCase(new[] { 15, 590 }, 2)]
    [TestCase(new[] { 1, 598 }, 2)]
    public void Engine_CountsEachWeakSpotOnce(int[] spots, int loss)
    {
        var run = NewRun(WeakAt(spots), new() { MaxFailures = 2 });
        Methods.Windows.Run(run);
        Assert.That(Losses(run), Is.EqualTo([0, 1, loss]));
    }

    [Test]
    public void Engine_FindsTheWorstCut([Values(600, 601)] int n, [Values(-1, 150, 299, 450)] int thinAt)
    {
        var edges = Clouds.Pairs(n).Where(pair => pair.V - pair.U <= (thinAt < 0 || pair.U / 8 == thinAt / 8 ? 2 : 3));
        var problem = new Problem(new Network(new VertexSet(PointSet.Line(n)), [.. edges]));
        var run = NewRun(problem, new() { MaxFailures = 2 });
        Methods.Windows.Run(run);

        // Only two neighbours cut the line, and only where no edge passes over both.
        var cuts = Enumerable.Range(1, n - 3).Where(first => !problem.Network.HasEdge(first - 1, first + 2));
        Assert.That(Losses(run)[2], Is.EqualTo(cuts.Max(first => Math.Min(first, n - first - 2))));
    }

    // With blocks of one place, the groups are runs of neighbours.
    [Test]
    public void CutSearch_EqualsTheWorstRunOfNeighbours() => Seeded.ForAll(150, random =>
    {
        int n = random.Next(8, 24);
        var edges = Clouds.Pairs(n).Where(pair => pair.V - pair.U == 1 || random.Next(3 * n) < 2);
        var problem = new Problem(new Network(new VertexSet(PointSet.Line(n)), [.. edges]));
        var run = NewRun(problem, new() { Threads = 1 });
        var windows = new WindowSearch(problem.Line, blockLength: 1, firstCap: 1, run);
        int worst = Enumerable.Range(0, n - 1).Max(first => problem.Loss([first, first + 1]).Loss);
        Assert.That(CutSearch.Worst(run, problem.Line, windows, failures: 2).Missed, Is.EqualTo(2 + worst));
    });

    [Test]
    public void Galloping_FindsTheLastThatPasses_WhateverTheGuess() => Seeded.ForAll(300, random =>
    {
        int[] drawn = [.. Enumerable.Range(0, 3).Select(_ => random.Next(60)).Order()];
        int found = Galloping.Largest(known: drawn[0], guess: random.Next(70), most: drawn[2], at => at <= drawn[1]);
        Assert.That(found, Is.EqualTo(drawn[1]));
    });

    [Test]
    public void AnySnapshot_ResumesToTheSameSets_OnOtherThreads()
    {
        var problem = WeakAt([40, 41, 300, 580]);
        var options = new CheckOptions { MaxFailures = 3, Threads = 1 };
        var whole = NewRun(problem, options);
        var search = Task.Run(() => Methods.Windows.Run(whole));
        List<Snapshot> states = [];
        do
            states.Add(whole.Snapshot(Engine.Search));
        while (!search.Wait(1));
        foreach (var state in states.Where((_, i) => i % (1 + (states.Count / 10)) == 0))
        {
            var run = NewRun(problem, options with { Threads = 3, Resume = state });
            if (!run.IsFinished)
                Methods.Windows.Run(run);
            Assert.That(run.Settled.Select(set => set.Failed), Is.EqualTo(whole.Settled.Select(set => set.Failed)));
        }
    }

    // Blocks have 16 places here, so the weak spot is in the third.
    [TestCase(2, 1)]
    [TestCase(3, 0)]
    public void Resumed_SkipsJustTheBlocksThatItsMemoCovers(int blocks, int loss)
    {
        var state = new Snapshot(Engine.Search, [[]], Current: null, [[1, blocks], [0], [0], [0], [0]], 0, 0, 0);
        var run = NewRun(WeakAt([40]), new() { MaxFailures = 1, Resume = state });
        Methods.Windows.Run(run);
        Assert.That(Losses(run), Is.EqualTo([0, loss]));
    }

    // The last block is short, and a shard that does not own it has no group to look for there.
    [Test]
    public void Shards_OfOneFailure_PassOverTheLastBlock()
    {
        var shares = Enumerable.Range(0, 2).Select(index => new Share(index, 2));
        SearchRun[] runs = [.. shares.Select(share => NewRun(WeakAt([40]), new() { MaxFailures = 1, Share = share }))];
        Array.ForEach(runs, Methods.Windows.Run);
        Assert.That(runs.Max(run => Losses(run)[1]), Is.EqualTo(1));
    }

    [Test]
    public void Stopped_SettlesNothing()
    {
        var state = new Snapshot(Engine.Search, [[]], Current: null, Memo: [], 0, 0, 0);
        using var stop = new CancellationTokenSource();
        var run = NewRun(WeakAt([40]), new() { MaxFailures = 1, Resume = state }, stop.Token);
        stop.Cancel();
        Methods.Windows.Run(run);
        Assert.That((run.SettledCount, run.Snapshot(Engine.Search).Memo[0][1]), Is.EqualTo((1, 0)));
    }

    [Test]
    public void Totals_SurviveACheckpoint()
    {
        Group[][] groups = [null, [Group.Empty, new Group(3, [7])]];
        var totals = BlockTotals.OfNoBlocks(2).With(groups).With(groups);
        var restored = BlockTotals.From(totals.Rows());
        Assert.That((restored.Blocks, restored.Worst.Missed), Is.EqualTo((2, 3)));
        Assert.That(restored.With(groups).Worst.Missed, Is.EqualTo(6));
        Assert.That(BlockTotals.From(totals.Rows()[..^1]), Is.Null);
    }

    [Test]
    public void Table_GivesTheSameSets_WhenThreadsTradeCores([Values(2, 5)] int threads)
    {
        var problem = new Problem(Repo.Graph("line/tree2-48.edges"));
        var options = new CheckOptions { Engine = Engine.Table, MaxFailures = 18, Threads = 1 };
        Assert.That(
            problem.Curve(options with { Threads = threads }).Points.Select(point => point.Failed),
            Is.EqualTo(problem.Curve(options).Points.Select(point => point.Failed)));
    }

    [Test]
    public void Exchange_GivesEachCoreToTheOthersOnce()
    {
        var exchange = new CoreExchange();
        List<LearntCore> first = [new(1, 1, default)];
        List<LearntCore> second = [new(2, 2, default)];
        long seen = exchange.Trade(first, 0);
        exchange.Trade(second, 0);
        exchange.Trade(first, seen);
        Assert.That((first.Single().Cell, second.Single().Cell), Is.EqualTo((2, 1)));
    }

    /// <summary>A band without the edge that skips just one of these places.</summary>
    internal static Problem WeakAt(int[] spots)
    {
        var band = Construction.Named("band").Build(PointSet.Line(600), new() { Band = 6 }).Network;
        var edges = band.Edges.Where(edge => !spots.Contains(edge.U + 1) || edge.V != edge.U + 2);
        return new Problem(new Network(band.Vertices, [.. edges]));
    }

    /// <summary>A band with a few thin stretches, and some longer edges.</summary>
    internal static Problem Patchy(Random random, int n, bool mayLackAnEdge = false)
    {
        int band = random.Next(3, 8);
        double thinness = random.NextDouble();
        int[] spots = [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => random.Next(n))];
        int lacking = mayLackAnEdge && random.Next(8) == 0 ? random.Next(n) : -1;
        var edges = Clouds.Pairs(n).Where(pair => pair.V - pair.U == 1 ? pair.U != lacking : IsKept(pair.U, pair.V));
        return new Problem(new Network(new VertexSet(PointSet.Line(n)), [.. edges]));

        bool IsKept(int u, int v) => v - u > band
            ? v - u < 3 * band && random.Next(12) == 0
            : !spots.Any(spot => u <= spot + 1 && spot <= v) || random.NextDouble() > thinness;
    }

    private static SearchRun NewRun(Problem problem, CheckOptions options, CancellationToken stop = default)
    {
        var run = new SearchRun(SearchQuestion.Of(problem, theta: null, options), options, stop);
        if (options.Resume is { } earlier)
            run.Restore(earlier);
        return run;
    }

    private static int[] Losses(SearchRun run) => [.. run.Settled.Select(worst => worst.Loss.Harmed)];

    private static int[] Losses(LossCurve curve) => [.. curve.Points.Select(point => point.Loss)];
}
