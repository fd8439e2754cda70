using System.Runtime.Intrinsics;
using SpannerVerify.Recheck.Subject;

namespace SpannerVerify.Recheck.Definitions;

/// <summary>
/// Which pairs have no good path, straight from the definition. Paths come from Bellman and Ford's algorithm. It runs
/// from a batch of 64 sources side by side, so each vertex has a row of 64 distances. With directions, a second one
/// follows the links backward, and so judges the ways to the sources.
/// </summary>
internal sealed class PlainPairs
{
    public const int Batch = 64;

    private const double Slack = 1 + 1e-9;

    // The limits of this many sources and vertices take 128 MB.
    private const int MostLimitsKept = 1 << 24;

    private readonly PlainGraph graph;
    private readonly CancellationToken stop;
    private readonly bool isBackward;
    private readonly PlainPairs? reverse;
    private readonly double stretch;
    private readonly double? within;
    private readonly bool againstIntact;
    private readonly bool exemptsBadPairs;
    private readonly HashSet<int>? sources;
    private readonly HashSet<int>? targets;
    private readonly Dictionary<int, double[]> limitsFrom = [];
    private readonly Queue<int> changed = [];
    private double[]? rows;

    public PlainPairs(PlainGraph graph, StatedSettings settings, CancellationToken stop, bool isBackward = false)
    {
        (this.graph, this.stop, this.isBackward) = (graph, stop, isBackward);
        reverse = graph.IsDirected && !isBackward ? new PlainPairs(graph, settings, stop, isBackward: true) : null;
        stretch = Numbers.Real(settings.Stretch);
        within = settings.Within is { } limit ? Numbers.Real(limit) : null;
        againstIntact = settings.Against == "intact";
        exemptsBadPairs = againstIntact || settings.Measure is not null;
        (sources, targets) = (settings.Sources?.ToHashSet(), settings.Targets?.ToHashSet());
    }

    /// <summary>The longest good path from the source to each vertex. It is infinite where a pair is exempt.</summary>
    public double[] Limits(int source)
    {
        double[] limits = BatchLimits(source - (source % Batch));
        return [.. Enumerable.Range(0, graph.Count).Select(v => limits[(v * Batch) + (source % Batch)])];
    }

    public double Limit(int u, int v) =>
        exemptsBadPairs ? BatchLimits(u - (u % Batch))[(v * Batch) + (u % Batch)] : Limit(u, v, intact: 0);

    /// <summary>The pairs of survivors that have no good path, the lower vertex first.</summary>
    public IEnumerable<(int U, int V)> BadPairs(bool[] down, bool[] cut)
    {
        for (int first = 0; first < graph.Count; first += Batch)
        {
            foreach (var (v, lost) in Lost(first, down, down, cut).Index().Where(row => !down[row.Index]))
            {
                for (int lane = 0; lane < Batch && lost >> lane != 0; lane++)
                {
                    if (((lost >> lane) & 1) == 1 && !down[first + lane])
                        yield return (first + lane, v);
                }
            }
        }
    }

    /// <summary>
    /// For each vertex, a bit for each lower source of the batch that has no good path to it. A path takes no link
    /// that is cut and touches no vertex that is down. It may end at a vertex that is blocked, but not pass through.
    /// </summary>
    public ulong[] Lost(int first, bool[] down, bool[] blocked, bool[] cut)
    {
        var (up, back) = LostEachWay(first, down, blocked, cut);
        return up == back ? up : [.. up.Zip(back, (one, other) => one | other)];
    }

    /// <summary>The same for the ways up from the lower vertex, and for the ways back down to it.</summary>
    public (ulong[] Up, ulong[] Back) LostEachWay(int first, bool[] down, bool[] blocked, bool[] cut)
    {
        ulong[] up = LostThisWay(first, down, blocked, cut);
        return (up, reverse?.LostThisWay(first, down, blocked, cut) ?? up);
    }

    private ulong[] LostThisWay(int first, bool[] down, bool[] blocked, bool[] cut)
    {
        double[] limits = BatchLimits(first);
        double[] distances = Distances(first, down, blocked, cut);
        ulong[] lost = new ulong[graph.Count];
        for (int v = first + 1; v < graph.Count; v++)
        {
            for (int lane = 0; lane < Batch; lane += Vector512<double>.Count)
            {
                int at = (v * Batch) + lane;
                var isTooFar = Vector512.GreaterThan(Vector512.Create(distances, at), Vector512.Create(limits, at));
                lost[v] |= isTooFar.ExtractMostSignificantBits() << lane;
            }

            lost[v] &= v - first < Batch ? (1UL << (v - first)) - 1 : ulong.MaxValue;
        }

        return lost;
    }

    /// <summary>Lowers a vertex's row to a neighbour's row and their link. Returns whether anything fell.</summary>
    private static bool Relax(ReadOnlySpan<double> from, Span<double> to, double length)
    {
        var fell = Vector512<double>.Zero;
        for (int lane = 0; lane < Batch; lane += Vector512<double>.Count)
        {
            var before = Vector512.Create<double>(to[lane..]);
            var through = Vector512.Create(from[lane..]) + Vector512.Create(length);
            fell |= Vector512.LessThan(through, before);
            Vector512.MinNative(through, before).CopyTo(to[lane..]);
        }

        return fell.ExtractMostSignificantBits() != 0;
    }

    private double[] Distances(int first, bool[] down, bool[] blocked, bool[] cut)
    {
        rows ??= new double[checked(graph.Count * Batch)];
        Array.Fill(rows, double.PositiveInfinity);
        bool[] isQueued = new bool[graph.Count];
        for (int source = first; source < Math.Min(first + Batch, graph.Count); source++)
        {
            foreach (var (v, _, link) in graph.Arcs[source])
            {
                int at = (v * Batch) + source - first;
                double length = graph.Length(link, from: isBackward ? v : source);
                if (down[source] || down[v] || cut[link] || rows[at] <= length)
                    continue;
                rows[at] = length;
                Queue(v);
            }
        }

        while (changed.TryDequeue(out int u))
        {
            stop.ThrowIfCancellationRequested();
            isQueued[u] = false;
            foreach (var (v, _, link) in graph.Arcs[u])
            {
                if (!down[v] && !cut[link] && Relax(Row(u), Row(v), graph.Length(link, from: isBackward ? v : u)))
                    Queue(v);
            }
        }

        return rows;

        Span<double> Row(int v) => rows.AsSpan(v * Batch, Batch);

        void Queue(int v)
        {
            if (!blocked[v] && !isQueued[v])
                changed.Enqueue(v);
            isQueued[v] = true;
        }
    }

    private double[] BatchLimits(int first)
    {
        if (limitsFrom.TryGetValue(first, out double[]? known))
            return known;
        if ((long)limitsFrom.Count * Batch * graph.Count > MostLimitsKept)
            limitsFrom.Clear();

        // Added links move no reference, and make no pair count.
        bool[] nothing = new bool[graph.Count];
        bool[] leftOut = [.. graph.Links.Select(link => link.IsAdded)];
        double[] limits = new double[checked(graph.Count * Batch)];
        if (exemptsBadPairs)
            Distances(first, nothing, nothing, leftOut).CopyTo(limits, 0);
        for (int at = 0; at < limits.Length; at++)
        {
            int source = first + (at % Batch);
            limits[at] = source < graph.Count ? Limit(source, at / Batch, intact: limits[at]) : double.PositiveInfinity;
        }

        limitsFrom.Add(first, limits);
        return limits;
    }

    private double Limit(int u, int v, double intact)
    {
        stop.ThrowIfCancellationRequested();
        double reference = againstIntact ? intact : graph.Straight(u, v);
        double longest = within ?? (double.IsInfinity(stretch) ? stretch : stretch * reference);
        double limit = Math.Min(longest * Slack, double.MaxValue);
        bool isWanted = !graph.IsDirected ? Leads(u, v) || Leads(v, u) : isBackward ? Leads(v, u) : Leads(u, v);
        bool counts = u != v && isWanted && intact <= limit;
        return counts ? limit : double.PositiveInfinity;
    }

    private bool Leads(int u, int v) => (sources?.Contains(u) ?? true) && (targets?.Contains(v) ?? true);
}
