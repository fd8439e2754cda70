namespace SpannerVerify.Designer.Plans;

/// <summary>
/// Guesses which single failures lose most, for when there is no time to try them all. It counts the shortest paths
/// through each vertex from a few roots, which takes one search each.
/// </summary>
internal static class Betweenness
{
    private const int Roots = 32;

    /// <summary>All the units, the busiest first.</summary>
    public static IEnumerable<int> Rank(Problem problem, CancellationToken stop)
    {
        var tree = new ShortestPaths(problem.Adjacency);
        long[] paths = new long[problem.VertexCount];
        foreach (int root in SeededRandom.Sample(paths.Length, Roots).TakeWhile(_ => !stop.IsCancellationRequested))
        {
            tree.From(root);
            int[] beyond = new int[paths.Length];
            foreach (int v in tree.Reached.Skip(1).Reverse())
            {
                paths[v] += beyond[v];
                beyond[tree.Parent(v)] += beyond[v] + 1;
            }
        }

        return Enumerable.Range(0, problem.UnitCount).OrderByDescending(Load);

        long Load(int unit)
        {
            var outage = problem.OutageOf([unit]);
            var links = outage.Links.Select(link => problem.Network.Links[link]);
            return outage.Vertices.Sum(v => paths[v]) + links.Sum(link => Math.Min(paths[link.U], paths[link.V]));
        }
    }
}
