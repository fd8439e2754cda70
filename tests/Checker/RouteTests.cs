using SpannerVerify.Checker.Routing;
using SpannerVerify.Constructions.Line;
using SpannerVerify.Constructions.Proofs;

namespace SpannerVerify.Tests;

[Parallelizable(ParallelScope.All)]
public class RouteTests
{
    [TestCase("h", RouteMethod.Canonical)]
    [TestCase("h-theta", RouteMethod.Hops)]
    [TestCase("h-theta", RouteMethod.Intervals)]
    [TestCase("lso-basic", RouteMethod.Hops)]
    [TestCase("lso", RouteMethod.Recursive)]
    [TestCase("wspd", RouteMethod.Climbing)]
    public void ProofPath_Survives_AndIsWithinItsBound(string name, RouteMethod method)
    {
        int longPaths = 0;
        Seeded.ForAll(40, random =>
        {
            var points = name[0] == 'h'
                ? PointSet.Line(Enumerable.Range(0, 90).Select(_ => (double)random.Next(400)))
                : Clouds.Draw(random, 120, least: 60);
            var options = new BuildOptions
            {
                Degree = random.Next(1, 4),
                Band = 1,
                Grid = points.Dimension == 1 ? 32 : 2,
                Separation = random.Next(1, 4)
            };
            var built = Construction.Named(name).Build(points, options).Network;

            // The bounds hold in any subgraph, and so few points give long paths along an ordering only once edges are
            // missing.
            var kept = built.Edges.Where(_ => name[0] != 'l' || random.Next(4) == 0);
            var problem = new Problem(new Network(built.Vertices, [.. kept]) { Origin = built.Origin });
            var proof = Construction.ProofOf(problem.Network);
            bool[] failed = VertexSet.Mask(points.Count, Clouds.Failures(random, points.Count, 0.2));
            for (int i = 0; i < 12; i++)
            {
                int from = random.Next(points.Count);
                int to = random.Next(points.Count);
                if (failed[from]
                    || failed[to]
                    || Router.Follow(problem, proof, method, from, to, failed) is not var (path, bound))
                    continue;
                AssertSurvives(problem.Network, path, from, to, failed);
                Assert.That(Router.Length(problem.Adjacency, path), Is.AtMost(bound * (1 + 1e-12)));
                longPaths += path.Count > 3 ? 1 : 0;
            }
        });
        Assert.That(longPaths, Is.GreaterThan(10));
    }

    [TestCase("h", 700)]
    [TestCase("wspd", 600)]
    public void Sharp_OutsideTheShadow_AlwaysHasTheProofsPath(string name, int n)
    {
        var spanner =
            Construction.Named(name).Build(PointSet.Line(n), new() { Profile = Profile.Sharp, Theta = 1, Eps = 1 });
        int[] failed = [.. Enumerable.Range(200, 12), 400, 401, 470];
        int[] sound =
        [
            .. Enumerable.Range(0, n).Except(failed).Except(spanner.HarmedByProof(failed)).Where(v => v % 17 == 0)
        ];
        var problem = new Problem(spanner.Network);
        Route[] routes =
            [
                .. Clouds.Pairs(sound.Length)
                    .Select(
                        pair =>
                            problem.Route(sound[pair.U], sound[pair.V], failed, new() { Method = RouteMethod.Proof }))
            ];
        Assert.That(routes.Select(route => route.Method), Has.None.EqualTo(RouteMethod.Shortest));
        Assert.That(routes.Select(route => route.Bound / route.Reference), Has.All.AtMost(problem.Stretch));
        Assert.That(routes.Count(route => route.Path.Count > 2), Is.GreaterThan(20));
    }

    [Test]
    public void Shortest_EqualsTheOracle() => Seeded.ForAll(Sample.Any(2, 10), 200, sample =>
    {
        int[] failed = [.. sample.SomeFailures().Where(v => v > 1)];
        var oracle = new Oracle(sample);
        var route = sample.Problem.Route(0, 1, failed);
        Assert.That(route.Length, Is.EqualTo(oracle.Distances(failed)[0, 1]).Within(1e-6));
        Assert.That(route.IsGood, Is.EqualTo(route.Path.Count > 0 && !oracle.BadPairs(failed).Contains((0, 1))));
        if (route.Path.Count > 0)
            AssertSurvives(sample.Network, route.Path, 0, 1, VertexSet.Mask(sample.Count, failed));
    });

    [Test]
    public void Hops_AreFewest() => Seeded.ForAll(60, random =>
    {
        var network = Construction.Named("h").Build(PointSet.Line(50), new() { Seed = (ulong)random.Next() }).Network;
        int[] failed = [.. Clouds.Failures(random, 49).Where(v => v > 0)];
        int[] hops = new int[50];
        for (int v = 1; v < 50; v++)
            hops[v] = failed.Contains(v)
                ? 99
                : 1 + Enumerable.Range(0, v).Where(u => network.HasEdge(u, v)).Min(u => hops[u]);
        var route = new Problem(network).Route(49, 0, failed, new() { Method = RouteMethod.Hops });
        Assert.That(route.IsGood ? route.Path.Count - 1 : 99, Is.EqualTo(Math.Min(99, hops[49])));
    });

    [Test]
    public void Proof_OfHTheta_GrowsIntervals()
    {
        var network =
            Construction.Named("h-theta").Build(PointSet.Line(4000), new() { Shifts = 8, Degree = 3 }).Network;
        var problem = new Problem(network);
        int[] failed = [.. Enumerable.Range(300, 200)];
        var route = problem.Route(3900, 17, failed, new() { Method = RouteMethod.Proof });
        Assert.That((route.Method, route.IsGood), Is.EqualTo((RouteMethod.Intervals, true)));
        Assert.That(route.Path, Is.Ordered.Descending.And.Count.InRange(4, 24));
        AssertSurvives(problem.Network, route.Path, 3900, 17, VertexSet.Mask(4000, failed));
    }

    [Test]
    public void IntervalWalk_MeetsInTheSmallestBlocks_NearestTheMiddle() => Seeded.ForAll(300, random =>
    {
        int n = random.Next(40, 400);
        int shifts = 1 << random.Next(4);
        int left = random.Next(n - 1);
        int right = random.Next(left + 1, n);
        var (size, room) = ShiftedExpanders.Rows(n, shifts)
            .SelectMany(
                row => Enumerable.Range(1, (n / row.Size) + 1)
                    .Select(k => (row.Size, Boundary: row.Start + (k * row.Size))))
            .Where(
                at => at.Boundary - at.Size <= left
                    && left < at.Boundary
                    && at.Boundary <= right
                    && right < at.Boundary + at.Size)
            .Select(at => (at.Size, Room: Room(at.Boundary)))
            .MinBy(at => (at.Size, -at.Room));
        var meeting = new IntervalWalk(n, shifts, 3 * shifts, 1).Between(left, right).Value.FromLeft.Meeting;
        Assert.That((meeting.Size, Room(meeting.End)), Is.EqualTo((size, room)));

        int Room(int boundary) => Math.Min(boundary - left, right + 1 - boundary);
    });

    [Test]
    public void CanonicalWalk_FollowsTheFourSteps()
    {
        var (left, right) = CanonicalWalk.Between(1, 14);
        Assert.That(
            left.Select(block => (block.Start, block.Size)), Is.EqualTo([(1, 1), (2, 1), (2, 2), (4, 2), (4, 4)]));
        Assert.That(
            right.Select(block => (block.Start, block.Size)), Is.EqualTo([(14, 1), (13, 1), (12, 2), (10, 2), (8, 4)]));
    }

    private static void AssertSurvives(Network network, IReadOnlyList<int> path, int from, int to, bool[] failed)
    {
        Assert.That((path[0], path[^1]), Is.EqualTo((from, to)));
        Assert.That(path, Is.Unique);
        var steps = path.Zip(path.Skip(1));
        Assert.That(steps.All(step => network.HasEdge(step.First, step.Second) && !failed[step.Second]));
    }
}
