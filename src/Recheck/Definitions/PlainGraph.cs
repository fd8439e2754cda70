using SpannerVerify.Recheck.Subject;

namespace SpannerVerify.Recheck.Definitions;

/// <summary>
/// A certificate's vertices and links, with the lengths that its settings give them. It has points and bends only where
/// the verdict can depend on them, so no rule can use what was not compared with the user's files.
/// </summary>
internal sealed class PlainGraph
{
    private readonly double[][][] bends;
    private readonly (double Forth, double Back)[]? ways;

    public PlainGraph(StatedCertificate certificate)
    {
        var (graph, settings) = (certificate.Graph, certificate.Settings);
        Ids = graph.Ids;
        NumberOf = Ids.Index().ToDictionary(id => id.Item, id => id.Index);
        Arcs = [.. Ids.Select(_ => new List<(int, double, int)>())];
        IsPlain = settings.IsPlain() && !certificate.IsDirected();

        bool isGeometric = settings.Lengths == "geometry";
        bool usesPoints = certificate.UsesPoints();
        Require(graph.Points is not null || !usesPoints, "the settings need points, and there are none");
        Points = usesPoints ? graph.Points : null;
        IsGeographic = usesPoints && graph.Geographic is true;
        bends = settings.UsesBends() ? graph.Bends ?? [] : [];

        bool isWeighted = settings.Lengths == "weights";
        Require(!isWeighted || graph.Weights is not null || graph.Edges is [], "the links have no weights");
        var added = graph.AddedLinks().ToHashSet();
        foreach (var (link, (u, v)) in graph.Edges.Select(StatedGraph.Ends).Index())
            Add(u, v, isGeometric ? Along(u, v, link) : isWeighted ? Lesser(link) : 1, added.Contains(link));
        ways = certificate.IsDirected() ? [.. Links.Select((_, link) => (Way(link, 1), Way(link, -1)))] : null;
        Require(Links.TrueForAll(link => link.Length < 1e300), "an edge has a length that is too large");

        IsStraight = isGeometric && bends.All(route => route is []);
        bool mayBeLine = IsPlain && Numbers.Real(settings.Stretch) == 1 && IsStraight && !IsGeographic;
        Line = mayBeLine ? FindLine(Points!, againstIntact: settings.Against == "intact") : null;

        double Lesser(int link) => Math.Min(graph.Weights![link], (graph.BackWeights ?? graph.Weights)[link]);

        double Way(int link, int way) => graph.OneWay?[link] == -way ? double.PositiveInfinity
            : isWeighted ? (way == 1 ? graph.Weights! : graph.BackWeights ?? graph.Weights!)[link]
            : Links[link].Length;
    }

    public string[] Ids { get; }

    public Dictionary<string, int> NumberOf { get; }

    public int Count => Ids.Length;

    public double[][]? Points { get; }

    public bool IsGeographic { get; }

    public bool IsPlain { get; }

    /// <summary>If so, a link's own length is the lesser of its two, and only <see cref="Length"/> is right.</summary>
    public bool IsDirected => ways is not null;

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

    /// <summary>The length of a link from one of its ends. It is infinite if that way is closed.</summary>
    public double Length(int link, int from) =>
        ways is null ? Links[link].Length : from == Links[link].U ? ways[link].Forth : ways[link].Back;

    public IEnumerable<int> Neighbours(int v) => Arcs[v].Select(arc => arc.To);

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

    // Sorted, so that the sum is the same from either end.
    private double Along(int u, int v, int link)
    {
        if (Bends(link) is [])
            return Straight(u, v);
        double[][] route = [Points![u], .. Bends(link), Points[v]];
        return route.Zip(route.Skip(1), Distance).Order().Sum();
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
