using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpannerVerify.Kernel.Paths;

/// <summary>
/// Dijkstra's algorithm among the live vertices. No length is negative, so a vertex's distance is final when it first
/// leaves the queue, and its older entries are skipped. A search takes O(m log m) time for the m arcs that it meets,
/// however large the graph is. What it finds is valid until the next search, so one instance serves one thread.
/// </summary>
/// <param name="graph">It may change between searches.</param>
/// <param name="isBackward">Whether the paths run against the arcs, and so lead to the source.</param>
internal sealed class ShortestPaths(Adjacency graph, bool isBackward = false)
{
    private const int NoTarget = -1;

    private readonly PriorityQueue<int, double> queue = new();
    private readonly double[] distances = [.. Enumerable.Repeat(double.PositiveInfinity, graph.VertexCount)];
    private readonly (int Vertex, int Arc)[] arrivals = new (int, int)[graph.VertexCount];

    /// <summary>Infinite where no path is within the limit.</summary>
    public ReadOnlySpan<double> Distances => distances;

    /// <summary>The vertices whose distances are final, the nearest first.</summary>
    public List<int> Reached { get; } = [];

    /// <summary>The arcs that the last search looked at.</summary>
    public long Steps { get; private set; }

    /// <summary>The path that ends at a vertex, given each vertex's predecessor. The start is its own.</summary>
    public static List<int> Trace(int end, Func<int, int> before)
    {
        List<int> path = [end];
        while (before(path[^1]) != path[^1])
            path.Add(before(path[^1]));
        path.Reverse();
        return path;
    }

    /// <summary>The vertex before one that was reached. The source is its own.</summary>
    public int Parent(int v) => arrivals[v].Vertex;

    /// <summary>The link from its parent to a vertex other than the source.</summary>
    public int LinkTo(int v) => graph.Links(arrivals[v].Vertex)[arrivals[v].Arc];

    /// <summary>A shortest path from the last source, or none if it would be longer than the limit.</summary>
    public List<int> PathTo(int target) => double.IsFinite(distances[target]) ? Trace(target, Parent) : [];

    /// <summary>The distances from a source. If no live vertices are given, all are.</summary>
    public ReadOnlySpan<double> From(
        int source, ReadOnlySpan<ulong> live = default, double limit = double.PositiveInfinity)
    {
        Search(source, NoTarget, live, limit, toGo: null, isLast: null);
        return distances;
    }

    /// <summary>Stops at the first vertex to be reached that passes a test. Only the reached are sure then.</summary>
    public ReadOnlySpan<double> Until(int source, ReadOnlySpan<ulong> live, Func<int, bool> isLast)
    {
        Search(source, NoTarget, live, double.PositiveInfinity, toGo: null, isLast);
        return distances;
    }

    /// <summary>Begins a search that goes only as far as <see cref="DistanceTo"/> needs.</summary>
    public void Begin(int source)
    {
        Forget();
        distances[source] = 0;
        arrivals[source] = (source, -1);
        queue.Enqueue(source, 0);
    }

    /// <summary>
    /// Carries the search on until a vertex's distance is final, is short enough, or is known to be beyond the limit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double DistanceTo(int v, ReadOnlySpan<ulong> live, double enough = 0, double limit = double.MaxValue)
    {
        while (distances[v] > enough && queue.TryPeek(out int u, out double key) && key < distances[v] && key <= limit)
        {
            queue.Dequeue();
            if (key > distances[u])
                continue;
            Reached.Add(u);
            Relax(u, live, double.PositiveInfinity, toGo: null);
        }

        return distances[v];
    }

    /// <summary>
    /// Looks for any path within the limit, and stops at the first. Given a lower bound on the distance from each
    /// vertex to the target, this is A*, and it visits only the vertices from which such a path could still lead on.
    /// </summary>
    public bool Reaches(int source, int target, ReadOnlySpan<ulong> live, double limit, Func<int, double>? toGo = null)
    {
        Search(source, target, live, limit, toGo, isLast: null);
        return IsFound(target);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(
        int source, int target, ReadOnlySpan<ulong> live, double limit, Func<int, double>? toGo,
        Func<int, bool>? isLast)
    {
        Begin(source);
        while (!IsFound(target) && queue.TryDequeue(out int u, out double key))
        {
            if (key > distances[u] + (toGo?.Invoke(u) ?? 0))
                continue;
            Reached.Add(u);
            if (isLast is not null && isLast(u))
                return;
            Relax(u, live, limit, toGo);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Relax(int u, ReadOnlySpan<ulong> live, double limit, Func<int, double>? toGo)
    {
        double here = distances[u];
        var neighbours = graph.Neighbours(u);
        var lengths = graph.Lengths(u, isBackward);
        Steps += neighbours.Length;
        for (int arc = 0; arc < neighbours.Length; arc++)
        {
            int v = neighbours[arc];
            double through = here + lengths[arc];
            if (through >= distances[v] || !(live.IsEmpty || live.Has(v)))
                continue;
            double estimate = toGo is null ? through : through + toGo(v);
            if (estimate > limit)
                continue;
            distances[v] = through;
            arrivals[v] = (u, arc);
            queue.Enqueue(v, estimate);
        }
    }

    private bool IsFound(int target) => target != NoTarget && double.IsFinite(distances[target]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forget()
    {
        foreach (int v in CollectionsMarshal.AsSpan(Reached))
            distances[v] = double.PositiveInfinity;
        foreach (var (v, _) in queue.UnorderedItems)
            distances[v] = double.PositiveInfinity;
        Reached.Clear();
        queue.Clear();
        Steps = 0;
    }
}
