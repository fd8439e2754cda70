namespace SpannerVerify.Cli;

/// <summary>
/// Most of a short search is spent compiling it. So while one core reads the arguments and the graph, another searches
/// a tiny ring and throws the answer away.
/// </summary>
internal static class WarmUp
{
    private const int RingSize = 6;

    public static void Start(string[] args)
    {
        if (args is ["curve" or "verify", ..] && Environment.ProcessorCount > 1)
            new Thread(SearchARing) { IsBackground = true }.Start();
    }

    private static void SearchARing()
    {
        int[] vertices = [.. Enumerable.Range(0, RingSize)];
        var ring = new Network(
            new VertexSet(vertices.Select(v => $"{v}")), [.. vertices.Select(v => (v, (v + 1) % RingSize))]);
        new Problem(ring).Curve(new CheckOptions { MaxFailures = 3, Threads = 1 });
    }
}
