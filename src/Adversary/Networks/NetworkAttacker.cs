using SpannerVerify.Adversary.Heuristics;
using SpannerVerify.Adversary.Splitting;

namespace SpannerVerify.Adversary.Networks;

/// <summary>
/// The heuristics off a line, for any unit and measure: some greedy attacks, and local search from their sets.
/// They know a unit only by the vertices and links that it holds, and a measure only by a <see cref="FailureSet"/>.
/// The greedy attacks are bounded by counted work, so a seed gives the same set every time.
/// </summary>
internal sealed class NetworkAttacker : Attacker
{
    // Steps of work that the marginal loss may take: a few tenths of a second. The others take less.
    private const long Work = 200_000_000;
    private const long LightWork = Work / 2;
    private const long DenseEdgesPerVertex = 8;
    private const long MovesPerVertexToSplit = 100;
    private const long MostMovesToSplit = 2_000_000;
    private const int MostStepsForBottlenecks = 20_000_000;
    private const int PricesToTry = 12;
    private const int TriesToFill = 8;
    private const int MostTogether = 4;
    private const double LeastHeat = 0.006;

    private readonly UnitIndex index;
    private readonly FailureSet set;
    private readonly Gains gains;
    private readonly Detours detours;
    private readonly Separators separators;
    private readonly Annealing swaps;

    // Where any path will do, a whole set is judged by its parts, long before the tables of pairs are ready.
    private readonly EvaluatedScores? byParts;
    private Queue<int>? unsurveyed;

    public NetworkAttacker(UnitIndex index, CountedPairs pairs, ulong seed)
        : base(index.Problem.UnitCount, seed)
    {
        this.index = index;
        set = new FailureSet(index, pairs);
        gains = new Gains(set, Random);
        detours = new Detours(set, pairs, Random);
        separators = new Separators(set, pairs, Random);
        swaps = new Annealing(set, gains, Random, Cut);
        byParts = index.Problem is { AnyPathWillDo: true, IsDirected: false, Ends: null } ? new(index.Problem) : null;
        var splitting = new Strategy("splitting", index.Problem.Units.CutLinks ? SplitByLinks : Split, IsHeavy: true);
        var busiest = Repeating(index.Problem.IsPlain ? "busiest vertices" : "busiest units", FailBusiest);
        var nearPairs = Repeating("near pairs", BreakPairs);

        // The first is the guess if time runs out, and in a dense graph no vertex is busy.
        bool startsWithPairs = IsDense && index.Problem.Settings.Measure == Measure.Harmed;
        Strategies =
        [
            .. byParts is null ? [] : new[] { splitting },
            startsWithPairs ? nearPairs : busiest,
            startsWithPairs ? busiest : nearPairs,
            new("bottlenecks", FailBottlenecks),
            Strategy.HighestDegrees(index.Problem),
            .. byParts is null ? new[] { splitting } : [],
            Repeating("separators", (k, stop) => separators.CutOff(k - set.Count, Affordable(k, most: 32), stop)),
            new("isolation", (_, _) => [Isolate()]),
            Repeating("marginal loss", (k, stop) => FailBest(Work / k, stop)) with { IsHeavy = true },
        ];
    }

    public override Strategy[] Strategies { get; }

    private bool IsDense => index.Problem.Network.EdgeCount > DenseEdgesPerVertex * index.VertexCount;

    public override void Improve(int failures, int round, Incumbents incumbents, CancellationToken stop)
    {
        if (failures == 0 || !Survey(stop))
            return;

        // Where damage is local, a unit's load says little of it, so the survey goes on in a random order.
        if (set.IsEvaluated && unsurveyed is { Count: > 0 } && set.Load([], stop))
            SurveyMore(stop);
        Start(failures, round, incumbents[failures]?.Failed ?? [], stop);
        int moves = (failures + 2) * Random.Between(10, 20 + Math.Min(4 * round, 100));
        swaps.Anneal(moves, LeastHeat * (1 << Random.Below(6)), Offer, stop);
        if (incumbents[failures] is not { } best || best.Failed.All(set.Has))
            return;
        swaps.Merge(best.Failed, stop);
        swaps.Anneal(moves / 4, LeastHeat, Offer, stop);

        void Offer(Score score) => incumbents.Offer(new Entry([.. set.Units], score.Loss, LocalSearch));
    }

    protected override long? Score(int[] failed, CancellationToken stop) =>
        byParts?.Of(failed, coverEffort: 0).Loss ?? (set.Load(failed, stop) ? set.Measure().Loss : null);

    /// <summary>An attack that takes one step after another, each of which may fail some more units.</summary>
    private Strategy Repeating(string name, Action<int, CancellationToken> step) => new(name, (failures, stop) =>
    {
        if (!set.Clear(stop))
            return [];
        for (int i = 0; i < 2 * failures && set.Count < failures && !stop.IsCancellationRequested; i++)
            step(failures, stop);
        return [[.. set.Units]];
    });

    /// <summary>How many passes over the graph each of that many steps may take.</summary>
    private int Affordable(int steps, int most)
    {
        long workPerPass = 1 + (50L * index.VertexCount) + (8L * index.Problem.Network.EdgeCount);
        return (int)Math.Clamp(LightWork / steps / workPerPass, 1, most);
    }

    /// <summary>Rounds take turns to start from the best set, from it with a new cut, from a cut, and afresh.</summary>
    private void Start(int failures, int round, int[] best, CancellationToken stop)
    {
        int[] start = round % 4 < 2 ? best : round % 8 == 7 ? Fit([], failures) : [];
        if (!set.Load(start, stop))
            return;
        if (round % 4 == 1 && start.Length > 0)
            swaps.Kick(Random.Between(1, failures), stop);
        if (round % 4 == 2)
            Cut(Random.Between((failures + 1) / 2, failures), stop);
        var tries = Enumerable.Range(0, TriesToFill).Select(_ => gains.Candidate(Random.Below(index.Parts.Length)));
        while (set.Count < failures && !stop.IsCancellationRequested)
            FailBestOf(tries);
    }

    private void Cut(int most, CancellationToken stop)
    {
        int kind = Random.Below(6);
        if (kind == 0)
            detours.BreakPair(most, gains, stop);
        else if (kind < 3)
            FailTogether(Math.Min(most, MostTogether), stop);
        else
            separators.CutOff(most, tries: 1 + Random.Below(4), stop);
    }

    /// <summary>Fails a promising unit, and then the units near it that have become the way around.</summary>
    private void FailTogether(int most, CancellationToken stop)
    {
        int size = set.Count;
        FailBestOf([gains.Candidate(Random.Below(index.Parts.Length))]);
        for (int i = 1; i < most && set.Count > size && !stop.IsCancellationRequested; i++)
            FailBestOf(Enumerable.Range(0, 2 * TriesToFill).Select(_ => gains.Near(gains.Near(set.Units[^1]))));
    }

    /// <summary>Many failed vertices can break the graph into pieces, which is bad in every measure.</summary>
    private IEnumerable<int[]> Split(int failures, CancellationToken stop)
    {
        var problem = index.Problem;
        if (!problem.Units.AreVertices || failures == 0 || IsDense)
            return [];
        var splitter = new Splitter(problem.Adjacency, Random);
        int[]? start = splitter.Reinsert([.. Enumerable.Range(0, problem.VertexCount)], failures, stop);
        long moves = Math.Min(MovesPerVertexToSplit * problem.VertexCount, MostMovesToSplit);
        return start is null ? [] : [splitter.Anneal(start, moves, heat: 0.2, stop)];
    }

    private IEnumerable<IEnumerable<int>> SplitByLinks(int failures, CancellationToken stop)
    {
        var communities = new Communities(index.VertexCount, index.Problem.Network.Links, Random);
        int[] cut = IsDense ? [] : communities.Cut(failures, PricesToTry, stop);
        return cut.Length == 0 ? [] : [cut.SelectMany(link => index.Holders(index.LinkPart(link)).Take(1))];
    }

    private IEnumerable<int[]> FailBottlenecks(int failures, CancellationToken stop)
    {
        if (IsDense || !set.Clear(stop))
            return [];
        var bottlenecks = new Bottlenecks(index, set.Graph);
        int most = Math.Min(failures, MostStepsForBottlenecks / (1 + index.PartCount));
        while (set.Count < most && !stop.IsCancellationRequested && bottlenecks.Worst() is { } unit)
            set.Add(unit);
        return set.Count == 0 ? [] : [[.. set.Units]];
    }

    private void FailBusiest(int failures, CancellationToken stop)
    {
        double[] loads = detours.Loads(Affordable(Math.Min(failures, 64), most: 256), stop);
        var busiest = Enumerable.Range(0, loads.Length).Where(unit => !set.Has(unit)).OrderByDescending(u => loads[u]);
        foreach (int unit in busiest.Take(Math.Min(1 + (failures / 64), failures - set.Count)))
            set.Add(unit);
    }

    private void BreakPairs(int failures, CancellationToken stop)
    {
        if (set.Count == 0 && index.Problem.Settings.Measure == Measure.Harmed)
            detours.BreakCheapPairs(failures, stop);
        detours.BreakPair(failures - set.Count, gains, stop);
    }

    /// <summary>The units around the vertices that have fewest links.</summary>
    private IEnumerable<int> Isolate() =>
        from v in Enumerable.Range(0, index.VertexCount)
        orderby index.Intact.Degree(v), Random.Next()
        from arc in Enumerable.Range(0, index.Intact.Degree(v))
        let ofNeighbour = index.Holders(index.Intact.Neighbours(v)[arc])
        from unit in ofNeighbour.Concat(index.Holders(index.LinkPart(index.Intact.Links(v)[arc]))).Take(1)
        select unit;

    /// <summary>Notes what each unit does alone, the busiest first, as far as the work allows. It runs once.</summary>
    private bool Survey(CancellationToken stop)
    {
        if (unsurveyed is not null)
            return true;
        if (!set.Load([], stop))
            return false;
        double[] loads = detours.Loads(Affordable(1, most: int.MaxValue), stop);
        unsurveyed = new(Enumerable.Range(0, loads.Length).OrderByDescending(unit => loads[unit]));

        // The rest are taken to do half as much for their load as the last that was tried.
        var (last, gain) = SurveyMore(stop);
        foreach (int unit in unsurveyed)
            gains.Note(unit, gain / Math.Max(1, loads[last]) * loads[unit] / 2);
        if (set.IsEvaluated)
            unsurveyed = new(unsurveyed.OrderBy(_ => Random.Next()));
        return !stop.IsCancellationRequested;
    }

    /// <summary>Nothing may have failed. Returns the last unit that it tried.</summary>
    private (int Unit, double Gain) SurveyMore(CancellationToken stop)
    {
        double intact = set.Measure().Guide;
        long until = set.Work + Work;
        (int Unit, double Gain) last = (0, 0);
        while (set.Work < until && !stop.IsCancellationRequested && unsurveyed!.TryDequeue(out int unit))
        {
            last = (unit, set.MeasureToggled(unit).Guide - intact);
            gains.Note(unit, last.Gain);
        }

        return last;
    }

    /// <summary>Fails the unit that adds most, among as many of the promising ones as the work allows.</summary>
    private void FailBest(long work, CancellationToken stop)
    {
        if (!Survey(stop) || !set.Load([.. set.Units], stop))
            return;
        long until = set.Work + work;
        FailBestOf(gains.Rank()
            .Where(unit => !set.Has(unit))
            .TakeWhile((_, tried) => tried == 0 || (set.Work < until && !stop.IsCancellationRequested)));
    }

    private void FailBestOf(IEnumerable<int> candidates)
    {
        double before = set.Measure().Guide;
        (int Unit, double Gain)? best = null;
        foreach (int unit in candidates.Where(unit => !set.Has(unit)))
        {
            double gain = set.MeasureToggled(unit).Guide - before;
            gains.Note(unit, gain);
            if (!(best?.Gain >= gain))
                best = (unit, gain);
        }

        if (best is { } found)
            set.Add(found.Unit);
    }
}
