using System.Runtime.InteropServices;
using SpannerVerify.Designer.Model;

namespace SpannerVerify.Designer.Networks;

/// <summary>
/// Finds the bad pairs that are worth watching under the graph's present scenario. Near pairs come first, since few
/// links can mend them, and mending them mends most of the far pairs whose paths run through them.
/// </summary>
internal sealed class BadPairFinder(DesignGraph graph, LossRule rule, CandidateLinks candidates)
{
    private const int LeastAround = 10;
    private const int MostAround = 24;
    private const int MostLinksApart = 4;

    // Some pairs beyond those that lose too much save exact searches later.
    private const int Spare = 12;

    /// <summary>The bad pairs among a few survivors around the failures, in a time that does not grow with n.</summary>
    public List<TerminalPair> Nearby()
    {
        var scenario = graph.Scenario;
        var links = scenario.OldLinks.Select(link => candidates.Base.Network.Links[link]);
        var ends = links.Select(link => (link.U, link.V)).Concat(scenario.NewLinks);
        List<int> around = [.. scenario.Vertices.Concat(ends.SelectMany(link => new[] { link.U, link.V })).Distinct()];
        int failed = scenario.Vertices.Length;
        double longest = 0;
        for (int next = 0; next < around.Count && (next < failed || around.Count < failed + LeastAround); next++)
        {
            var neighbours = graph.Graph.Neighbours(around[next]);
            for (int arc = 0; arc < neighbours.Length; arc++)
            {
                if (around.Contains(neighbours[arc]))
                    continue;
                around.Add(neighbours[arc]);
                longest = Math.Max(longest, graph.Graph.Lengths(around[next])[arc]);
            }
        }

        int[] survivors = [.. around.Skip(failed).Take(MostAround).Order()];
        List<TerminalPair> bad = [];
        foreach (var (i, u) in survivors.Index())
        {
            var references = rule.NearReferences(u, survivors.AsSpan(i + 1), radius: MostLinksApart * longest);
            List<TerminalPair> pairs = [];
            foreach (int v in survivors.AsSpan(i + 1))
            {
                if (rule.PairOf(u, v, references[v]) is { } pair)
                    pairs.Add(pair);
            }

            var paths = graph.GoodPaths(pairs);
            bad.AddRange(pairs.Where((_, index) => paths[index] is null));
        }

        return bad;
    }

    /// <summary>
    /// Of all bad pairs, enough of the nearest to lose too much, if they all do. It takes n searches.
    /// </summary>
    public List<TerminalPair> Anywhere(long allowed)
    {
        List<TerminalPair> all = [];
        for (int u = 0; u < candidates.Base.VertexCount; u++)
        {
            var partners = graph.IsDown(u) ? [] : BadPartners(u, v => v > u);
            partners.Sort(ByLimit);

            // A vertex with more bad partners than may be harmed is harmed itself, however many more it has.
            all.AddRange(rule.CountsHarm ? partners.Take((int)allowed + 2) : partners);
        }

        all.Sort(ByLimit);
        if (rule.CountsHarm)
            all = Spread(all, mostPerVertex: allowed + 2);

        // What is wrong with the intact network is wrong under every scenario, so all of that is taken at once.
        if (graph.Scenario.Size == 0 || !rule.Exceeds(CollectionsMarshal.AsSpan(all), allowed))
            return all;
        int enough = rule.FewestThatExceed(CollectionsMarshal.AsSpan(all), allowed);
        return all[..Math.Min(all.Count, enough + (enough / 2) + Spare)];
    }

    /// <summary>The bad pairs of one survivor with the wanted others. It takes one search.</summary>
    public List<TerminalPair> BadPartners(int u, Predicate<int> isWanted)
    {
        var references = rule.References(u);
        var distances = graph.Distances(u);
        List<TerminalPair> bad = [];
        for (int v = 0; v < distances.Length; v++)
        {
            double limit = candidates.Base.Allowed(references[v]);
            if (distances[v] <= limit || graph.IsDown(v) || !isWanted(v))
                continue;
            if (rule.PairOf(Math.Min(u, v), Math.Max(u, v), references[v]) is not { } pair)
                continue;
            bad.Add(distances[v] > pair.Limit ? pair : pair with { Limit = limit / Problem.Rounding, IsSure = false });
        }

        return bad;
    }

    private static int ByLimit(TerminalPair one, TerminalPair other) =>
        (one.Limit, one.U, one.V).CompareTo((other.Limit, other.U, other.V));

    private static List<TerminalPair> Spread(List<TerminalPair> pairs, long mostPerVertex)
    {
        Dictionary<int, int> counts = [];
        List<TerminalPair> kept = [];
        foreach (var pair in pairs)
        {
            if (Math.Max(counts.GetValueOrDefault(pair.U), counts.GetValueOrDefault(pair.V)) >= mostPerVertex)
                continue;
            counts[pair.U] = counts.GetValueOrDefault(pair.U) + 1;
            counts[pair.V] = counts.GetValueOrDefault(pair.V) + 1;
            kept.Add(pair);
        }

        return kept;
    }
}
