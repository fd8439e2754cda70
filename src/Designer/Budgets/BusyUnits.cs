namespace SpannerVerify.Designer.Budgets;

/// <summary>
/// Guesses which single failures lose most, for when there is no time to try them all. It counts the paths of fewest
/// links through each vertex, from a few roots, which takes O(n + m).
/// </summary>
internal static class BusyUnits
{
    private const int Roots = 32;

    /// <summary>All the units, the busiest first.</summary>
    public static IEnumerable<int> Of(Problem problem)
    {
        long[] paths = new long[problem.VertexCount];
        foreach (int root in SeededRandom.Sample(problem.VertexCount, Roots))
            AddPaths(problem, root, paths);
        return Enumerable.Range(0, problem.UnitCount).OrderByDescending(Load);

        long Load(int unit)
        {
            var outage = problem.OutageOf([unit]);
            var links = outage.Links.Select(link => problem.Network.Links[link]);
            return outage.Vertices.Sum(v => paths[v]) + links.Sum(link => Math.Min(paths[link.U], paths[link.V]));
        }
    }

    private static void AddPaths(Problem problem, int root, long[] paths)
    {
        int[] parents = [.. Enumerable.Repeat(-1, paths.Length)];
        parents[root] = root;
        List<int> reached = [root];
        for (int next = 0; next < reached.Count; next++)
        {
            foreach (int v in problem.Adjacency.Neighbours(reached[next]))
            {
                if (parents[v] >= 0)
                    continue;
                parents[v] = reached[next];
                reached.Add(v);
            }
        }

        int[] beyond = new int[paths.Length];
        foreach (int v in reached.Skip(1).Reverse())
        {
            paths[v] += beyond[v];
            beyond[parents[v]] += beyond[v] + 1;
        }
    }
}
