using System.Globalization;
using System.Text.Json;

namespace SpannerVerify.Recheck;

/// <summary>A certificate's graph and settings, and its bad pairs straight from the definition.</summary>
internal sealed class PlainGraph
{
    private readonly List<(int To, double Length, bool Added)>[] edges;
    private readonly double[][]? points;
    private readonly double[]?[] references;
    private readonly bool geographic;
    private readonly bool intact;
    private readonly double stretch;

    public PlainGraph(JsonElement graph, JsonElement settings)
    {
        Ids = [.. graph.GetProperty("ids").EnumerateArray().Select(id => id.GetString() ?? "")];
        points = Optional(graph, "points")?.Deserialize<double[][]>();
        geographic = Optional(graph, "geographic")?.GetBoolean() ?? false;
        string? text = settings.GetProperty("stretch").GetString();
        string? against = settings.GetProperty("against").GetString();
        string? lengths = settings.GetProperty("lengths").GetString();
        stretch = text == "inf" ? double.PositiveInfinity
            : double.Parse(text ?? "", NumberStyles.Float, CultureInfo.InvariantCulture);
        intact = against == "intact";
        Require(Ids.Distinct().Count() == Count, "two vertices have the same id");
        bool known = against is "intact" or "straight" && lengths is "geometry" or "weights" or "hops";
        Require(stretch >= 1 && known && settings.GetPropertyCount() == 3, "the settings are not valid or not known");
        Require(points is null || (points.Length == Count && points.All(Fits)), "the points do not fit the vertices");
        Require(points is null || points.All(IsInRange), "a point is missing or out of range");
        bool needsPoints = lengths == "geometry" || !(intact || double.IsInfinity(stretch));
        Require(points is not null || !needsPoints, "the settings need points, and there are none");

        edges = [.. Ids.Select(_ => new List<(int, double, bool)>())];
        references = new double[Count][];
        double[] weights = Optional(graph, "weights")?.Deserialize<double[]>() ?? [];
        var added = Pairs(Optional(graph, "added")).ToHashSet();
        foreach (var (i, (u, v)) in Pairs(graph.GetProperty("edges")).Index())
        {
            double length = lengths == "hops" ? 1 : lengths == "weights" ? weights.ElementAt(i) : Straight(u, v);
            Require(length is >= 0 and < 1e300, "an edge has a length that is negative or too large");
            edges[u].Add((v, length, added.Contains((u, v))));
            edges[v].Add((u, length, added.Contains((u, v))));
            EdgeCount++;
        }

        Line = stretch == 1 && lengths == "geometry" ? FindLine(points!) : null;
    }

    public string[] Ids { get; }

    public int Count => Ids.Length;

    public int EdgeCount { get; }

    /// <summary>The vertices in order, if a pair is good exactly when an increasing path joins it, or null.</summary>
    public int[]? Line { get; }

    public static void Require(bool condition, string fault)
    {
        if (!condition)
            throw new FormatException(fault);
    }

    public IEnumerable<int> Neighbours(int v) => edges[v].Select(edge => edge.To);

    /// <summary>On a line: the most survivors on an increasing path.</summary>
    public int LongestPath(bool[] failed)
    {
        // A neighbour further right is still at 0.
        int[] ending = new int[Count];
        foreach (int v in Line!)
        {
            foreach (var edge in edges[v])
                ending[v] = Math.Max(ending[v], ending[edge.To]);
            ending[v] = failed[v] ? 0 : ending[v] + 1;
        }

        return ending.DefaultIfEmpty().Max();
    }

    /// <summary>Off a line: the survivors whose shortest path is too long.</summary>
    public List<(int U, int V)> BadPairs(bool[] failed, CancellationToken stop)
    {
        List<(int, int)> bad = [];
        for (int u = 0; u < Count; u++)
        {
            stop.ThrowIfCancellationRequested();
            if (failed[u])
                continue;
            double[] now = Distances(u, failed, useAdded: true);
            double[] reference = references[u] ??
                (intact ? Distances(u, new bool[Count], useAdded: false) : [.. Ids.Select((_, v) => Straight(u, v))]);
            references[u] = Count <= 2000 ? reference : null;
            for (int v = u + 1; v < Count; v++)
            {
                bool tooLong = double.IsFinite(stretch) && now[v] > stretch * reference[v] * (1 + 1e-9);
                bool neverJoined = intact && double.IsInfinity(reference[v]);
                if (!failed[v] && !neverJoined && (double.IsInfinity(now[v]) || tooLong))
                    bad.Add((u, v));
            }
        }

        return bad;
    }

    private static double Square(double x) => Math.Pow(x, 2);

    private static JsonElement? Optional(JsonElement owner, string name) =>
        owner.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private IEnumerable<(int, int)> Pairs(JsonElement? list) => (list?.Deserialize<int[][]>() ?? []).Select(pair =>
        pair is [>= 0 and var u, >= 0 and var v] && u != v && u < Count && v < Count
            ? (Math.Min(u, v), Math.Max(u, v))
            : throw new FormatException("an edge is not a pair of vertex numbers"));

    private bool Fits(double[]? point) => point?.Length == (geographic ? 2 : points![0]?.Length);

    private bool IsInRange(double[]? point) =>
        point is [var first, ..] && point.All(x => Math.Abs(x) <= 1e290) && (!geographic || Math.Abs(first) <= 90);

    private int[]? FindLine(double[][] at)
    {
        int dimension = at.FirstOrDefault()?.Length ?? 0;
        int[] axes = [.. Enumerable.Range(0, dimension).Where(axis => at.Any(p => p[axis] != at[0][axis]))];
        if (geographic || axes.Length > 1 || at.DistinctBy(p => axes.Sum(axis => p[axis]) + 0.0).Count() < Count)
            return null;
        int[] order = [.. Enumerable.Range(0, Count).OrderBy(v => axes.Sum(axis => at[v][axis]))];
        var stepExists = order.Zip(order.Skip(1), (u, v) => edges[u].Any(edge => edge.To == v && !edge.Added));
        return !intact || stepExists.All(exists => exists) ? order : null;
    }

    private double Straight(int u, int v)
    {
        if (points is null)
            return 0;
        double[] p = points[u], q = points[v];
        if (!geographic)
            return p.Zip(q, (a, b) => a - b).Aggregate(0.0, double.Hypot);

        // The haversines of the angle and of its supplement. Taking both keeps the digits at every distance.
        double scale = double.CosPi(p[0] / 180) * double.CosPi(q[0] / 180);
        double near = Square(double.SinPi((p[0] - q[0]) / 360)) + (scale * Square(double.SinPi((p[1] - q[1]) / 360)));
        double far = Square(double.SinPi((p[0] + q[0]) / 360)) + (scale * Square(double.CosPi((p[1] - q[1]) / 360)));
        return 2 * 6371 * Math.Atan2(Math.Sqrt(near), Math.Sqrt(far));
    }

    // Relaxes edges until nothing changes.
    private double[] Distances(int source, bool[] failed, bool useAdded)
    {
        double[] best = [.. Enumerable.Repeat(double.PositiveInfinity, Count)];
        bool[] queued = new bool[Count];
        best[source] = 0;
        for (var changed = new Queue<int>([source]); changed.TryDequeue(out int u); queued[u] = false)
        {
            foreach (var (v, length, added) in edges[u])
            {
                if (failed[v] || (added && !useAdded) || best[u] + length >= best[v])
                    continue;
                best[v] = best[u] + length;
                if (!queued[v])
                    changed.Enqueue(v);
                queued[v] = true;
            }
        }

        return best;
    }
}
