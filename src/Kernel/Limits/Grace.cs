namespace SpannerVerify.Kernel.Limits;

/// <summary>
/// Fires a moment after a stop. It is for the step without which there would be no result: a small input gets through
/// that whenever the stop comes, and a large one does not hold the stop up.
/// </summary>
internal sealed class Grace : IDisposable
{
    private static readonly TimeSpan Moment = TimeSpan.FromSeconds(0.75);

    private readonly CancellationTokenSource source = new();
    private readonly CancellationTokenRegistration registration;

    public Grace(CancellationToken stop) => registration = stop.Register(() => source.CancelAfter(Moment));

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        registration.Dispose();
        source.Dispose();
    }
}
