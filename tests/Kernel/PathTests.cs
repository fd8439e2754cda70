namespace SpannerVerify.Tests;

[Parallelizable]
public class PathTests
{
    // Floyd and Warshall on a plain list of the links that are up is the twin of both the graph and the search.
    [Test]
    public void Distances_FollowFailuresRecoveriesAndNewLinks() => Seeded.ForAll(100, random =>
    {
        int n = random.Next(2, 9);
        Link[] links = [.. Enumerable.Range(0, random.Next(12)).Select(_ => Draw())];
        var intact = new Adjacency(n, links.Select(link => (link.U, link.V)), (_, _, at) => links[at].Weight.Value);
        var graph = new LiveGraph(intact, links);
        var paths = new ShortestPaths(graph);
        List<(int[] Vertices, int[] Links)> failures = [];
        Dictionary<int, Link> built = [];
        for (int step = 0; step < 30; step++)
        {
            Change(number: ~step);
            var (down, cut) = (failures.SelectMany(each => each.Vertices), failures.SelectMany(each => each.Links));
            var up = links.Where((_, link) => !cut.Contains(link)).Concat(built.Values)
                .Where(link => !down.Contains(link.U) && !down.Contains(link.V));
            foreach (int source in Enumerable.Range(0, n).Except(down))
            {
                double[] expected = Plain(n, up)[source];
                int limit = random.Next(8), target = random.Next(n);
                Assert.That(paths.Reaches(source, target, graph.Live, limit), Is.EqualTo(expected[target] <= limit));
                Assert.That(paths.From(source, graph.Live).ToArray(), Is.EqualTo(expected));
            }
        }

        Assert.That(new ShortestPaths(intact).From(0).ToArray(), Is.EqualTo(Plain(n, links)[0]));

        Link Draw()
        {
            int u = random.Next(n - 1);
            return new Link(u, random.Next(u + 1, n), random.Next(4));
        }

        void Change(int number)
        {
            switch (random.Next(4))
            {
                case 0:
                    failures.Add((Some(n), Some(links.Length)));
                    graph.Set(failures[^1].Vertices, failures[^1].Links, isDown: true);
                    break;
                case 1 when failures.Count > 0:
                    graph.Set(failures[0].Vertices, failures[0].Links, isDown: false);
                    failures.RemoveAt(0);
                    break;
                case 2 when built.Count > 0 && built.First() is var (old, link):
                    graph.Remove(link.U, link.V, old);
                    built.Remove(old);
                    break;
                default:
                    built[number] = Draw();
                    graph.Add(built[number].U, built[number].V, built[number].Weight.Value, number);
                    break;
            }
        }

        int[] Some(int count) => [.. Enumerable.Range(0, count).Where(_ => random.Next(5) == 0)];
    });

    private static double[][] Plain(int n, IEnumerable<Link> links)
    {
        int[] all = [.. Enumerable.Range(0, n)];
        double[][] apart = [.. all.Select(u => all.Select(v => u == v ? 0 : double.PositiveInfinity).ToArray())];
        foreach (var (u, v, length) in links)
            apart[u][v] = apart[v][u] = Math.Min(apart[u][v], length.Value);
        foreach (var (via, u, v) in from via in all from u in all from v in all select (via, u, v))
            apart[u][v] = Math.Min(apart[u][v], apart[u][via] + apart[via][v]);
        return apart;
    }
}
