namespace SpannerVerify.Search.Fragile;

/// <summary>
/// Lists the fatal sets of one pair: the sets of other vertices whose failure leaves it no path within its limit.
/// Such a set meets every good path. So the search takes a good path and fails each of its open vertices in turn,
/// keeping the earlier ones, which reaches every minimal fatal set once. A branch ends when it has more good paths
/// that share no open vertex than it has failures left. The time is exponential in the failures at worst, but a path
/// with one open vertex needs no branching. One instance serves one thread.
/// </summary>
internal sealed class FatalSets(GoodPaths paths)
{
    private readonly List<int> failed = [];
    private List<int[]> found = [];
    private int source;
    private double limit;
    private int wanted;
    private long workLimit;
    private CancellationToken stop;

    /// <summary>
    /// The longest path that the last search used. If it found no fatal set, some path of at most this length survives
    /// any of the failures.
    /// </summary>
    public double Longest { get; private set; }

    private bool IsOutOfWork => paths.Work > workLimit || stop.IsCancellationRequested;

    /// <summary>Takes the pair of this vertex and the one that the paths lead towards.</summary>
    public void From(int start, double pairLimit) => (source, limit) = (start, pairLimit);

    /// <summary>
    /// The fatal sets of up to that many vertices, among them all the minimal ones, each in increasing order. The list
    /// ends early once it has the most sets wanted. Null if the work ran out. A trace is whole only if neither
    /// happened.
    /// </summary>
    public List<int[]>? Find(
        int failures, int mostSets, long mostWork, CancellationToken cancellation, PairTrace? trace = null)
    {
        found = [];
        wanted = mostSets;
        workLimit = paths.Work + mostWork;
        stop = cancellation;
        Longest = 0;
        Search(failures, trace);
        return IsOutOfWork ? null : found;
    }

    /// <summary>
    /// A greedy count, up to the most wanted, of good paths that share no open vertex. The trace records them as a
    /// leaf, since c such paths survive any c − 1 failures.
    /// </summary>
    public int DisjointPaths(int most, PairTrace? trace = null)
    {
        trace?.Add(PairRule.Disjoint);
        List<int> used = [];
        int count = 0;
        while (count < most && NextPath() is { } path)
        {
            // A path with no open vertex can be taken any number of times.
            int times = path.Length == 0 ? most - count : 1;
            for (int i = 0; i < times; i++)
                trace?.Add(paths.Vertices());
            count += times;
            used.AddRange(path);
            Decide(path, Fate.Failed);
        }

        Decide([.. used], Fate.Open);
        return count;
    }

    /// <summary>Drops each set that holds another, and sorts the rest by size.</summary>
    public static List<int[]> Minimal(List<int[]> sets, CancellationToken cancellation)
    {
        List<int[]> minimal = [];
        foreach (var ofOneSize in sets.GroupBy(set => set.Length).OrderBy(group => group.Key))
        {
            int[][] smaller = [.. minimal];
            minimal.AddRange(ofOneSize
                .TakeWhile(_ => !cancellation.IsCancellationRequested)
                .Where(set => !Array.Exists(smaller, other => Holds(set, other))));
        }

        return minimal;
    }

    /// <summary>Whether one increasing list holds another.</summary>
    public static bool Holds(int[] set, int[] other)
    {
        int matched = 0;
        for (int i = 0; i < set.Length && matched < other.Length && set[i] <= other[matched]; i++)
            matched += set[i] == other[matched] ? 1 : 0;
        return matched == other.Length;
    }

    private void Search(int failuresLeft, PairTrace? trace)
    {
        if (NextPath() is not { } path)
        {
            found.Add([.. failed.Order()]);
            trace?.AddFatal(found[^1]);
            return;
        }

        ReadOnlySpan<int> untraced = trace is null ? [] : paths.Vertices();
        if (failuresLeft > 0 && path.Length > 1 && HasSparePaths(failuresLeft, trace))
            return;
        trace?.Add(PairRule.Branch);
        for (int i = 0; failuresLeft > 0 && i < path.Length && found.Count < wanted && !IsOutOfWork; i++)
        {
            int reached = untraced.IndexOf(path[i]) + 1;
            trace?.Add(untraced[..reached]);
            untraced = untraced[reached..];

            paths.Fates[path[i]] = Fate.Failed;
            failed.Add(path[i]);
            Search(failuresLeft - 1, trace);
            failed.RemoveAt(failed.Count - 1);
            paths.Fates[path[i]] = Fate.Kept;
        }

        trace?.Add(untraced);
        Decide(path, Fate.Open);
    }

    private bool HasSparePaths(int failuresLeft, PairTrace? trace)
    {
        int before = trace?.Length ?? 0;
        if (DisjointPaths(failuresLeft + 1, trace) > failuresLeft)
            return true;
        trace?.Truncate(before);
        return false;
    }

    private int[]? NextPath()
    {
        int[]? path = paths.Find(source, limit);
        if (path is not null)
            Longest = Math.Max(Longest, paths.Length);
        return path;
    }

    private void Decide(int[] vertices, Fate fate)
    {
        foreach (int v in vertices)
            paths.Fates[v] = fate;
    }
}
