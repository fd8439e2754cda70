namespace SpannerVerify.Designer.Covering;

/// <summary>Ends a solver's turn after so many steps, so that where it ends does not depend on the clock.</summary>
internal sealed class Turn
{
    private CancellationTokenSource? current;
    private long left;

    /// <summary>Runs a solver until it returns, which it does soon after its token fires. Returns its steps.</summary>
    public long Run(Action<CancellationToken> solver, long steps, CancellationToken stop)
    {
        using var source = CancellationTokenSource.CreateLinkedTokenSource(stop);
        (current, left) = (source, steps);
        try
        {
            solver(source.Token);
        }
        finally
        {
            current = null;
        }

        return steps - left;
    }

    public void Spend(long steps)
    {
        left -= steps;
        if (left < 0)
            current?.Cancel();
    }
}
