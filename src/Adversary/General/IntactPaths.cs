using SpannerVerify.Search.Loss;

namespace SpannerVerify.Adversary.General;

/// <summary>
/// All shortest paths before any failure, and the longest good path for each pair. Threads work them out together,
/// once.
/// </summary>
internal sealed class IntactPaths(Problem problem)
{
    /// <summary>Each thread holds two more matrices of n² doubles.</summary>
    public const int MostVertices = 4000;

    private readonly (double[] Distances, double[] Limits)?[] rows = new (double[], double[])?[problem.VertexCount];
    private readonly Lock gate = new();
    private int taken;

    public ReadOnlySpan<double> Distances(int source) => rows[source]!.Value.Distances;

    public ReadOnlySpan<double> Limits(int source) => rows[source]!.Value.Limits;

    /// <summary>False if stopped first; a later call carries on.</summary>
    public bool Prepare(CancellationToken stop)
    {
        var judge = new PairJudge(problem);
        for (int source = 0; source < rows.Length; source++)
        {
            // First the rows that nobody has started, then any that are still missing.
            while (!IsKnown(source))
            {
                if (stop.IsCancellationRequested)
                    return false;
                int fresh = Interlocked.Increment(ref taken) - 1;
                int next = fresh < rows.Length ? fresh : source;
                double[] distances = judge.Distances(next, judge.Everyone).ToArray();
                double[] limits = Array.ConvertAll(judge.References(next).ToArray(), problem.Allowed);
                lock (gate)
                    rows[next] ??= (distances, limits);
            }
        }

        return true;
    }

    private bool IsKnown(int source)
    {
        lock (gate)
            return rows[source] is not null;
    }
}
