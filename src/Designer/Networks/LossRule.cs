using SpannerVerify.Search.Covers;
using SpannerVerify.Search.Loss;

namespace SpannerVerify.Designer.Networks;

/// <summary>
/// Which pairs count, and whether some bad ones lose too much. No new link changes which pairs count, so this is all
/// that the designer knows of a measure. One instance serves one thread.
/// </summary>
internal sealed class LossRule(Problem problem, Budget work)
{
    // Up to here, trying both ends of a pair is quicker than setting up a solver.
    private const int MostToBranch = 5;

    private readonly PairJudge judge = new(problem);
    private readonly double[] near = new double[problem.VertexCount];
    private readonly PairCover covers = new();
    private readonly Dictionary<(int, int), long>? demands =
        problem.Traffic?.Pairs.ToDictionary(pair => (pair.Low, pair.High), pair => pair.Quanta);

    public bool CountsHarm { get; } = problem.Settings.Measure == Measure.Harmed;

    /// <summary>Valid until the next call.</summary>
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
    public Pair? PairOf(int low, int high, double reference)
    {
        long weight = demands?.GetValueOrDefault((low, high)) ?? 1;
        if (double.IsInfinity(reference) || weight == 0)
            return null;
        return new Pair(low, high, Math.Min(problem.Allowed(reference) * Problem.Rounding, double.MaxValue), weight);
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

    public bool Exceeds(ReadOnlySpan<Pair> bad, long allowed)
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

        // After a stop the cover may be too large, so that must throw before anything rests on it.
        int size = covers.Of(ends, long.MaxValue, work.Stop).Length;
        work.SpendOrThrow(200L * bad.Length);
        return size > allowed;
    }

    /// <summary>How many of the first pairs it takes to lose too much, given that all of them do.</summary>
    public int FewestThatExceed(ReadOnlySpan<Pair> bad, long allowed)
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

    private static long Weight(ReadOnlySpan<Pair> pairs)
    {
        long total = 0;
        foreach (var pair in pairs)
            total += pair.Weight;
        return total;
    }

    private static bool CanCover(ReadOnlySpan<Pair> pairs, Span<int> cover, int used)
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
