namespace SpannerVerify.Constructions.Space;

/// <summary>
/// Bounds the distances from a source under any K failures. The robust distance L(v) is the length of the edge from
/// the source to v or, if that is missing or longer, the (K + 1)-th smallest L(w) + |wv| over v's other neighbours w.
/// <para>
/// This is Dijkstra's algorithm, settling a vertex at its (K + 1)-th arrival. The K + 1 neighbours were settled before
/// v and one of them survives, so by induction no K failures that spare both ends leave v farther than L(v) from the
/// source. Leaving out an arrival can only raise L, and a new edge can only lower it. A search takes O(m log m) time
/// for the m edges that it meets.
/// </para>
/// </summary>
internal sealed class RobustDistances(GrowingGraph graph, int failures)
{
    private const int NoTarget = -1;

    private readonly double[] distances = [.. Enumerable.Repeat(double.PositiveInfinity, graph.Points.Count)];
    private readonly Arrivals arrivals = new(graph.Points.Count, failures + 1);
    private readonly Frontier frontier = new(graph.Points.Count);
    private readonly List<int> touched = [];

    // Only an arrival before a vertex's deadline matters. It is infinite until the search first meets the vertex.
    private readonly double[] deadlines = [.. Enumerable.Repeat(double.PositiveInfinity, graph.Points.Count)];

    /// <summary>L(v) if it is within the last search's limit, and otherwise infinity.</summary>
    public double this[int vertex] => distances[vertex];

    /// <summary>Finds every robust distance up to the limit.</summary>
    public void From(int source, double limit) => Search(source, NoTarget, limit);

    /// <summary>Whether L(target) is within the limit. Only vertices that could lie on such a path are used.</summary>
    public bool Reaches(int source, int target, double limit)
    {
        Search(source, target, limit);
        return distances[target] <= limit;
    }

    private void Search(int source, int target, double limit)
    {
        Reset();
        Meet(source, target, limit);
        distances[source] = 0;
        deadlines[source] = 0;
        foreach (var (v, length) in graph.Neighbours(source))
        {
            Meet(v, target, limit);
            Lower(v, length);
        }

        while (frontier.TryTake(out int u))
        {
            if (target != NoTarget && distances[target] <= limit)
                return;
            double reached = distances[u];
            foreach (var (v, length) in graph.Neighbours(u))
            {
                double through = reached + length;
                if (through >= deadlines[v])
                    continue;
                if (double.IsPositiveInfinity(deadlines[v]))
                    Meet(v, target, limit);
                if (through < deadlines[v])
                    Lower(v, arrivals.Add(v, through));
            }
        }
    }

    private void Meet(int vertex, int target, double limit)
    {
        double stillToGo = target == NoTarget ? 0 : graph.Points.Distance(vertex, target);
        deadlines[vertex] = Math.BitIncrement(limit - stillToGo);
        touched.Add(vertex);
    }

    // No later arrival beats a settled vertex's deadline, so none is settled twice and counted as two neighbours.
    private void Lower(int vertex, double distance)
    {
        if (distance >= deadlines[vertex])
            return;
        distances[vertex] = distance;
        deadlines[vertex] = distance;
        frontier.Lower(vertex, distance);
    }

    private void Reset()
    {
        foreach (int vertex in touched)
        {
            distances[vertex] = double.PositiveInfinity;
            deadlines[vertex] = double.PositiveInfinity;
            arrivals.Clear(vertex);
        }

        touched.Clear();
        frontier.Clear();
    }
}
