namespace SpannerVerify.Search.Problems;

/// <summary>
/// A road without junctions. Wherever it breaks, the other vertices have the same paths left between them.
/// </summary>
/// <param name="Inner">Its vertices, which have two links each.</param>
/// <param name="Units">Those that take down just one of its vertices or links.</param>
internal sealed record Chain(int[] Inner, int[] Units)
{
    /// <summary>Each unit is in one. A unit that shares no chain stands alone, with no inner vertices.</summary>
    public static Chain[] Of(Problem problem)
    {
        var graph = problem.Without([]);
        var joined = new Components(problem.VertexCount);
        int[] inner = [.. Enumerable.Range(0, problem.VertexCount).Where(IsInner)];
        foreach (int v in inner)
        {
            foreach (int neighbour in graph.Neighbours(v))
                joined.Join(v, IsInner(neighbour) ? neighbour : v);
        }

        var members = inner.ToLookup(joined.Find);
        return
        [
            .. from unit in Enumerable.Range(0, problem.UnitCount)
               group unit by InnerVertexOf(unit) is { } v ? joined.Find(v) : ~unit into units
               select new Chain(units.Count() > 1 ? [.. members[units.Key]] : [], [.. units]),
        ];

        bool IsInner(int v) => graph.Degree(v) == 2;

        int? InnerVertexOf(int unit) => problem.Units[unit] switch
        {
            { Vertices: [var v], Links: [] } when IsInner(v) => v,
            { Vertices: [], Links: [var link] } when problem.Network.Links[link] is var (u, v, _) =>
                IsInner(u) ? u : IsInner(v) ? v : null,
            _ => null,
        };
    }
}
