using SpannerVerify.Adversary.Heuristics;

namespace SpannerVerify.Adversary.Splitting;

/// <summary>
/// A memetic search for the critical node problem, in which vertices fail and a pair is lost when it has no path. Each
/// round starts from too many failures, brings the spare ones back, and anneals. Those failures are the union of two
/// good sets, or now and then a new set. The heat that suits a graph is not known, so a set passes its own on.
/// </summary>
internal sealed class SplitAttacker : Attacker
{
    private const int LeastToBreed = 3;
    private const int MostKept = 6;
    private const int RoundsPerNewSet = 4;
    private const long MovesPerVertex = 60;

    private static readonly double[] Heats = [0.07, 0.1, 0.15, 0.22, 0.33, 0.5, 0.75, 1.1];

    private readonly Splitter splitter;
    private readonly int[] everyone;
    private readonly long intactPairs;

    // By the number of failures.
    private readonly Dictionary<int, List<Member>> populations = [];

    public SplitAttacker(Problem problem, ulong seed)
        : base(problem.UnitCount, seed)
    {
        splitter = new Splitter(problem.Adjacency, Random);
        everyone = [.. Enumerable.Range(0, problem.VertexCount)];
        intactPairs = splitter.PairsLeft([]);
        Strategies =
        [
            Strategy.HighestDegrees(problem),
            new("reinsertion", (k, stop) => splitter.Reinsert(everyone, k, stop) is { } failed ? [failed] : []),
        ];
    }

    public override Strategy[] Strategies { get; }

    public static bool Suits(Problem problem) =>
        problem is { AnyPathWillDo: true, Settings.Measure: Measure.Pairs, Units.AreVertices: true }
            and { IsDirected: false, Ends: null, Network.Added: [] };

    public override void Improve(int failures, int round, Incumbents incumbents, CancellationToken stop)
    {
        if (failures == 0)
            return;
        populations.TryAdd(failures, []);
        var population = populations[failures];
        long moves = MovesPerVertex * everyone.Length * (1 + round);
        var (tooMany, heat) = population.Count < LeastToBreed || Random.Below(RoundsPerNewSet) == 0
            ? NewSet(failures, moves / 2, stop)
            : Union(population, incumbents[failures]!);
        if (splitter.Reinsert(tooMany, failures, stop) is not { } start)
            return;
        int[] failed = Fit(splitter.Anneal(start, moves, Heats[heat], stop), failures);
        var child = new Entry(failed, LossOf(failed), LocalSearch);
        incumbents.Offer(child);
        if (population.TrueForAll(member => member.Set.Loss != child.Loss))
            population.Add(new Member(child, heat));
        if (population.Count > MostKept)
            population.Remove(population.MinBy(member => member.Set.Loss)!);
    }

    protected override long? Score(int[] failed, CancellationToken stop) => LossOf(failed);

    private long LossOf(int[] failed) => intactPairs - splitter.PairsLeft(failed);

    /// <summary>Up to half as many again can afford separators that no small step would lead to.</summary>
    private (int[] Failed, int Heat) NewSet(int failures, long moves, CancellationToken stop)
    {
        int size = Math.Min(everyone.Length, failures + Random.Below(1 + (failures / 2)));
        int heat = Random.Below(Heats.Length);
        int[]? start = splitter.Reinsert(everyone, size, stop);
        return (start is null ? [] : Fit(splitter.Anneal(start, moves, Heats[heat], stop), size), heat);
    }

    /// <summary>One parent may be the best set of any thread.</summary>
    private (int[] Failed, int Heat) Union(List<Member> population, Entry best)
    {
        var one = population[Random.Below(population.Count)];
        var other = Random.Below(3) == 0 ? best : population[Random.Below(population.Count)].Set;
        int heat = Math.Clamp(one.Heat + Random.Between(-1, 1), 0, Heats.Length - 1);
        return ([.. one.Set.Failed.Union(other.Failed)], heat);
    }

    /// <summary>A set, and the place in <see cref="Heats"/> of the heat that found it.</summary>
    private sealed record Member(Entry Set, int Heat);
}
