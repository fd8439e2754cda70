using System.Runtime.InteropServices;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Search.Loss;

/// <summary>
/// What every measure of loss shares off a line: it takes the failed units out of the graph, and has the sources judged
/// one by one, on as many threads as pay.
/// </summary>
internal abstract class PathLoss : LossEvaluator
{
    // Below this, starting threads costs more than the paths do.
    private const int LeastForThreads = 256;

    private readonly FailureUnits units;
    private readonly int count;
    private readonly bool startsWithoutLoss;
    private readonly PairJudge[] judges;
    private readonly List<int> down = [];
    private int nextSource;

    protected PathLoss(Problem problem, int threads)
    {
        count = problem.VertexCount;
        startsWithoutLoss = problem.StartsWithoutLoss;
        units = problem.Units;
        Graph = problem.Without([]);
        threads = count < LeastForThreads ? 1 : threads;
        judges = [.. Enumerable.Range(0, threads).Select(_ => new PairJudge(problem, Graph))];
    }

    protected LiveGraph Graph { get; }

    /// <summary>Returns how many of the first sources were judged, which is all unless it was cancelled.</summary>
    protected int JudgeSources(ReadOnlySpan<int> failed, CancellationToken cancellation)
    {
        units.Set(Graph, CollectionsMarshal.AsSpan(down), isDown: false);
        units.Set(Graph, failed, isDown: true);
        down.Clear();
        down.AddRange(failed);
        if (failed.IsEmpty && startsWithoutLoss && !cancellation.IsCancellationRequested)
            return count;
        nextSource = 0;
        if (judges.Length == 1)
            TakeSources(judges[0], cancellation);
        else
            JudgeInParallel(cancellation);
        return Math.Min(nextSource, count);
    }

    /// <summary>Judges the pairs of a source with higher vertices. Other threads have other sources.</summary>
    protected abstract void Judge(PairJudge judge, int source);

    private void JudgeInParallel(CancellationToken cancellation) =>
        Workers.Run(judges.Length, (worker, stop) => TakeSources(judges[worker], stop), cancellation);

    private void TakeSources(PairJudge judge, CancellationToken cancellation)
    {
        while (!cancellation.IsCancellationRequested)
        {
            int source = Interlocked.Increment(ref nextSource) - 1;
            if (source >= count)
                break;
            Judge(judge, source);
        }
    }
}
