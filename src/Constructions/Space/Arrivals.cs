namespace SpannerVerify.Constructions.Space;

/// <summary>
/// The earliest few arrivals at each vertex. Once a vertex has them all they form a heap with the latest on top, so an
/// arrival takes logarithmic time.
/// </summary>
internal sealed class Arrivals(int vertices, int kept)
{
    private readonly double[] times = new double[checked(vertices * kept)];
    private readonly int[] counts = new int[vertices];

    public void Clear(int vertex) => counts[vertex] = 0;

    /// <summary>
    /// Notes an arrival, which must be earlier than the last answer for this vertex. Returns the latest of those kept,
    /// or infinity while there are too few.
    /// </summary>
    public double Add(int vertex, double time)
    {
        var heap = times.AsSpan(vertex * kept, kept);
        if (counts[vertex] == kept)
        {
            Sink(heap, 0, time);
            return heap[0];
        }

        heap[counts[vertex]++] = time;
        if (counts[vertex] < kept)
            return double.PositiveInfinity;
        for (int parent = (kept / 2) - 1; parent >= 0; parent--)
            Sink(heap, parent, heap[parent]);
        return heap[0];
    }

    private static void Sink(Span<double> heap, int hole, double time)
    {
        for (int child = (2 * hole) + 1; child < heap.Length; child = (2 * hole) + 1)
        {
            if (child + 1 < heap.Length)
                child += heap[child + 1] > heap[child] ? 1 : 0;
            if (heap[child] <= time)
                break;
            heap[hole] = heap[child];
            hole = child;
        }

        heap[hole] = time;
    }
}
