using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SpannerVerify.Search.Loss;

namespace SpannerVerify.Search.Matrix;

/// <summary>
/// The edges, and each pair's limit and worth, in whole numbers. It also lays out every matrix of the
/// <see cref="ChargeTree{T}"/>: the sources come in blocks that fill a vector, and a block has one vector for each
/// vertex. Threads share it.
/// </summary>
internal sealed class PairTable<T>
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    // Null when each pair counts once.
    private readonly long[]? demands;

    public PairTable(Problem problem, WholeLengths whole, CancellationToken cancellation)
    {
        var graph = problem.Adjacency;
        Count = problem.VertexCount;
        Blocks = (Count + Lanes - 1) / Lanes;
        Far = T.CreateChecked(whole.Scale.Far);
        Edges = [.. Enumerable.Range(0, Count).Select(EdgesAt)];
        TooLong = NewMatrix();
        demands = problem.Traffic is null ? null : new long[TooLong.Length];
        foreach (var (low, high, quanta) in problem.Traffic?.Pairs ?? [])
            demands![Cell(low, high)] = demands[Cell(high, low)] = quanta;

        var judge = new PairJudge(problem);
        var tooLong = TooLong.Span;
        for (int u = 0; u < Count && !cancellation.IsCancellationRequested; u++)
        {
            var references = judge.References(u);
            for (int v = u + 1; v < Count; v++)
            {
                long worth = Worth(Cell(u, v));
                if (worth == 0 || double.IsInfinity(references[v]))
                    continue;
                T least = T.CreateChecked(whole.Scale.Limit(problem.Allowed(references[v])) + 1);
                tooLong[Cell(u, v)] = least;
                tooLong[Cell(v, u)] = least;
                LeastWorth = Total == 0 ? worth : Math.Min(LeastWorth, worth);
                Total += worth;
            }
        }

        (int, T)[] EdgesAt(int v) =>
            [.. graph.Neighbours(v).ToArray().Zip(graph.Lengths(v).ToArray().Select(Length))];

        T Length(double exact) => T.CreateChecked(whole.Length(exact));
    }

    /// <summary>The sources in one block.</summary>
    public static int Lanes => Vector512<T>.Count;

    public int Count { get; }

    public int Blocks { get; }

    /// <summary>Stands for every distance that is too long for all pairs.</summary>
    public T Far { get; }

    public (int To, T Length)[][] Edges { get; }

    /// <summary>The least length that is too long for each pair. It is 0 for a pair that does not count.</summary>
    public Memory<T> TooLong { get; }

    /// <summary>The worth of all the pairs that count.</summary>
    public long Total { get; }

    /// <summary>No pair that counts is worth less.</summary>
    public long LeastWorth { get; }

    public Memory<T> NewMatrix() => AlignedArray.Of<T>(Blocks * Count * Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Cell(int source, int v) => (((source / Lanes * Count) + v) * Lanes) + (source % Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vector512<T>> Block(Memory<T> matrix, int block) =>
        MemoryMarshal.Cast<T, Vector512<T>>(matrix.Span).Slice(block * Count, Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Worth(int cell) => demands?[cell] ?? 1;

    /// <summary>The worth of the pairs of a vertex with some lanes of a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Worth(int block, int v, ulong lanes)
    {
        if (demands is null)
            return BitOperations.PopCount(lanes);
        long sum = 0;
        for (ulong rest = lanes; rest != 0; rest &= rest - 1)
            sum += demands[(((block * Count) + v) * Lanes) + BitOperations.TrailingZeroCount(rest)];
        return sum;
    }
}
