namespace SpannerVerify.Search.Covers;

/// <summary>
/// The second stage of <see cref="VertexCover"/>, for what its plain search does not soon finish. It reduces a copy of
/// the graph, and the components that are left take turns, so that a hard one does not starve the others. The sizes of
/// their independent sets add up, and so do their bounds.
/// </summary>
internal static class HardCover
{
    /// <summary>Writes an independent set of the vertices, and returns a size that none exceeds.</summary>
    public static int Solve(PairSet pairs, ReadOnlySpan<ulong> vertices, Span<ulong> independent, Budget effort)
    {
        independent.Clear();
        try
        {
            return Narrow(pairs, vertices, independent, effort);
        }
        catch (OperationCanceledException)
        {
            // A graph was only half copied, so nothing is known.
            return vertices.Size();
        }
    }

    /// <summary>
    /// The graph on these vertices alone, numbered in their order, so that its rows are short. A pair that only one of
    /// its two rows holds is entered in both, since folding relies on symmetry.
    /// </summary>
    public static PairSet Induced(PairSet pairs, ReadOnlySpan<ulong> vertices, Budget effort)
    {
        int[] names = vertices.Members();
        int[] numbers = new int[pairs.Count];
        for (int i = 0; i < names.Length; i++)
            numbers[names[i]] = i;
        var graph = new PairSet(names.Length);
        ulong[] around = new ulong[pairs.Words];
        for (int i = 0; i < names.Length; i++)
        {
            effort.Stop.ThrowIfCancellationRequested();
            vertices.CopyTo(around);
            around.And(pairs[names[i]]);
            for (int v = around.Next(); v >= 0; v = around.Next(v + 1))
                graph.Add(i, numbers[v]);
        }

        return graph;
    }

    private static int Narrow(PairSet pairs, ReadOnlySpan<ulong> vertices, Span<ulong> independent, Budget effort)
    {
        int[] names = vertices.Members();
        var graph = Induced(pairs, vertices, effort);
        ulong[] live = Bits.AllBut(graph.Count, []);
        var kernel = new CoverKernel(graph, live, effort);
        kernel.Reduce();

        var components = new CoverSteps(graph.Count).Components(graph, live);
        HardComponent[] parts = [.. components.Select(component => new HardComponent(graph, component, effort))];
        long workPerVertex = effort.StepsLeft / Math.Max(live.Size(), 1);
        for (int i = 0; i < parts.Length; i++)
            parts[i].Start(workPerVertex * components[i].Size());
        while (!effort.IsSpent && parts.Where(part => !part.IsSolved).MinBy(part => part.LastWork) is { } cheapest)
            cheapest.Narrow();

        ulong[] found = new ulong[graph.Words];
        foreach (int v in parts.SelectMany(part => part.Best))
            found.Include(v);
        kernel.Unfold(found);
        foreach (int v in found.Members())
            independent.Include(names[v]);
        return kernel.Gain + parts.Sum(part => part.AtMost);
    }
}
