using SpannerVerify.Search.Engines;
using SpannerVerify.Search.Fragile;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Tests;

/// <summary>Holds the engine for well-connected graphs, and each of its steps, to enumeration.</summary>
public class FragileTests
{
    private static readonly Action<SearchRun> Alone = Planned(Engine.Fragile);
    private static readonly Action<SearchRun> InParts = Methods.Fragile(mayGiveUp: false, firstTryWork: 0).Run;

    [Test]
    public void Engine_AgreesWithEnumeration_OverTheWholeRange() => Seeded.ForAll(100, random =>
    {
        var problem = Draw(random, random.Next(0, 10));
        int[] curve = Enumerated(problem, problem.VertexCount);
        var engine = random.Next(6) == 0 ? InParts : Alone;
        Assert.That(Losses(Run(engine, new(problem, null, problem.VertexCount))), Is.EqualTo(curve));

        var claim = new SearchQuestion(problem, new Rational(random.Next(4), 2), problem.VertexCount);
        var run = Run(engine, claim);
        int holdsBelow = curve.TakeWhile((loss, k) => loss <= claim.Allowed(k)).Count();
        Assert.That((run.Settled.Count, run.IsRefuted), Is.EqualTo((holdsBelow, holdsBelow < curve.Length)));
    });

    [Test]
    public void FatalSets_AreThoseOfEnumeration_AndMostPairsNeedNoSearch()
    {
        long pairs = 0, suspects = 0, fragile = 0;
        Seeded.ForAll(120, random =>
        {
            var problem = Draw(random, random.Next(8, 15));
            int n = problem.VertexCount;
            int failures = random.Next(4);
            var workers = new PairWorkers(problem, threads: 1, CancellationToken.None);
            var screen = new PairScreen(workers, failures + random.Next(2)) { HubCount = random.Next(n + 1) };
            Assert.That(screen.TryFinish(long.MaxValue, PairWorkers.Unlimited));
            var found = new SuspectList(workers, screen)
                .Fragile(failures, false, PairWorkers.Unlimited, new WorkCounter());
            var listed = found.SelectMany(pair => pair.FatalSets.Select(set => Name(pair.Low, pair.High, set)));
            Assert.That(listed.Order(), Is.EqualTo(MinimalFatalSets(problem, failures).Order()));
            pairs += n * (n - 1) / 2;
            suspects += screen.Suspects.Count;
            fragile += found.Count;
        });
        Assert.That(suspects, Is.LessThan(pairs / 2));
        Assert.That(fragile, Is.InRange(1, suspects - 1));
    }

    [Test]
    public void UnionTree_FindsTheWorstLossOfAnyTable_AndPrunes()
    {
        long pruned = 0, whole = 0;
        Seeded.ForAll(200, random =>
        {
            int n = random.Next(5, 12);
            int failures = random.Next(n + 1);
            List<FragilePair> pairs = [.. Oracle.Subsets(n, 2).Where(_ => random.Next(4) == 0).Select(ends =>
            {
                int[] others = [.. Enumerable.Range(0, n).Except(ends)];
                var sets = Enumerable.Range(0, random.Next(1, 3))
                    .Select(_ => random.GetItems(others, random.Next(10) == 0 ? 0 : random.Next(1, 5)))
                    .Select(set => set.Distinct().Order().ToArray());
                return new FragilePair(ends[0], ends[1], [.. sets]);
            })];
            int LossOf(int[] failed) => Oracle.Cover([.. pairs
                .Where(pair => !failed.Contains(pair.Low) && !failed.Contains(pair.High))
                .Where(pair => pair.FatalSets.Exists(set => Array.TrueForAll(set, failed.Contains)))
                .Select(pair => (pair.Low, pair.High))]);

            int worst = Oracle.Subsets(n, failures).Max(LossOf);
            var goal = new Goal(worst - 1);
            var tree = new UnionTree(new FatalTable(n, pairs), failures, goal, CancellationToken.None);
            tree.Search();
            Assert.That(goal.ToBeat, Is.EqualTo(worst));
            Assert.That((goal.Failed.Distinct().Count(), LossOf(goal.Failed)), Is.EqualTo((failures, worst)));
            pruned += tree.Steps;
            whole += Oracle.Subsets(n, failures).Count();
        });
        Assert.That(pruned, Is.LessThan(whole / 2));
    }

    // Shares of a third or a fifth are not exact, and must still add up to a whole pair.
    [Test]
    public void UnionTree_FindsALoneFatalSet([Range(1, 7)] int size)
    {
        int[] fatal = [.. Enumerable.Range(2, size)];
        var goal = new Goal(toBeat: 0);
        new UnionTree(new FatalTable(size + 4, [new(0, 1, [fatal])]), size, goal, CancellationToken.None).Search();
        Assert.That(goal.Failed, Is.EqualTo(fatal));
    }

    [Test]
    public void Bound_IsNeverBelowTheWorstLoss_AndOftenMeetsIt()
    {
        int met = 0;
        Seeded.ForAll(80, random =>
        {
            var problem = Draw(random, random.Next(4, 11));
            foreach (var (k, loss) in Enumerated(problem, 3).Index())
            {
                int? bound = FragileBound.WorstLossAtMost(problem, k, threads: 1, CancellationToken.None);
                Assert.That(bound, Is.GreaterThanOrEqualTo(loss));
                met += bound == loss && loss > 0 && loss < problem.VertexCount - k - 1 ? 1 : 0;
            }
        });
        Assert.That(met, Is.GreaterThan(20));
        Assert.That(FragileBound.WorstLossAtMost(Torus(6, 2), 1, 1, new CancellationToken(canceled: true)), Is.Null);
    }

    [Test]
    public void Feedback_ClearsPairsThatRobustDistancesAloneDoNot()
    {
        var torus = Torus(7, double.PositiveInfinity);
        var robust = new RobustSearch(torus.Adjacency);
        Assert.That(robust.Reaches(0, 24, double.MaxValue, failures: 2), Is.False);
        var screen = new PairScreen(new PairWorkers(torus, 1, CancellationToken.None), horizon: 2);
        Assert.That(screen.TryFinish(long.MaxValue, PairWorkers.Unlimited));
        Assert.That(screen.Suspects, Has.Count.LessThan(49 * 48 / 2 / 4));
    }

    [Test]
    public void Hubs_ClearManyPairs_AndNoneThatIsFragile()
    {
        var problem = new Problem(Tolerant(24, failures: 1).Network, new Settings { Stretch = 1.8 });
        var hubs = Hubs.Of(new PairWorkers(problem, 1, CancellationToken.None), count: 24, failures: 2);
        var fatal = MinimalFatalSets(problem, 2);
        List<string> cleared = [];
        for (int u = 0; u < 24; u++)
        {
            double[] deadlines = [.. Enumerable.Range(0, 24).Select(v => problem.Allowed(problem.Straight(u, v)))];
            hubs.MarkSafe(u, deadlines, first: u + 1, new int[24]);
            var lifted = Enumerable.Range(0, 24).Where(v => double.IsInfinity(deadlines[v]));
            cleared.AddRange(lifted.Select(v => $"{u}-{v}"));
        }

        Assert.That(cleared, Has.Count.GreaterThan(10));
        Assert.That(cleared.Intersect(fatal.Select(name => name.Split(':')[0])), Is.Empty);
    }

    // The path's length depends on the end from which it is added up, and lies within a few bits of the limit.
    [Test]
    public void CloseCalls_FallAsTheEvaluatorHasThem()
    {
        HashSet<int> losses = [];
        Seeded.ForAll(150, random =>
        {
            double first = 0.6 + (random.NextDouble() / 10);
            double second = 0.6 + (random.NextDouble() / 10);
            double third = (2 * Problem.Slack) - first - second + (random.NextDouble() * 5e-16);
            var places = new VertexSet(PointSet.Line([0.0, 1, 100, 200]));
            var network = new Network(places, [(0, 2), (2, 3), (3, 1)], [first, second, third]);
            var settings = new Settings { Stretch = 2, Lengths = Lengths.Weights, Against = Reference.Straight };
            var problem = new Problem(network, settings);
            int[] curve = Enumerated(problem, 0);
            Assert.That(Losses(Run(Alone, new(problem, null, 0))), Is.EqualTo(curve));
            losses.Add(curve[0]);
        });
        Assert.That(losses, Has.Count.EqualTo(2));
    }

    [Test]
    public void Witnesses_DoNotDependOnThreads_AndShardsCoverEverySet()
    {
        var question = new SearchQuestion(Tolerant(30, failures: 1), null, 3);
        var one = Run(InParts, question, new CheckOptions { Threads = 1 });
        var three = Run(InParts, question, new CheckOptions { Threads = 3 });
        Assert.That(three.Settled.Select(worst => worst.Failed), Is.EqualTo(one.Settled.Select(worst => worst.Failed)));
        Assert.That(Losses(one), Is.EqualTo(Losses(Run(Planned(Engine.Matrix), question))));

        int[][] shards = [.. Enumerable.Range(0, 4)
            .Select(index => Losses(Run(InParts, question, new CheckOptions { Share = new Share(index, 4) })))];
        Assert.That(Enumerable.Range(0, 4).Select(k => shards.Max(losses => losses[k])), Is.EqualTo(Losses(one)));
    }

    [Test]
    public void Screen_ResumedAfterEveryBatch_LeavesTheSameSuspects()
    {
        var workers = new PairWorkers(Tolerant(66, failures: 1), threads: 2, CancellationToken.None);
        var whole = new PairScreen(workers, horizon: 2);
        whole.TryFinish(long.MaxValue, PairWorkers.Unlimited);
        var screen = new PairScreen(workers, horizon: 2);
        int stops = 0;
        for (; !screen.TryFinish(long.MaxValue, workLimit: 0); stops++)
            screen = PairScreen.Read(workers, screen.Stored());
        Assert.That(stops, Is.GreaterThan(3));
        Assert.That(screen.Suspects, Is.EqualTo(whole.Suspects).And.Not.Empty);
        Assert.Throws<InputException>(() => PairScreen.Read(workers, [2, 0, 5, 66, 0, 0]));
    }

    [Test]
    public void Run_ResumedAmongTheParts_SkipsOnlyThoseThatWereFinished()
    {
        var question = new SearchQuestion(Tolerant(30, failures: 1), null, 3);
        var whole = Run(InParts, question);
        int[] screen = whole.Snapshot(Engine.Search).Memo[1];
        int[][] settled = [.. whole.Settled.SkipLast(1).Select(worst => worst.Failed)];
        int LastLoss(int firstUnfinished)
        {
            var earlier = new Snapshot(Engine.Search, settled, [0, 1, 2], [[3, firstUnfinished, 0], screen], 0, 0, 0);
            return Losses(Run(InParts, question, new CheckOptions { Resume = earlier }))[3];
        }

        Assert.That(LastLoss(0), Is.EqualTo(Losses(whole)[3]));
        Assert.That(LastLoss(int.MaxValue), Is.LessThan(Losses(whole)[3]));
    }

    [Test]
    public void Auto_UsesFatalSetsWhileFewPairsAreFragile_AndThenHandsOver()
    {
        var problem = Tolerant(32, failures: 1);
        var auto = Planned(Engine.Search);
        var near = Run(auto, new(problem, null, 1));
        Assert.That((near.Work.Evaluated, near.Methods.Single()), Is.EqualTo((0L, "fragile")), "a proof of no loss");

        var question = new SearchQuestion(problem, null, 5);
        var far = Run(auto, question);
        Assert.That(far.Methods, Is.EqualTo(["fragile", "matrix"]));
        Assert.That(far.ResumePoint(5), Is.TypeOf<PartsDone>());
        Assert.That(Losses(far), Is.EqualTo(Losses(Run(Planned(Engine.Matrix), question))));
    }

    /// <summary>A sample in any setting, and now and then with added links.</summary>
    internal static Problem Draw(Random random, int n)
    {
        var sample = Sample.Draw(random, n);
        (int U, int V)[] edges = [.. sample.Edges.Select(edge => (edge.U, edge.V))];
        double addedShare = random.Next(3) == 0 ? 0.3 : 0;
        var network = new Network(sample.Network.Vertices, edges, [.. sample.Edges.Select(edge => edge.Weight)])
        {
            Added = [.. sample.Network.Edges.Where(_ => random.NextDouble() < addedShare)],
        };
        return new Problem(network, sample.Settings, useLine: false);
    }

    internal static Problem Tolerant(int n, int failures)
    {
        var points = Sample.Draw(new Random(n), n, Layout.Plane).Network.Vertices.Points;
        var options = new BuildOptions { MaxFailures = failures };
        return new Problem(Construction.Named("tolerant").Build(points, options).Network);
    }

    internal static Problem Torus(int side, double stretch)
    {
        int n = side * side;
        var edges = Enumerable.Range(0, n)
            .SelectMany(v => new[] { (v, (v + side) % n), (v, v - (v % side) + ((v + 1) % side)) });
        var network = new Network(new VertexSet(PointSet.Line(n)), [.. edges]);
        return new Problem(network, new Settings { Stretch = stretch, Lengths = Lengths.Hops });
    }

    private static List<string> MinimalFatalSets(Problem problem, int failures)
    {
        int n = problem.VertexCount;
        var judge = new PairJudge(problem);
        List<(int Low, int High, int[] Set)> fatal = [];
        foreach (int[] set in Enumerable.Range(0, failures + 1).SelectMany(size => Oracle.Subsets(n, size)))
        {
            foreach (int low in Enumerable.Range(0, n).Except(set))
            {
                ulong[] bad = new ulong[Bits.Words(n)];
                judge.MarkHigher(low, Bits.AllBut(n, set), bad);
                var isNew = (int high) => !fatal.Exists(known =>
                    known.Low == low && known.High == high && Array.TrueForAll(known.Set, set.Contains));
                fatal.AddRange([.. Bits.Members(bad).Where(isNew).Select(high => (low, high, set))]);
            }
        }

        return fatal.ConvertAll(known => Name(known.Low, known.High, known.Set));
    }

    private static string Name(int low, int high, int[] set) => $"{low}-{high}: {string.Join(' ', set)}";

    private static int[] Enumerated(Problem problem, int maxFailures) =>
        Losses(Run(Enumeration.Run, new(problem, null, maxFailures)));

    private static int[] Losses(SearchRun run) => [.. run.Settled.Select(worst => worst.Loss.Harmed)];

    private static Action<SearchRun> Planned(Engine engine) =>
        run => Planner.Choose(run.Question, new CheckOptions { Engine = engine }).Run(run);

    internal static SearchRun Run(Action<SearchRun> search, SearchQuestion question, CheckOptions options = null)
    {
        var run = new SearchRun(question, options ?? new CheckOptions(), CancellationToken.None);
        if (options?.Resume is { } earlier)
            run.Restore(earlier);
        search(run);
        return run;
    }

    private sealed class Goal(int toBeat) : IUnionGoal
    {
        public int ToBeat { get; private set; } = toBeat;

        public int[] Failed { get; private set; }

        public bool IsOver(long work) => false;

        public bool Takes(int branch) => true;

        public void Offer(int[] failed, int loss) => (Failed, ToBeat) = (failed, loss);
    }
}
