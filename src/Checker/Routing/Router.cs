using SpannerVerify.Constructions.Parts;
using SpannerVerify.Constructions.Proofs;
using SpannerVerify.Search.Loss;

namespace SpannerVerify.Checker.Routing;

/// <summary>A path, and the most that the proof behind it allows its length to be.</summary>
internal sealed record BoundedPath(List<int> Path, double Bound);

/// <summary>
/// Picks the method for a route, and measures what it finds. A proof's path is used only if it is good. Otherwise the
/// result is a shortest path, so a route that is not good shows that none is.
/// </summary>
internal static class Router
{
    public static Route Find(Problem problem, int from, int to, Outage outage, RouteOptions options)
    {
        bool[] failed = VertexSet.Mask(problem.VertexCount, outage.Vertices);
        bool cutsLinks = outage.Links.Count > 0;
        if (cutsLinks && options.Method != RouteMethod.Shortest)
            throw new InputException("with cut links, only the shortest route can be found");
        foreach (int end in new[] { from, to })
        {
            if (failed[VertexSet.Check(failed.Length, end)])
                throw new InputException($"'{problem.Network.Vertices.Id(end)}' has failed, so no path can end there");
        }

        if (options.Method != RouteMethod.Shortest)
            problem.RequireUndirected("a proof's route");

        // Where links are cut or have directions, the line and the shadows play no part.
        problem = cutsLinks ? problem.WithOnly(outage) : problem;
        var graph = cutsLinks ? problem.Without([0]) : problem.Adjacency;
        var proof = cutsLinks || problem.IsDirected ? null : ProofFor(problem, options);
        var method = options.Method == RouteMethod.Proof ? OwnMethod(problem, proof) : options.Method;
        double[] references = new double[failed.Length];
        new PairJudge(problem).Baseline(from, references);
        double reference = references[to];
        var promised = method == RouteMethod.Shortest ? null : Follow(problem, proof, method, from, to, failed);
        if (promised is not null && !IsGood(promised.Path))
            promised = null;
        var path = promised?.Path ?? Shortest(problem, graph, from, to, failed);
        bool[]? shadow = proof?.Shadow(failed);
        return new Route
        {
            Path = path,
            Length = Length(graph, path),
            Reference = reference,
            IsGood = IsGood(path),
            Method = promised is null ? RouteMethod.Shortest : method,
            Bound = promised?.Bound,
            EndsInShadow = shadow is null ? null : [.. new[] { from, to }.Distinct().Where(end => shadow[end])],
            Alpha = proof?.Share,
            ByBlocks = proof is LineProof { ByBlocks: true },
        };

        bool IsGood(List<int> found)
        {
            if (found.Count == 0)
                return false;
            if (problem.Line is not { } line)
                return Length(graph, found) <= problem.Allowed(reference);

            // On a line a step back is bad however short it is, as in the loss.
            return found.Zip(found.Skip(1)).All(step => GoesRight(step.First, step.Second) == GoesRight(from, to));

            bool GoesRight(int u, int v) => line.PlaceOf[u] < line.PlaceOf[v];
        }
    }

    public static double Length(Adjacency graph, List<int> path) =>
        path.Count == 0 ? double.PositiveInfinity : path.Zip(path.Skip(1), graph.Length).Sum();

    /// <summary>The path that a proof builds, good or not. Null where the surviving edges do not allow one.</summary>
    public static BoundedPath? Follow(
        Problem problem, Proof? proof, RouteMethod method, int from, int to, bool[] failed)
    {
        if (!problem.HasStraightEdges)
            throw new InputException("the paper's routes need lengths 'geometry', and links without bends");
        int[]? line = LineOrderOf(problem);
        var graph = problem.Adjacency;

        // The method is checked first, so that one which does not apply is refused even when the ends are equal.
        Func<BoundedPath?> follow = (method, proof) switch
        {
            (RouteMethod.Hops, OrderingProof orderings) =>
                () => new OrderingRoutes(problem, orderings, [failed]).Connect(from, to),
            (RouteMethod.Recursive, OrderingProof orderings) =>
                () => new OrderingRoutes(problem, orderings, orderings.Iterate(failed)[..^1]).Connect(from, to),
            (RouteMethod.Climbing, CellProof cells) =>
                () => Ascent.Climb(graph, cells.Pairs, from, to, failed),
            (RouteMethod.Climbing, FittedProof fitted) =>
                () => Ascent.Climb(graph, fitted.NewPairs(), from, to, failed),
            (RouteMethod.Hops, _) when line is not null =>
                () => Exact(MonotonePath.Find(graph, ByPlace(line), from, to, failed)),
            (RouteMethod.Canonical, _) when line is not null =>
                () => Exact(Ascent.Canonical(graph, line, from, to, failed)),
            (RouteMethod.Halving, _) when line is not null =>
                () => Exact(Ascent.Halving(graph, line, from, to, failed)),
            (RouteMethod.Intervals, LineProof { Intervals: { } walk } shifted) =>
                () => Exact(Ascent.Intervals(graph, shifted.Order, walk, from, to, failed)),
            _ => throw new InputException(Requirement(method)),
        };
        return from == to ? new BoundedPath([from], 0) : follow();

        BoundedPath? Exact(List<int>? path) => path is null ? null : new BoundedPath(path, problem.Straight(from, to));
    }

    private static List<int> Shortest(Problem problem, Adjacency graph, int from, int to, bool[] failed)
    {
        // Among paths whose lengths round to the same number, only an increasing one is good.
        if (problem.Line is { } line)
        {
            var straight = MonotonePath.Find(graph, ByPlace(line.VertexAt), from, to, failed);
            if (straight is not null)
                return straight;
        }

        ulong[] live = Bits.AllBut(failed.Length, VertexSet.Members(failed));
        var paths = new ShortestPaths(graph);
        paths.From(from, live);
        return paths.PathTo(to);
    }

    private static string Requirement(RouteMethod method) => method switch
    {
        RouteMethod.Intervals => "the intervals route needs a graph that was built as h-theta on a line, in GraphML",
        RouteMethod.Recursive => "the recursive route needs a graph that was built as lso or lso-basic, in GraphML",
        RouteMethod.Climbing => "the climbing route needs a graph that was built as wspd or wspd-fitted, in GraphML",
        _ => $"the {method.ToString().ToLowerInvariant()} route needs points on a line",
    };

    private static int[]? LineOrderOf(Problem problem)
    {
        if (problem.Line is { } line)
            return line.VertexAt;
        return problem.Network.Vertices.Points?.LinePositions() is { } positions ? Orders.Sort(positions) : null;
    }

    private static Comparer<int> ByPlace(int[] order)
    {
        int[] place = Orders.Invert(order);
        return Comparer<int>.Create((u, v) => place[u].CompareTo(place[v]));
    }

    private static Proof? ProofFor(Problem problem, RouteOptions options)
    {
        var proof = Construction.ProofOf(problem.Network);
        if (proof is null && LineOrderOf(problem) is { } order)
            proof = new LineProof(order, new Rational(1, 2));
        if (proof is null || options.Alpha is not { } alpha)
            return proof;

        // On a line, a share of the caller's own always means the α-shadow.
        var share = AlphaShadow.Checked(alpha);
        return proof is LineProof line ? line with { Share = share, ByBlocks = false } : proof with { Share = share };
    }

    private static RouteMethod OwnMethod(Problem problem, Proof? proof) => proof switch
    {
        CellProof or FittedProof => RouteMethod.Climbing,
        OrderingProof { Rounds: > 1 } => RouteMethod.Recursive,
        LineProof { Intervals: not null } => RouteMethod.Intervals,
        LineProof when problem.Network.Origin?.Construction == "h" => RouteMethod.Canonical,
        LineProof when problem.Network.Origin?.Construction == "harmonic" => RouteMethod.Halving,
        null => throw new InputException(
            "no construction with a proof is recorded for this graph, and it is not on a line"),
        _ => RouteMethod.Hops,
    };
}
