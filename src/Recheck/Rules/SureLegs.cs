using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SpannerVerify.Recheck.Definitions;

namespace SpannerVerify.Recheck.Rules;

/// <summary>
/// For every two vertices, a length within which they stay joined whichever r open vertices fail, as long as both
/// survive. Each leg starts as a link or as infinite, and is lowered only by a rule that keeps this true.
/// </summary>
internal sealed class SureLegs(PlainGraph graph, CancellationToken stop)
{
    private readonly int n = graph.Count;
    private readonly KeyValuePair<int, double>[][] edges = [.. PathRules.Edges(graph).Select(ends => ends.ToArray())];

    // The starts come in batches that fill a vector, and a batch has one vector for each vertex.
    private readonly double[][] batches = [.. graph.Ids.Chunk(Lanes).Select(_ => new double[graph.Count * Lanes])];

    private static int Lanes => Vector<double>.Count;

    /// <summary>While the ends and the stops survive, so does a path that adds up to at most this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Along(int start, ReadOnlySpan<int> stops, int end)
    {
        double length = 0;
        int last = start;
        foreach (int next in stops)
            (length, last) = (length + Leg(last, next), next);
        return (length + Leg(last, end)) * PathRules.Rounding;
    }

    public void Find(bool[] down, bool[] isOpen, int failures)
    {
        Array.ForEach(batches, batch => Array.Fill(batch, double.PositiveInfinity));
        foreach (int v in Enumerable.Range(0, n).Where(v => !down[v]))
        {
            foreach (var (u, length) in edges[v])
                Leg(v, u) = down[u] ? double.PositiveInfinity : length;
            Leg(v, v) = 0;
        }

        // A leg grows at one end, is turned round, and grows at the other.
        for (int end = 0; end < 2; end++)
        {
            foreach (double[] batch in batches)
                Grow(MemoryMarshal.Cast<double, Vector<double>>(batch.AsSpan()), down, isOpen, failures);
            Mirror();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double Leg(int start, int end) => ref batches[start / Lanes][(end * Lanes) + (start % Lanes)];

    /// <summary>Lowers the legs of one batch until none falls.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow(Span<Vector<double>> legs, bool[] down, bool[] isOpen, int failures)
    {
        var shortestWays = new Vector<double>[failures + 1];
        bool[] isSettled = [.. down];
        while (isSettled.AsSpan().Contains(false))
        {
            for (int v = 0; v < n; v++)
            {
                if (isSettled[v])
                    continue;
                stop.ThrowIfCancellationRequested();
                isSettled[v] = true;
                var lowered = Lowered(legs, v, isOpen, shortestWays);
                if (lowered == legs[v])
                    continue;
                legs[v] = lowered;
                foreach (var (u, _) in edges[v])
                    isSettled[u] = down[u];
            }
        }
    }

    /// <summary>
    /// A vertex is as near as by way of any kept neighbour, and as by the longest way of any r + 1 open ones, since one
    /// of those survives. A neighbour that is down is infinitely far.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Lowered(Span<Vector<double>> legs, int v, bool[] isOpen, Span<Vector<double>> shortestWays)
    {
        var least = legs[v];
        foreach (ref var held in shortestWays)
            held = new Vector<double>(double.PositiveInfinity);
        foreach (var (u, length) in edges[v])
        {
            var way = legs[u] + new Vector<double>(length);
            if (!isOpen[u])
            {
                least = Vector.MinNative(least, way);
                continue;
            }

            // Each lane stays in order, and drops its longest.
            foreach (ref var held in shortestWays)
                (held, way) = (Vector.MinNative(held, way), Vector.MaxNative(held, way));
        }

        return Vector.MinNative(least, shortestWays[^1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mirror()
    {
        for (int v = 0; v < n; v++)
        {
            for (int u = 0; u < v; u++)
                Leg(u, v) = Leg(v, u) = double.MinNative(Leg(u, v), Leg(v, u));
        }
    }
}
