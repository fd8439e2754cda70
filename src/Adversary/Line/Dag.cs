using SpannerVerify.Search.Problems;

namespace SpannerVerify.Adversary.Line;

/// <summary>
/// A line's edges in both directions. A sweep in direction 0 runs to the right, and in direction 1 to the left.
/// </summary>
internal sealed class Dag
{
    private readonly int[][] starts;
    private readonly int[][] ends;

    public Dag(LineGraph line)
    {
        Line = line;
        Count = line.Count;
        starts = [new int[Count + 1], new int[Count + 1]];
        for (int u = 0; u < Count; u++)
        {
            starts[1][u + 1] = starts[1][u] + line.Successors(u).Length;
            foreach (int v in line.Successors(u))
                starts[0][v + 1]++;
        }

        for (int v = 0; v < Count; v++)
            starts[0][v + 1] += starts[0][v];
        ends = [new int[EdgeCount], new int[EdgeCount]];
        int[] next = [.. starts[0]];
        for (int u = 0; u < Count; u++)
        {
            line.Successors(u).CopyTo(ends[1].AsSpan(starts[1][u]));
            foreach (int v in line.Successors(u))
            {
                ends[0][next[v]] = u;
                next[v]++;
            }
        }
    }

    public LineGraph Line { get; }

    public int Count { get; }

    public int EdgeCount => starts[1][Count];

    /// <summary>The steps of one sweep.</summary>
    public double Size => (double)Count + EdgeCount + 1;

    /// <summary>The neighbours that a sweep in this direction has already passed, in increasing order.</summary>
    public ReadOnlySpan<int> Behind(int direction, int place) =>
        ends[direction].AsSpan(starts[direction][place]..starts[direction][place + 1]);

    /// <summary>The place that a sweep meets at this step.</summary>
    public int At(int direction, int step) => direction == 0 ? step : Count - 1 - step;
}
