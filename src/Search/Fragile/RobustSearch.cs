using System.Runtime.CompilerServices;

namespace SpannerVerify.Search.Fragile;

/// <summary>
/// Bounds the distances from a source under any k failures that spare both ends. A vertex's robust distance is the
/// least of its edge to the source, a bound that is already known, and the (k + 1)-th shortest arrival from its other
/// neighbours. One of those k + 1 neighbours survives, and each had its own bound first, so the bound holds by
/// induction. It holds at every moment, so the search stops as soon as no deadline is left to meet.
/// <para>
/// This is Dijkstra's algorithm, in O(m (k + log m)) time at worst and O(m) memory. It shares no code with the builder
/// of tolerant spanners, whose work it checks. One instance serves one thread.
/// </para>
/// </summary>
internal sealed class RobustSearch(Adjacency graph)
{
    private readonly PriorityQueue<int, double> queue = new();
    private readonly double[] bounds = new double[graph.VertexCount];
    private readonly int[] arrived = new int[graph.VertexCount];
    private readonly int[] firstArrival = new int[graph.VertexCount + 1];

    // Each vertex's shortest arrivals so far, in increasing order.
    private double[] arrivals = [];
    private int needed;
    private int late;

    /// <summary>For the caller to fill: the bound wanted for each vertex, or infinity where none is.</summary>
    public double[] Deadlines { get; } = new double[graph.VertexCount];

    /// <summary>The edges and vertices looked at so far.</summary>
    public long Work { get; private set; }

    /// <summary>The bound that the last search left a vertex with.</summary>
    public double this[int v] => bounds[v];

    /// <summary>The deadline for a limit. A bound within it is within the limit in any order of additions.</summary>
    public static double DeadlineFor(double limit) => limit / Problem.Rounding;

    /// <summary>Whether the last search left the vertex beyond its deadline.</summary>
    public bool IsLate(int v) => bounds[v] > Deadlines[v];

    /// <summary>Whether the robust distance from one vertex to another is safely within the limit.</summary>
    public bool Reaches(int source, int target, double limit, int failures)
    {
        Array.Fill(Deadlines, double.PositiveInfinity);
        Deadlines[target] = DeadlineFor(limit);
        From(source, failures, known: []);
        return !IsLate(target);
    }

    /// <summary>Searches until every deadline is met or has passed.</summary>
    public void From(int source, int failures, List<(int Vertex, double Bound)> known)
    {
        Reset(source, failures);
        Search(source, known, lastDeadline: CountLate());
    }

    /// <summary>Every robust distance, rounded up.</summary>
    public float[] All(int source, int failures)
    {
        Reset(source, failures);
        late = int.MaxValue;
        Search(source, known: [], double.PositiveInfinity);
        return Array.ConvertAll(bounds, bound => MathF.BitIncrement((float)bound));
    }

    private void Search(int source, List<(int Vertex, double Bound)> known, double lastDeadline)
    {
        for (int i = 0; i < graph.Degree(source); i++)
            Lower(graph.Neighbours(source)[i], graph.Lengths(source)[i]);
        foreach (var (v, bound) in known)
            Lower(v, bound);

        while (late > 0 && queue.TryDequeue(out int u, out double reached) && reached <= lastDeadline)
        {
            if (reached == bounds[u])
                PassOn(u, reached);
        }
    }

    // Bounds only fall, and never below that of the vertex being passed on, so no vertex is passed on twice.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassOn(int u, double reached)
    {
        var neighbours = graph.Neighbours(u);
        var lengths = graph.Lengths(u);
        double[] current = bounds;
        Work += neighbours.Length;
        for (int i = 0; i < neighbours.Length; i++)
        {
            double through = reached + lengths[i];
            if (through < current[neighbours[i]])
                Arrive(neighbours[i], through);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Arrive(int v, double length)
    {
        double[] sorted = arrivals;
        int first = firstArrival[v];
        int count = Math.Min(arrived[v] + 1, needed);
        int last = first + count - 1;
        int place = last;
        for (; place > first && sorted[place - 1] > length; place--)
            sorted[place] = sorted[place - 1];
        sorted[place] = length;
        arrived[v] = count;
        if (count == needed)
            Lower(v, sorted[last]);
    }

    private void Lower(int v, double bound)
    {
        if (bound >= bounds[v])
            return;
        if (IsLate(v) && bound <= Deadlines[v])
            late--;
        bounds[v] = bound;
        queue.Enqueue(v, bound);
    }

    /// <summary>Counts the vertices that have a deadline to meet, and returns the last of those deadlines.</summary>
    private double CountLate()
    {
        double last = 0;
        late = 0;
        for (int v = 0; v < bounds.Length; v++)
        {
            if (!IsLate(v))
                continue;
            late++;
            if (Deadlines[v] > last)
                last = Deadlines[v];
        }

        return last;
    }

    private void Reset(int source, int failures)
    {
        if (needed != failures + 1)
        {
            needed = failures + 1;
            for (int v = 0; v < bounds.Length; v++)
                firstArrival[v + 1] = firstArrival[v] + Math.Min(needed, graph.Degree(v));
            arrivals = new double[firstArrival[^1]];
        }

        queue.Clear();
        Array.Clear(arrived);
        Array.Fill(bounds, double.PositiveInfinity);
        bounds[source] = 0;
        Work += bounds.Length;
    }
}
