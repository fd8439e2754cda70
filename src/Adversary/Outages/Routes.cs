using System.Runtime.CompilerServices;

namespace SpannerVerify.Adversary.Outages;

/// <summary>
/// Finds the units that good paths depend on: those that carry the most, and the few that one pair cannot do without.
/// Both are heuristics. Each sampled root, and each unit that is failed against a pair, costs one run of Dijkstra.
/// </summary>
internal sealed class Routes(FailureSet set, CountedPairs pairs, SeededRandom random)
{
    private readonly LinkGraph graph = set.Wreck.Graph;
    private readonly double[] distances = new double[set.Wreck.Graph.VertexCount + 1];
    private readonly (int Vertex, int Link)[] parents = new (int, int)[set.Wreck.Graph.VertexCount];
    private readonly List<int> nearestFirst = [];
    private readonly PriorityQueue<int, double> queue = new();

    /// <summary>For each unit, the weight of the good pairs whose shortest path it holds, in some rows.</summary>
    public double[] Loads(int rows, CancellationToken stop)
    {
        double[] loads = new double[graph.PartCount];
        double[] below = new double[graph.VertexCount];
        int first = random.Below(pairs.Rows.Count);
        for (int i = 0; i < Math.Min(rows, pairs.Rows.Count) && !stop.IsCancellationRequested; i++)
        {
            var row = pairs.Rows[(first + i) % pairs.Rows.Count];
            Search(row);
            Array.Clear(below);
            for (int place = nearestFirst.Count - 1; place >= 0; place--)
            {
                int v = nearestFirst[place];
                below[v] += row.Worth(v, distances[v]);
                loads[v] += below[v];
                if (v == row.Root)
                    continue;
                below[parents[v].Vertex] += below[v];
                loads[parents[v].Link] += below[v];
            }

            // A sample would otherwise make its own roots look busiest.
            if (rows < pairs.Rows.Count)
                loads[row.Root] -= below[row.Root] * (1 - ((double)rows / pairs.Rows.Count));
        }

        return Array.ConvertAll(graph.Parts, parts => parts.Sum(part => loads[part]));
    }

    /// <summary>
    /// Picks a good pair, more often a near or a heavy one, and fails a unit on each of its good paths in turn, up to
    /// that many. Where paths have many spares, no single failure shows the way to a loss, but this does.
    /// </summary>
    public void BreakPair(int most, Gains gains, CancellationToken stop)
    {
        if (pairs.Rows.Count == 0)
            return;
        var row = pairs.Rows[random.Below(pairs.Rows.Count)];
        Search(row);
        var partners = nearestFirst.FindAll(v => row.Worth(v, distances[v]) > 0);
        if (partners.Count == 0)
            return;
        int partner = Enumerable.Range(0, 3).Select(_ => partners[random.Skewed(partners.Count)]).MaxBy(row.Weight);
        for (int i = 0; i < most && row.Worth(partner, distances[partner]) > 0 && !stop.IsCancellationRequested; i++)
        {
            int[] holders = [.. PartsBetween(row.Root, partner).SelectMany(graph.Holders)];
            if (holders.Length == 0)
                return;
            set.Add(gains.Better(holders[random.Below(holders.Length)], holders[random.Below(holders.Length)]));
            Search(row);
        }
    }

    private IEnumerable<int> PartsBetween(int root, int end)
    {
        for (int v = end; v != root; v = parents[v].Vertex)
        {
            yield return parents[v].Link;
            if (v != end)
                yield return v;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(PairRow row)
    {
        var wreck = set.Wreck;
        Array.Fill(distances, double.PositiveInfinity);
        nearestFirst.Clear();
        if (!wreck.IsLive(row.Root))
            return;
        distances[row.Root] = 0;
        queue.Enqueue(row.Root, 0);
        while (queue.TryDequeue(out int u, out double distance))
        {
            if (distance > distances[u])
                continue;
            nearestFirst.Add(u);
            for (int arc = graph.Starts[u]; arc < graph.Starts[u + 1]; arc++)
            {
                int v = wreck.Heads[arc];
                double through = distance + graph.Lengths[arc];
                if (through >= distances[v] || through > row.Horizon || !wreck.IsLive(v))
                    continue;
                distances[v] = through;
                parents[v] = (u, graph.LinkParts[arc]);
                queue.Enqueue(v, through);
            }
        }
    }
}
