namespace SpannerVerify.Search.Fragile;

/// <summary>
/// One thread's tools for showing pairs safe, in memory linear in the edges. From a source it finds the vertices whose
/// robust distance is beyond their limit. One weak spot makes everything behind it late, so when many are, the nearest
/// are searched exactly. The longest path of each such proof is a bound, and is fed back into the robust distances.
/// </summary>
internal sealed class PairTester
{
    private const int FirstFeedback = 8;
    private const int LastFeedback = 64;

    // The work allowed for one exact answer that is only wanted as feedback.
    private const long FeedbackWork = 100_000;

    private readonly Problem problem;
    private readonly RobustSearch robust;
    private readonly GoodPaths paths;
    private readonly ShortestPaths original;
    private readonly int[] hubCounts;

    public PairTester(Problem problem)
    {
        this.problem = problem;
        robust = new RobustSearch(problem.Adjacency);
        paths = new GoodPaths(problem.Adjacency);
        original = new ShortestPaths(problem.Original);
        hubCounts = new int[problem.VertexCount];
        Fatal = new FatalSets(paths);
    }

    public FatalSets Fatal { get; }

    public long Work => robust.Work + paths.Work;

    /// <summary>Points <see cref="Fatal"/> at a pair.</summary>
    public void Take(Suspect pair)
    {
        paths.Towards(pair.High, pair.Limit);
        Fatal.From(pair.Low, pair.Limit);
    }

    public float[] RobustDistances(int source, int failures) => robust.All(source, failures);

    /// <summary>An end from which the robust distance is within the pair's limit, if there is one.</summary>
    public int? RobustEnd(Suspect pair, int failures) =>
        robust.Reaches(pair.Low, pair.High, pair.Limit, failures) ? pair.Low
        : robust.Reaches(pair.High, pair.Low, pair.Limit, failures) ? pair.High
        : null;

    /// <summary>
    /// The vertices that are not shown safe with the source, and their limits. It looks at all from
    /// <paramref name="first"/> on, and at the lower ones whose own search did not show the pair safe. Where a
    /// proof is written, each exact bound that is fed back goes into the seeds, with the tree that shows it.
    /// </summary>
    public List<(int Vertex, double Limit)> Late(
        int source, int failures, int first, int[] lateFromBelow, Hubs? hubs, CancellationToken stop,
        PairTrace? seeds = null)
    {
        int n = problem.VertexCount;
        if (problem.Against == Reference.Intact)
            original.From(source);
        Array.Fill(robust.Deadlines, double.PositiveInfinity);
        for (int v = first; v < n; v++)
            robust.Deadlines[v] = RobustSearch.DeadlineFor(Limit(source, v));
        hubs?.MarkSafe(source, robust.Deadlines, first, hubCounts);
        foreach (int v in lateFromBelow)
            robust.Deadlines[v] = RobustSearch.DeadlineFor(Limit(source, v));
        robust.From(source, failures, known: []);

        // A few late vertices are left to their own searches, which cost nothing more.
        bool canHelp = failures > 0 && problem.Adjacency.Degree(source) > failures;
        if (canHelp && IsWeak())
            FeedBack(source, failures, IsWeak, seeds, stop);
        return [.. LateVertices().Select(v => (v, Limit(source, v)))];

        bool IsWeak() => lateFromBelow.Count(robust.IsLate) > FirstFeedback || LateVertices().Count > n / 4;
    }

    private void FeedBack(int source, int failures, Func<bool> isWeak, PairTrace? seeds, CancellationToken stop)
    {
        paths.Towards(source, double.PositiveInfinity);
        var nearestFirst = Enumerable.Range(0, problem.VertexCount).OrderBy(v => paths.ToGo[v]);
        var untried = new Queue<int>(nearestFirst.Except(problem.Adjacency.Neighbours(source).ToArray()));
        List<(int Vertex, double Bound)> known = [];
        for (int batch = FirstFeedback; batch <= LastFeedback && isWeak(); batch *= 2)
        {
            int knownBefore = known.Count;
            for (int tried = 0; tried < batch && untried.TryDequeue(out int v);)
            {
                double limit = Math.Min(Limit(source, v), double.MaxValue);
                if (robust[v] <= limit)
                    continue;
                tried++;
                Fatal.From(v, limit);
                var tree = seeds is null ? null : new PairTrace();
                if (Fatal.Find(failures, mostSets: 1, FeedbackWork, stop, tree) is not [])
                    continue;
                known.Add((v, Fatal.Longest));
                seeds?.Add(v);
                seeds?.Add(tree!);
            }

            if (known.Count == knownBefore)
                return;
            robust.From(source, failures, known);
        }
    }

    private List<int> LateVertices()
    {
        List<int> late = [];
        for (int v = 0; v < problem.VertexCount; v++)
        {
            if (robust.IsLate(v))
                late.Add(v);
        }

        return late;
    }

    private double Limit(int source, int v) =>
        problem.Allowed(problem.Against == Reference.Intact ? original.Distances[v] : problem.Straight(source, v));
}
