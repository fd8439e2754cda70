using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpannerVerify.Search.Loss;

/// <summary>
/// Finds the survivors that can be in a bad pair, how far the partner can be, and a few roots among them that meet
/// every such pair. Call the survivors beside the failure its border, d the distances before it and d′ those after.
/// <para>
/// A pair (s, t) can turn bad only if its shortest path ran through the failure, and last left it at some border vertex
/// b. Then d′(s, t) ≤ d′(s, b) + d(b, t), so the pair's detour is at most s's own detour to b. At stretch T, s must
/// therefore be bad with b itself, and t must be nearer to s than that detour over T − 1. The same holds with the ends
/// swapped. No detour to b exceeds that from another border vertex, which says how far to search from b.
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

    // With a border of more than this share of the vertices, searching from all of them is as quick.
    private const int VerticesPerBorder = 8;

    // With directions, the classes are just these two.
    private const ulong AsSource = 1, AsTarget = 2;

    private readonly double[] radii = [.. Enumerable.Repeat(Safe, problem.VertexCount)];
    private readonly ulong[] classes = new ulong[problem.VertexCount];
    private readonly bool[] isAwaited = new bool[problem.VertexCount];
    private readonly ShortestPaths forth = new(graph);
    private readonly ShortestPaths? back = problem.IsDirected ? new(graph, isBackward: true) : null;
    private readonly BatchPaths before = new(problem.Adjacency);
    private readonly BatchPaths after = new(graph);

    // Half of the slack is room for rounding. A finite stand-in for an infinite stretch exposes no fewer.
    private readonly double stretch = Math.Min(problem.Stretch, 1e30) * (1 + Problem.Slack) / 2;

    public List<int> Exposed { get; } = [];

    /// <summary>No bad pair of this vertex has a longer reference.</summary>
    public ReadOnlySpan<double> Radii => radii;

    public bool Has(int v) => radii[v] != Safe;

    /// <summary>Exposes vertices, and returns the roots.</summary>
    /// <param name="border">Each with the length of the shortest link that it has lost.</param>
    /// <param name="parts">Where given, only pairs within one part matter.</param>
    /// <param name="stop">Throws.</param>
    public List<int> Find(OrderedDictionary<int, double> border, Separation? parts, CancellationToken stop)
    {
        Exposed.ForEach(v => (radii[v], classes[v]) = (Safe, 0));
        Exposed.Clear();
        if (parts is not null && problem.AnyPathWillDo)
            return [];
        bool isLocal = problem.Against == Reference.Intact && border.Count <= 4 + (radii.Length / VerticesPerBorder);
        var roots = !isLocal ? Everyone()
            : problem.Settings.Within is not null ? WithinLimit([.. border.Keys], stop)
            : ByDetours(border, parts, stop);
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
    private List<int> WithinLimit(int[] border, CancellationToken stop)
    {
        double limit = problem.LongestGoodPath * Problem.Rounding;
        var searches = border.Chunk(BatchPaths.MostSources).SelectMany(_ => problem.Directions, ValueTuple.Create);
        foreach (var (batch, isBackward) in searches)
        {
            before.Search(batch, Array.ConvertAll(batch, _ => limit), live: default, isBackward, stop);
            foreach (int v in before.Met.Where(graph.IsLive))
            {
                double nearest = before.Lanes(v)[..batch.Length].ToArray().Min();
                if (nearest <= limit)
                    Expose(v, double.PositiveInfinity, newClass: nearest <= limit / 2 ? AsSource : 0);
            }
        }

        return Exposed.FindAll(v => classes[v] != 0);
    }

    private List<int> ByDetours(OrderedDictionary<int, double> border, Separation? parts, CancellationToken stop)
    {
        List<(int Vertex, double ToIt, double FromIt)> detours = [];
        foreach (var group in border.GroupBy(each => parts?.PartOf(each.Key)).Where(group => group.Count() > 1))
            detours.AddRange(LongestDetours([.. group]));
        bool hasClasses = detours.Count <= 64;
        for (int first = 0; first < detours.Count; first += BatchPaths.MostSources)
        {
            var batch = detours[first..Math.Min(detours.Count, first + BatchPaths.MostSources)];
            int[] vertices = [.. batch.Select(each => each.Vertex)];
            Compare(vertices, [.. batch.Select(each => each.ToIt)], isBackward: true, first, stop);
            if (problem.IsDirected)
                Compare(vertices, [.. batch.Select(each => each.FromIt)], isBackward: false, first, stop);
        }

        if (problem.IsDirected)
            return new[] { AsSource, AsTarget }.Select(With).MinBy(roots => roots.Count)!;
        if (!hasClasses || Exposed.Count == 0)
            return [.. Exposed];
        ulong largest = Exposed.CountBy(v => classes[v]).MaxBy(alike => alike.Value).Key;
        return Exposed.FindAll(v => classes[v] != largest);

        List<int> With(ulong role) => Exposed.FindAll(v => (classes[v] & role) != 0);
    }

    /// <summary>
    /// For each border vertex, a bound on the detours from the others to it, and from it to the others. They may all go
    /// by way of the first, and each replaces at least the link that the vertex has lost.
    /// </summary>
    private IEnumerable<(int Vertex, double ToIt, double FromIt)> LongestDetours(KeyValuePair<int, double>[] border)
    {
        int[] vertices = Array.ConvertAll(border, each => each.Key);
        double[] fromHub = ToAll(forth, vertices);
        double[] toHub = back is null ? fromHub : ToAll(back, vertices);
        double[] farthestFrom = [.. fromHub.OrderDescending().Take(2)];
        double[] farthestTo = [.. toHub.OrderDescending().Take(2)];
        return border.Select((each, i) => (
            each.Key,
            Longest(OfOthers(farthestTo, toHub[i]) + fromHub[i], each.Value),
            Longest(toHub[i] + OfOthers(farthestFrom, fromHub[i]), each.Value)));

        static double OfOthers(double[] farthest, double own) => own == farthest[0] ? farthest[1] : farthest[0];

        static double Longest(double around, double lost) => Math.Max(0, (around * Problem.Rounding) - lost);
    }

    /// <summary>The distances between the first of some vertices and each of them.</summary>
    private double[] ToAll(ShortestPaths paths, int[] vertices)
    {
        Array.ForEach(vertices, v => isAwaited[v] = true);
        int awaited = vertices.Length;
        paths.Until(vertices[0], graph.Live, v => isAwaited[v] && --awaited == 0);
        Array.ForEach(vertices, v => isAwaited[v] = false);
        return Array.ConvertAll(vertices, v => paths.Distances[v]);
    }

    /// <summary>Exposes the vertices that are bad with some of the border, in one direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare(int[] border, double[] detours, bool isBackward, int firstLane, CancellationToken stop)
    {
        double[] near = Array.ConvertAll(detours, detour => detour / (stretch - 1));
        double[] far = [.. near.Zip(detours, (radius, detour) => (radius + detour) * Problem.Rounding)];
        before.Search(border, near, live: default, isBackward, stop);
        after.Search(border, far, graph.Live, isBackward, stop);
        foreach (int v in CollectionsMarshal.AsSpan(before.Met))
        {
            var then = before.Lanes(v);
            var now = after.Lanes(v);
            for (int lane = 0; lane < border.Length && graph.IsLive(v); lane++)
            {
                // A way that is now longer than the bound allows did not leave the failure here.
                bool isKnown = then[lane] <= near[lane] && double.IsFinite(then[lane]) && now[lane] <= far[lane];
                if (!isKnown || now[lane] <= Math.Min(stretch * then[lane], double.MaxValue))
                    continue;
                ulong newClass = !problem.IsDirected ? 1UL << (firstLane + lane) : isBackward ? AsSource : AsTarget;
                Expose(v, (now[lane] - then[lane]) / (stretch - 1), newClass);
            }
        }
    }

    private void Expose(int v, double radius, ulong newClass)
    {
        if (radii[v] == Safe)
            Exposed.Add(v);
        radii[v] = Math.Max(radii[v], radius);
        classes[v] |= newClass;
    }
}
