using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SpannerVerify.Adversary.Networks;

/// <summary>
/// Finds the good pairs where lengths do not matter, by a breadth-first search from 512 roots at once. Each vertex has
/// a bit for every root. The roots within d + 1 hops of a survivor are those within d hops of it or of a neighbour, so
/// a limit of D hops takes D passes over the links for each block of roots. Without a limit a vertex has the roots of
/// its component, which takes one pass. Nothing is kept from one failure set to the next.
/// </summary>
internal sealed class ReachSets : GoodPairs
{
    private const int BlockRoots = 512;
    private const int BlockWords = BlockRoots / 64;

    private readonly int count;
    private readonly long arcs;
    private readonly int? mostHops;
    private readonly Memory<ulong>[] counted;
    private readonly Memory<ulong>[] reached;
    private readonly (int Row, int Partner, long Weight)[]? demands;

    // In this order the processor can predict where each vertex's arcs end.
    private readonly int[] byDegree;
    private readonly int[] component;
    private readonly int[] queue;
    private Memory<ulong> spare;

    public ReachSets(Problem problem, LiveGraph graph, CountedPairs pairs)
        : base(problem, graph, pairs)
    {
        arcs = 2L * problem.Network.EdgeCount;
        count = problem.VertexCount;
        mostHops = problem.LongestGoodPath < count ? (int)problem.LongestGoodPath : null;
        byDegree = [.. Enumerable.Range(0, count).OrderBy(graph.Degree)];
        component = new int[count];
        queue = new int[count];
        spare = NewBlock();
        counted = [.. Rows.Chunk(BlockRoots).Select(_ => NewBlock())];
        reached = [.. counted.Select(_ => NewBlock())];
        List<(int, int, long)>? weighted = problem.Traffic is null ? null : [];
        for (int row = 0; row < Rows.Count; row++)
        {
            foreach (int partner in Rows[row].Partners.Members())
            {
                counted[row / BlockRoots].Span.Include(Bit(row, partner));
                weighted?.Add((row, partner, Rows[row].Weight(partner)));
            }
        }

        demands = weighted?.ToArray();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Weigh()
    {
        if (mostHops is null)
            FindComponents();
        long good = 0;
        for (int block = 0; block < reached.Length; block++)
        {
            var sets = reached[block].Span;
            sets.Clear();
            for (int row = block * BlockRoots; row < Math.Min(Rows.Count, (block + 1) * BlockRoots); row++)
            {
                int root = Rows[row].Root;
                if (Graph.IsLive(root))
                    sets.Include(Bit(row, mostHops is null ? component[root] : root));
            }

            if (mostHops is null)
                ShareInComponents(Vectors(reached[block]));
            for (int hops = 0; hops < mostHops && Spread(Vectors(reached[block]), Vectors(spare)); hops++)
                (reached[block], spare) = (spare, reached[block]);
            good += reached[block].Span.Shared(counted[block].Span);
            Work += 10 * count;
        }

        Work += 10 + (4 * (demands?.Length ?? 0));
        return demands?.Sum(demand => IsGood(demand.Row, demand.Partner) ? demand.Weight : 0) ?? good;
    }

    protected override bool IsGood(int row, int partner) => reached[row / BlockRoots].Span.Has(Bit(row, partner));

    private static int Bit(int row, int vertex) => (vertex * BlockRoots) + (row % BlockRoots);

    private static Span<Vector512<ulong>> Vectors(Memory<ulong> block) =>
        MemoryMarshal.Cast<ulong, Vector512<ulong>>(block.Span);

    private Memory<ulong> NewBlock() => AlignedArray.Of<ulong>(count * BlockWords);

    /// <summary>One more hop. False if it reaches nothing new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Spread(ReadOnlySpan<Vector512<ulong>> before, Span<Vector512<ulong>> after)
    {
        var live = Graph.Live;
        var news = Vector512<ulong>.Zero;
        foreach (int v in byDegree)
        {
            var roots = before[v];
            if (live.Has(v))
            {
                foreach (int neighbour in Graph.Neighbours(v))
                    roots |= before[neighbour];
            }

            news |= roots ^ before[v];
            after[v] = roots;
        }

        Work += arcs + (3 * count);
        return news != Vector512<ulong>.Zero;
    }

    /// <summary>Names each component by its least vertex. A failed vertex is alone in its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindComponents()
    {
        Array.Fill(component, -1);
        for (int first = 0; first < count; first++)
        {
            if (component[first] >= 0)
                continue;
            component[first] = first;
            queue[0] = first;
            for (int done = 0, size = Graph.IsLive(first) ? 1 : 0; done < size; done++)
            {
                foreach (int v in Graph.Neighbours(queue[done]))
                {
                    if (component[v] >= 0 || !Graph.IsLive(v))
                        continue;
                    component[v] = first;
                    queue[size++] = v;
                }
            }
        }

        Work += 4 * (arcs + count);
    }

    private void ShareInComponents(Span<Vector512<ulong>> sets)
    {
        for (int v = 0; v < count; v++)
            sets[v] = sets[component[v]];
    }
}
