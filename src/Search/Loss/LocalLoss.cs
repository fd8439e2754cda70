using SpannerVerify.Search.Problems;

namespace SpannerVerify.Search.Loss;

/// <summary>
/// The loss off a line, in work that follows what the failure touches. <see cref="Separation"/> accounts for the parts
/// that come off, <see cref="Exposure"/> finds the few survivors that can have a bad pair, and a
/// <see cref="RootJudge"/> judges their pairs. Against straight distances at a finite stretch, and after very many
/// failures, every survivor is exposed. Harm is then a cover of the listed pairs.
/// </summary>
internal sealed class LocalLoss : LossEvaluator
{
    // Judging a chain's own vertices apart takes one more batch, which fewer roots than this would not pay for.
    private const int LeastRootsToShare = BatchPaths.MostSources + 1;

    private readonly Problem problem;
    private readonly LiveGraph graph;
    private readonly Footprint damage;
    private readonly Separation? parts;
    private readonly Exposure exposure;
    private readonly RootJudge judge;
    private readonly Lazy<HarmCover> covers;
    private readonly bool countsHarm;

    // The chain that the failures are in, and once known, what is lost among the other vertices wherever it breaks.
    private int[] chain = [];
    private Losses? outsideChain;

    // The last evaluation.
    private Losses[] losses = [];
    private List<(int[] Cover, int AtLeast)> harm = [];

    public LocalLoss(Problem problem, int threads)
    {
        this.problem = problem;
        graph = problem.Without([]);
        damage = new Footprint(problem, graph);
        parts = Separation.Suits(problem) ? new Separation(problem, graph, new CountedRegions(problem)) : null;
        exposure = new Exposure(problem, graph);
        judge = new RootJudge(problem, graph, exposure, parts, threads);
        countsHarm = problem.Settings.Measure == Measure.Harmed;
        covers = new(() => new HarmCover(problem.VertexCount));
    }

    /// <summary>The work so far, in steps of roughly a nanosecond. They are the same on every machine.</summary>
    public long Steps { get; private set; }

    private List<LostPairs> Lost => [.. losses.SelectMany(some => some.Pairs)];

    private IEnumerable<int> Unjudged => losses.SelectMany(some => some.Unjudged);

    public override void EnterChain(int[] inner) => (chain, outsideChain) = (inner, null);

    public override LossBounds Evaluate(ReadOnlySpan<int> failed, long effort, CancellationToken cancellation)
    {
        damage.Load(failed);
        parts?.Find(damage.Border, damage.FailedVertices);
        long parted = countsHarm ? parts?.CutOff.Count ?? 0 : parts?.LostWeight(damage.FailedVertices) ?? 0;
        bool isExposed = TryJudge(parted, cancellation);
        if (countsHarm)
            return Harm(effort, cancellation);
        long weight = parted + losses.Sum(some => some.Weight);
        long most = isExposed ? MostWeight(weight, losses.Sum(some => some.Unjudged.Length)) : long.MaxValue;
        return new LossBounds(weight, Math.Min(most, problem.MostLoss(failed.Length)));
    }

    /// <summary>The survivors and their bad pairs in the last evaluation, which must have counted harm.</summary>
    public (ulong[] Live, PairSet Bad) BadPairs()
    {
        var bad = new PairSet(problem.VertexCount);
        HarmCover.ForEachPair(Lost, bad.Add);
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
        ? [.. InBadPairs([]).Union(Unjudged.Where(graph.IsLive)).Order()]
        : [.. losses.SelectMany(some => some.Losers).Union(parts?.Parted() ?? []).Order()];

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

    /// <summary>Finds the losses that no part accounts for. False if it was stopped before it knew the roots.</summary>
    private bool TryJudge(long parted, CancellationToken stop)
    {
        List<int> roots;
        try
        {
            stop.ThrowIfCancellationRequested();
            roots = exposure.Find(damage, parts, stop);
        }
        catch (OperationCanceledException)
        {
            losses = [new Losses { Unjudged = [.. Enumerable.Range(0, problem.VertexCount)] }];
            return false;
        }

        Steps += 20_000 + (20L * (roots.Count + BatchPaths.MostSources) * exposure.Exposed.Count);
        judge.Forget();
        List<int> failedRoots = countsHarm || parts is not null ? [] : damage.FailedVertices;
        bool isShared = outsideChain is not null || (chain is not [] && roots.Count >= LeastRootsToShare);
        if (!isShared || !Matters(parted, failedRoots.Count + roots.Count))
        {
            roots.InsertRange(0, failedRoots);
            bool mayMatter = Matters(parted, roots.Count);
            losses = [judge.Judge(roots, (weight, left) => MayGoOn(mayMatter, parted + weight, left), stop)];
            return true;
        }

        // The chain's own vertices go first, so that no pair of theirs is left to the other roots.
        var own = judge.Judge([.. failedRoots, .. chain.Where(exposure.Has)], (_, _) => true, stop);
        var others = outsideChain ?? judge.Judge([.. roots.Except(chain)], (_, _) => true, stop);
        outsideChain = others.Unjudged is [] ? others : null;
        losses = [own, others];
        return true;

        // Pairs add up as their roots are judged, but harm is known only at the end.
        bool MayGoOn(bool mayMatter, long weight, int left) => countsHarm ? mayMatter : Matters(weight, left);
    }

    /// <summary>Whether the loss can be above the floor, with so many roots still to judge.</summary>
    private bool Matters(long known, int roots) => (countsHarm ? known + roots : MostWeight(known, roots)) > Floor;

    /// <summary>A surviving root can lose only its pairs with the exposed, but a demand may be of any size.</summary>
    private long MostWeight(long known, int roots)
    {
        bool hasFailedRoots = parts is null && damage.FailedVertices.Count > 0;
        long partners = hasFailedRoots ? problem.VertexCount : exposure.Exposed.Count;
        return roots > 0 && problem.Traffic is not null ? long.MaxValue : known + (roots * partners);
    }

    /// <summary>No two pieces of a region keep a vertex each, so all but one of them are harmed whole.</summary>
    private LossBounds Harm(long effort, CancellationToken stop)
    {
        harm = Lost is [_, ..] lost ? covers.Value.Solve(lost, effort, stop) : [];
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
        .Union(Unjudged.Where(graph.IsLive))
        .CountBy(PieceOf)
        .ToDictionary(each => each.Key, each => (long)each.Value);

    /// <summary>In each region that the failure has changed, the piece that keeps most.</summary>
    private IEnumerable<(Piece Piece, long Unharmed)> Kept(Dictionary<Piece, long> covered) => (parts?.Pieces ?? [])
        .Select(each => (Piece: each.Key, Unharmed: each.Value.Both - covered.GetValueOrDefault(each.Key)))
        .GroupBy(each => each.Piece.Region, (_, pieces) => pieces.MaxBy(each => each.Unharmed));
}
