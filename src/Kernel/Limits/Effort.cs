using System.Runtime.CompilerServices;

namespace SpannerVerify.Kernel.Limits;

/// <summary>
/// An allowance of work, counted in steps of about one word of a bit set. It is a count and not a time, so that a
/// computation ends at the same point on every machine. Once it is spent it stays spent.
/// </summary>
internal sealed class Effort(long allowance, CancellationToken cancellation)
{
    private bool isStopped;

    public long Left { get; private set; } = allowance;

    public bool IsSpent => isStopped || Left < 0 || cancellation.IsCancellationRequested;

    public CancellationToken Cancellation => cancellation;

    public void Spend(long steps) => Left -= steps;

    /// <summary>Counts the effort as spent if the stack has no room for another level of a search.</summary>
    public void GuardStack() => isStopped |= !RuntimeHelpers.TryEnsureSufficientExecutionStack();
}
