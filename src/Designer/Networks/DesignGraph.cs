using SpannerVerify.Designer.Model;

namespace SpannerVerify.Designer.Networks;

/// <summary>
/// The fixed network with some new links, under one scenario at a time. Adding a link or changing the scenario takes
/// time in proportion to what changes. A path for one pair is found by A*, where the lengths are geometry, and never
/// looks beyond the pair's limit, so its cost does not depend on the size of the network. One instance serves one
/// thread.
/// </summary>
internal sealed class DesignGraph
{
    // The estimate of what is left must never be too long through rounding.
    private const double Caution = 1 - 1e-12;
    private const int LeastTogether = 5;

    private readonly CandidateLinks candidates;
    private readonly Budget work;
    private readonly bool isGeometric;
    private readonly ShortestPaths paths;
    private readonly HashSet<int> built = [];
    private readonly List<int> cutNew = [];
    private int[] chosen = [];
    private Scenario scenario = new(0, []);

    public DesignGraph(CandidateLinks candidates, Budget work)
    {
        candidates.Base.RequireAllPairs("a design");
        (this.candidates, this.work) = (candidates, work);
        isGeometric = candidates.Base.Lengths == Lengths.Geometry;
        Graph = candidates.Base.NewLiveGraph(cutsLinks: true);
        paths = new ShortestPaths(Graph);
    }

    /// <summary>A new link's number here is the complement of its number as a candidate.</summary>
    public LiveGraph Graph { get; }

    public Scenario Scenario
    {
        get => scenario;
        set
        {
            Graph.Set(scenario.Vertices, scenario.OldLinks, isDown: false);
            cutNew.ForEach(link => SetCut(link, isCut: false));
            cutNew.Clear();
            scenario = value;
            Graph.Set(scenario.Vertices, scenario.OldLinks, isDown: true);
            foreach (int link in MayCutNew ? built : [])
                CutIfHit(link);
        }
    }

    /// <summary>The vertices that the last search reached.</summary>
    public List<int> Reached => paths.Reached;

    private bool MayCutNew => scenario.NewLinks.Length > 0 || scenario.HasExtent;

    /// <summary>The vertex before one that the last search reached.</summary>
    public int Parent(int v) => paths.Parent(v);

    public bool IsDown(int v) => !Graph.IsLive(v);

    public bool WouldBeCut(int u, int v) => MayCutNew && candidates.IsCut(u, v, scenario);

    /// <summary>Makes these the new links, and returns what that changed.</summary>
    public (int[] Dropped, int[] Added) Choose(int[] links)
    {
        if (links == chosen)
            return ([], []);
        chosen = links;
        int[] dropped = [.. built.Except(links)];
        foreach (int link in dropped)
        {
            Graph.Remove(candidates.Ends(link).U, candidates.Ends(link).V, ~link);
            built.Remove(link);
            cutNew.Remove(link);
        }

        int[] added = Array.FindAll(links, built.Add);
        foreach (int link in added)
        {
            var (u, v) = candidates.Ends(link);
            Graph.Add(u, v, candidates.Rules.Length(u, v), ~link);
            CutIfHit(link);
        }

        return (dropped, added);
    }

    /// <summary>The new links on a good path of two survivors, or null if they have none.</summary>
    public int[]? GoodPath(TerminalPair pair)
    {
        DistancesTowards(pair.U, pair.V, pair.Limit);
        return LastPath(pair);
    }

    /// <summary>The same for pairs with one lower end. If they are many, a single search serves them all.</summary>
    public int[]?[] GoodPaths(List<TerminalPair> pairs)
    {
        if (pairs.Count < LeastTogether)
            return [.. pairs.Select(GoodPath)];
        Distances(pairs[0].U, pairs.Max(pair => pair.Limit));
        return [.. pairs.Select(LastPath)];
    }

    /// <summary>
    /// The distances from a survivor, valid until the next search. They are infinite beyond the limit, which by default
    /// is the longest good path of any pair.
    /// </summary>
    public ReadOnlySpan<double> Distances(int source, double? limit = null)
    {
        paths.From(source, Graph.Live, limit ?? candidates.Base.LongestGoodPath * Problem.Slack);
        return Charged();
    }

    /// <summary>As <see cref="Distances"/> for a bad pair, but only where a good path could still lead on.</summary>
    public ReadOnlySpan<double> DistancesTowards(int source, int target, double limit)
    {
        Func<int, double>? toGo = isGeometric ? v => candidates.Rules.Straight(target, v) * Caution : null;
        paths.Reaches(source, target, Graph.Live, limit, toGo);
        return Charged();
    }

    private ReadOnlySpan<double> Charged()
    {
        work.SpendOrThrow(60 + (15 * paths.Steps));
        return paths.Distances;
    }

    private int[]? LastPath(TerminalPair pair)
    {
        if (paths.Distances[pair.V] > pair.Limit)
            return null;
        List<int> links = [];
        for (int v = pair.V; v != pair.U; v = paths.Parent(v))
        {
            if (paths.LinkTo(v) < 0)
                links.Add(~paths.LinkTo(v));
        }

        return [.. links];
    }

    private void CutIfHit(int link)
    {
        var (u, v) = candidates.Ends(link);
        if (!WouldBeCut(u, v))
            return;
        SetCut(link, isCut: true);
        cutNew.Add(link);
    }

    private void SetCut(int link, bool isCut) =>
        Graph.SetCut(candidates.Ends(link).U, candidates.Ends(link).V, ~link, isCut);
}
