namespace SpannerVerify.Search.Loss;

/// <summary>Takes one set of units after another out of a graph, and says where each touches what is left.</summary>
internal sealed class Footprint(Problem problem, LiveGraph graph)
{
    // The ends of each link that is down.
    private readonly List<(int U, int V)> lostLinks = [];
    private int[] units = [];

    public List<int> FailedVertices { get; } = [];

    /// <summary>The survivors that have lost a link or a neighbour.</summary>
    public List<int> Border { get; } = [];

    public void Load(ReadOnlySpan<int> failed)
    {
        problem.Units.Set(graph, units, isDown: false);
        units = [.. failed];
        FailedVertices.Clear();
        lostLinks.Clear();
        foreach (int unit in failed)
        {
            problem.Units.Set(graph, [unit], isDown: true);
            foreach (var (u, v) in graph.Changed)
            {
                if (u == v)
                    FailedVertices.Add(v);
                foreach (int other in u == v ? problem.Adjacency.Neighbours(v) : [v])
                    lostLinks.Add((u, other));
            }
        }

        Border.Clear();
        Border.AddRange(lostLinks.SelectMany(link => new[] { link.U, link.V }).Where(graph.IsLive).Distinct());
    }

    /// <summary>
    /// The border of the rest of the network, in groups that lost links and cut-off parts join. A path that leaves the
    /// rest comes back in the same group.
    /// </summary>
    public int[][] Sites(Separation? parts)
    {
        Dictionary<int, int> numbers = [];
        var joined = new Components(2 * lostLinks.Count);
        lostLinks.ForEach(link => joined.Join(Number(link.U), Number(link.V)));
        return [.. Border.Where(IsInRest).GroupBy(v => joined.Find(Number(v)), (_, site) => site.ToArray())];

        bool IsInRest(int v) => parts?.IsInRest(v) ?? true;

        // A part that is cut off has one number for all its vertices.
        int Number(int v)
        {
            int key = IsInRest(v) ? v : ~parts!.PartOf(v);
            numbers.TryAdd(key, numbers.Count);
            return numbers[key];
        }
    }
}
