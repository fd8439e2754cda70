namespace SpannerVerify.Search.Clusters;

/// <summary>
/// Lists the vertices so that each well-knit part of the graph is a run of places. Neighbouring parts are merged from
/// the bottom up, first those with the most edges between them for their degrees, so a chain or a hanging tree joins
/// its junction early. The later the two sides of a gap were merged, the wider it is.
/// </summary>
internal static class Agglomeration
{
    // A queued pair may have grown this much more distant. Were it exact, each merge into a hub would queue all its
    // neighbours again.
    private const double Staleness = 1.1;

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
        // A part is kept under one of its vertices, its leader.
        int[] vertices = [.. Enumerable.Range(0, graph.VertexCount)];
        var edgesTo = Array.ConvertAll(vertices, v => graph.Neighbours(v).ToArray().ToDictionary(w => w, _ => 1));
        double[] degrees = [.. edgesTo.Select(edges => (double)edges.Count)];
        int[] partOf = [.. vertices];
        List<(int, int)> merges = [];
        PriorityQueue<(int, int), (double Distance, int, int)> nearest = new();
        foreach (int v in vertices)
        {
            foreach (int w in edgesTo[v].Keys.Where(w => w < v))
                Enqueue(w, v);
        }

        while (nearest.TryDequeue(out var pair, out var queued))
        {
            var (first, second) = pair;
            if (!edgesTo[first].ContainsKey(second))
                continue;
            if (Distance(first, second) > queued.Distance * Staleness)
                Enqueue(first, second);
            else if (edgesTo[first].Count >= edgesTo[second].Count)
                Absorb(first, second);
            else
                Absorb(second, first);
        }

        roots = [.. partOf.Where(part => part >= 0)];
        return merges;

        double Distance(int first, int second) => degrees[first] * degrees[second] / edgesTo[first][second];

        void Enqueue(int first, int second) =>
            nearest.Enqueue((first, second), (Distance(first, second), first, second));

        void Absorb(int leader, int other)
        {
            merges.Add((partOf[leader], partOf[other]));
            partOf[leader] = vertices.Length + merges.Count - 1;
            partOf[other] = -1;
            degrees[leader] += degrees[other];
            edgesTo[leader].Remove(other);
            edgesTo[other].Remove(leader);
            foreach (var (neighbour, edges) in edgesTo[other])
            {
                edgesTo[leader][neighbour] = edgesTo[leader].GetValueOrDefault(neighbour) + edges;
                edgesTo[neighbour][leader] = edgesTo[leader][neighbour];
                edgesTo[neighbour].Remove(other);
                Enqueue(leader, neighbour);
            }

            edgesTo[other].Clear();
        }
    }
}
