using System.Runtime.InteropServices;
using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer.Networks;

/// <summary>A way from a vertex. Its link is the number of a candidate, or the complement of a fixed link's.</summary>
internal readonly record struct Arc(int To, double Length, int Link);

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
    private readonly Work work;
    private readonly bool isGeometric;
    private readonly List<Arc>[] arcs;
    private readonly bool[] isDown;
    private readonly bool[] isCut;
    private readonly PriorityQueue<int, double> queue = new();
    private readonly double[] distances;
    private readonly (int From, int Link)[] arrivals;
    private readonly List<int> reached = [];
    private Scenario scenario = new(0, []);
    private bool mayCutNew;

    public DesignGraph(CandidateLinks candidates, Work work)
    {
        var problem = candidates.Base;
        int n = problem.VertexCount;
        (this.candidates, this.work) = (candidates, work);
        isGeometric = problem.Lengths == Lengths.Geometry;
        arcs = [.. Enumerable.Range(0, n).Select(_ => new List<Arc>())];
        isDown = new bool[n];
        isCut = new bool[problem.Network.Links.Count];
        distances = [.. Enumerable.Repeat(double.PositiveInfinity, n)];
        arrivals = new (int, int)[n];
        foreach (var (link, (u, v, _)) in problem.Network.Links.Index())
            Join(u, v, problem.LinkLength(link), ~link);
    }

    public Scenario Scenario
    {
        get => scenario;
        set
        {
            Mark(isFailed: false);
            scenario = value;
            mayCutNew = value.NewLinks.Length > 0 || value.HasExtent;
            Mark(isFailed: true);
        }
    }

    /// <summary>The vertices that the last search reached.</summary>
    public List<int> Reached => reached;

    public ReadOnlySpan<Arc> Arcs(int v) => CollectionsMarshal.AsSpan(arcs[v]);

    public bool IsDown(int v) => isDown[v];

    public bool IsOpen(int from, Arc arc) =>
        !isDown[arc.To] && (arc.Link < 0 ? !isCut[~arc.Link] : !WouldBeCut(from, arc.To));

    public bool WouldBeCut(int u, int v) => mayCutNew && candidates.IsCut(u, v, scenario);

    public void Add(int link)
    {
        var (u, v) = candidates.Ends(link);
        Join(u, v, candidates.Rules.Length(u, v), link);
    }

    public void Remove(int link)
    {
        var (u, v) = candidates.Ends(link);
        arcs[u].RemoveAll(arc => arc.Link == link);
        arcs[v].RemoveAll(arc => arc.Link == link);
    }

    /// <summary>The new links on a good path of two survivors, or null if they have none.</summary>
    public int[]? GoodPath(Pair pair) => Search(pair.U, pair.V, pair.Limit) ? LastPath(pair) : null;

    /// <summary>The same for pairs with one lower end. If they are many, a single search serves them all.</summary>
    public int[]?[] GoodPaths(List<Pair> pairs)
    {
        if (pairs.Count < LeastTogether)
            return [.. pairs.Select(GoodPath)];
        Distances(pairs[0].U, pairs.Max(pair => pair.Limit));
        return [.. pairs.Select(LastPath)];
    }

    /// <summary>The distances from a survivor, infinite beyond the limit. Valid until the next search.</summary>
    public double[] Distances(int source, double limit)
    {
        Search(source, target: -1, limit);
        return distances;
    }

    /// <summary>As <see cref="Distances"/> for a bad pair, but only where a good path could still lead on.</summary>
    public double[] DistancesTowards(int source, int target, double limit)
    {
        Search(source, target, limit);
        return distances;
    }

    private int[]? LastPath(Pair pair)
    {
        if (distances[pair.V] > pair.Limit)
            return null;
        List<int> links = [];
        for (int v = pair.V; v != pair.U; v = arrivals[v].From)
        {
            if (arrivals[v].Link >= 0)
                links.Add(arrivals[v].Link);
        }

        return [.. links];
    }

    private bool Search(int source, int target, double limit)
    {
        foreach (int v in CollectionsMarshal.AsSpan(reached))
            distances[v] = double.PositiveInfinity;
        reached.Clear();
        queue.Clear();
        bool isGuided = isGeometric && target >= 0;
        Reach(source, 0, estimate: 0);
        int steps = 0;
        bool isFound = false;
        while (!isFound && queue.TryDequeue(out int u, out double estimate))
        {
            double here = distances[u];
            if (estimate > here + ToGo(u))
                continue;
            foreach (var arc in Arcs(u))
            {
                double through = here + arc.Length;
                steps++;
                if (through >= distances[arc.To] || through + ToGo(arc.To) > limit || !IsOpen(u, arc))
                    continue;
                Reach(arc.To, through, through + ToGo(arc.To));
                arrivals[arc.To] = (u, arc.Link);

                // Any path within the limit will do.
                isFound |= arc.To == target;
            }
        }

        work.Spend(60 + (15L * steps));
        return isFound;

        double ToGo(int v) => isGuided ? candidates.Rules.Straight(target, v) * Caution : 0;
    }

    private void Reach(int v, double distance, double estimate)
    {
        if (double.IsInfinity(distances[v]))
            reached.Add(v);
        distances[v] = distance;
        queue.Enqueue(v, estimate);
    }

    private void Join(int u, int v, double length, int link)
    {
        arcs[u].Add(new Arc(v, length, link));
        arcs[v].Add(new Arc(u, length, link));
    }

    private void Mark(bool isFailed)
    {
        foreach (int v in scenario.Vertices)
            isDown[v] = isFailed;
        foreach (int link in scenario.OldLinks)
            isCut[link] = isFailed;
    }
}
