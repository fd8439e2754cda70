namespace SpannerVerify.Search.Fragile;

/// <summary>
/// A <see cref="PairTester"/> for each thread. Tasks come in batches and do not affect one another, so neither their
/// results nor the work counted after a batch depend on the threads.
/// </summary>
internal sealed class PairWorkers(Problem problem, int threads, CancellationToken cancellation)
{
    /// <summary>More work than any run will do, with room to add to it.</summary>
    public const long Unlimited = long.MaxValue / 4;

    // Below this, starting threads costs more than a batch does.
    private const int LeastForThreads = 64;

    private readonly PairTester?[] testers = new PairTester?[problem.VertexCount < LeastForThreads ? 1 : threads];

    public Problem Problem => problem;

    public CancellationToken Cancellation => cancellation;

    public long Work => testers.Sum(tester => tester?.Work ?? 0);

    /// <summary>The result of each task, or null after a cancellation.</summary>
    public T[]? Map<T>(int count, Func<PairTester, int, T> task)
    {
        var results = new T[count];
        int taken = -1;
        int workers = Math.Min(count, testers.Length);
        if (workers > 1)
            Workers.Run(workers, Serve, cancellation);
        else
            Serve(0, cancellation);
        return cancellation.IsCancellationRequested ? null : results;

        void Serve(int worker, CancellationToken stop)
        {
            var tester = testers[worker] ??= new PairTester(problem);
            while (!stop.IsCancellationRequested && Interlocked.Increment(ref taken) is var index && index < count)
                results[index] = task(tester, index);
        }
    }
}
