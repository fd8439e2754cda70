using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Fragile;

/// <summary>
/// Finds the fatal sets of a screen's suspects, for any number of failures up to its horizon. Disjoint good paths or
/// a robust distance clear most suspects, and only the rest are searched. Short pairs come first, since they are the
/// quickest to search and the likeliest to break. Safe pairs go into the proof here. Fragile ones carry their trees,
/// and wait until they have owners.
/// </summary>
internal sealed class SuspectList(PairWorkers workers, PairScreen screen, PairProof? proof = null)
{
    private const int LargestBatch = 64;

    // One pair may use up a part of what is left, so that a batch cannot overrun it by much.
    private const int LeastPart = 16;

    // With their index, this many sets take about a gigabyte.
    private const int MostSets = 5_000_000;

    private readonly Suspect[] suspects = [.. screen.Suspects.OrderBy(pair => (pair.Limit, pair.Low, pair.High))];

    // Each suspect's count of disjoint good paths, or 0 until it is first looked at.
    private readonly int[] disjoint = new int[screen.Suspects.Count];

    /// <summary>
    /// The pairs that so many failures can break, with their minimal fatal sets. Null if it was cancelled, found too
    /// many sets, or the workers' work has passed the limit.
    /// </summary>
    /// <param name="failures">The largest size of a set.</param>
    /// <param name="oneIsEnough">Whether to stop at the first set.</param>
    /// <param name="workLimit">The workers' work at which to give up.</param>
    /// <param name="counter">Counts a step for each pair searched.</param>
    public List<FragilePair>? Fragile(int failures, bool oneIsEnough, long workLimit, WorkCounter counter)
    {
        int[] open = [.. Enumerable.Range(0, suspects.Length).Where(index => disjoint[index] <= failures)];
        List<FragilePair> fragile = [];
        int sets = 0;
        for (int first = 0; first < open.Length;)
        {
            int count = Math.Min(Math.Clamp(first / 2, 1, LargestBatch), open.Length - first);
            int[] batch = open[first..(first + count)];
            int mostSets = oneIsEnough ? 1 : Math.Max(2, (MostSets - sets) / Math.Min(count, LeastPart));
            long mostWork = (workLimit - workers.Work) / Math.Min(count, LeastPart);
            var found = workers.Map(count, (tester, i) => Search(tester, batch[i], failures, mostSets, mostWork));
            if (found is null)
                return null;
            counter.Count(setsEvaluated: 0, stepsTaken: count);
            foreach (var (index, (fatal, upTo, tree)) in batch.Zip(found))
            {
                if (fatal is null)
                    return null;
                var pair = new FragilePair(suspects[index].Low, suspects[index].High, fatal) { Tree = tree };
                if (fatal.Count > 0)
                    fragile.Add(pair);
                else
                    proof?.Pair(pair, upTo, owner: pair.Low);
                if (fatal.Count > 0 && oneIsEnough)
                    return fragile;
                sets += fatal.Count;
            }

            if (sets > MostSets || workers.Work > workLimit)
                return null;
            first += count;
        }

        return fragile;
    }

    private Verdict Search(PairTester tester, int index, int failures, int mostSets, long mostWork)
    {
        var pair = suspects[index];
        var tree = proof is null ? null : new PairTrace();
        tester.Take(pair);
        if (disjoint[index] == 0)
            disjoint[index] = tester.Fatal.DisjointPaths(screen.Horizon + 1, tree);
        if (disjoint[index] > failures)
            return new Verdict([], disjoint[index] - 1, tree);

        tree?.Truncate(0);
        if (failures < screen.Horizon && tester.RobustEnd(pair, failures) is { } end)
        {
            tree?.Add(end == pair.Low ? PairRule.RobustFromStart : PairRule.RobustFromEnd);
            return new Verdict([], failures, tree);
        }

        var sets = tester.Fatal.Find(failures, mostSets, mostWork, workers.Cancellation, tree);
        bool isPartial = mostSets > 1 && sets?.Count >= mostSets;
        if (sets is null || isPartial)
            return new Verdict(null, failures, null);
        var minimal = FatalSets.Minimal(sets, workers.Cancellation);
        tree?.NameLeaves(minimal, workers.Cancellation);
        return new Verdict(minimal, failures, tree);
    }

    /// <summary>A pair's fatal sets of up to so many vertices, or null if the search gave up, and their tree.</summary>
    private sealed record Verdict(List<int[]>? FatalSets, int UpTo, PairTrace? Tree);
}
