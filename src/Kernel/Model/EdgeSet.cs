namespace SpannerVerify.Kernel.Model;

/// <summary>
/// Collects undirected edges, dropping loops and repeats. Constructions repeat edges many times over, so each vertex's
/// list is cleaned whenever it fills, and memory follows the distinct edges.
/// </summary>
internal sealed class EdgeSet(int vertexCount, CancellationToken cancellation = default)
{
    private readonly int[]?[] higher = new int[vertexCount][];
    private readonly int[] counts = new int[vertexCount];
    private readonly bool[] seen = new bool[vertexCount];

    public int VertexCount => counts.Length;

    public CancellationToken Cancellation => cancellation;

    public void Add(int u, int v)
    {
        if (u == v)
            return;
        if (u > v)
            (u, v) = (v, u);
        int[]? list = higher[u];
        if (list is null || counts[u] == list.Length)
            list = MakeRoom(u);
        list[counts[u]++] = v;
    }

    /// <summary>Each vertex's higher neighbours in increasing order, laid end to end. The set is used up.</summary>
    public (int[] Starts, int[] Targets) Finish()
    {
        int[] starts = new int[VertexCount + 1];
        for (int u = 0; u < VertexCount; u++)
        {
            DropRepeats(u);
            starts[u + 1] = checked(starts[u] + counts[u]);
        }

        int[] targets = GC.AllocateUninitializedArray<int>(starts[VertexCount]);
        for (int u = 0; u < VertexCount; u++)
        {
            cancellation.ThrowIfCancellationRequested();
            var list = higher[u].AsSpan(0, counts[u]);
            list.Sort();
            list.CopyTo(targets.AsSpan(starts[u]));
            higher[u] = null;
        }

        return (starts, targets);
    }

    private int[] MakeRoom(int u)
    {
        cancellation.ThrowIfCancellationRequested();
        DropRepeats(u);
        int[] list = higher[u] ?? [];
        if (counts[u] >= list.Length / 4 * 3)
            Array.Resize(ref list, Math.Max(8, 2 * counts[u]));
        higher[u] = list;
        return list;
    }

    private void DropRepeats(int u)
    {
        var list = higher[u].AsSpan(0, counts[u]);
        int kept = 0;
        foreach (int v in list)
        {
            list[kept] = v;
            kept += seen[v] ? 0 : 1;
            seen[v] = true;
        }

        foreach (int v in list[..kept])
            seen[v] = false;
        counts[u] = kept;
    }
}
