using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Networks;

namespace SpannerVerify.Designer.Plans;

/// <summary>
/// Losses off a line, for every unit and measure. A scenario keeps its bad pairs. A path that mends one of them uses a
/// link added since then, and so passes through that link's first end. One search from that end, and one look at each
/// pair that is still bad, therefore accounts for a link.
/// </summary>
internal sealed class NetworkLossModel(CandidateLinks candidates, LossRule rule, SeededRandom random, Budget work)
    : ILossModel
{
    private readonly DesignGraph graph = new(candidates, work);
    private readonly BrokenPairs broken = new(candidates, rule, work);
    private int[] left = [];

    public ScenarioLoss First(Scenario scenario)
    {
        var pairs = broken.Under(scenario);
        int[] all = [.. Enumerable.Range(0, pairs.Length)];
        return Measured(new BadPairLoss(scenario, pairs, rule.LostWith(scenario.Vertices), all));
    }

    public ScenarioLoss After(ScenarioLoss earlier, int[] links)
    {
        var known = (BadPairLoss)earlier;
        graph.Choose(links);
        graph.Scenario = known.Scenario;
        int count = known.Bad.Length;
        if (left.Length < count)
            left = new int[2 * count];
        known.Bad.CopyTo(left, 0);
        foreach (int link in links)
        {
            var (u, v) = candidates.Ends(link);
            if (count > 0 && !earlier.Links.Contains(link) && !graph.IsDown(u) && !graph.IsDown(v))
                count = KeepUnmended(known.Pairs, count, via: u);
        }

        work.SpendOrThrow(100 + (10L * links.Length));
        known = known with { Links = links };
        return count == known.Bad.Length ? known : Measured(known with { Bad = left[..count] });
    }

    public IEnumerable<(int U, int V)> Promising(
        int[] links, ScenarioLoss[] drawn, Func<int, int, bool> isOpen, int most)
    {
        graph.Choose(links);
        var voters = drawn.Cast<BadPairLoss>().Where(known => known.Bad.Length > 0)
            .Select(known => (known.Scenario, Draw(known)));
        return new LinkVotes(candidates, graph, [.. voters], isOpen, work).Best(most, random);
    }

    /// <summary>Heavy pairs are drawn more often. So are near ones, which short links can mend.</summary>
    private TerminalPair Draw(BadPairLoss known)
    {
        var few = Enumerable.Range(0, 16).Select(_ => known.Pairs[known.Bad[random.Below(known.Bad.Length)]]);
        return random.Below(4) == 0
            ? few.MinBy(pair => pair.Limit)
            : few.MinBy(pair => random.Exponential() / pair.Weight);
    }

    private int KeepUnmended(TerminalPair[] pairs, int count, int via)
    {
        var distances = graph.Distances(via);
        int kept = 0;
        foreach (int index in left.AsSpan(0, count))
        {
            ref var pair = ref pairs[index];
            left[kept] = index;
            kept += distances[pair.U] + distances[pair.V] > pair.Limit ? 1 : 0;
        }

        work.SpendOrThrow(3L * count);
        return kept;
    }

    private BadPairLoss Measured(BadPairLoss known)
    {
        int count = known.Bad.Length;
        long lost = rule.LeastLoss(known.Pairs, known.Bad);
        double tieBreak = rule.CountsHarm && count > 0 ? count / (count + (4.0 * lost * lost)) : 0;
        return known with { Loss = known.LostAnyway + lost, TieBreak = tieBreak };
    }

    /// <param name="Scenario">The failures.</param>
    /// <param name="Pairs">The bad pairs without any new link.</param>
    /// <param name="LostAnyway">What the pairs with a failed end lose.</param>
    /// <param name="Bad">The places in that list of those that are still bad.</param>
    private sealed record BadPairLoss(Scenario Scenario, TerminalPair[] Pairs, long LostAnyway, int[] Bad)
        : ScenarioLoss(Scenario, [], 0)
    {
        public override int PairCount => Bad.Length;
    }
}
