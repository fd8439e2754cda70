using System.Runtime.ExceptionServices;

namespace SpannerVerify.Kernel.Limits;

/// <summary>
/// Runs work on threads of its own, which leaves the pool free for the timers behind time limits and progress.
/// </summary>
internal static class Workers
{
    private const int StackBytes = 64 << 20;
    private const int MostThreads = 1024;

    /// <summary>What the option <c>Threads</c> means, for every record that has it.</summary>
    public static int Count(int? threads) => threads switch
    {
        null => Environment.ProcessorCount,
        >= 1 and <= MostThreads => threads.Value,
        _ => throw new InputException($"the number of threads must be from 1 to {MostThreads}, but is {threads}"),
    };

    /// <summary>
    /// Runs the main work with helpers that are stopped when it ends. A helper that throws ends the main work's
    /// budget.
    /// </summary>
    public static void RunBeside(Action main, IReadOnlyList<Action<CancellationToken>> helpers, Budget budget)
    {
        using var done = new Budget(time: null, budget.Token);
        Run(helpers.Count + 1, (worker, stop) =>
        {
            if (worker > 0)
            {
                helpers[worker - 1](stop);
                return;
            }

            using (stop.Register(budget.End))
                main();
            done.End();
        }, done.Token);
    }

    /// <summary>
    /// Returns when all have ended. If one throws, the others are stopped and the exception is passed on.
    /// </summary>
    public static void Run(int count, Action<int, CancellationToken> work, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ExceptionDispatchInfo? fault = null;
        Thread[] threads = [.. Enumerable.Range(0, count).Select(NewThread)];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        fault?.Throw();

        Thread NewThread(int worker) => new(() => Guarded(worker), StackBytes) { IsBackground = true };

        void Guarded(int worker)
        {
            try
            {
                work(worker, stop.Token);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref fault, ExceptionDispatchInfo.Capture(exception), null);
                stop.Cancel();
            }
        }
    }
}
