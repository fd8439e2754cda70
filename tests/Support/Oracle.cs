using QuikGraph;
using QuikGraph.Algorithms.ShortestPath;

namespace SpannerVerify.Tests;

/// <summary>
/// Loss straight from its definition, with QuikGraph's Dijkstra and a brute-force cover. It calls nothing in the
/// product.
/// </summary>
internal sealed class Oracle
{
    private readonly Sample sample;
    private readonly double[,] intact;

    public Oracle(Sample sample)
    {
        this.sample = sample;
        intact = Distances([]);
    }

    public static IEnumerable<int[]> Subsets(int n, int size) => size == 0
        ? [[]]
        : from last in Enumerable.Range(0, n) from rest in Subsets(last, size - 1) select rest.Append(last).ToArray();

    /// <summary>Tries every budget in turn. A vertex is in the cover, or all its partners are.</summary>
    public static int Cover(List<(int U, int V)> pairs) =>
        Enumerable.Range(0, pairs.Count + 1).First(budget => Covers(pairs, budget));

    public int[] Curve(int maxFailures) =>
        [.. Enumerable.Range(0, maxFailures + 1).Select(k => Subsets(sample.Count, k).Max(Loss))];

    public int Loss(IReadOnlyList<int> failed) => Cover(BadPairs(failed));

    public List<(int U, int V)> BadPairs(IReadOnlyList<int> failed)
    {
        double[,] now = Distances(failed);
        int[] survivors = [.. Enumerable.Range(0, sample.Count).Except(failed)];
        return [.. from u in survivors from v in survivors where u < v && IsBad(now[u, v], u, v) select (u, v)];
    }

    public double[,] Distances(IReadOnlyList<int> failed)
    {
        var graph = new UndirectedGraph<int, TaggedEdge<int, double>>();
        graph.AddVertexRange(Enumerable.Range(0, sample.Count).Except(failed));
        foreach (var (u, v, weight) in sample.Edges.Where(edge => !failed.Contains(edge.U) && !failed.Contains(edge.V)))
        {
            double length = sample.Settings.Lengths switch
            {
                Lengths.Geometry => Straight(u, v),
                Lengths.Weights => weight,
                _ => 1
            };
            graph.AddEdge(new TaggedEdge<int, double>(Math.Min(u, v), Math.Max(u, v), length));
        }

        double[,] distances = new double[sample.Count, sample.Count];
        foreach (int u in graph.Vertices)
        {
            var dijkstra = new UndirectedDijkstraShortestPathAlgorithm<int, TaggedEdge<int, double>>(
                graph, edge => edge.Tag);
            dijkstra.Compute(u);
            foreach (int v in graph.Vertices)
                distances[u, v] = dijkstra.TryGetDistance(v, out double d) && d < double.MaxValue
                    ? d
                    : double.PositiveInfinity;
        }

        return distances;
    }

    private static bool Covers(List<(int U, int V)> pairs, int budget)
    {
        if (pairs.Count == 0 || budget <= 0)
            return pairs.Count == 0 && budget >= 0;
        int busiest = pairs.SelectMany(pair => new[] { pair.U, pair.V })
            .CountBy(v => v)
            .MaxBy(count => count.Value).Key;
        var incident = pairs.Where(pair => pair.U == busiest || pair.V == busiest);
        int[] partners = [.. incident.Select(pair => pair.U + pair.V - busiest)];
        if (pairs.Count > budget * partners.Length)
            return false;
        int[][] choices = [[busiest], partners];
        return choices.Any(taken =>
            Covers(pairs.FindAll(pair => !taken.Contains(pair.U) && !taken.Contains(pair.V)), budget - taken.Length));
    }

    private bool IsBad(double distance, int u, int v)
    {
        double reference = sample.Settings.Against == Reference.Straight ? Straight(u, v) : intact[u, v];
        double stretch = sample.Settings.Stretch.Value;
        if (double.IsInfinity(reference))
            return false;
        return double.IsInfinity(stretch) ? double.IsInfinity(distance) : distance > stretch * reference * (1 + 1e-9);
    }

    private double Straight(int u, int v)
    {
        double[] a = sample.Points[u];
        double[] b = sample.Points[v];
        if (sample.Layout != Layout.Earth)
            return Math.Sqrt(a.Zip(b, (p, q) => (p - q) * (p - q)).Sum());
        double[] p = [.. a.Select(double.DegreesToRadians)];
        double[] q = [.. b.Select(double.DegreesToRadians)];
        double cosine = (Math.Sin(p[0]) * Math.Sin(q[0])) + (Math.Cos(p[0]) * Math.Cos(q[0]) * Math.Cos(p[1] - q[1]));
        return 6371 * Math.Acos(cosine);
    }
}
