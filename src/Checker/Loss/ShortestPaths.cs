namespace SpannerVerify.Checker;

/// <summary>Dijkstra's algorithm among the live vertices, reusing its queue. One instance serves one thread.</summary>
internal sealed class ShortestPaths(Adjacency graph)
{
    private readonly PriorityQueue<int, double> queue = new();

    /// <summary>Fills in the distance to every vertex, infinite where there is no path.</summary>
    public void From(int source, ReadOnlySpan<ulong> live, Span<double> distances)
    {
        distances.Fill(double.PositiveInfinity);
        distances[source] = 0;
        queue.Enqueue(source, 0);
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
                if (through < distances[v] && live.Has(v))
                {
                    distances[v] = through;
                    queue.Enqueue(v, through);
                }
            }
        }
    }
}
