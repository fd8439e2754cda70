using System.Runtime.CompilerServices;

namespace SpannerVerify.Search.Proofs;

/// <summary>
/// Writes the routes of one leaf of <see cref="TreeRule.Charges"/>. Pairs that share their higher end and come in order
/// of the lower one form a run, in which each takes one small number.
/// </summary>
internal sealed class RouteWriter(ProofWriter steps)
{
    // Vertex 0 is never the higher end, and no two pairs are 0 apart.
    private const int EndOfList = 0;

    private int lastHigh = EndOfList;
    private int lastLow;

    /// <summary>The stops lead from the higher end to the lower. A pair without any is given up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int high, int low, ReadOnlySpan<int> stops)
    {
        if (high != lastHigh || low <= lastLow)
            StartRun(high);
        steps.Write(low - lastLow);
        lastLow = low;
        steps.Write(stops.Length);
        foreach (int stop in stops)
            steps.Write(stop);
    }

    public void End() => StartRun(EndOfList);

    private void StartRun(int high)
    {
        if (lastHigh != EndOfList)
            steps.Write(EndOfList);
        steps.Write(high);
        (lastHigh, lastLow) = (high, -1);
    }
}
