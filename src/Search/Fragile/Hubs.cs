namespace SpannerVerify.Search.Fragile;

/// <summary>
/// Shows far pairs safe without a search, so that each source's own search can stop early. A hub holds its robust
/// distance to every vertex. If the way through each of k + 1 hubs is within a pair's limit, one of those hubs
/// survives any k failures, and the pair is safe. Each source tries its nearest hubs. There are at most a fixed number
/// of hubs, and each takes one search and 4 bytes a vertex.
/// </summary>
internal sealed class Hubs(float[][] distances, int failures)
{
    private const int MostHubs = 512;
    private const int VerticesPerHub = 32;

    // About half of the nearest hubs lie the wrong way.
    private const int TriedPerNeeded = 4;

    /// <summary>None where the nearest hubs would be too far from a source to help.</summary>
    public static int CountFor(int vertexCount, int failures)
    {
        int count = Math.Min(MostHubs, vertexCount / VerticesPerHub);
        return count / (4 * TriedPerNeeded) > failures ? count : 0;
    }

    /// <summary>That many hubs, spread evenly over the vertex numbers. Null after a cancellation.</summary>
    public static Hubs? Of(PairWorkers workers, int count, int failures)
    {
        long n = workers.Problem.VertexCount;
        var distances = workers.Map(count, (tester, hub) => tester.RobustDistances((int)(hub * n / count), failures));
        return distances is null ? null : new Hubs(distances, failures);
    }

    /// <summary>Lifts the deadline of each vertex, from the first on, that enough hubs reach in time.</summary>
    public void MarkSafe(int source, double[] deadlines, int first, int[] inTime)
    {
        if (distances.Length == 0)
            return;
        Array.Clear(inTime);
        foreach (float[] fromHub in distances.OrderBy(row => row[source]).Take(TriedPerNeeded * (failures + 1)))
        {
            double toHub = fromHub[source];
            for (int v = first; v < fromHub.Length; v++)
            {
                bool isInTime = toHub + fromHub[v] <= deadlines[v];
                inTime[v] += isInTime ? 1 : 0;
            }
        }

        for (int v = first; v < deadlines.Length; v++)
        {
            if (inTime[v] > failures)
                deadlines[v] = double.PositiveInfinity;
        }
    }
}
