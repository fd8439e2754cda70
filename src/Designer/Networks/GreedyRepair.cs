using System.Runtime.InteropServices;
using SpannerVerify.Designer.Model;

namespace SpannerVerify.Designer.Networks;

/// <summary>
/// Chooses links greedily, by what they mend at once. A link scores the share that it mends of what each scenario loses
/// in excess, over its cost. The best link is taken, then the best for the scenarios that it did not help, and so on.
/// Unlike a cut, a score tells a link that mends much from one that mends little, which matters where much may be lost.
/// A scenario costs two searches and at most 1,600 sums for each of a sample of its bad pairs.
/// </summary>
internal sealed class GreedyRepair(
    CandidateLinks candidates, DesignGraph graph, LossRule rule, SeededRandom random, Budget work)
{
    private const int MostPairs = 24;
    private const int MostPerEnd = 40;

    // Chance decides among links that are nearly as good, so that each try takes another way.
    private const double Noise = 0.2;

    private readonly CandidateRules rules = candidates.Rules;

    /// <summary>Links to add, none of them banned. There may be none, as where only two together would help.</summary>
    public List<int> For(
        IEnumerable<(WatchedScenario Watched, List<TerminalPair> Bad)> violations, int[] links, int[] banned)
    {
        var shares = violations.Select(each => Shares(each.Watched, each.Bad)).ToList();
        Dictionary<(int U, int V), double> totals = [];
        foreach (var (ends, share) in shares.SelectMany(each => each))
            CollectionsMarshal.GetValueRefOrAddDefault(totals, ends, out _) += share;
        foreach (int link in banned.Concat(links))
            totals.Remove(candidates.Ends(link));
        work.SpendOrThrow(60L * shares.Sum(each => each.Count));

        // Scores only fall, so one that is still right when it comes first is the best.
        var queue = new PriorityQueue<((int U, int V) Ends, double Total), double>(
            totals.Select(link => ((link.Key, link.Value), -Score(link.Key, link.Value))));
        var room = new SpareDegrees(candidates, links);
        List<int> taken = [];
        while (shares.Count > 0 && queue.TryDequeue(out var next, out _))
        {
            double total = totals[next.Ends];
            if (total < 1e-9 || !room.Fits(next.Ends))
                continue;
            if (total < next.Total)
            {
                queue.Enqueue((next.Ends, total), -Score(next.Ends, total));
                continue;
            }

            taken.Add(candidates.Number(next.Ends.U, next.Ends.V));
            room.Take(next.Ends);
            foreach (var (ends, share) in shares.Where(each => each.ContainsKey(next.Ends)).SelectMany(each => each))
            {
                if (totals.ContainsKey(ends))
                    totals[ends] -= share;
            }

            shares.RemoveAll(each => each.ContainsKey(next.Ends));
        }

        return taken;
    }

    private double Score((int U, int V) ends, double total) =>
        Math.Min(total / rules.Cost(ends.U, ends.V), 1e300) * (1 + (Noise * random.Fraction()));

    private Dictionary<(int U, int V), double> Shares(WatchedScenario entry, List<TerminalPair> bad)
    {
        double all = bad.Sum(pair => (double)pair.Weight);
        var sample = bad.Count <= MostPairs ? bad : Sample(bad, all);
        double inExcess = rule.CountsHarm ? 1 : Math.Min(1, (all - entry.Allowed) / all);
        Dictionary<(int U, int V), double> shares = [];
        foreach (var pair in sample)
        {
            double share = (sample == bad ? pair.Weight / all : 1.0 / MostPairs) / inExcess;
            var fromU = Near(pair.U, pair.V, pair.Limit);
            var fromV = Near(pair.V, pair.U, pair.Limit);
            foreach (var (a, toA) in fromU)
            {
                foreach (var (b, toB) in fromV)
                {
                    if (toA + toB > pair.Limit || !Mends(a, b, pair.Limit - toA - toB))
                        continue;
                    ref double sum = ref CollectionsMarshal.GetValueRefOrAddDefault(
                        shares, (Math.Min(a, b), Math.Max(a, b)), out _);
                    sum = Math.Min(1, sum + share);
                }
            }

            work.SpendOrThrow(200 + (25L * fromU.Count * fromV.Count));
        }

        return shares;
    }

    private bool Mends(int a, int b, double room) =>
        rules.Allows(a, b) && rules.Length(a, b) <= room && !graph.WouldBeCut(a, b);

    /// <summary>Pairs drawn in proportion to their weights.</summary>
    private List<TerminalPair> Sample(List<TerminalPair> pairs, double totalWeight)
    {
        List<TerminalPair> drawn = [];
        double spacing = totalWeight / MostPairs;
        double next = random.Fraction() * spacing;
        foreach (var pair in pairs)
        {
            for (next -= pair.Weight; next < 0; next += spacing)
                drawn.Add(pair);
        }

        return drawn;
    }

    /// <summary>The vertices nearest to one end from which the other could still be reached within the limit.</summary>
    private List<(int Vertex, double Distance)> Near(int end, int other, double limit)
    {
        var distances = graph.DistancesTowards(end, other, limit);
        List<(int Vertex, double Distance)> reached = [];
        foreach (int v in graph.Reached)
            reached.Add((v, distances[v]));
        return reached.Count <= MostPerEnd ? reached : [.. reached.OrderBy(each => each.Distance).Take(MostPerEnd)];
    }
}
