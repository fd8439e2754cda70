using SpannerVerify.Designer.Core;
using SpannerVerify.Designer.Networks;
using SpannerVerify.Search.Covers;

namespace SpannerVerify.Designer.Budgets;

/// <summary>
/// Losses off a line, for every unit and measure. A scenario keeps its bad pairs. A path that mends one of them uses a
/// link that is new since, and so passes through that link's first end. One search from that end, and one look at each
/// pair that is still bad, therefore accounts for a link.
/// </summary>
internal sealed class NetworkModel : ILossModel
{
    private const long CoverEffort = 200_000;

    private readonly CandidateLinks candidates;
    private readonly SeededRandom random;
    private readonly Budget work;
    private readonly DesignGraph graph;
    private readonly LossRule rule;
    private readonly BrokenPairs broken;
    private readonly PairSet pairSet;
    private readonly VertexCover cover;
    private int[] chosen = [];
    private int[] left = [];

    public NetworkModel(CandidateLinks candidates, SeededRandom random, Budget work)
    {
        candidates.Base.RequireAllPairs();
        (this.candidates, this.random, this.work) = (candidates, random, work);
        graph = new DesignGraph(candidates, work);
        rule = new LossRule(candidates.Base, work);
        broken = new BrokenPairs(candidates, rule, work);
        pairSet = new PairSet(rule.CountsHarm ? candidates.Base.VertexCount : 0);
        cover = new VertexCover(pairSet.Count);
    }

    public Standing First(Scenario scenario)
    {
        var pairs = broken.Under(scenario);
        int[] all = [.. Enumerable.Range(0, pairs.Length)];
        return Measured(new PairStanding(scenario, pairs, rule.LostWith(scenario.Vertices), all));
    }

    public Standing After(Standing earlier, int[] links)
    {
        var standing = (PairStanding)earlier;
        Choose(links);
        graph.Scenario = standing.Scenario;
        int count = standing.Bad.Length;
        if (left.Length < count)
            left = new int[2 * count];
        standing.Bad.CopyTo(left, 0);
        foreach (int link in links)
        {
            var (u, v) = candidates.Ends(link);
            if (count > 0 && !earlier.Links.Contains(link) && !graph.IsDown(u) && !graph.IsDown(v))
                count = KeepUnmended(standing.Pairs, count, via: u);
        }

        work.SpendOrThrow(100 + (10L * links.Length));
        standing = standing with { Links = links };
        return count == standing.Bad.Length ? standing : Measured(standing with { Bad = left[..count] });
    }

    public IEnumerable<(int U, int V)> Promising(int[] links, Standing[] drawn, Func<int, int, bool> isOpen, int most)
    {
        Choose(links);
        var voters = drawn.Cast<PairStanding>().Where(standing => standing.Bad.Length > 0)
            .Select(standing => (standing.Scenario, Draw(standing)));
        return new LinkVotes(candidates, graph, [.. voters], isOpen, work).Best(most, random);
    }

    /// <summary>Heavy pairs are drawn more often. So are near ones, which short links can mend.</summary>
    private Pair Draw(PairStanding standing)
    {
        var few = Enumerable.Range(0, 16).Select(_ => standing.Pairs[standing.Bad[random.Below(standing.Bad.Length)]]);
        return random.Below(4) == 0
            ? few.MinBy(pair => pair.Limit)
            : few.MinBy(pair => random.Exponential() / pair.Weight);
    }

    private void Choose(int[] links)
    {
        if (links == chosen)
            return;
        foreach (int link in chosen.Except(links))
            graph.Remove(link);
        foreach (int link in links.Except(chosen))
            graph.Add(link);
        chosen = links;
    }

    private int KeepUnmended(Pair[] pairs, int count, int via)
    {
        var distances = graph.Distances(via, candidates.Base.LongestGoodPath * Problem.Slack);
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

    private PairStanding Measured(PairStanding standing)
    {
        int count = standing.Bad.Length;
        work.SpendOrThrow(3L * count);
        if (!rule.CountsHarm || count == 0)
        {
            long lost = standing.LostAnyway;
            foreach (int index in standing.Bad)
                lost += standing.Pairs[index].Weight;
            return standing with { Loss = lost, Firmness = 0 };
        }

        ulong[] ends = new ulong[pairSet.Words];
        pairSet.All.Clear();
        foreach (int index in standing.Bad)
        {
            var (u, v, _, _, _) = standing.Pairs[index];
            pairSet.Add(u, v);
            ends.Include(u);
            ends.Include(v);
        }

        long harmed = cover.Solve(pairSet, ends, CoverEffort, work.Stop).AtLeast;
        work.SpendOrThrow(1000 + (10L * count) + (4L * pairSet.All.Length));
        return standing with { Loss = harmed, Firmness = count / (count + (4.0 * harmed * harmed)) };
    }

    /// <param name="Scenario">The failures.</param>
    /// <param name="Pairs">The bad pairs without any new link.</param>
    /// <param name="LostAnyway">What the pairs with a failed end lose.</param>
    /// <param name="Bad">The places in that list of those that are still bad.</param>
    private sealed record PairStanding(Scenario Scenario, Pair[] Pairs, long LostAnyway, int[] Bad)
        : Standing(Scenario, [], 0)
    {
        public override int PairCount => Bad.Length;
    }
}
