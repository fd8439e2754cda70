using SpannerVerify.Search.Problems;

namespace SpannerVerify.Search.Loss;

/// <summary>
/// The loss off a line, in work that follows what the failure touches. <see cref="Separation"/> accounts for the parts
/// that come off, <see cref="Exposure"/> finds the few survivors that can have a bad pair, and a
/// <see cref="BatchJudge"/> judges their pairs. Against straight distances at a finite stretch, and after very many
/// failures, every survivor is exposed. Harm is then a cover of the listed pairs.
/// </summary>
internal sealed class LocalLoss : LossEvaluator
{
    // The listed pairs then take half a gigabyte. Beyond it the result has bounds, as it has after a stop.
    private const long MostListed = 64_000_000;
    private const int NoRoot = int.MaxValue;

    private readonly Problem problem;
    private readonly LiveGraph graph;
    private readonly Separation? parts;
    private readonly Exposure exposure;
    private readonly Lazy<BatchJudge>[] judges;
    private readonly Lazy<HarmCover> covers;
    private readonly ShortestPaths nearby;
    private readonly int[] placeOf;
    private readonly bool[] isWaiting;
    private readonly bool countsHarm;

    // The last evaluation.
    private readonly OrderedDictionary<int, double> border = [];
    private readonly List<int> failedVertices = [];
    private readonly List<LostPairs> lost = [];
    private readonly HashSet<int> losers = [];
    private List<(int[] Cover, int AtLeast)> harm = [];
    private int[] failedUnits = [];
    private int[] unjudged = [];

    public LocalLoss(Problem problem, int threads)
    {
        this.problem = problem;
        graph = problem.Without([]);
        parts = Separation.Suits(problem) ? new Separation(problem, graph, new CountedRegions(problem)) : null;
        exposure = new Exposure(problem, graph);
        placeOf = [.. Enumerable.Repeat(NoRoot, problem.VertexCount)];
        isWaiting = new bool[problem.VertexCount];
        nearby = new ShortestPaths(graph);
        countsHarm = problem.Settings.Measure == Measure.Harmed;
        covers = new(() => new HarmCover(problem.VertexCount));
        judges = [.. Enumerable.Range(0, threads).Select(_ => new Lazy<BatchJudge>(NewJudge))];

        BatchJudge NewJudge() => new(problem, graph, exposure, parts, placeOf);
    }

    public override LossBounds Evaluate(ReadOnlySpan<int> failed, long effort, CancellationToken cancellation)
    {
        TakeDown(failed);
        parts?.Find([.. border.Keys], failedVertices);
        long weight = Judge(cancellation);
        if (countsHarm)
            return Harm(effort, cancellation);
        weight += parts?.LostWeight(failedVertices) ?? 0;
        return new LossBounds(weight, unjudged is [] ? weight : problem.MostLoss(failed.Length));
    }

    /// <summary>The survivors and their bad pairs in the last evaluation, which must have counted harm.</summary>
    public (ulong[] Live, PairSet Bad) BadPairs()
    {
        var bad = new PairSet(problem.VertexCount);
        HarmCover.ForEachPair(lost, bad.Add);
        int[] survivors = graph.Live.Members();
        foreach (int u in parts?.CutOff ?? [])
        {
            var own = parts!.PieceOf(u);
            foreach (int v in survivors.Where(v => parts.PieceOf(v).Region == own.Region && parts.PieceOf(v) != own))
                bad.Add(u, v);
        }

        return ([.. graph.Live], bad);
    }

    protected override int[] Harmed() => countsHarm
        ? [.. InBadPairs([]).Union(unjudged.Where(graph.IsLive)).Order()]
        : [.. losers.Union(parts?.Parted() ?? []).Order()];

    protected override int[] InBadPairs(int[] harmed)
    {
        if (!countsHarm)
            return harmed;
        var covered = harm.SelectMany(group => group.Cover);
        if (parts is not { CutOff: [_, ..] })
            return [.. covered];
        var kept = Kept(CoveredAtMost()).ToDictionary(each => each.Piece.Region, each => each.Piece);
        return [.. covered.Union(graph.Live.Members().Where(IsGivenUp))];

        bool IsGivenUp(int v) => parts.PieceOf(v) is var own && kept.GetValueOrDefault(own.Region, own) != own;
    }

    private void TakeDown(ReadOnlySpan<int> failed)
    {
        problem.Units.Set(graph, failedUnits, isDown: false);
        failedUnits = [.. failed];
        List<(int U, int V)> changed = [];
        foreach (int unit in failed)
        {
            problem.Units.Set(graph, [unit], isDown: true);
            changed.AddRange(graph.Changed);
        }

        failedVertices.Clear();
        failedVertices.AddRange(changed.Where(ends => ends.U == ends.V).Select(ends => ends.U));
        border.Clear();
        var whole = problem.Adjacency;
        foreach (int v in failedVertices)
        {
            var neighbours = whole.Neighbours(v);
            for (int arc = 0; arc < neighbours.Length; arc++)
                AddToBorder(neighbours[arc], Math.Min(whole.Lengths(v)[arc], whole.Lengths(v, isBackward: true)[arc]));
        }

        foreach (var (u, v) in changed.Where(ends => ends.U != ends.V))
        {
            double shortest = Math.Min(problem.EdgeLength(u, v), problem.EdgeLength(v, u));
            AddToBorder(u, shortest);
            AddToBorder(v, shortest);
        }

        void AddToBorder(int v, double lostLength)
        {
            if (graph.IsLive(v))
                border[v] = Math.Min(lostLength, border.GetValueOrDefault(v, lostLength));
        }
    }

    /// <summary>Lists the lost pairs that no part accounts for, and returns their weight.</summary>
    private long Judge(CancellationToken stop)
    {
        lost.Clear();
        losers.Clear();
        int[] roots;
        try
        {
            stop.ThrowIfCancellationRequested();
            var survivors = exposure.Find(border, parts, stop);
            roots = [.. countsHarm || parts is not null ? [] : failedVertices, .. NearTogether(survivors, stop)];
        }
        catch (OperationCanceledException)
        {
            unjudged = [.. Enumerable.Range(0, problem.VertexCount)];
            return 0;
        }

        for (int place = 0; place < roots.Length; place++)
            placeOf[roots[place]] = place;
        int[][] batches = [.. roots.Chunk(BatchPaths.MostSources)];
        long weight = JudgeBatches(batches, stop);
        Array.ForEach(roots, root => placeOf[root] = NoRoot);
        unjudged = [.. batches.SelectMany(batch => batch)];
        return weight;
    }

    /// <summary>Empties each batch that it has judged.</summary>
    private long JudgeBatches(int[][] batches, CancellationToken cancellation)
    {
        int taken = -1;
        long weight = 0, listed = 0;
        if (judges.Length == 1 || batches.Length <= judges.Length)
            Work(worker: 0, cancellation);
        else
            Workers.Run(judges.Length, Work, cancellation);
        lost.Sort((one, other) => placeOf[one.Roots[0]].CompareTo(placeOf[other.Roots[0]]));
        return weight;

        void Work(int worker, CancellationToken stop)
        {
            try
            {
                while (Interlocked.Increment(ref taken) is var index && index < batches.Length && listed < MostListed)
                {
                    var found = judges[worker].Value.Judge(batches[index], stop);
                    batches[index] = [];
                    lock (lost)
                        Note(found);
                }
            }
            catch (OperationCanceledException)
            {
                // The batches that are left stay unjudged.
            }
        }

        void Note(LostPairs found)
        {
            weight += found.Weight;
            listed += countsHarm ? found.Partners.Count : 0;
            if (countsHarm)
                lost.Add(found);
            else
                losers.UnionWith(HarmCover.Ends(OfSurvivors(found)));
        }
    }

    private LostPairs OfSurvivors(LostPairs found)
    {
        // The failed roots come first.
        int failedRoots = found.Roots.Count(root => !graph.IsLive(root));
        if (failedRoots == 0)
            return found;
        uint liveLanes = (uint)(ulong.MaxValue << failedRoots);
        var partners = found.Partners.Select(each => (each.Partner, Lanes: each.Lanes & liveLanes));
        return found with { Partners = [.. partners.Where(each => each.Lanes != 0)] };
    }

    /// <summary>Orders roots so that each batch is the nearest that are left to some one of them.</summary>
    private List<int> NearTogether(List<int> roots, CancellationToken stop)
    {
        if (roots.Count <= BatchPaths.MostSources)
            return roots;
        List<int> ordered = [];
        roots.ForEach(root => isWaiting[root] = true);
        foreach (int root in roots.Where(root => isWaiting[root]).TakeWhile(_ => !stop.IsCancellationRequested))
            nearby.Until(root, graph.Live, Fills);
        roots.ForEach(root => isWaiting[root] = false);
        stop.ThrowIfCancellationRequested();
        return ordered;

        bool Fills(int v)
        {
            if (!isWaiting[v])
                return false;
            isWaiting[v] = false;
            ordered.Add(v);
            return ordered.Count % BatchPaths.MostSources == 0 || ordered.Count == roots.Count;
        }
    }

    /// <summary>No two pieces of a region keep a vertex each, so all but one of them are harmed whole.</summary>
    private LossBounds Harm(long effort, CancellationToken stop)
    {
        harm = lost.Count == 0 ? [] : covers.Value.Solve(lost, effort, stop);
        var atLeast = harm.AggregateBy(group => PieceOf(group.Cover[0]), 0L, (sum, group) => sum + group.AtLeast);
        return new LossBounds(Total(new(atLeast)), Total(CoveredAtMost()));

        long Total(Dictionary<Piece, long> covered)
        {
            var pieces = parts?.Pieces ?? [];
            long inWholeRegions = covered.Where(each => !pieces.ContainsKey(each.Key)).Sum(each => each.Value);
            return inWholeRegions + pieces.Values.Sum(piece => piece.Both) - Kept(covered).Sum(each => each.Unharmed);
        }
    }

    private Piece PieceOf(int v) => parts?.PieceOf(v) ?? default;

    /// <summary>A root that was not judged counts as harmed, which keeps the upper bound true.</summary>
    private Dictionary<Piece, long> CoveredAtMost() => harm.SelectMany(group => group.Cover)
        .Union(unjudged.Where(graph.IsLive))
        .CountBy(PieceOf)
        .ToDictionary(each => each.Key, each => (long)each.Value);

    /// <summary>In each region that the failure has changed, the piece that keeps most.</summary>
    private IEnumerable<(Piece Piece, long Unharmed)> Kept(Dictionary<Piece, long> covered) => (parts?.Pieces ?? [])
        .Select(each => (Piece: each.Key, Unharmed: each.Value.Both - covered.GetValueOrDefault(each.Key)))
        .GroupBy(each => each.Piece.Region, (_, pieces) => pieces.MaxBy(each => each.Unharmed));
}
