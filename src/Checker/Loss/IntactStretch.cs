namespace SpannerVerify.Checker;

/// <summary>The largest ratio of a shortest path to its reference, before any failure.</summary>
internal static class IntactStretch
{
    public static double Of(Problem problem, int threads, CancellationToken cancellation)
    {
        double[] worst = [.. Enumerable.Repeat(1.0, threads)];
        Workers.Run(threads, (worker, stop) =>
        {
            var judge = new PairJudge(problem);
            for (int u = worker; u < problem.VertexCount && double.IsFinite(worst[worker]) && !stop.IsCancellationRequested; u += threads)
            {
                ReadOnlySpan<double> references = judge.References(u), now = judge.Distances(u, judge.Everyone);
                for (int v = u + 1; v < now.Length; v++)
                    worst[worker] = now[v] > references[v] ? Math.Max(worst[worker], now[v] / references[v]) : worst[worker];
            }
        }, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return worst.Max();
    }
}
