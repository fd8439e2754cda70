namespace SpannerVerify.Kernel.Paths;

/// <summary>
/// Dijkstra's algorithm among the live vertices, in O(n + m log m) time. No length is negative, so a vertex's distance
/// is final when it first leaves the queue, and its older entries are skipped. The queue is reused, so one instance
/// serves one thread.
/// </summary>
internal sealed class ShortestPaths(Adjacency graph)
{
    private readonly PriorityQueue<int, double> queue = new();
    private (double[], int[])? scratch;

    /// <summary>The path that ends at a vertex, given each vertex's predecessor. The start is its own.</summary>
    public static List<int> Trace(int end, Func<int, int> before)
    {
        List<int> path = [end];
        while (before(path[^1]) != path[^1])
            path.Add(before(path[^1]));
        path.Reverse();
        return path;
    }

    /// <summary>A shortest path, or none if it would be longer than the limit.</summary>
    public List<int> Between(int source, int target, ReadOnlySpan<ulong> live, double limit = double.PositiveInfinity)
    {
        scratch ??= (new double[graph.VertexCount], new int[graph.VertexCount]);
        var (distances, parents) = scratch.Value;
        From(source, live, distances, parents, limit);
        return double.IsFinite(distances[target]) ? Trace(target, v => v == source ? v : parents[v]) : [];
    }

    /// <summary>
    /// Fills in the distance to every vertex, infinite where no path is within the limit, and if asked the vertex
    /// before each.
    /// </summary>
    public void From(
        int source,
        ReadOnlySpan<ulong> live,
        Span<double> distances,
        Span<int> parents = default,
        double limit = double.PositiveInfinity)
    {
        distances.Fill(double.PositiveInfinity);
        distances[source] = 0;
        Continue([source], live, distances, parents, limit);
    }

    /// <summary>Carries on from vertices whose distances are set but not yet passed on.</summary>
    public void Continue(
        ReadOnlySpan<int> starts, ReadOnlySpan<ulong> live, Span<double> distances, Span<int> parents, double limit)
    {
        foreach (int start in starts)
            queue.Enqueue(start, distances[start]);
        while (queue.TryDequeue(out int u, out double reached))
        {
            if (reached > distances[u])
                continue;
            var neighbours = graph.Neighbours(u);
            var lengths = graph.Lengths(u);
            for (int i = 0; i < neighbours.Length; i++)
            {
                int v = neighbours[i];
                double through = reached + lengths[i];
                if (through < distances[v] && through <= limit && live.Has(v))
                {
                    distances[v] = through;
                    queue.Enqueue(v, through);
                    if (!parents.IsEmpty)
                        parents[v] = u;
                }
            }
        }
    }
}
