using SpannerVerify.Adversary.Heuristics;

namespace SpannerVerify.Adversary.Splitting;

/// <summary>The heuristics for the critical node problem: vertices fail, and a pair is lost when it has no path.</summary>
internal sealed class SplitAttacker : Attacker
{
    private readonly Problem problem;
    private readonly Splitter splitter;
    private readonly long intactPairs;
    private readonly Dictionary<int, List<Entry>> populations = [];

    public SplitAttacker(Problem problem, ulong seed)
        : base(problem.UnitCount, seed)
    {
        this.problem = problem;
        splitter = new Splitter(problem.Adjacency, Random);
        intactPairs = splitter.PairsLeft([]);
        Strategies =
        [
            Strategy.HighestDegrees(problem),
            new("reinsertion", (k, stop) => splitter.Reinsert(Everyone, k, stop) is { } failed ? [failed] : []),
        ];
    }

    public override Strategy[] Strategies { get; }

    private int[] Everyone => [.. Enumerable.Range(0, problem.VertexCount)];

    public static bool Suits(Problem problem) => problem is
    {
        AnyPathWillDo: true, IsDirected: false, Units.AreVertices: true, Ends: null, Network.Added: [],
        Settings.Measure: Measure.Pairs,
    };

    public override void Improve(int failures, int round, Incumbents incumbents, CancellationToken stop)
    {
        if (failures == 0)
            return;
        populations.TryAdd(failures, []);
        var population = populations[failures];
        long moves = (long)(Splitter.First * problem.VertexCount * (1 + Splitter.Growth * round));
        double heat = Splitter.Heat * Math.Pow(Splitter.Range, Random.Fraction());
        bool isFresh = population.Count < 3 || Random.Fraction() < Splitter.Fresh;
        var clock = System.Diagnostics.Stopwatch.StartNew();
        int[]? larger;
        int more = 0;
        if (isFresh)
        {
            more = Math.Min(problem.VertexCount, failures + (int)(failures * Splitter.Over * Random.Fraction()));
            larger = splitter.Reinsert(Everyone, more, stop);
            larger = larger is null ? null : Fit(splitter.Anneal(larger, moves / 2, heat, stop), more);
        }
        else
        {
            var one = Random.Below(3) == 0 ? incumbents[failures]! : population[Random.Below(population.Count)];
            larger = [.. one.Failed.Union(population[Random.Below(population.Count)].Failed)];
        }

        if (larger is null || splitter.Reinsert(larger, failures, stop) is not { } start)
            return;
        long before = splitter.PairsLeft(start);
        int[] failed = Fit(splitter.Anneal(start, moves, heat, stop), failures);
        if (Environment.GetEnvironmentVariable("LOG") is not null)
            Console.Error.WriteLine($"round {round} fresh {more} heat {heat:F2} moves {moves:E1} from {before} left {splitter.PairsLeft(failed)} {clock.Elapsed.TotalSeconds:F2}");
        var child = new Entry(failed, Score(failed, stop)!.Value, LocalSearch);
        incumbents.Offer(child);
        if (population.TrueForAll(member => member.Loss != child.Loss))
            population.Add(child);
        if (population.Count > Splitter.Pop)
            population.Remove(population.MinBy(member => member.Loss)!);
    }

    protected override long? Score(int[] failed, CancellationToken stop) => intactPairs - splitter.PairsLeft(failed);
}
