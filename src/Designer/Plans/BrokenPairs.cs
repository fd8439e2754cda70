using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Networks;

namespace SpannerVerify.Designer.Plans;

/// <summary>
/// Lists the bad pairs of survivors under a scenario, without new links. The shortest paths from a failed vertex fall
/// into branches by their first link, and two vertices of one branch have no need of it. So every pair that it breaks
/// has an end outside its largest branch, and only those ends are searched from. Likewise a cut link breaks only pairs
/// with an end in its own branch. In a sparse network that is a few searches for most scenarios, and never more than n.
/// </summary>
internal sealed class BrokenPairs(CandidateLinks candidates, LossRule rule, Budget work)
{
    // About a gigabyte. A scenario that breaks more ends the search, as a limit would.
    private const int MostPairs = 30_000_000;

    private static readonly Scenario Intact = new(0, []);

    private readonly Problem problem = candidates.Base;
    private readonly DesignGraph graph = new(candidates, work);
    private TerminalPair[]? alwaysBad;

    public TerminalPair[] Under(Scenario scenario)
    {
        graph.Scenario = Intact;
        bool mayStartBad = problem.Against == Reference.Straight && rule.CountsHarm;
        alwaysBad ??= [.. From([.. Enumerable.Repeat(mayStartBad, problem.VertexCount)])];
        bool[] isSource = new bool[problem.VertexCount];
        foreach (int v in scenario.Vertices)
        {
            int[] branches = Branches(v);
            int largest = branches.Where(branch => branch >= 0).CountBy(branch => branch)
                .OrderByDescending(branch => branch.Value)
                .FirstOrDefault().Key;
            Mark(branches, branch => branch >= 0 && branch != largest);
        }

        foreach (var (u, v, _) in scenario.OldLinks.Select(link => problem.Network.Links[link]))
        {
            var (fromU, fromV) = (Branches(u), Branches(v));
            var (branches, end) = fromU.AsSpan().Count(v) <= fromV.AsSpan().Count(u) ? (fromU, v) : (fromV, u);
            Mark(branches, branch => branch == end);
        }

        graph.Scenario = scenario;
        work.SpendOrThrow(10L * alwaysBad.Length);
        var others = alwaysBad.Where(pair => !IsSettled(pair.U) && !IsSettled(pair.V));
        return [.. From(isSource), .. others];

        bool IsSettled(int v) => isSource[v] || graph.IsDown(v);

        void Mark(int[] branches, Func<int, bool> isAtRisk)
        {
            for (int v = 0; v < branches.Length; v++)
                isSource[v] |= isAtRisk(branches[v]);
        }
    }

    /// <summary>For each vertex, the first after the root on a shortest path to it, or −1.</summary>
    private int[] Branches(int root)
    {
        graph.Distances(root, double.MaxValue);
        int[] branches = [.. Enumerable.Repeat(-1, problem.VertexCount)];
        foreach (int v in graph.Reached.Skip(1))
            branches[v] = graph.Parent(v) == root ? v : branches[graph.Parent(v)];
        return branches;
    }

    private List<TerminalPair> From(bool[] isSource)
    {
        var finder = new BadPairFinder(graph, rule, candidates);
        List<TerminalPair> bad = [];
        for (int u = 0; u < isSource.Length; u++)
        {
            if (!isSource[u] || graph.IsDown(u))
                continue;
            bad.AddRange(finder.BadPartners(u, v => v > u || !isSource[v]));
            work.SpendOrThrow(6L * isSource.Length);
            if (bad.Count > MostPairs)
                throw new OperationCanceledException();
        }

        return bad;
    }
}
