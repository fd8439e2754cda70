using SpannerVerify.Checker.Problems;

namespace SpannerVerify.Checker.Search.Clusters;

/// <summary>
/// Lists the vertices so that each well-knit part of the graph is a run of places. Neighbouring parts are merged from
/// the bottom up, first those with the most edges between them for their degrees, so a chain or a hanging tree joins
/// its junction early. The later the two sides of a gap were merged, the wider it is.
/// </summary>
internal static class Agglomeration
{
    public static ClusterOrder Order(Adjacency graph)
    {
        int n = graph.VertexCount;
        int[] vertexAt = new int[n];
        int[] mergedAt = new int[n];
        var merges = Merge(graph, out var roots);
        Stack<(int Part, int MergedAt)> waiting = new(roots.Select(root => (root, int.MaxValue)));
        int place = 0;
        while (waiting.TryPop(out var next))
        {
            if (next.Part < n)
            {
                vertexAt[place] = next.Part;
                mergedAt[place] = next.MergedAt;
                place++;
                continue;
            }

            var (first, second) = merges[next.Part - n];
            waiting.Push((second, next.Part));
            waiting.Push((first, next.MergedAt));
        }

        return new ClusterOrder(vertexAt, mergedAt);
    }

    /// <summary>The two halves of each merged part. Parts are numbered on from the vertices.</summary>
    private static List<(int, int)> Merge(Adjacency graph, out int[] roots)
    {
        List<Dictionary<int, int>?> edgesTo = [];
        List<double> degrees = [];
        List<(int, int)> merges = [];
        PriorityQueue<(int, int), (double, int, int)> nearest = new();
        for (int v = 0; v < graph.VertexCount; v++)
            Add(graph.Neighbours(v).ToArray().ToDictionary(w => w, _ => 1), graph.Neighbours(v).Length);

        while (nearest.TryDequeue(out var pair, out _))
        {
            var (first, second) = pair;
            if (edgesTo[first] is not { } joined || edgesTo[second] is not { } others)
                continue;
            foreach (var (part, edges) in others)
                joined[part] = joined.GetValueOrDefault(part) + edges;
            joined.Remove(first);
            joined.Remove(second);
            foreach (var (part, edges) in joined)
            {
                edgesTo[part]!.Remove(first);
                edgesTo[part]!.Remove(second);
                edgesTo[part]![edgesTo.Count] = edges;
            }

            edgesTo[first] = null;
            edgesTo[second] = null;
            merges.Add(pair);
            Add(joined, degrees[first] + degrees[second]);
        }

        roots = [.. Enumerable.Range(0, edgesTo.Count).Where(part => edgesTo[part] is not null)];
        return merges;

        void Add(Dictionary<int, int> neighbours, double degree)
        {
            int part = edgesTo.Count;
            edgesTo.Add(neighbours);
            degrees.Add(degree);
            foreach (var (other, edges) in neighbours.Where(neighbour => neighbour.Key < part))
                nearest.Enqueue((other, part), (degree * degrees[other] / edges, other, part));
        }
    }
}
