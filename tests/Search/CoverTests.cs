using System.Numerics;
using SpannerVerify.Search.Covers;

namespace SpannerVerify.Tests;

/// <summary>Each technique of the cover's second stage, beside a search that has no bound.</summary>
[Parallelizable(ParallelScope.All)]
public class CoverTests
{
    private static Budget Unlimited => new(long.MaxValue, CancellationToken.None);

    [Test]
    public void Kernel_KeepsTheOptimum_AndUnfoldsIt()
    {
        int folded = 0;
        Seeded.ForAll(400, random =>
        {
            var graph = Draw(random, most: 30);
            ulong[] rows = [.. graph.All];
            ulong[] live = Everyone(graph);
            int optimum = Optimum(graph);
            var kernel = new CoverKernel(graph, live, Unlimited);
            kernel.Reduce();
            ulong[] set = [Largest(graph, live[0])];
            Assert.That(set.Size() + kernel.Gain, Is.EqualTo(optimum));
            folded += graph.All.SequenceEqual(rows) ? 0 : 1;
            kernel.Unfold(set);
            kernel.Restore();
            Assert.That(graph.All.ToArray(), Is.EqualTo(rows));
            AssertIndependent(graph, set, optimum);
        });
        Assert.That(folded, Is.AtLeast(40));
    }

    [Test]
    public void Relaxation_BoundsEverySet_AfterEachStep()
    {
        int tight = 0;
        Seeded.ForAll(100, random =>
        {
            var graph = Draw(random, most: 24);
            ulong[] live = Everyone(graph);
            int[] with =
                [.. live.Members().Select(v => BitOperations.PopCount(Largest(graph, live[0] & ~graph[v][0])))];
            var relaxation = new CliqueRelaxation(graph.Count, Unlimited).Within(live);
            for (int step = 0; step < 20; step++)
            {
                relaxation.Step();
                CliqueCuts.Add(graph, relaxation, Unlimited);
                Assert.That(live.Members().Where(v => relaxation.BoundWith(v) < with[v]), Is.Empty);
            }

            tight += (int)relaxation.Bound == with.Max() ? 1 : 0;
        });
        Assert.That(tight, Is.AtLeast(50));
    }

    [Test]
    public void BranchAndCut_FindsTheOptimum_AndNothingAbove([Values(1, 3)] int pieces)
    {
        int irreducible = 0;
        Seeded.ForAll(pieces == 1 ? 100 : 25, random =>
        {
            var (graph, optimum) = Union(random, pieces, most: 36);
            var search = new IndependentSetSearch(graph, Unlimited);
            var start = new CliqueRelaxation(graph.Count, Unlimited);
            Assert.That(search.Largest(Everyone(graph), start, toBeat: optimum), Is.Null);
            foreach (int toBeat in new[] { optimum - 1, -1 })
                AssertIndependent(graph, search.Largest(Everyone(graph), start, toBeat) ?? [], optimum);
            ulong[] live = Everyone(graph);
            new CoverKernel(graph, live, Unlimited).Reduce();
            irreducible += live.Size() > 20 ? 1 : 0;
        });
        Assert.That(irreducible, Is.AtLeast(15));
    }

    [Test]
    public void HardCover_BoundsHold_WhereverTheEffortEnds()
    {
        int open = 0;
        Seeded.ForAll(30, random =>
        {
            var (graph, optimum) = Union(random, pieces: 3, most: 36);
            ulong[] set = new ulong[graph.Words];
            foreach (long work in new[] { 0, 3_000, 20_000, 100_000, 400_000, long.MaxValue })
            {
                int atMost = HardCover.Solve(graph, Everyone(graph), set, new Budget(work, CancellationToken.None));
                Assert.That(optimum, Is.InRange(set.Size(), atMost));
                AssertIndependent(graph, set, work == long.MaxValue ? atMost : set.Size());
                open += set.Size() < atMost ? 1 : 0;
            }

            var cancelled = new Budget(long.MaxValue, new CancellationToken(true));
            Assert.That(HardCover.Solve(graph, Everyone(graph), set, cancelled), Is.AtLeast(optimum));
            AssertIndependent(graph, set, set.Size());
        });
        Assert.That(open, Is.AtLeast(30));
    }

    [Test]
    public void Component_ProofCutShort_LowersNoBound()
    {
        int lowered = 0;
        Seeded.ForAll(100, random =>
        {
            var graph = Draw(random, most: 36);
            int optimum = Optimum(graph);
            var effort = new Budget(random.Next(100_000), CancellationToken.None);
            var component = new HardComponent(graph, Everyone(graph), effort);
            int first = component.AtMost;
            while (!component.IsSolved && !effort.IsSpent)
                component.Narrow();
            if (!component.IsSolved)
                component.Narrow();
            Assert.That(optimum, Is.InRange(component.Best.Count(), component.AtMost));
            lowered += component.AtMost < first ? 1 : 0;
        });
        Assert.That(lowered, Is.AtLeast(20));
    }

    [Test]
    public void Cover_BeyondThePlainSearch_IsExact() => Seeded.ForAll(2, random =>
    {
        var (graph, optimum) = Union(random, pieces: 90, most: 44);
        var cover = new VertexCover(graph.Count);

        // Engines complement whole rows, which sets the bits beyond the last vertex too.
        for (int v = 0; v < graph.Count; v++)
            graph[v][^1] |= ~Everyone(graph)[^1];
        foreach (long effort in new[] { VertexCover.PlainEffort, VertexCover.PlainEffort + 9_000, long.MaxValue })
        {
            var bounds = cover.Solve(graph, Everyone(graph), effort, CancellationToken.None);
            Assert.That(graph.Count - optimum, Is.InRange(bounds.AtLeast, bounds.AtMost));
            Assert.That(bounds.IsExact, Is.EqualTo(effort == long.MaxValue));
            AssertIndependent(graph, Bits.AllBut(graph.Count, cover.Cover.Members()), graph.Count - (int)bounds.AtMost);
        }
    });

    [Test]
    public void Cover_OfAnEasyGraph_AllocatesNothing()
    {
        var (graph, _) = Union(new Random(1), pieces: 3, most: 36);
        ulong[] live = Everyone(graph);
        var cover = new VertexCover(graph.Count);
        cover.Solve(graph, live, long.MaxValue, CancellationToken.None);
        long before = GC.GetAllocatedBytesForCurrentThread();
        cover.Solve(graph, live, long.MaxValue, CancellationToken.None);
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }

    private static ulong[] Everyone(PairSet graph) => Bits.AllBut(graph.Count, []);

    private static void AssertIndependent(PairSet graph, ulong[] set, int size)
    {
        Assert.That(set.Size(), Is.EqualTo(size));
        Assert.That(set.Members().Where(v => set.Shared(graph[v]) > 0), Is.Empty);
    }

    private static PairSet Draw(Random random, int most)
    {
        var graph = new PairSet(random.Next(most / 2, most + 1));
        double degree = 2 + 12 * random.NextDouble();
        foreach (int[] pair in Oracle.Subsets(graph.Count, 2).Where(_ => random.NextDouble() * graph.Count < degree))
            graph.Add(pair[0], pair[1]);
        return graph;
    }

    /// <summary>Small graphs side by side, with their vertices shuffled, so that the optimum is a sum.</summary>
    private static (PairSet Graph, int Optimum) Union(Random random, int pieces, int most)
    {
        PairSet[] parts = [.. Enumerable.Range(0, pieces).Select(_ => Draw(random, most))];
        int[] names = [.. Enumerable.Range(0, parts.Sum(part => part.Count))];
        random.Shuffle(names);
        var graph = new PairSet(names.Length);
        int offset = 0;
        foreach (var part in parts)
        {
            for (int u = 0; u < part.Count; u++)
                Array.ForEach(part[u].Members(), v => graph.Add(names[offset + u], names[offset + v]));
            offset += part.Count;
        }

        return (graph, parts.Sum(Optimum));
    }

    private static int Optimum(PairSet graph) => BitOperations.PopCount(Largest(graph, Everyone(graph)[0]));

    private static ulong Largest(PairSet graph, ulong live)
    {
        if (live == 0)
            return 0;
        int v = BitOperations.TrailingZeroCount(live);
        ulong others = live & (live - 1);
        ulong with = (1UL << v) | Largest(graph, others & ~graph[v][0]);
        ulong without = (others & graph[v][0]) == 0 ? 0 : Largest(graph, others);
        return BitOperations.PopCount(with) >= BitOperations.PopCount(without) ? with : without;
    }
}
