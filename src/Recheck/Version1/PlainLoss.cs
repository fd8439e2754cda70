using SpannerVerify.Recheck.Definitions;

namespace SpannerVerify.Recheck.Version1;

/// <summary>
/// Decides whether a failure set loses more than a number, and whether any set does. The loss is the smallest vertex
/// cover of the bad pairs, which takes exponential time. On a line it is the survivors off a longest increasing path.
/// </summary>
internal sealed class PlainLoss(PlainGraph graph, PlainPairs judge, CancellationToken stop)
{
    public bool Exceeds(bool[] failed, int most) => graph.Line is null
        ? !Covers([.. judge.BadPairs(failed, cut: new bool[graph.Links.Count])], most)
        : failed.Count(false) - graph.LongestPath(failed) > most;

    /// <summary>Tries every way to fail that many more vertices from one on. A set found stays in the array.</summary>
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

    /// <summary>Whether that many vertices can meet every pair: they hold the busiest, or all its partners.</summary>
    private bool Covers(List<(int U, int V)> pairs, int budget)
    {
        for (; pairs.Count > budget && budget > 0; budget--)
        {
            stop.ThrowIfCancellationRequested();
            var degrees = pairs.SelectMany(pair => new[] { pair.U, pair.V }).CountBy(v => v);
            int busiest = degrees.MaxBy(degree => degree.Value).Key;
            var atBusiest = pairs.Where(pair => pair.U == busiest || pair.V == busiest);
            var partners = atBusiest.Select(pair => pair.U + pair.V - busiest).ToHashSet();
            if (pairs.Count > (long)budget * partners.Count)
                return false;
            bool Unmet((int U, int V) pair) => !partners.Contains(pair.U) && !partners.Contains(pair.V);
            if (partners.Count <= budget && Covers(pairs.FindAll(Unmet), budget - partners.Count))
                return true;
            pairs = pairs.FindAll(pair => pair.U != busiest && pair.V != busiest);
        }

        return pairs.Count <= budget;
    }
}
