using System.Runtime.InteropServices;

namespace SpannerVerify.Constructions.Space;

/// <summary>A graph on points that gains edges while it is searched. No pair may be joined twice.</summary>
internal sealed class GrowingGraph(PointSet points)
{
    private readonly List<(int To, double Length)>[] neighbours =
        [.. Enumerable.Range(0, points.Count).Select(_ => new List<(int, double)>())];

    public PointSet Points => points;

    public ReadOnlySpan<(int To, double Length)> Neighbours(int vertex) =>
        CollectionsMarshal.AsSpan(neighbours[vertex]);

    public IEnumerable<(int U, int V)> Edges() =>
        from u in Enumerable.Range(0, points.Count)
        from neighbour in neighbours[u]
        where u < neighbour.To
        select (u, neighbour.To);

    public void Join(int u, int v)
    {
        double length = points.Distance(u, v);
        neighbours[u].Add((v, length));
        neighbours[v].Add((u, length));
    }
}
