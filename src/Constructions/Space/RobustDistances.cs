namespace SpannerVerify.Constructions.Space;

/// <summary>
/// Bounds the distances from a source under any K failures. The robust distance L(v) is the length of the edge from
/// the source to v or, if that is missing or longer, the (K + 1)-th smallest L(w) + |wv| over v's other neighbours w.
/// <para>
/// This is Dijkstra's algorithm, settling a vertex at its (K + 1)-th arrival. The K + 1 neighbours were settled before
/// v and one of them survives, so by induction no K failures that spare both ends leave v farther than L(v) from the
/// source. Leaving out an arrival can only raise L, and a new edge can only lower it. A search takes O(m log m) time
/// for the m edges that it meets, and the arrivals take (K + 1)·n numbers.
/// </para>
/// </summary>
internal sealed class RobustDistances
{
    private readonly GrowingGraph graph;
    private readonly int needed;
    private readonly double[] distances;
    private readonly PriorityQueue<int, double> frontier = new();
    private readonly List<int> touched = [];
    private readonly bool[] isTouched;

    // Each vertex's K + 1 earliest arrivals, as a heap with the latest on top. One that has not come is infinite.
    private readonly double[] arrivals;

    public RobustDistances(GrowingGraph graph, int failures)
    {
        int n = graph.Points.Count;
        this.graph = graph;
        needed = failures + 1;
        distances = new double[n];
        isTouched = new bool[n];
        arrivals = new double[checked(n * needed)];
        Array.Fill(distances, double.PositiveInfinity);
        Array.Fill(arrivals, double.PositiveInfinity);
    }

    /// <summary>L(v) where the last search reached that far, and otherwise an upper bound on it.</summary>
    public double this[int vertex] => distances[vertex];

    /// <summary>Finds every robust distance up to the limit.</summary>
    public void From(int source, double limit) => Search(source, limit, target: -1);

    /// <summary>Whether L(target) is within the limit. Only vertices that could lie on such a path are used.</summary>
    public bool Reaches(int source, int target, double limit)
    {
        Search(source, limit, target);
        return distances[target] <= limit;
    }

    private void Search(int source, double limit, int target)
    {
        Reset();
        Touch(source);
        distances[source] = 0;
        foreach (var (v, length) in graph.Neighbours(source))
        {
            Touch(v);
            Lower(v, length);
        }

        while (frontier.TryDequeue(out int u, out double reached) && reached <= limit)
        {
            if (reached > distances[u])
                continue;
            if (target >= 0 && distances[target] <= limit)
                return;
            if (target >= 0 && reached + graph.Points.Distance(u, target) > limit)
                continue;
            foreach (var (v, length) in graph.Neighbours(u))
            {
                double through = reached + length;
                if (through < distances[v] && through <= limit)
                    Arrive(v, through);
            }
        }
    }

    private void Arrive(int vertex, double through)
    {
        Touch(vertex);
        var heap = arrivals.AsSpan(vertex * needed, needed);
        int hole = 0;
        for (int child = 1; child < heap.Length; child = (2 * hole) + 1)
        {
            if (child + 1 < heap.Length && heap[child + 1] > heap[child])
                child++;
            if (heap[child] <= through)
                break;
            heap[hole] = heap[child];
            hole = child;
        }

        heap[hole] = through;
        Lower(vertex, heap[0]);
    }

    // Only a strict fall is queued, so no vertex is settled twice and counted as two neighbours.
    private void Lower(int vertex, double distance)
    {
        if (distance >= distances[vertex])
            return;
        distances[vertex] = distance;
        frontier.Enqueue(vertex, distance);
    }

    private void Touch(int vertex)
    {
        if (isTouched[vertex])
            return;
        isTouched[vertex] = true;
        touched.Add(vertex);
    }

    private void Reset()
    {
        foreach (int vertex in touched)
        {
            isTouched[vertex] = false;
            distances[vertex] = double.PositiveInfinity;
            arrivals.AsSpan(vertex * needed, needed).Fill(double.PositiveInfinity);
        }

        touched.Clear();
        frontier.Clear();
    }
}
