namespace SpannerVerify.Adversary.Outages;

/// <summary>
/// The graph while units fail and recover. Units may overlap, so a part is down as long as any failed unit holds it.
/// The arcs of a cut link lead to an extra vertex, n, that is always down. A search therefore needs no test for links.
/// </summary>
internal sealed class Wreck(LinkGraph graph)
{
    private readonly int[] failedHolders = new int[graph.PartCount];
    private readonly ulong[] live = Bits.AllBut(graph.VertexCount + 1, [graph.VertexCount]);

    public LinkGraph Graph => graph;

    /// <summary>Where each arc leads now.</summary>
    public int[] Heads { get; } = [.. graph.Heads];

    /// <summary>The parts that the last call took down or brought back.</summary>
    public List<int> Changed { get; } = [];

    public ReadOnlySpan<ulong> Live => live.AsSpan(0, Bits.Words(graph.VertexCount));

    public bool IsLive(int vertex) => live.Has(vertex);

    public bool IsDown(int part) => failedHolders[part] > 0;

    public void Set(int unit, bool failed)
    {
        Changed.Clear();
        foreach (int part in graph.Parts[unit])
        {
            bool wasDown = IsDown(part);
            failedHolders[part] += failed ? 1 : -1;
            if (IsDown(part) == wasDown)
                continue;
            Changed.Add(part);
            if (part >= graph.VertexCount)
                SetLink(part - graph.VertexCount, failed);
            else if (failed)
                live.Exclude(part);
            else
                live.Include(part);
        }
    }

    private void SetLink(int link, bool isCut)
    {
        var (forth, back) = graph.Arcs[link];
        Heads[forth] = isCut ? graph.VertexCount : graph.Heads[forth];
        Heads[back] = isCut ? graph.VertexCount : graph.Heads[back];
    }
}
