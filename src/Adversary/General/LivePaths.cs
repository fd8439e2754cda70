using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpannerVerify.Adversary.General;

/// <summary>
/// Keeps all the shortest distances among the survivors up to date. A failure can change only the pairs that it lay
/// between, so it takes n² steps to find them, and then resumes Dijkstra for those alone. A path that a recovery
/// shortens runs through the recovered vertex, so that takes one run of Dijkstra and one round of Floyd and Warshall,
/// of n² steps. One instance serves one thread.
/// </summary>
internal sealed class LivePaths(Problem problem, IntactPaths intact)
{
    private readonly int count = problem.VertexCount;
    private readonly double[] distances = new double[problem.VertexCount * problem.VertexCount];
    private readonly double[] via = new double[problem.VertexCount];
    private readonly ulong[] live = new ulong[Bits.Words(problem.VertexCount)];
    private readonly ShortestPaths paths = new(problem.Adjacency);
    private readonly List<int> affected = [];

    public ReadOnlySpan<ulong> Live => live;

    public void Reset()
    {
        live.FillTo(count);
        for (int source = 0; source < count; source++)
            intact.Distances(source).CopyTo(Row(source));
    }

    public void CopyFrom(LivePaths other)
    {
        other.distances.CopyTo(distances, 0);
        other.live.CopyTo(live, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fail(int vertex)
    {
        live.Exclude(vertex);
        Row(vertex).CopyTo(via);
        for (int source = live.Next(); source >= 0; source = live.Next(source + 1))
        {
            var row = Row(source);
            double toVia = row[vertex] / Problem.Rounding;
            row[vertex] = double.PositiveInfinity;
            affected.Clear();
            for (int target = 0; target < row.Length && double.IsFinite(toVia); target++)
            {
                bool liesBetween = toVia + (via[target] / Problem.Rounding) <= row[target];
                if (liesBetween && double.IsFinite(row[target]) && target != source)
                {
                    affected.Add(target);
                    row[target] = double.PositiveInfinity;
                }
            }

            foreach (int target in affected)
            {
                var neighbours = problem.Adjacency.Neighbours(target);
                var lengths = problem.Adjacency.Lengths(target);
                for (int i = 0; i < neighbours.Length; i++)
                    row[target] = double.MinNative(row[target], row[neighbours[i]] + lengths[i]);
            }

            paths.Continue(CollectionsMarshal.AsSpan(affected), live, row, default, double.PositiveInfinity);
        }
    }

    public void Recover(int vertex)
    {
        live.Include(vertex);
        paths.From(vertex, live, via);
        via.CopyTo(Row(vertex));
        for (int source = live.Next(); source >= 0; source = live.Next(source + 1))
        {
            Span<double> row = Row(source);
            int target = 0;
            var offset = new Vector<double>(via[source]);
            for (; target <= count - Vector<double>.Count; target += Vector<double>.Count)
            {
                var through = new Vector<double>(via, target) + offset;
                Vector.MinNative(new Vector<double>(row[target..]), through).CopyTo(row[target..]);
            }

            for (; target < count; target++)
                row[target] = Math.Min(row[target], via[source] + via[target]);
        }
    }

    /// <summary>Writes the bad pairs, and returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int MarkBad(PairSet bad)
    {
        bad.All.Clear();
        int pairs = 0;
        for (int source = live.Next(); source >= 0; source = live.Next(source + 1))
        {
            ReadOnlySpan<double> row = Row(source);
            ReadOnlySpan<double> limits = intact.Limits(source);
            for (int target = source + 1; target < row.Length; target++)
            {
                if (row[target] <= limits[target] || !live.Has(target))
                    continue;
                bad.Add(source, target);
                pairs++;
            }
        }

        return pairs;
    }

    private Span<double> Row(int source) => distances.AsSpan(source * count, count);
}
