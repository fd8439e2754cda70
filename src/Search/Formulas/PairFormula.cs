using SpannerVerify.Search.Loss;

namespace SpannerVerify.Search.Formulas;

/// <summary>
/// Off a line, loss is a minimum inside a maximum, so the clauses come in two kinds. A pair is bad only if each of its
/// good paths has a failure inside. And the loss reaches L only if every set of more than n − k − L vertices holds a
/// failure or a bad pair. There are too many of both to list, so a solver's models show which ones are needed. Small
/// problems can list them all.
/// </summary>
/// <remarks>
/// Every set that loses enough satisfies each clause, so an unsatisfiable formula is a proof even when clauses are
/// missing. A refinement runs Dijkstra from each unharmed survivor, and adds at most one path for each pair of them.
/// </remarks>
internal sealed class PairFormula : FailureFormula
{
    private const int MostVertices = 2048;

    // Beyond this many clauses of either kind, a listing gives up.
    private const int MostListed = 400_000;

    private readonly Dictionary<(int, int), int> bad = [];
    private readonly HashSet<string> knownPaths = [];
    private readonly ShortestPaths paths;
    private readonly PairJudge judge;

    public PairFormula(Problem problem, int failures)
        : base(problem, failures)
    {
        RequireSize(problem.VertexCount > MostVertices ? Math.Pow(problem.VertexCount, 3) : 0);
        paths = new ShortestPaths(problem.Adjacency);
        judge = new PairJudge(problem);
        Cnf.AtMost(AllFailed, failures);
        Cnf.AtLeast(AllFailed, failures);
    }

    public override void Refine(Finding tried, int wanted)
    {
        int n = Problem.VertexCount;
        int[] unharmed = [.. Enumerable.Range(0, n).Except(tried.Failed).Except(tried.Harmed)];
        ulong[] live = Bits.AllBut(n, tried.Failed);
        List<int> lost = [];
        foreach (int u in unharmed)
        {
            paths.From(u, live);
            List<int> causes = [Failed(u)];
            var partners = unharmed.Where(v => v > u && double.IsFinite(Problem.Allowed(judge.References(u)[v])));
            foreach (int v in partners)
            {
                AddPath(paths.PathTo(v));
                causes.Add(Bad(u, v));
            }

            lost.Add(Cnf.NewVariables(1));
            Cnf.Add([-lost[^1], .. causes]);
        }

        // Dropping the failed ones and the lower end of each bad pair leaves a good set, which may hold n − k − L at
        // most.
        Cnf.AtLeast(lost, unharmed.Length - (n - Failures - wanted));
    }

    /// <summary>
    /// Lists every clause for a loss, so that each model is such a set. False when they are too many; those added stay
    /// true.
    /// </summary>
    public bool TryListAll(int loss, CancellationToken cancellation)
    {
        int n = Problem.VertexCount;

        // Every set of this size must hold a failure or a bad pair.
        long size = (long)n - Failures - loss + 1;
        if (size > n || size <= 0)
        {
            Cnf.AtLeast([], size <= 0 ? 1 : 0);
            return true;
        }

        double subsets = Enumerable.Range(0, (int)size).Aggregate(1.0, (ways, i) => ways * (n - i) / (i + 1));
        if (subsets * size * size > 50.0 * MostListed)
            return false;
        double[][] limits = [.. Enumerable.Range(0, n).Select(LimitsFrom)];
        long steps = 0;
        for (int u = 0; u < n; u++)
        {
            if (!Extend([u], 0, limits[u].Skip(u).Where(double.IsFinite).Max()))
                return false;
        }

        int[] set = [.. Enumerable.Range(0, (int)size)];
        do
        {
            cancellation.ThrowIfCancellationRequested();
            var badPairs =
                from u in set
                from v in set
                where u < v && double.IsFinite(limits[u][v])
                select Bad(u, v);
            Cnf.Add([.. set.Select(Failed), .. badPairs]);
        }
        while (Subsets.Advance(set, n));
        return true;

        double[] LimitsFrom(int u) => Array.ConvertAll(judge.References(u).ToArray(), Problem.Allowed);

        // Lists the good paths that begin with this one. False when they are too many.
        bool Extend(List<int> path, double length, double farthest)
        {
            if (path[^1] > path[0] && length <= limits[path[0]][path[^1]])
                AddPath(path);
            foreach (int next in Problem.Adjacency.Neighbours(path[^1]))
            {
                // An edge from an earlier vertex that is no longer gives a path through fewer vertices.
                double further = length + Problem.EdgeLength(path[^1], next);
                if (further > farthest || path.Contains(next) || HasShortcut(path, next, further))
                    continue;
                steps++;
                if (steps > MostListed || !Extend([.. path, next], further, farthest))
                    return false;
            }

            return true;
        }
    }

    private bool HasShortcut(List<int> path, int next, double length)
    {
        double soFar = 0;
        for (int i = 0; i < path.Count - 1; i++)
        {
            if (Problem.Network.HasEdge(path[i], next) && soFar + Problem.EdgeLength(path[i], next) <= length)
                return true;
            soFar += Problem.EdgeLength(path[i], path[i + 1]);
        }

        return false;
    }

    private void AddPath(List<int> path)
    {
        if (knownPaths.Add(string.Join(' ', path)))
            Cnf.Add([-Bad(path[0], path[^1]), .. path[1..^1].Select(Failed)]);
    }

    /// <summary>The variable that says that a pair is bad, made on first use.</summary>
    private int Bad(int u, int v)
    {
        if (!bad.TryGetValue((u, v), out int variable))
        {
            variable = Cnf.NewVariables(1);
            bad[(u, v)] = variable;
        }

        return variable;
    }
}
