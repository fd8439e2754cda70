using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SpannerVerify.Search.Loss;

namespace SpannerVerify.Search.Matrix;

/// <summary>
/// A partial failure set: each vertex has failed, is kept, or is still open. It holds the shortest paths whose inner
/// vertices are all kept, which is Floyd and Warshall's matrix part-way through, and the pairs that those paths serve.
/// Whatever becomes of the open vertices, such a pair stays good while both its ends survive.
/// </summary>
/// <remarks>
/// It holds n² distances. Failing a vertex takes constant time; keeping one, or copying, takes O(n²).
/// </remarks>
internal sealed class PartialFailures
{
    private const int Width = 8;

    private readonly int count;
    private readonly int stride;
    private readonly bool simd;
    private readonly Memory<double> distances;
    private readonly Memory<double> limits;
    private readonly ulong[] live;
    private readonly ulong[] open;

    private PartialFailures(int count, bool simd, Memory<double>? limits)
    {
        this.count = count;
        this.simd = simd;
        stride = (count + Width - 1) / Width * Width;
        distances = AlignedArray.Of<double>(count * stride);
        this.limits = limits ?? AlignedArray.Of<double>(count * stride);
        Good = new PairSet(count);
        live = new ulong[Good.Words];
        open = new ulong[Good.Words];
    }

    /// <summary>The kept and the open vertices.</summary>
    public ReadOnlySpan<ulong> Live => live;

    public ReadOnlySpan<ulong> Open => open;

    /// <summary>
    /// Each live vertex's good partners, itself among them. Only the bits of live vertices mean anything.
    /// </summary>
    public PairSet Good { get; }

    /// <summary>Every vertex open, so that only edges serve.</summary>
    public static PartialFailures Root(Problem problem, bool simd)
    {
        var root = new PartialFailures(problem.VertexCount, simd, limits: null);
        Span<double> distances = root.distances.Span;
        Span<double> limits = root.limits.Span;
        var judge = new PairJudge(problem);
        distances.Fill(double.PositiveInfinity);
        for (int u = 0; u < root.count; u++)
        {
            // Sums are taken in another order here than in the evaluator. The tighter limit leaves any close call to
            // it.
            var references = judge.References(u);
            for (int v = u; v < root.count; v++)
            {
                double limit = problem.Allowed(references[v]) / Problem.Rounding;
                double distance = DirectDistance(problem, u, v);
                int forward = (u * root.stride) + v;
                int backward = (v * root.stride) + u;
                limits[forward] = limit;
                limits[backward] = limit;
                distances[forward] = distance;
                distances[backward] = distance;
                if (distance <= limit)
                    root.Good.Add(u, v);
            }
        }

        root.live.FillTo(root.count);
        root.open.FillTo(root.count);
        return root;
    }

    public PartialFailures Blank() => new(count, simd, limits);

    public void CopyFrom(PartialFailures other)
    {
        other.distances.CopyTo(distances);
        other.Good.All.CopyTo(Good.All);
        other.Live.CopyTo(live);
        other.Open.CopyTo(open);
    }

    public void Fail(int v)
    {
        live.Exclude(v);
        open.Exclude(v);
    }

    /// <summary>Lets paths run through v: one round of Floyd and Warshall.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep(int v)
    {
        open.Exclude(v);
        Span<double> all = distances.Span;
        Span<double> allLimits = limits.Span;
        Span<double> via = all.Slice(v * stride, stride);
        for (int word = 0; word < live.Length; word++)
        {
            for (ulong rest = live[word]; rest != 0; rest &= rest - 1)
            {
                int u = (word << 6) + BitOperations.TrailingZeroCount(rest);
                if (via[u] == double.PositiveInfinity)
                    continue;
                Span<double> row = all.Slice(u * stride, stride);
                Span<double> rowLimits = allLimits.Slice(u * stride, stride);
                if (simd)
                    RelaxVectors(row, via, via[u], rowLimits, Good[u]);
                else
                    RelaxScalars(row, via, via[u], rowLimits, Good[u]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RelaxVectors(
        Span<double> row, Span<double> via, double toVia, Span<double> limits, Span<ulong> good)
    {
        ref double rowStart = ref MemoryMarshal.GetReference(row);
        ref double viaStart = ref MemoryMarshal.GetReference(via);
        ref double limitStart = ref MemoryMarshal.GetReference(limits);
        var offset = Vector512.Create(toVia);
        nuint at = 0;
        for (int word = 0; word < good.Length; word++)
        {
            ulong bits = 0;
            for (nuint end = (nuint)Math.Min(row.Length, (word + 1) << 6); at < end; at += Width)
            {
                var through = Vector512.LoadUnsafe(ref viaStart, at) + offset;
                var shortest = Vector512.MinNative(through, Vector512.LoadUnsafe(ref rowStart, at));
                shortest.StoreUnsafe(ref rowStart, at);
                var served = Vector512.LessThanOrEqual(shortest, Vector512.LoadUnsafe(ref limitStart, at));
                bits |= served.ExtractMostSignificantBits() << (int)at;
            }

            good[word] = bits;
        }
    }

    private static void RelaxScalars(
        Span<double> row, Span<double> via, double toVia, Span<double> limits, Span<ulong> good)
    {
        for (int v = 0; v < row.Length; v++)
        {
            double through = toVia + via[v];
            if (through < row[v])
            {
                row[v] = through;
                if (through <= limits[v])
                    good.Include(v);
            }
        }
    }

    private static double DirectDistance(Problem problem, int u, int v)
    {
        if (u == v)
            return 0;
        return problem.Network.HasEdge(u, v) ? problem.EdgeLength(u, v) : double.PositiveInfinity;
    }
}
