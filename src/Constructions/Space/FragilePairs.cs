namespace SpannerVerify.Constructions.Space;

/// <summary>
/// The fragile pairs in one range of lengths: those whose robust distance is over their limit from both ends.
/// <para>
/// One sweep finds them, with one search from each vertex in turn. A pair that fails from its lower end is held until
/// the search from its higher end. When too many are held the range is cut short, which bounds the memory. A sweep
/// measures all n²/2 pairs, but each search goes only as far as the range needs.
/// </para>
/// </summary>
internal sealed class FragilePairs(PointSet points, RobustDistances distances, double stretch, int mostHeld)
{
    // Keeps rounding from adding an edge along a straight path. It is well inside the checker's own tolerance.
    private const double Slack = 1 + 1e-11;

    private readonly List<PointPair>[] heldAt =
        [.. Enumerable.Range(0, points.Count).Select(_ => new List<PointPair>())];
    private readonly HashSet<PointPair> held = [];

    // During a sweep, the pairs in the range that have the current source as their lower end.
    private readonly List<PointPair> partners = [];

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
        for (int source = 0; source < points.Count; source++)
        {
            cancellation.ThrowIfCancellationRequested();
            ListPartners(source, done);
            Recheck(source);
            foreach (var pair in partners)
            {
                if (distances[pair.High] > Limit(pair))
                    Hold(pair);
            }

            partners.Clear();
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
        double reach = -1;
        foreach (var pair in own)
            reach = Math.Max(reach, Limit(pair));
        foreach (var pair in partners)
            reach = Math.Max(reach, Limit(pair));
        if (reach < 0)
            return;
        distances.From(source, reach);
        foreach (var pair in own)
        {
            if (distances[pair.Other(source)] <= Limit(pair))
                Release(pair);
        }

        own.RemoveAll(pair => !held.Contains(pair));
    }

    /// <summary>At least the number of pairs held at a vertex.</summary>
    public int CountAt(int vertex) => heldAt[vertex].Count;

    /// <summary>Lets go of a pair. False if that was done before.</summary>
    public bool Release(PointPair pair) => held.Remove(pair);

    private void ListPartners(int source, PointPair done)
    {
        for (int v = source + 1; v < points.Count; v++)
        {
            var pair = PointPair.Of(points, source, v);
            if (!pair.IsAfter(Last) && pair.IsAfter(done))
                partners.Add(pair);
        }
    }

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
