namespace SpannerVerify.Kernel.Limits;

/// <summary>
/// Runs work that cannot be interrupted, such as a read from a stalled pipe, on a background thread. A cancellation
/// leaves it behind, so it must change nothing that the caller goes on to use.
/// </summary>
internal static class Detached
{
    /// <exception cref="OperationCanceledException">It was cancelled before the work ended.</exception>
    public static T Run<T>(Func<T> work, CancellationToken cancellation)
    {
        if (!cancellation.CanBeCanceled)
            return work();
        var task = Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return task.WaitAsync(cancellation).GetAwaiter().GetResult();
    }

    /// <exception cref="OperationCanceledException">It was cancelled before the work ended.</exception>
    public static void Run(Action work, CancellationToken cancellation) => Run(
        () =>
        {
            work();
            return true;
        },
        cancellation);
}
