using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SpannerVerify.Search.Matrix;

/// <summary>
/// Distances that no r more failures can exceed while both ends survive. The safe paths give the first. Then a vertex
/// is surely as near as by way of any kept neighbour, and as by way of the worst of any r + 1 open ones, since one of
/// those survives.
/// </summary>
/// <remarks>
/// The rule is applied once at each end of a pair, in O(rmn) time in vectors. More rounds gain too little.
/// </remarks>
internal sealed class SureDistances<T>(PairTable<T> table)
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    private readonly Vector512<T>[] nearest = new Vector512<T>[table.Count + 1];

    /// <summary>A failed vertex is far from all.</summary>
    public Memory<T> Matrix { get; } = table.NewMatrix();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(PartialPaths<T> partial, int failures)
    {
        for (int block = 0; block < table.Blocks; block++)
        {
            var sure = table.Block(Matrix, block);
            var safe = table.Block(partial.Safe, block);
            var shortest = table.Block(partial.Shortest, block);
            for (int v = 0; v < sure.Length; v++)
                sure[v] = Vector512.Max(safe[v], shortest[v]);
            Shorten(partial, block, failures);
        }

        Mirror();
        for (int block = 0; block < table.Blocks; block++)
            Shorten(partial, block, failures);
    }

    /// <summary>Only a vertex that is in a good pair, which is not yet sure to stay good, is worth the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shorten(PartialPaths<T> partial, int block, int failures)
    {
        var sure = table.Block(Matrix, block);
        var shortest = table.Block(partial.Shortest, block);
        var tooLong = table.Block(table.TooLong, block);
        var open = partial.Open;
        var ways = nearest.AsSpan(0, failures + 1);
        for (int v = 0; v < sure.Length; v++)
        {
            var exposed = Vector512.LessThan(shortest[v], tooLong[v]) & ~Vector512.LessThan(sure[v], tooLong[v]);
            if (exposed == Vector512<T>.Zero)
                continue;
            var least = sure[v];
            for (int i = 0; i < ways.Length; i++)
                ways[i] = least;
            foreach (var (to, length) in table.Edges[v])
            {
                var way = sure[to] + Vector512.Create(length);
                if (!open.Has(to))
                {
                    least = Vector512.Min(least, way);
                    continue;
                }

                // Each lane keeps its shortest ways in order.
                for (int i = 0; i < ways.Length; i++)
                    (ways[i], way) = (Vector512.Min(ways[i], way), Vector512.Max(ways[i], way));
            }

            sure[v] = Vector512.Min(least, ways[^1]);
        }
    }

    /// <summary>Gives each pair the better of its two directions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mirror()
    {
        int lanes = PairTable<T>.Lanes;
        var matrix = Matrix.Span;
        for (int u = 0; u < table.Count; u++)
        {
            int fromU = table.Cell(u, 0);
            for (int first = 0; first < u; first += lanes)
            {
                var toU = matrix.Slice(table.Cell(first, u), Math.Min(lanes, u - first));
                for (int lane = 0; lane < toU.Length; lane++)
                {
                    ref T back = ref matrix[fromU + ((first + lane) * lanes)];
                    long gap = long.CreateTruncating(toU[lane]) - long.CreateTruncating(back);

                    // The lesser of the two, without a branch that is taken at random.
                    back += T.CreateTruncating(gap & (gap >> 63));
                    toU[lane] = back;
                }
            }
        }
    }
}
