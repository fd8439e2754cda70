using System.Runtime.CompilerServices;

namespace SpannerVerify.Search.Loss;

/// <summary>
/// Finds the survivors that can be in a bad pair, how far the partner can be, and a few roots among them that meet
/// every such pair. Call the survivors beside the failure its border, d the distances before it and d′ those after.
/// <para>
/// A pair (s, t) can turn bad only if its shortest path ran through the failure, and last left it at some border vertex
/// b. Then d′(s, t) ≤ d′(s, b) + d(b, t), so the pair's detour is at most s's own detour to b. At stretch T, s must
/// therefore be bad with b itself, and t must be nearer to s than that detour over T − 1. The same holds with the ends
/// swapped. The next vertex on the way from s to b has no less of a detour and a shorter way, so it is bad with b too,
/// and so on up to the border. The vertices that are bad with b can thus be flooded from the border.
/// </para>
/// <para>
/// The way from b to t is whole, so t is not bad with b. Two ends of a bad pair are thus never bad with just the same
/// border vertices, and the largest class of vertices that are needs no roots.
/// </para>
/// </summary>
internal sealed class Exposure(Problem problem, LiveGraph graph)
{
    /// <summary>The radius of a vertex that is in no bad pair.</summary>
    public const double Safe = -1;

    // With a border of more than this share of the vertices, judging them all in batches is as quick.
    private const int VerticesPerBorder = 16;

    // A class has a bit for each border vertex.
    private const int MostClassBits = 64;

    // With directions, the classes are just these two.
    private const ulong AsSource = 1, AsTarget = 2;

    private readonly double[] radii = [.. Enumerable.Repeat(Safe, problem.VertexCount)];
    private readonly ulong[] classes = new ulong[problem.VertexCount];
    private readonly Dictionary<bool, (ShortestPaths Before, ShortestPaths After)> searches =
        problem.Directions.ToDictionary(
            back => back, back => (new ShortestPaths(problem.Adjacency, back), new ShortestPaths(graph, back)));

    // The number of the last flood that met each vertex.
    private readonly long[] metBy = new long[problem.VertexCount];
    private readonly Stack<int> toTry = new();
    private long floods;

    // Half of the slack is room for rounding. A finite stand-in for an infinite stretch exposes no fewer.
    private readonly double stretch = Math.Min(problem.Stretch, 1e30) * (1 + Problem.Slack) / 2;

    public List<int> Exposed { get; } = [];

    /// <summary>No bad pair of this vertex has a longer reference.</summary>
    public ReadOnlySpan<double> Radii => radii;

    public bool Has(int v) => radii[v] != Safe;

    /// <summary>Exposes vertices, and returns the roots.</summary>
    /// <param name="damage">What has failed.</param>
    /// <param name="parts">Where given, only pairs within one part matter.</param>
    /// <param name="stop">Throws.</param>
    public List<int> Find(Footprint damage, Separation? parts, CancellationToken stop)
    {
        var border = damage.Border;
        Exposed.ForEach(v => (radii[v], classes[v]) = (Safe, 0));
        Exposed.Clear();
        if (parts is not null && problem.AnyPathWillDo)
            return [];
        bool isLocal = problem.Against == Reference.Intact && border.Count <= 4 + (radii.Length / VerticesPerBorder);
        var roots = !isLocal ? Everyone()
            : problem.Settings.Within is not null ? WithinLimit(border, stop)
            : ByDetours(border, parts, LongestDetour(damage, parts, stop) / (stretch - 1), stop);
        if (problem.Ends is { } ends)
        {
            List<int>[] choices = [roots, Exposed.FindAll(ends.IsSource), Exposed.FindAll(ends.IsTarget)];
            roots = choices.MinBy(choice => choice.Count)!.FindAll(v => ends.IsSource(v) || ends.IsTarget(v));
        }

        return problem.Traffic is { } traffic ? roots.FindAll(traffic.Touches) : roots;
    }

    private List<int> Everyone()
    {
        foreach (int v in graph.Live.Members())
            Expose(v, double.PositiveInfinity, newClass: 0);
        return [.. Exposed];
    }

    /// <summary>A path within the limit that met the failure has an end within half of that from the border.</summary>
    private List<int> WithinLimit(List<int> border, CancellationToken stop)
    {
        double limit = problem.LongestGoodPath * Problem.Rounding;
        foreach (var (before, _) in searches.Values)
        {
            foreach (int b in border)
            {
                stop.ThrowIfCancellationRequested();
                var distances = before.From(b, limit: limit);
                foreach (int v in before.Reached)
                {
                    if (graph.IsLive(v))
                        Expose(v, double.PositiveInfinity, newClass: distances[v] <= limit / 2 ? AsSource : 0);
                }
            }
        }

        return Exposed.FindAll(v => classes[v] != 0);
    }

    private List<int> ByDetours(List<int> border, Separation? parts, double reach, CancellationToken stop)
    {
        for (int place = 0; place < border.Count; place++)
        {
            stop.ThrowIfCancellationRequested();
            int b = border[place];
            var others = border.FindAll(v => parts?.PartOf(v) == parts?.PartOf(b));
            double ownReach = parts?.IsInRest(b) is false ? double.MaxValue : Math.Min(reach, double.MaxValue);
            Flood(b, others, ownReach, isBackward: false, problem.IsDirected ? AsTarget : 1UL << place);
            if (problem.IsDirected)
                Flood(b, others, ownReach, isBackward: true, AsSource);
        }

        if (problem.IsDirected)
            return new[] { AsSource, AsTarget }.Select(With).MinBy(roots => roots.Count)!;
        if (border.Count > MostClassBits || Exposed.Count == 0)
            return [.. Exposed];
        ulong largest = Exposed.CountBy(v => classes[v]).MaxBy(alike => alike.Value).Key;
        return Exposed.FindAll(v => classes[v] != largest);

        List<int> With(ulong role) => Exposed.FindAll(v => (classes[v] & role) != 0);
    }

    /// <summary>
    /// A path can go round each site of the failure once, by way of the site's first border vertex. That bounds every
    /// detour in the rest of the network, so that sites which are far apart need no search from one to the other.
    /// </summary>
    private double LongestDetour(Footprint damage, Separation? parts, CancellationToken stop)
    {
        int[][] sites = damage.Sites(parts);
        double total = sites.Length > 1 ? 0 : double.PositiveInfinity;
        foreach (int[] site in sites.TakeWhile(_ => double.IsFinite(total)))
        {
            stop.ThrowIfCancellationRequested();
            total += problem.IsDirected
                ? Farthest(site, isBackward: true) + Farthest(site, isBackward: false)
                : 2 * Farthest(site, isBackward: false);
        }

        return total;

        double Farthest(int[] site, bool isBackward)
        {
            var after = searches[isBackward].After;
            after.Begin(site[0]);
            return site.Max(v => after.DistanceTo(v, graph.Live));
        }
    }

    /// <summary>Exposes the vertices that are bad with b in one direction, and searches no further.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flood(int b, List<int> others, double reach, bool isBackward, ulong newClass)
    {
        var (before, after) = searches[isBackward];
        before.Begin(b);
        after.Begin(b);
        metBy[b] = ++floods;
        others.ForEach(Meet);
        while (toTry.TryPop(out int v))
        {
            double then = before.DistanceTo(v, live: default, limit: reach);
            double allowed = Math.Min(stretch * then, double.MaxValue);
            if (then > reach || after.DistanceTo(v, graph.Live, enough: allowed) <= allowed)
                continue;
            double radius = (after.Distances[v] - then) / (stretch - 1);
            Expose(v, radius, newClass);

            // A vertex behind this one has no more of a detour, and is bad only while its way is short beside that.
            var neighbours = graph.Neighbours(v);
            var lengths = graph.Lengths(v, isBackward);
            for (int arc = 0; arc < neighbours.Length; arc++)
            {
                if (graph.IsLive(neighbours[arc]) && then + lengths[arc] <= radius)
                    Meet(neighbours[arc]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Meet(int v)
    {
        if (metBy[v] != floods)
            toTry.Push(v);
        metBy[v] = floods;
    }

    private void Expose(int v, double radius, ulong newClass)
    {
        if (radii[v] == Safe)
            Exposed.Add(v);
        radii[v] = Math.Max(radii[v], radius);
        classes[v] |= newClass;
    }
}
