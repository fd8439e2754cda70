namespace SpannerVerify.Checker.Routing;

/// <summary>
/// Finds a path with the fewest hops among those that never step back in an order. It is a breadth-first search over
/// the edges that move towards the target without passing it, so it makes O(n + m) comparisons.
/// </summary>
internal static class MonotonePath
{
    /// <summary>Null when there is none. The two ends may be among the avoided vertices.</summary>
    public static List<int>? Find(Adjacency graph, IComparer<int> order, int from, int to, bool[] avoided)
    {
        int direction = Math.Sign(order.Compare(from, to));
        Dictionary<int, int> cameFrom = new() { [from] = from };
        Queue<int> waiting = new([from]);
        while (!cameFrom.ContainsKey(to) && waiting.TryDequeue(out int u))
        {
            foreach (int v in graph.Neighbours(u))
            {
                bool usable = v == to || (!avoided[v] && IsForward(u, v) && IsForward(v, to));
                if (usable && cameFrom.TryAdd(v, u))
                    waiting.Enqueue(v);
            }
        }

        return cameFrom.ContainsKey(to) ? ShortestPaths.Trace(to, v => cameFrom[v]) : null;

        bool IsForward(int first, int second) => Math.Sign(order.Compare(first, second)) == direction;
    }
}
