namespace SpannerVerify.Search.Loss;

/// <summary>
/// Computes the largest ratio of a shortest path to its reference, before any failure, and at least 1. It looks at
/// every pair, by Dijkstra from each vertex. A thread stops early once its ratio is infinite.
/// </summary>
internal static class IntactStretch
{
    public static double Of(Problem problem, int threads, CancellationToken cancellation)
    {
        double[] worst = [.. Enumerable.Repeat(1.0, threads)];
        Workers.Run(threads, (worker, stop) =>
        {
            var judge = new PairJudge(problem);
            for (int u = worker; u < problem.VertexCount; u += threads)
            {
                if (!double.IsFinite(worst[worker]) || stop.IsCancellationRequested)
                    break;
                var references = judge.References(u);
                var now = judge.Distances(u);
                for (int v = problem.IsDirected ? 0 : u + 1; v < now.Length; v++)
                {
                    if (now[v] > references[v])
                        worst[worker] = Math.Max(worst[worker], now[v] / references[v]);
                }
            }
        }, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return worst.Max();
    }
}
