namespace SpannerVerify.Recheck;

/// <summary>Whether a failure set loses more than a number, and whether any set does.</summary>
internal sealed class PlainLoss(PlainGraph graph, CancellationToken stop)
{
    public bool Exceeds(bool[] failed, int most) => graph.Line is null
        ? !Covers(graph.BadPairs(failed, stop), most)
        : failed.Count(false) - graph.LongestPath(failed) > most;

    /// <summary>Tries every way to fail that many more vertices from one on. On success the set is left in the array.</summary>
    public bool AnyExceeds(bool[] failed, int from, int more, int most)
    {
        stop.ThrowIfCancellationRequested();
        if (more == 0)
            return Exceeds(failed, most);
        for (int v = from; v <= failed.Length - more; v++)
        {
            failed[v] = true;
            if (AnyExceeds(failed, v + 1, more - 1, most))
                return true;
            failed[v] = false;
        }

        return false;
    }

    /// <summary>Whether that many vertices can meet every pair. The busiest vertex is among them, or all its partners are.</summary>
    private bool Covers(List<(int U, int V)> pairs, int budget)
    {
        for (; pairs.Count > budget && budget > 0; budget--)
        {
            stop.ThrowIfCancellationRequested();
            int busiest = pairs.SelectMany(pair => new[] { pair.U, pair.V }).CountBy(v => v).MaxBy(count => count.Value).Key;
            var partners = pairs.Where(pair => pair.U == busiest || pair.V == busiest).Select(pair => pair.U + pair.V - busiest).ToHashSet();
            if (pairs.Count > (long)budget * partners.Count)
                return false;
            if (partners.Count <= budget && Covers(pairs.FindAll(pair => !partners.Contains(pair.U) && !partners.Contains(pair.V)), budget - partners.Count))
                return true;
            pairs = pairs.FindAll(pair => pair.U != busiest && pair.V != busiest);
        }

        return pairs.Count <= budget;
    }
}
