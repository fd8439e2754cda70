using System.Runtime.CompilerServices;

namespace SpannerVerify.Adversary.Splitting;

/// <summary>
/// Looks for the k vertices without which fewest pairs stay connected, by simulated annealing on a
/// <see cref="Partition"/>. Most moves bring a failed vertex back into one part, and each other part beside it either
/// joins that one or loses its vertices there. That shifts a separator in a few steps, with no search of the graph.
/// The other moves fail a vertex. The number of failures is not fixed: each costs a price in pairs, which rises while
/// there are more than k, and falls while there are fewer.
/// </summary>
internal sealed class Splitter(Adjacency graph, SeededRandom random)
{
    private const int MovesPerPricing = 256;
    private const int MovesPerFailing = 16;
    private const int LeastSplitSteps = 8;
    private const double LastHeat = 0.03;

    // With √k failures too many, the price is higher by this share at once, and drifts up by that share of it.
    private const double Stiffness = 0.15;
    private const double Drift = 0.02;

    private readonly Partition parts = new(graph);
    private readonly double[] allowances = [.. Enumerable.Range(0, 1 << 12).Select(_ => random.Exponential())];

    // The parts beside the vertex that was last looked at, and how many of its neighbours each holds.
    private readonly int[] beside = new int[graph.VertexCount];
    private readonly int[] neighboursIn = new int[graph.VertexCount + 1];
    private readonly List<int> evicted = [];
    private int besideCount;

    public long PairsLeft(ReadOnlySpan<int> failed)
    {
        parts.Load(failed);
        return parts.Pairs;
    }

    /// <summary>Fails some vertices, and brings back the one that joins fewest pairs until k are left.</summary>
    /// <returns>Null if it was stopped.</returns>
    public int[]? Reinsert(int[] start, int failures, CancellationToken stop)
    {
        parts.Load(start);

        // A cost seldom falls, so it is brought up to date only when it comes first. Low degrees break the ties.
        PriorityQueue<int, double> byCost = new(start.Select(v => (v, TieBreak(v))));
        while (parts.FailedCount > failures && !stop.IsCancellationRequested)
        {
            byCost.TryDequeue(out int v, out double known);
            long cost = RecoveryCost(v);
            if (cost <= known)
                parts.Recover(v);
            else
                byCost.Enqueue(v, cost + TieBreak(v));
        }

        return stop.IsCancellationRequested ? null : [.. parts.FailedVertices];

        double TieBreak(int v) => 1 - (1 / (2 + graph.Degree(v) + random.Fraction()));
    }

    /// <summary>Returns the best set that it meets. That has no more vertices than the start, which has some.</summary>
    /// <param name="start">Gives k.</param>
    /// <param name="moves">How many to try.</param>
    /// <param name="heat">The share of a failure's price that a move may give up at first.</param>
    /// <param name="stop">Ends it early.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Anneal(int[] start, long moves, double heat, CancellationToken stop)
    {
        long fewestPairs = PairsLeft(start);
        List<int> best = [.. start];
        double usualPrice = Math.Max(1, start.Min(RecoveryCost));
        double stiffness = Stiffness / Math.Sqrt(start.Length);
        long movesPerRecount = Enumerable.Range(0, graph.VertexCount).Sum(v => 2L + graph.Degree(v));
        long nextRecount = movesPerRecount;
        for (long done = 0; done < moves && fewestPairs > 0 && !stop.IsCancellationRequested; done += MovesPerPricing)
        {
            double temperature = usualPrice * double.Lerp(heat, LastHeat, (double)done / moves);
            for (int move = 0; move < MovesPerPricing; move++)
            {
                double price = usualPrice * Factor(stiffness * (parts.FailedCount - start.Length - 0.5));
                double allowance = temperature * allowances[random.Below(allowances.Length)];
                if (move % MovesPerFailing == 0 || parts.FailedCount == 0)
                    TryFailing(price, allowance);
                else
                    TryRecovering(parts.FailedVertices[random.Below(parts.FailedCount)], price, allowance);
                if (parts.FailedCount > start.Length || parts.Pairs >= fewestPairs)
                    continue;
                fewestPairs = parts.Pairs;
                best.Clear();
                best.AddRange(parts.FailedVertices);
            }

            usualPrice = Math.Max(0.1, usualPrice * Factor(Drift * stiffness * (parts.FailedCount - start.Length)));
            if (done < nextRecount)
                continue;
            parts.Recount();
            nextRecount += movesPerRecount;
        }

        return [.. best];

        // Like the exponential, whose last bit differs by platform.
        static double Factor(double x) => x > 0 ? 1 + x : 1 / (1 - x);
    }

    /// <summary>Half of the tries favour a high degree. A few search far for what the vertex cuts off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryFailing(double price, double allowance)
    {
        int v = random.Below(graph.VertexCount);
        if (graph.Degree(v) > 0 && random.Below(2) == 0)
            v = graph.Neighbours(v)[random.Below(graph.Degree(v))];
        int part = parts[v];
        if (part == Partition.Failed)
            return;

        // It cannot part more than all the pairs of its part.
        long before = parts.Pairs, size = parts.Size(part);
        if (price - (size * (size - 1) / 2) > allowance)
            return;
        parts.Move(v, Partition.Failed);
        parts.SplitAround(v, part, mostSteps: (int)(LeastSplitSteps / (random.Fraction() + 1e-6)));
        if (parts.Pairs - before + price > allowance)
            parts.Recover(v);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryRecovering(int v, double price, double allowance)
    {
        var neighbours = graph.Neighbours(v);
        int drawn = random.Below(neighbours.Length + 1);
        int home = drawn < neighbours.Length ? parts[neighbours[drawn]] : Partition.Failed;
        long size = 1 + (home == Partition.Failed ? 0 : parts.Size(home));
        double cost = size - 1 - price;
        LookAround(v);
        foreach (int part in beside.AsSpan(0, besideCount))
        {
            long others = parts.Size(part), touched = neighboursIn[part];
            double toFail = (touched * (price - others)) + (touched * (touched + 1) / 2);
            bool joins = part == home || size * others <= toFail;
            cost += part == home ? 0 : joins ? size * others : toFail;
            size += joins && part != home ? others : 0;
            neighboursIn[part] = joins ? 0 : neighboursIn[part];
        }

        if (cost <= allowance)
            RecoverInPlaceOfNeighbours(v);
    }

    /// <summary>Fails its neighbours in the parts that still have a count in <see cref="neighboursIn"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RecoverInPlaceOfNeighbours(int v)
    {
        evicted.Clear();
        foreach (int neighbour in graph.Neighbours(v))
        {
            if (parts[neighbour] != Partition.Failed && neighboursIn[parts[neighbour]] > 0)
                evicted.Add(neighbour);
        }

        foreach (int neighbour in evicted)
        {
            int part = parts[neighbour];
            parts.Move(neighbour, Partition.Failed);
            parts.SplitAround(neighbour, part, LeastSplitSteps);
        }

        parts.Recover(v);
    }

    /// <summary>The pairs that a failed vertex would join.</summary>
    private long RecoveryCost(int v)
    {
        LookAround(v);
        long cost = 0, size = 1;
        foreach (int part in beside.AsSpan(0, besideCount))
        {
            cost += size * parts.Size(part);
            size += parts.Size(part);
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LookAround(int v)
    {
        foreach (int part in beside.AsSpan(0, besideCount))
            neighboursIn[part] = 0;
        besideCount = 0;
        foreach (int neighbour in graph.Neighbours(v))
        {
            int part = parts[neighbour];
            if (part != Partition.Failed && neighboursIn[part]++ == 0)
                beside[besideCount++] = part;
        }
    }
}
