using System.Text.Json;

namespace SpannerVerify.Recheck.Definitions;

/// <summary>A certificate's vertices and links, with the lengths that its settings give them.</summary>
internal sealed class PlainGraph
{
    private readonly double[][][] bends;

    public PlainGraph(JsonElement graph, JsonElement settings)
    {
        graph.AllowOnly("ids", "labels", "points", "geographic", "edges", "weights", "added", "bends", "doubling");
        Ids = [.. graph.GetProperty("ids").EnumerateArray().Select(id => id.GetString() ?? "")];
        Points = graph.Field("points")?.Deserialize<double[][]>();
        IsGeographic = graph.Field("geographic")?.GetBoolean() ?? false;
        string? lengths = settings.Text("lengths");
        Require(Ids.All(id => NumberOf.TryAdd(id, NumberOf.Count)), "two vertices have the same id");
        Require(lengths is "geometry" or "weights" or "hops", "the settings are not valid or not known");
        Require(Points is null || (Points.Length == Count && Points.All(Fits)), "the points do not fit the vertices");
        Require(Points is null || Points.All(IsInRange), "a point is missing or out of range");
        Require(Points is not null || lengths != "geometry", "the settings need points, and there are none");

        Arcs = [.. Ids.Select(_ => new List<(int, double, int)>())];
        double[] weights = graph.Field("weights")?.Deserialize<double[]>() ?? [];
        var added = graph.Items("added").Select(Ends).ToHashSet();
        var edges = graph.GetProperty("edges").EnumerateArray().Select(Ends).ToArray();
        var doubling = graph.Items("doubling").Select(link => link.Below(edges.Length)).ToHashSet();
        bends = graph.Field("bends")?.Deserialize<double[][][]>() ?? [];
        Require(bends.Length == 0 || (Points is not null && bends.Length == edges.Length), "the bends fit no edges");
        Require(bends.All(route => route?.All(bend => Fits(bend) && IsInRange(bend)) is true), "a bend is not a point");
        foreach (var (link, (u, v)) in edges.Index())
        {
            double length = lengths == "hops" ? 1 : lengths == "weights" ? weights.ElementAt(link) : Along(u, v, link);
            Require(length is >= 0 and < 1e300, "an edge has a length that is negative or too large");
            Add(u, v, length, added.Contains((u, v)) || doubling.Contains(link));
        }

        // Any setting beyond the three that every certificate has departs from the paper's problem.
        IsPlain = settings.GetPropertyCount() == 3;
        IsStraight = lengths == "geometry" && bends.Length == 0;
        bool mayBeLine = IsPlain && settings.Real("stretch") == 1 && IsStraight && !IsGeographic;
        Line = mayBeLine ? FindLine(Points!, againstIntact: settings.Text("against") == "intact") : null;
    }

    public string[] Ids { get; }

    public Dictionary<string, int> NumberOf { get; } = [];

    public int Count => Ids.Length;

    public double[][]? Points { get; }

    public bool IsGeographic { get; }

    public bool IsPlain { get; }

    /// <summary>Whether each link is as long as the distance between its ends.</summary>
    public bool IsStraight { get; }

    public List<(int U, int V, double Length, bool IsAdded)> Links { get; } = [];

    public List<(int To, double Length, int Link)>[] Arcs { get; }

    /// <summary>The vertices in order, if a pair is good exactly when an increasing path joins it, or null.</summary>
    public int[]? Line { get; }

    public bool IsComplete => Enumerable.Range(0, Count).All(v => Neighbours(v).Distinct().Count() == Count - 1);

    /// <summary>Returns the new link's number.</summary>
    public int Add(int u, int v, double length, bool isAdded)
    {
        Arcs[u].Add((v, length, Links.Count));
        Arcs[v].Add((u, length, Links.Count));
        Links.Add((u, v, length, isAdded));
        return Links.Count - 1;
    }

    public IEnumerable<int> Neighbours(int v) => Arcs[v].Select(arc => arc.To);

    public (int U, int V) Ends(JsonElement pair) => pair.Deserialize<int[]>() is [>= 0 and var u, >= 0 and var v]
        && u != v && u < Count && v < Count
            ? (Math.Min(u, v), Math.Max(u, v))
            : throw new FormatException("an edge is not a pair of vertex numbers");

    /// <summary>On a line: the most survivors on an increasing path.</summary>
    public int LongestPath(bool[] failed, bool[]? cut = null)
    {
        // A neighbour further right is still at 0.
        int[] ending = new int[Count];
        foreach (int v in Line!)
        {
            foreach (var (to, _, link) in Arcs[v])
                ending[v] = cut?[link] is true ? ending[v] : Math.Max(ending[v], ending[to]);
            ending[v] = failed[v] ? 0 : ending[v] + 1;
        }

        return ending.DefaultIfEmpty().Max();
    }

    /// <summary>The points that a link passes between its ends, from the lower.</summary>
    public double[][] Bends(int link) => link < bends.Length ? bends[link] : [];

    public double Straight(int u, int v) => Points is null ? 0 : Distance(Points[u], Points[v]);

    private double Along(int u, int v, int link)
    {
        double[][] route = [Points![u], .. Bends(link), Points[v]];
        return route.Zip(route.Skip(1), Distance).Sum();
    }

    private double Distance(double[] p, double[] q)
    {
        if (!IsGeographic)
            return p.Zip(q, (a, b) => a - b).Aggregate(0.0, double.Hypot);

        // The haversines of the angle and of its supplement. Taking both keeps the digits at every distance.
        double scale = double.CosPi(p[0] / 180) * double.CosPi(q[0] / 180);
        double near = Square(double.SinPi((p[0] - q[0]) / 360)) + (scale * Square(double.SinPi((p[1] - q[1]) / 360)));
        double far = Square(double.SinPi((p[0] + q[0]) / 360)) + (scale * Square(double.CosPi((p[1] - q[1]) / 360)));
        return 2 * 6371 * Math.Atan2(Math.Sqrt(near), Math.Sqrt(far));
    }

    private static double Square(double x) => x * x;

    private bool Fits(double[]? point) => point?.Length == (IsGeographic ? 2 : Points![0]?.Length);

    private bool IsInRange(double[]? point) =>
        point is [var first, ..] && point.All(x => Math.Abs(x) <= 1e290) && (!IsGeographic || Math.Abs(first) <= 90);

    private int[]? FindLine(double[][] at, bool againstIntact)
    {
        int dimension = at.FirstOrDefault()?.Length ?? 0;
        int[] axes = [.. Enumerable.Range(0, dimension).Where(axis => at.Any(p => p[axis] != at[0][axis]))];
        if (axes.Length > 1 || at.DistinctBy(p => axes.Sum(axis => p[axis]) + 0.0).Count() < Count)
            return null;
        int[] order = [.. Enumerable.Range(0, Count).OrderBy(v => axes.Sum(axis => at[v][axis]))];
        var steps = order.Zip(order.Skip(1), (u, v) => Arcs[u].Any(arc => arc.To == v && !Links[arc.Link].IsAdded));
        return !againstIntact || steps.All(exists => exists) ? order : null;
    }
}
