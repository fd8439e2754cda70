namespace SpannerVerify.Search.Loss;

/// <summary>
/// The graph that some failed units leave: its live vertices, and its edges at the length of their shortest link that
/// is not cut. It is set again for each failure set, in time linear in what fails, and may be read by many threads.
/// </summary>
internal sealed class Remains
{
    private readonly Problem problem;
    private readonly ulong[] live;
    private readonly HashSet<int> cut = [];

    public Remains(Problem problem)
    {
        this.problem = problem;
        live = Bits.AllBut(problem.VertexCount, []);
        Graph = problem.Units.CutLinks ? problem.Adjacency.Copy() : problem.Adjacency;
    }

    /// <summary>An edge that has lost all its links is infinitely long.</summary>
    public Adjacency Graph { get; }

    public ReadOnlySpan<ulong> Live => live;

    public static Remains Of(Problem problem, ReadOnlySpan<int> units)
    {
        var remains = new Remains(problem);
        remains.Set(units);
        return remains;
    }

    public void Set(ReadOnlySpan<int> units)
    {
        foreach (int link in cut)
        {
            var (u, v, _) = problem.Network.Links[link];
            Graph.SetLength(u, v, problem.EdgeLength(u, v));
        }

        cut.Clear();
        live.FillTo(problem.VertexCount);
        foreach (int unit in units)
        {
            foreach (int v in problem.Units.Vertices(unit))
                live.Exclude(v);
            foreach (int link in problem.Units.Links(unit))
                cut.Add(link);
        }

        foreach (int link in cut)
        {
            var (u, v, _) = problem.Network.Links[link];
            var left = problem.Network.LinksBetween(u, v).Where(other => !cut.Contains(other));
            Graph.SetLength(u, v, left.Select(problem.LinkLength).DefaultIfEmpty(double.PositiveInfinity).Min());
        }
    }
}
