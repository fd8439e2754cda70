using SpannerVerify.Constructions;

namespace SpannerVerify.Checker;

/// <summary>A path, and the most that the proof behind it allows its length to be.</summary>
internal sealed record Promised(List<int> Path, double Bound);

/// <summary>Picks the method for a route, and measures what it finds.</summary>
internal static class Router
{
    public static Route Find(Problem problem, int from, int to, bool[] failed, RouteOptions options)
    {
        foreach (int end in new[] { from, to }.Where(end => failed[VertexSet.Check(failed.Length, end)]))
            throw new InputException($"'{problem.Network.Vertices.Id(end)}' has failed, so no path can end there");
        var proof = ProofFor(problem, options);
        var method = options.Method == RouteMethod.Proof ? OwnMethod(problem, proof) : options.Method;
        double reference = new PairJudge(problem).References(from)[to];
        var promised = method == RouteMethod.Shortest ? null : Follow(problem, proof, method, from, to, failed);
        promised = promised is not null && IsGood(promised.Path) ? promised : null;
        var path = promised?.Path ?? Shortest(problem, from, to, failed);
        bool[]? shadow = proof?.Shadow(failed);
        return new Route
        {
            Path = path,
            Length = Length(problem, path),
            Reference = reference,
            IsGood = IsGood(path),
            Method = promised is null ? RouteMethod.Shortest : method,
            Bound = promised?.Bound,
            EndsInShadow = shadow is null ? null : [.. new[] { from, to }.Distinct().Where(end => shadow[end])],
            Alpha = proof?.Share,
        };

        // On a line a step back is bad however short it is, as in the loss.
        bool IsGood(List<int> found) => found.Count > 0 && (problem.Line is { } line
            ? found.Zip(found.Skip(1)).All(step => line.PlaceOf[step.First] < line.PlaceOf[step.Second] == line.PlaceOf[from] < line.PlaceOf[to])
            : Length(problem, found) <= problem.Allowed(reference));
    }

    public static double Length(Problem problem, List<int> path) =>
        path.Count == 0 ? double.PositiveInfinity : path.Zip(path.Skip(1), problem.EdgeLength).Sum();

    /// <summary>The path that a proof builds, good or not. Null where the surviving edges do not allow one.</summary>
    public static Promised? Follow(Problem problem, Proof? proof, RouteMethod method, int from, int to, bool[] failed)
    {
        if (problem.Lengths != Lengths.Geometry)
            throw new InputException("the paper's routes need lengths 'geometry'");
        int[]? line = LineOrderOf(problem);
        var graph = problem.Adjacency;
        Func<Promised?> follow = (method, proof) switch
        {
            (RouteMethod.Hops, OrderingProof orderings) => () => new OrderingRoutes(problem, orderings, [failed]).Connect(from, to),
            (RouteMethod.Recursive, OrderingProof orderings) => () => new OrderingRoutes(problem, orderings, orderings.Iterate(failed)[..^1]).Connect(from, to),
            (RouteMethod.Climbing, CellProof cells) => () => Ascent.Climb(graph, cells.Pairs, from, to, failed),
            (RouteMethod.Hops, _) when line is not null => () => Exact(MonotonePath.Find(graph, ByPlace(line), from, to, failed)),
            (RouteMethod.Canonical, _) when line is not null => () => Exact(Ascent.Canonical(graph, line, from, to, failed)),
            (RouteMethod.Intervals, LineProof { Intervals: { } walk } shifted) =>
                () => Exact(Ascent.Intervals(graph, shifted.Order, walk, from, to, failed)),
            (RouteMethod.Intervals, _) => throw new InputException("the intervals route needs a graph that was built as h-theta on a line, in GraphML"),
            (RouteMethod.Recursive, _) => throw new InputException("the recursive route needs a graph that was built as lso or lso-basic, in GraphML"),
            (RouteMethod.Climbing, _) => throw new InputException("the climbing route needs a graph that was built as wspd, in GraphML"),
            _ => throw new InputException($"the {method.ToString().ToLowerInvariant()} route needs points on a line"),
        };
        return from == to ? new Promised([from], 0) : follow();

        Promised? Exact(List<int>? path) => path is null ? null : new Promised(path, problem.Straight(from, to));
    }

    public static List<int> Shortest(Problem problem, int from, int to, bool[] failed)
    {
        // Among paths whose lengths round to the same number, only an increasing one is good.
        if (problem.Line is { } line && MonotonePath.Find(problem.Adjacency, ByPlace(line.VertexAt), from, to, failed) is { } straight)
            return straight;
        return new ShortestPaths(problem.Adjacency).Between(from, to, Bits.AllBut(failed.Length, ShadowSets.Members(failed)));
    }

    private static int[]? LineOrderOf(Problem problem) =>
        problem.Line?.VertexAt ?? (problem.Network.Vertices.Points?.LinePositions() is { } positions ? LineOrder.Sort(positions) : null);

    private static Comparer<int> ByPlace(int[] order)
    {
        int[] place = LineOrder.Invert(order);
        return Comparer<int>.Create((u, v) => place[u].CompareTo(place[v]));
    }

    private static Proof? ProofFor(Problem problem, RouteOptions options)
    {
        var proof = problem.Network.Proof ?? (LineOrderOf(problem) is { } order ? new LineProof(order, new Rational(1, 2)) : null);
        return proof is not null && options.Alpha is { } alpha ? proof with { Share = ShadowSets.Checked(alpha) } : proof;
    }

    private static RouteMethod OwnMethod(Problem problem, Proof? proof) => proof switch
    {
        CellProof => RouteMethod.Climbing,
        OrderingProof { Rounds: > 1 } => RouteMethod.Recursive,
        LineProof { Intervals: not null } => RouteMethod.Intervals,
        LineProof when problem.Network.Origin?.Construction == "h" => RouteMethod.Canonical,
        null => throw new InputException("no construction with a proof is recorded for this graph, and it is not on a line"),
        _ => RouteMethod.Hops,
    };
}
