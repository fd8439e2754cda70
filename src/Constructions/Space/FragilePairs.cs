using System.Buffers;

namespace SpannerVerify.Constructions.Space;

/// <summary>
/// The fragile pairs in one range of lengths: those whose robust distance is over their limit from both ends.
/// <para>
/// One sweep finds them, with one search from each vertex in turn. A pair that fails from its lower end is held until
/// the search from its higher end. When too many are held the range is cut short, which bounds the memory. A sweep
/// measures all n²/2 pairs, but each search goes only as far as the range needs. The searches of a batch run
/// side by side, so a pair with both ends in one batch may be listed although it is safe from its higher end.
/// </para>
/// </summary>
internal sealed class FragilePairs(PointSet points, RobustDistances[] searches, double stretch, int mostHeld)
{
    // Keeps rounding from adding an edge along a straight path. It is well inside the checker's own tolerance.
    private const double Slack = 1 + 1e-11;
    private const int BatchSources = 32;

    private readonly List<PointPair>[] heldAt =
        [.. Enumerable.Range(0, points.Count).Select(_ => new List<PointPair>())];
    private readonly HashSet<PointPair> held = [];

    /// <summary>The end of the range that the last sweep covered.</summary>
    public PointPair Last { get; private set; } = PointPair.BeforeAll;

    /// <summary>The longest good path. It multiplies in the checker's order, so it never rounds above that.</summary>
    public double Limit(PointPair pair) => stretch * pair.Length * Slack;

    /// <summary>Moves on to the range that ends at <paramref name="last"/> or sooner, and lists it in order.</summary>
    public PointPair[] Sweep(PointPair last, CancellationToken cancellation)
    {
        var done = Last;
        DropAfter(PointPair.BeforeAll);
        Last = last;
        foreach (int[] sources in Enumerable.Range(0, points.Count).Chunk(BatchSources))
        {
            cancellation.ThrowIfCancellationRequested();
            SweepBatch(sources, done);
            while (held.Count > mostHeld)
                DropAfter(held.Order().ElementAt(mostHeld / 2));
        }

        return [.. held.Order()];
    }

    /// <summary>Searches from a vertex, and lets go of its pairs that are safe by now.</summary>
    public void Recheck(int source)
    {
        var own = heldAt[source];
        own.RemoveAll(pair => !held.Contains(pair));
        searches[0].From(source, Reach(own));
        foreach (var pair in own)
        {
            if (IsSafe(searches[0], source, pair))
                Release(pair);
        }

        own.RemoveAll(pair => !held.Contains(pair));
    }

    /// <summary>At least the number of pairs held at a vertex.</summary>
    public int CountAt(int vertex) => heldAt[vertex].Count;

    /// <summary>Lets go of a pair. False if that was done before.</summary>
    public bool Release(PointPair pair) => held.Remove(pair);

    private void SweepBatch(int[] sources, PointPair done)
    {
        var found = new (List<PointPair> Safe, List<PointPair> Failed)[sources.Length];
        int taken = -1;
        Parallel.ForEach(searches, search =>
        {
            for (int i = Interlocked.Increment(ref taken); i < sources.Length; i = Interlocked.Increment(ref taken))
                found[i] = Judge(search, sources[i], done);
        });
        foreach (var (safe, failed) in found)
        {
            held.ExceptWith(safe);
            failed.ForEach(Hold);
        }
    }

    /// <summary>The source's held pairs that are safe from it, and its pairs with higher points that are not.</summary>
    private (List<PointPair> Safe, List<PointPair> Failed) Judge(RobustDistances search, int source, PointPair done)
    {
        double reach = Reach(heldAt[source]);
        double[] lengths = ArrayPool<double>.Shared.Rent(points.Count);
        for (int v = source + 1; v < points.Count; v++)
        {
            var pair = PointPair.Of(points, source, v);
            lengths[v] = pair.Length;
            if (IsInRange(pair, done))
                reach = Math.Max(reach, Limit(pair));
        }

        search.From(source, reach);
        List<PointPair> failed = [];
        for (int v = source + 1; v < points.Count; v++)
        {
            var pair = new PointPair(lengths[v], source, v);
            if (IsInRange(pair, done) && !IsSafe(search, source, pair))
                failed.Add(pair);
        }

        ArrayPool<double>.Shared.Return(lengths);
        return (heldAt[source].FindAll(pair => IsSafe(search, source, pair)), failed);
    }

    private bool IsInRange(PointPair pair, PointPair done) => !pair.IsAfter(Last) && pair.IsAfter(done);

    private bool IsSafe(RobustDistances search, int source, PointPair pair) =>
        search[pair.Other(source)] <= Limit(pair);

    private double Reach(List<PointPair> pairs) => pairs.Count == 0 ? 0 : pairs.Max(Limit);

    private void Hold(PointPair pair)
    {
        held.Add(pair);
        heldAt[pair.Low].Add(pair);
        heldAt[pair.High].Add(pair);
    }

    private void DropAfter(PointPair last)
    {
        Last = last;
        held.RemoveWhere(pair => pair.IsAfter(last));
        foreach (var own in heldAt)
        {
            own.RemoveAll(pair => !held.Contains(pair));
            own.TrimExcess();
        }
    }
}
