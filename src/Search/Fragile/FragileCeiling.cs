using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Fragile;

/// <summary>Offers the <see cref="FragileBound"/> for a curve. A turn that is cut short starts afresh.</summary>
internal sealed class FragileCeiling(Problem problem) : ICeilingSource
{
    // More failures make no fewer pairs fragile, so from here on the bound says nothing.
    private int uselessFrom = int.MaxValue;

    public bool Lower(int failures, Ceilings ceilings, CancellationToken stop)
    {
        if (failures >= uselessFrom)
            return false;
        int? bound = FragileBound.WorstLossAtMost(problem, failures, threads: 1, stop);
        if (bound is { } lossAtMost)
            ceilings.Offer(failures, lossAtMost);
        else if (stop.IsCancellationRequested)
            return true;
        if (!(bound < problem.VertexCount - failures - 1))
            uselessFrom = failures;
        return false;
    }
}
