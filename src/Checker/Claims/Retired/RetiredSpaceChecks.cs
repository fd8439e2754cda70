using System.Collections.Concurrent;
using SpannerVerify.Checker.Claims.Paper;
using SpannerVerify.Checker.Routing;
using SpannerVerify.Constructions.Line;
using SpannerVerify.Constructions.Proofs;
using SpannerVerify.Constructions.Space;
using SpannerVerify.Search.Loss;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Retired;

/// <summary>
/// Section 4's routes in a random graph, a loose bound for Lemma 5.4, and Lemmas 5.9 and 5.10 on two clusters.
/// </summary>
internal static class RetiredSpaceChecks
{
    private const int MostHops = 10;
    private const int Points = 48;

    private static readonly ConcurrentDictionary<(int Graph, bool WithPairs), Lazy<(Quadtree Tree, Problem Problem)>>
        Expanding = [];

    /// <summary>The detour of the recursive route, in a graph with a third of all pairs.</summary>
    public static ClaimCheck Detour(int overDelta, int rounds, Func<int, double> allowed)
    {
        return RetiredChecks.Judging<PointCase>(
            c =>
            {
                var (problem, path) = Follow(c);
                double straight = problem.Straight(0, 1);
                double length = Router.Length(problem.Adjacency, path!);
                return Bound.LengthAtMost(length - straight, allowed(path!.Count - 1) * straight)
                    .And(!path.Intersect(c.Failed).Any());
            },
            hypothesis: c => Follow(c).Path?.Count - 1 <= MostHops);

        (Problem Problem, List<int>? Path) Follow(PointCase c)
        {
            var points = c.ToPoints();
            var edges =
                from v in Range(0, points.Count)
                from u in Range(0, v)
                where SeededRandom.Derive((ulong)c.Seed, u, v) % 3 == 0
                select (u, v);
            var problem = new Problem(new Network(new VertexSet(points), [.. edges]), new Settings { Stretch = 2 });
            var family = OrderingFamily.ForDelta(points, Over(1, overDelta));
            var lineTheta = 1 / new Rational(3 * rounds * family.Count, 1);
            var proof = new OrderingProof(family, rounds, ShiftedExpanders.Alpha(lineTheta));
            bool[] failed = VertexSet.Mask(points.Count, c.Failed);
            return (problem, Router.Follow(problem, proof, RouteMethod.Recursive, 0, 1, failed)?.Path);
        }
    }

    public static ClaimCheck PairsPerPoint() => RetiredChecks.Judging<PointCase>(c =>
    {
        var tree = new Quadtree(c.ToPoints());
        int d = c.Points[0].Length;
        double sizes = Math.Log2(tree.Spread() * 4 * Math.Sqrt(d)) + (d << d) + 2;
        int mostPairs = DecompositionClaims.PairsOfEachPoint(new(tree, 2)).Max();
        double pairsPerSize = 2 * Math.Pow(4 * ((4 * Math.Sqrt(d)) + 3), d);
        return Bound.LengthAtMost(mostPairs, pairsPerSize * sizes);
    });

    /// <summary>The share of each cell that is reached over the siblings' expanders.</summary>
    public static ClaimCheck Climb(int quarters) => RetiredChecks.Judging<Failure>(c => All(
        from walk in Walks(c, withPairs: false)
        from node in walk.Tree.Nodes
        where node.Holds(walk.Tree.Leaf(walk.From))
        let reached = node.Points.ToArray().Count(v => walk.Distances[v] <= 2 * node.Diameter)
        select Bound.AtMostExactly(Over(quarters, 4) * node.Count, reached)));

    public static ClaimCheck Stretch(double eps) => RetiredChecks.Judging<Failure>(c => All(
        from walk in Walks(c, withPairs: true)
        from to in walk.Sound
        let straight = walk.Tree.Points.Distance(walk.From, to)
        select Bound.LengthAtMost(walk.Distances[to] - straight, eps * straight)));

    private static IEnumerable<(Quadtree Tree, int[] Sound, int From, double[] Distances)> Walks(
        Failure c, bool withPairs)
    {
        var (tree, problem) = Expanding.GetOrAdd((c.Graph, withPairs), _ => new(() => Graph(c.Graph, withPairs))).Value;
        int[] sound = [.. Range(0, Points).Except(tree.Shadow(c.Failed, Over(1, 2)))];
        var judge = new PairJudge(problem);
        return sound.Select(from => (tree, sound, from, DistancesFrom(from)));

        double[] DistancesFrom(int from) => judge.Distances(from, Bits.AllBut(Points, c.Failed)).ToArray();
    }

    /// <summary>The sparsest graph whose expanders pass the exact test at ξ = 1/4.</summary>
    private static (Quadtree Tree, Problem Problem) Graph(int number, bool withPairs)
    {
        var drawn = PointGenerator.Generate(PointLayout.Uniform, Points, 1 + (number % 2), (ulong)number);
        var points = PointSet.Euclidean([.. Range(0, Points).Select(InItsCluster)]);
        var wspd = new PairDecomposition(new Quadtree(points), 6);
        var pairs = withPairs ? wspd.Tree.Siblings.Concat(wspd.Pairs) : wspd.Tree.Siblings;
        var network = Range(1, Points)
            .Select(degree => CellSpanner.Join(points, pairs, Expander.Matchings(degree)))
            .First(graph => pairs.All(pair => Expands(graph, pair.First, pair.Second)));
        return (wspd.Tree, new Problem(network, new Settings { Stretch = 2 }));

        double[] InItsCluster(int v) => [.. drawn[v].ToArray().Select(x => x + (8 * (v % 2)))];

        static bool Expands(Network graph, QuadtreeNode first, QuadtreeNode second) =>
            graph.EmptyRectangle(first.Points.ToArray(), second.Points.ToArray(), Over(1, 4)) is null;
    }

    private sealed record Failure(int Graph, int[] Failed);
}
