namespace SpannerVerify.Tests;

/// <summary>A kind of problem. On a map, links have routes and ids, and candidates may double them.</summary>
public sealed record DesignKind(Novelty Novelty, bool OnMap = false, bool HasAreas = false);

internal sealed class KindsAttribute() : ValueSourceAttribute(typeof(DesignSamples), nameof(DesignSamples.Kinds));

/// <summary>Problems and candidates for the designer, and a way to build candidates that is not its own.</summary>
internal static class DesignSamples
{
    private static readonly DesignKind[] Maps =
    [
        .. new[] { Novelty.None, Novelty.Line, Novelty.Links, Novelty.Both, Novelty.Groups, Novelty.Disks }
            .Select(novelty => new DesignKind(novelty, OnMap: true)),
        new(Novelty.Groups, OnMap: true, HasAreas: true),
    ];

    public static readonly DesignKind[] Kinds =
        [.. Enum.GetValues<Novelty>().Except([Novelty.Directions]).Select(each => new DesignKind(each)), .. Maps];

    public static Problem Draw(Random random, DesignKind kind)
    {
        var problem = StoredOutages.Draw(random, kind.Novelty);
        return kind.OnMap ? OnMap(random, problem, kind.HasAreas) : problem;
    }

    /// <summary>On a map, about half of them have a link already.</summary>
    public static IEnumerable<(int U, int V)> Pairs(Random random, Problem problem, int count)
    {
        var network = problem.Network;
        var missing = Clouds.Pairs(problem.VertexCount).Where(pair => !network.HasEdge(pair.U, pair.V));
        var doubled = network.Links.Count > 0 && network.LinkId(0) is not null
            ? network.Edges.OrderBy(_ => random.Next()).Take((count + 1) / 2)
            : [];
        return doubled.Concat(missing.OrderBy(_ => random.Next())).Take(count);
    }

    /// <summary>Each link is found again by an id, so that the groups hold just what they should.</summary>
    public static Problem With(Problem problem, Candidate[] added)
    {
        var old = problem.Network;
        (int U, int V)[] ends = [.. added.Select(link => (Math.Min(link.From, link.To), Math.Max(link.From, link.To)))];
        var oldLinks = old.DetailedLinks.Select((each, number) =>
            (each.Link with { Weight = each.Link.Weight ?? 1 }, each.Detail with { Ids = [$"{number}"] }));
        var newLinks = ends.Zip(added, (pair, link) => (
            new Link(pair.U, pair.V, link.Length ?? 1),
            new LinkDetail { Ids = [$"{pair}"], Doubles = old.HasEdge(pair.U, pair.V) && !old.Added.Contains(pair) }));
        var network = new Network(old.Vertices, [.. oldLinks, .. newLinks], hasWeights: true)
        {
            Added = [.. old.Added, .. ends.Where(pair => !old.HasEdge(pair.U, pair.V))],
        };
        var groups = problem.Settings.Groups?.Select(Group).ToArray();
        return new Problem(network, problem.Settings with { Groups = groups });

        RiskGroup Group(RiskGroup group, int unit)
        {
            var crossing = ends.Where(pair => group.Crosses?.Invoke(pair.U, pair.V) is true);
            var ids = problem.OutageOf([unit]).Links.Select(link => $"{link}")
                .Concat(crossing.Select(pair => $"{pair}"));
            return group with { Links = [], LinkNumbers = [.. ids.SelectMany(network.LinksNamed)] };
        }
    }

    /// <summary>Whether no end of these new links has too many.</summary>
    public static bool Fits(Problem problem, Candidate[] added, DesignOptions options)
    {
        int[] ends = [.. added.SelectMany(link => new[] { link.From, link.To })];
        return ends.All(v => !(OldDegree(v) + ends.Count(v.Equals) > options.MaxDegree));

        int OldDegree(int v) => problem.Network.Links.Count(link => link.U == v || link.V == v);
    }

    public static Candidate[] Built(Design design) =>
        [.. design.Added.Select(link => new Candidate(link.From, link.To))];

    // Some links are from an earlier design. A line stays one.
    private static Problem OnMap(Random random, Problem problem, bool hasAreas)
    {
        var (plain, points) = (problem.Network, problem.Network.Vertices.Points);
        (int U, int V)[] earlier = [.. plain.Edges.Where(_ => random.Next(8) == 0)];
        var network = new Network(plain.Vertices, [.. plain.Links.Select(Detailed)], hasWeights: true)
        {
            Added = earlier,
        };
        var settings = problem.Settings with
        {
            Lengths = random.Next(2) == 0 ? Lengths.Geometry : problem.Lengths,
            Against = random.Next(3) == 0 ? Reference.Straight : problem.Against,
            Groups = problem.Settings.Groups?.Take(3).Select(Numbered).ToArray(),
            Singles = problem.Settings.Groups is null || random.Next(4) == 0 ? null : (Failing)random.Next(3),
        };
        return new Problem(network, settings);

        (Link, LinkDetail) Detailed(Link link, int number) => (link, new LinkDetail
        {
            Ids = [$"cable {number}"],
            Bends = problem.IsLine || random.Next(3) == 0 ? null
                : points.Like([[random.NextDouble(), random.NextDouble()]]),
            Doubles = plain.LinksBetween(link.U, link.V)[0] != number && !earlier.Contains((link.U, link.V))
                && random.Next(3) == 0,
        });

        RiskGroup Numbered(RiskGroup group) => group with
        {
            LinkNumbers = [.. Enumerable.Range(0, plain.Links.Count).Where(_ => random.Next(5) == 0)],
            Crosses = hasAreas ? Area() : null,
        };

        Func<int, int, bool> Area()
        {
            var crossing = Clouds.Pairs(plain.VertexCount).Where(_ => random.Next(3) == 0).ToHashSet();
            return (u, v) => crossing.Contains((u, v));
        }
    }
}
