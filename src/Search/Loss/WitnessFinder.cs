using System.Diagnostics;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Search.Loss;

/// <summary>
/// Picks a bad pair to show, with a harmed vertex at one end. The finding must have a harmed vertex. On a line the pair
/// takes linear time to find. Elsewhere it is the longest detour from the first few harmed vertices, each tried by
/// Dijkstra, or in a large network the nearest pair.
/// </summary>
internal static class WitnessFinder
{
    // Each try costs a run of Dijkstra, and any bad pair will do, so only the first few compete for the longest detour.
    // A large graph gets fewer still, since the witness is also sought after a stop.
    private const int MostTries = 32;
    private const double MostSteps = 5e6;
    private const double MostStepsPerTry = 1e6;

    public static Witness Find(Problem problem, Finding finding)
    {
        var remains = problem.Without(finding.Failed);
        bool isLarge = problem.StepsPerSearch > MostStepsPerTry;
        var (from, to) = problem.Line is { } line ? OnLine(line, [.. remains.Live], finding.Harmed)
            : isLarge && problem.Against == Reference.Intact ? Nearest(problem, remains, finding.InBadPairs)
            : LongestDetour(problem, remains, finding.InBadPairs);
        double reference = problem.Against == Reference.Intact
            ? Distance(problem.Original, live: default)
            : problem.Straight(from, to);
        return new Witness(from, to, reference, Distance(problem.Adjacency, default), Distance(remains, remains.Live));

        double Distance(Adjacency graph, ReadOnlySpan<ulong> live)
        {
            var paths = new ShortestPaths(graph);
            paths.Begin(from);
            return paths.DistanceTo(to, live);
        }
    }

    /// <summary>The nearest bad partner of a harmed vertex, against intact. The searches go no further.</summary>
    public static (int From, int To) Nearest(Problem problem, LiveGraph graph, int[] harmed)
    {
        foreach (var (root, isBackward) in harmed.SelectMany(_ => problem.Directions, ValueTuple.Create))
        {
            var before = new ShortestPaths(problem.Original, isBackward);
            var after = new ShortestPaths(graph, isBackward);
            after.Begin(root);
            before.Until(root, live: default, IsBad);
            if (IsBad(before.Reached[^1]))
                return Way(before.Reached[^1]);

            (int From, int To) Way(int v) => isBackward ? (v, root) : (root, v);

            bool IsBad(int v)
            {
                var (from, to) = Way(v);
                bool counts = graph.IsLive(v) && before.Distances[v] <= problem.LongestGoodPath
                    && (problem.Ends?.Join(from, to) ?? true) && (problem.Traffic?.Joins(from, to) ?? true);
                return counts && IsTooLong(after.DistanceTo(v, graph.Live), problem.Allowed(before.Distances[v]));
            }
        }

        throw new UnreachableException("A harmed vertex is in no bad pair.");
    }

    // The pair may have been judged from its other end, where the sum rounds differently.
    private static bool IsTooLong(double length, double allowed) => length * Problem.Rounding > allowed;

    private static (int From, int To) LongestDetour(Problem problem, LiveGraph graph, int[] harmed)
    {
        bool[] directions = problem.Directions;
        PairJudge[] judges = Array.ConvertAll(directions, isBackward => new PairJudge(problem, graph, isBackward));
        double tries = Math.Min(MostTries, MostSteps / problem.StepsPerSearch);
        var worst = (From: -1, To: -1, Detour: 0.0);
        var live = graph.Live;
        for (int i = 0; i < harmed.Length && (i < tries || worst.From < 0); i++)
        {
            foreach (var (judge, isBackward) in judges.Zip(directions))
            {
                var references = judge.References(harmed[i]);
                var now = judge.Distances(harmed[i], live);
                for (int v = live.Next(); v >= 0; v = live.Next(v + 1))
                {
                    bool bad = IsTooLong(now[v], problem.Allowed(references[v]));
                    var (from, to) = isBackward ? (v, harmed[i]) : (harmed[i], v);
                    if (bad && now[v] / references[v] > worst.Detour && (problem.Traffic?.Joins(from, to) ?? true))
                        worst = (from, to, now[v] / references[v]);
                }
            }
        }

        return (worst.From, worst.To);
    }

    // The unharmed are a longest path. Were a harmed vertex in order with its neighbours on both sides, the path would
    // be longer.
    private static (int From, int To) OnLine(LineGraph line, ulong[] live, int[] harmed)
    {
        ulong[] unharmed = [.. live];
        foreach (int v in harmed)
            unharmed.Exclude(v);
        int place = line.PlaceOf[harmed[0]];
        int left = place;
        while (left >= 0 && !unharmed.Has(line.VertexAt[left]))
            left--;
        if (left >= 0 && !Reaches(line, live, left, place))
            return (harmed[0], line.VertexAt[left]);
        int right = place;
        while (!unharmed.Has(line.VertexAt[right]))
            right++;
        return (harmed[0], line.VertexAt[right]);
    }

    private static bool Reaches(LineGraph line, ulong[] live, int from, int to)
    {
        bool[] reached = new bool[line.Count];
        reached[from] = true;
        for (int place = from; place < to; place++)
        {
            if (!reached[place])
                continue;
            foreach (int next in line.Successors(place))
                reached[next] = live.Has(line.VertexAt[next]);
        }

        return reached[to];
    }
}
