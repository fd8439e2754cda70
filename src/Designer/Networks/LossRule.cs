using SpannerVerify.Search.Covers;
using SpannerVerify.Search.Loss;

namespace SpannerVerify.Designer.Networks;

/// <summary>Two vertices whose path counts towards the loss.</summary>
/// <param name="U">The lower end.</param>
/// <param name="V">The higher end.</param>
/// <param name="Limit">Its longest good path, plus a margin for sums that round differently from the checker's.</param>
/// <param name="Weight">Its demand in quanta, or 1.</param>
/// <param name="IsSure">False if the margin was dropped, since the pair is bad by less than that.</param>
internal readonly record struct TerminalPair(int U, int V, double Limit, long Weight, bool IsSure = true);

/// <summary>
/// Which pairs count, and what some bad ones lose. No new link changes which pairs count, so this is all
/// that the designer knows of a measure. One instance serves one thread.
/// </summary>
internal sealed class LossRule(Problem problem, Budget work)
{
    // Up to here, trying both ends of a pair is quicker than setting up a solver.
    private const int MostToBranch = 5;
    private const long CoverEffort = 200_000;

    private readonly PairJudge judge = new(problem);
    private readonly double[] near = new double[problem.VertexCount];
    private readonly PairCover covers = new();
    private readonly Dictionary<(int, int), long>? demands =
        problem.Traffic?.Pairs.ToDictionary(pair => (pair.Low, pair.High), pair => pair.Quanta);

    // These take n² bits, so they are made only when needed.
    private PairSet? pairSet;
    private VertexCover? solver;

    public bool CountsHarm { get; } = problem.Settings.Measure switch
    {
        Measure.Harmed => true,
        Measure.Pairs or Measure.Demand => false,
    };

    /// <summary>The reference distances from a vertex. Valid until the next call.</summary>
    public ReadOnlySpan<double> References(int low) => judge.References(low);

    /// <summary>
    /// As <see cref="References"/>, but only for these partners, and it may exempt those beyond a radius. That spares a
    /// search of a whole network that is too large to keep its references.
    /// </summary>
    public ReadOnlySpan<double> NearReferences(int low, ReadOnlySpan<int> partners, double radius)
    {
        if (problem.VertexCount <= PairJudge.MostCached || !problem.IsPlain)
            return References(low);
        if (problem.Against == Reference.Intact)
            judge.Baseline(low, near, radius);
        foreach (int v in problem.Against == Reference.Intact ? [] : partners)
            near[v] = problem.Straight(low, v);
        return near;
    }

    /// <summary>Null if the pair does not count.</summary>
    public TerminalPair? PairOf(int low, int high, double reference)
    {
        long weight = demands?.GetValueOrDefault((low, high)) ?? 1;
        if (double.IsInfinity(reference) || weight == 0)
            return null;
        return new(low, high, Math.Min(problem.Allowed(reference) * Problem.Rounding, double.MaxValue), weight);
    }

    /// <summary>What the pairs with a failed end lose, whatever is built.</summary>
    public long LostWith(int[] failed)
    {
        long lost = 0;
        foreach (int u in CountsHarm ? [] : failed)
        {
            var references = References(u);
            for (int v = 0; v < references.Length; v++)
            {
                bool isCountedElsewhere = v <= u && failed.Contains(v);
                lost += isCountedElsewhere ? 0 : PairOf(Math.Min(u, v), Math.Max(u, v), references[v])?.Weight ?? 0;
            }
        }

        return lost;
    }

    public bool Exceeds(ReadOnlySpan<TerminalPair> bad, long allowed)
    {
        work.SpendOrThrow(20 + (5L * bad.Length));
        if (!CountsHarm)
            return Weight(bad) > allowed;
        if (bad.Length <= allowed)
            return false;
        if (allowed <= MostToBranch)
            return !CanCover(bad, stackalloc int[(int)allowed], used: 0);
        List<(int, int)> ends = [];
        foreach (var pair in bad)
            ends.Add((pair.U, pair.V));

        // After a stop the cover may be too large. The charge then throws, so that size is never used.
        int size = covers.Of(ends, long.MaxValue, work.Stop).Length;
        work.SpendOrThrow(200L * bad.Length);
        return size > allowed;
    }

    /// <summary>What the pairs with these indexes lose. Where the harm is hard to find, it is a lower bound.</summary>
    public long LeastLoss(TerminalPair[] pairs, int[] bad)
    {
        work.SpendOrThrow(3L * bad.Length);
        if (!CountsHarm || bad.Length == 0)
            return bad.Sum(index => pairs[index].Weight);
        var (graph, ends) = AsGraph(bad.Select(index => (pairs[index].U, pairs[index].V)));
        solver ??= new VertexCover(graph.Count);
        long harmed = solver.Solve(graph, ends, CoverEffort, work.Stop).AtLeast;
        work.SpendOrThrow(1000 + (10L * bad.Length) + (4L * graph.All.Length));
        return harmed;
    }

    /// <summary>Some pairs as a graph, which is valid until the next call, and the set of their ends.</summary>
    public (PairSet Graph, ulong[] Ends) AsGraph(IEnumerable<(int U, int V)> pairs)
    {
        pairSet ??= new PairSet(problem.VertexCount);
        pairSet.All.Clear();
        ulong[] ends = new ulong[pairSet.Words];
        foreach (var (u, v) in pairs)
        {
            pairSet.Add(u, v);
            ends.Include(u);
            ends.Include(v);
        }

        return (pairSet, ends);
    }

    /// <summary>How many of the first pairs it takes to lose too much, given that all of them do.</summary>
    public int FewestThatExceed(ReadOnlySpan<TerminalPair> bad, long allowed)
    {
        int tooFew = -1;
        int enough = bad.Length;
        while (enough - tooFew > 1)
        {
            int middle = Math.Min((tooFew + enough) / 2, (2 * tooFew) + 4);
            (tooFew, enough) = Exceeds(bad[..middle], allowed) ? (tooFew, middle) : (middle, enough);
        }

        return enough;
    }

    private static long Weight(ReadOnlySpan<TerminalPair> pairs)
    {
        long total = 0;
        foreach (var pair in pairs)
            total += pair.Weight;
        return total;
    }

    private static bool CanCover(ReadOnlySpan<TerminalPair> pairs, Span<int> cover, int used)
    {
        int next = 0;
        while (next < pairs.Length && cover[..used].ContainsAny(pairs[next].U, pairs[next].V))
            next++;
        if (next == pairs.Length || used == cover.Length)
            return next == pairs.Length;
        cover[used] = pairs[next].U;
        if (CanCover(pairs[(next + 1)..], cover, used + 1))
            return true;
        cover[used] = pairs[next].V;
        return CanCover(pairs[(next + 1)..], cover, used + 1);
    }
}
