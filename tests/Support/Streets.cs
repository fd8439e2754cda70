using SpannerVerify.Search.Covers;

namespace SpannerVerify.Tests;

/// <summary>Small road networks, and their loss with directions from the definition.</summary>
internal static class Streets
{
    /// <summary>
    /// A grid with gaps, so with chains, bridges and islands. It has ties, links of length 0, parallel and added links.
    /// </summary>
    public static Problem Draw(Random random, int side, Measure measure, Failing failing, bool isDirected)
    {
        int n = side * side;
        int[] at = [.. Enumerable.Range(0, n).OrderBy(_ => random.Next())];
        var points = PointSet.Euclidean(Orders.Invert(at).Select(cell => new double[] { cell % side, cell / side }));
        double kept = 0.6 + (0.35 * random.NextDouble());
        bool areWhole = random.Next(3) > 0;
        (Link Link, LinkDetail Detail)[] links =
        [
            .. from cell in Enumerable.Range(0, n)
               from next in new[] { cell % side < side - 1 ? cell + 1 : n, cell + side }
               where next < n && random.NextDouble() < kept
               from _ in Enumerable.Range(0, random.Next(12) == 0 ? 2 : 1)
               select NewLink(at[cell], at[next]),
        ];
        var edges = links.Select(each => (each.Link.U, each.Link.V)).Distinct();
        var network = new Network(new VertexSet(points), links, hasWeights: true)
        {
            Added = random.Next(5) == 0 ? [.. edges.Where(_ => random.Next(10) == 0)] : [],
        };
        var limit = random.Next(10) switch
        {
            0 => new Settings { Within = random.Next(1, 12) },
            1 => new Settings { Against = Reference.Straight, Stretch = OneOf(3, double.PositiveInfinity) },
            _ => new Settings { Stretch = OneOf(1, 1.2, 1.5, 1.5, 2, 3, double.PositiveInfinity) },
        };
        return new Problem(network, limit with
        {
            Lengths = random.Next(4) == 0 ? Lengths.Hops : Lengths.Weights,
            Failing = failing,
            Measure = measure,
            Sources = random.Next(6) == 0 ? Some() : null,
            Targets = random.Next(6) == 0 ? Some() : null,
            Demands = measure == Measure.Demand ? [.. Enumerable.Range(0, 8 * n).Select(_ => AnyDemand())] : null,
        });

        double OneOf(params double[] choices) => choices[random.Next(choices.Length)];

        Demand AnyDemand() => new(random.Next(n), random.Next(n), random.Next(9));

        int[] Some() => [.. Enumerable.Range(0, random.Next(1, n)).Select(_ => random.Next(n))];

        double Length() => areWhole ? random.Next(4) : 0.5 + (2 * random.NextDouble());

        (Link, LinkDetail) NewLink(int u, int v)
        {
            double forth = Length(), back = isDirected && random.Next(4) == 0 ? Length() : forth;
            var way = isDirected && random.Next(4) == 0 ? (Way)random.Next(1, 3) : Way.Both;
            bool differs = way == Way.Both && forth != back;
            var link = new Link(Math.Min(u, v), Math.Max(u, v), differs ? Math.Min(forth, back) : forth);
            return (link, new LinkDetail { Way = way, Weights = differs ? (forth, back) : null });
        }
    }

    /// <summary>In any measure and kind of single failure, and surely with directions.</summary>
    public static Problem Directed(Random random, int side)
    {
        var problem = Draw(random, side, (Measure)random.Next(3), (Failing)random.Next(3), isDirected: true);
        return problem.IsDirected ? problem : Directed(random, side);
    }

    /// <summary>By Floyd and Warshall, under lengths that are weights or hops.</summary>
    public static decimal Loss(Problem problem, Outage outage)
    {
        var lost = LostWays(problem, outage);
        var settings = problem.Settings;
        if (settings.Measure == Measure.Demand)
            return settings.Demands.Where(each => lost.Contains((each.Source, each.Target))).Sum(each => each.Amount);
        if (settings.Measure == Measure.Pairs)
            return lost.DistinctBy(way => (Math.Min(way.From, way.To), Math.Max(way.From, way.To))).Count();
        int n = problem.VertexCount;
        var bad = new PairSet(n);
        foreach (var (u, v) in lost)
            bad.Add(u, v);
        return new VertexCover(n).Solve(bad, Bits.AllBut(n, [.. outage.Vertices]), long.MaxValue, default).AtLeast;
    }

    public static HashSet<(int From, int To)> LostWays(Problem problem, Outage outage)
    {
        var (network, settings) = (problem.Network, problem.Settings);
        var added = network.Added.SelectMany(edge => network.LinksBetween(edge.U, edge.V)).ToHashSet();
        var before = Distances(problem, link => !added.Contains(link));
        var after = Distances(problem, link => !outage.Links.Contains(link)
            && !outage.Vertices.Contains(network.Links[link].U) && !outage.Vertices.Contains(network.Links[link].V));
        var vertices = Enumerable.Range(0, network.VertexCount);
        return [.. from u in vertices from v in vertices where IsLost(u, v) select (u, v)];

        bool IsLost(int u, int v)
        {
            double reference = problem.Against == Reference.Straight ? problem.Straight(u, v) : before[u, v];
            double limit = problem.Allowed(reference);
            bool counts = Joins(u, v) || (!problem.IsDirected && Joins(v, u));
            bool wasGood = before[u, v] <= limit
                || settings is { Against: Reference.Straight, Measure: Measure.Harmed };
            return u != v && counts && wasGood && after[u, v] > limit;
        }

        bool Joins(int u, int v) => (settings.Sources?.Contains(u) ?? true) && (settings.Targets?.Contains(v) ?? true);
    }

    public static double[,] Distances(Problem problem, Func<int, bool> isUp)
    {
        int n = problem.VertexCount;
        double[,] apart = new double[n, n];
        for (int cell = 0; cell < n * n; cell++)
            apart[cell / n, cell % n] = cell / n == cell % n ? 0 : double.PositiveInfinity;
        foreach (var (link, (u, v, weight)) in problem.Network.Links.Index().Where(each => isUp(each.Index)))
        {
            var detail = problem.Network.Detail(link);
            var weights = detail.Weights ?? (weight ?? 1, weight ?? 1);
            var (forth, back) = problem.Lengths == Lengths.Hops ? (1, 1) : weights;
            apart[u, v] = detail.Way == Way.Back ? apart[u, v] : Math.Min(apart[u, v], forth);
            apart[v, u] = detail.Way == Way.Forth ? apart[v, u] : Math.Min(apart[v, u], back);
        }

        for (int via = 0; via < n; via++)
        {
            for (int u = 0; u < n; u++)
            {
                for (int v = 0; v < n; v++)
                    apart[u, v] = Math.Min(apart[u, v], apart[u, via] + apart[via, v]);
            }
        }

        return apart;
    }
}
