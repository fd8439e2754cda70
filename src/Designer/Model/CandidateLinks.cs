using SpannerVerify.Search.Geometry;

namespace SpannerVerify.Designer.Model;

/// <summary>
/// The fixed network, and the links that may be added to it, by number. A few are all numbered at once, in the order of
/// their ends. Of many, each gets its number when a cut first lists it, so most never take any memory. Safe to share.
/// </summary>
internal sealed class CandidateLinks
{
    private const int MostNumberedAtOnce = 20_000;

    private static readonly LinkDetail Doubling = new() { Doubles = true };

    private readonly Origin origin;
    private readonly HashSet<(int U, int V)> addedBefore;
    private readonly Zones? zones;
    private readonly Lock gate = new();
    private readonly Dictionary<(int U, int V), int> numbers = [];

    // Replaced when it is full, so that others can read it without the lock.
    private volatile (int U, int V, double Cost)[] links = new (int, int, double)[64];
    private volatile int count;

    public CandidateLinks(Problem problem, DesignOptions options)
    {
        int n = problem.VertexCount;
        var settings = problem.Settings;
        Base = problem;
        Rules = new CandidateRules(problem, options);
        addedBefore = [.. problem.Network.Added];
        MostLinks = options.Budget ?? int.MaxValue;
        bool disksCutLinks = settings.Radius is not null && settings.Failing != Failing.Nodes;
        zones = disksCutLinks ? new Zones(problem.Network, settings.Radius!.Value, cutsLinks: false) : null;

        // New links bring new units with them, but this many failures are enough to take down everything.
        bool hasFixedUnits =
            problem.Units.AreVertices || settings is { Groups: not null, Singles: null or Failing.Nodes };
        int most = hasFixedUnits ? problem.UnitCount : (settings.Groups?.Count ?? 0)
            + (int)Math.Min(1 << 20, n + problem.Network.PairCount + problem.Network.Links.Count);
        MaxFailures = Math.Min(most, options.MaxFailures ?? (options.Budget is null ? most : 2));
        string aim = options.Theta is { } theta ? $"theta={theta} "
            : options.MaxLoss is { } loss ? $"max-loss={loss} "
            : "";
        string parameters = $"{aim}max-failures={MaxFailures} against={problem.Against} lengths={problem.Lengths}";
        origin = new Origin("design", "tuned", parameters.ToLowerInvariant(), options.Seed, problem.Stretch);

        var pairs = from u in Enumerable.Range(0, n) from v in Enumerable.Range(u + 1, n - u - 1) select (u, v);
        AreAllNumbered = (options.Candidates?.Count ?? problem.Network.PairCount) <= MostNumberedAtOnce;
        foreach (var (u, v) in AreAllNumbered ? Rules.Listed ?? pairs : [])
            Number(u, v);
    }

    public Problem Base { get; }

    public CandidateRules Rules { get; }

    public int MaxFailures { get; }

    /// <summary>How many links a plan may build.</summary>
    public int MostLinks { get; }

    public bool CountsLinks => Rules.Objective == Objective.Links;

    public bool AreAllNumbered { get; }

    /// <summary>The links that have a number so far.</summary>
    public int Count => count;

    /// <summary>Equal for the same links in any order.</summary>
    public static string Key(int[] chosen) => string.Join(' ', chosen.Order());

    /// <summary>The cost of each link that has a number so far.</summary>
    public double[] Costs() => [.. Enumerable.Range(0, Count).Select(Cost)];

    /// <summary>The links by their first end, and the nearest other end first. On a line that goes by place.</summary>
    public IEnumerable<int[]> Groups(int linkCount) =>
        from link in Enumerable.Range(0, linkCount)
        let u = Base.Line?.PlaceOf[links[link].U] ?? links[link].U
        let v = Base.Line?.PlaceOf[links[link].V] ?? links[link].V
        orderby Math.Min(u, v), Math.Max(u, v)
        group link by Math.Min(u, v) into alike
        select alike.ToArray();

    /// <summary>The lower end first.</summary>
    public (int U, int V) Ends(int link) => (links[link].U, links[link].V);

    public double Cost(int link) => links[link].Cost;

    public double Cost(IEnumerable<int> chosen) => chosen.Sum(Cost);

    /// <summary>
    /// Breaks ties where links are counted off a line: a link's given cost, or else its length. Otherwise it is 0.
    /// </summary>
    public double SecondaryCost(int link) => CountsLinks && !Base.IsLine && Ends(link) is var (u, v)
        ? Rules.Given(u, v)?.Cost ?? Rules.Span(u, v)
        : 0;

    /// <summary>The number of the link between two vertices, or −1 if that is no candidate.</summary>
    public int Number(int u, int v)
    {
        var ends = (Math.Min(u, v), Math.Max(u, v));
        lock (gate)
        {
            if (numbers.TryGetValue(ends, out int known))
                return known;
            if (!Rules.Allows(u, v))
                return -1;
            if (count == links.Length)
                links = [.. links, .. links];
            links[count] = (ends.Item1, ends.Item2, Rules.Cost(u, v));
            numbers.Add(ends, count);
            return count++;
        }
    }

    /// <summary>Whether no vertex gets more of these links than it has room for.</summary>
    public bool Fit(int[] chosen) => chosen.SelectMany(link => new[] { links[link].U, links[link].V })
        .CountBy(v => v)
        .All(site => site.Value <= Rules.Room[site.Key]);

    /// <summary>Whether a scenario would cut a new link between two survivors.</summary>
    public bool IsCut(int u, int v, Scenario scenario)
    {
        var ends = (U: Math.Min(u, v), V: Math.Max(u, v));
        return zones is null
            ? scenario.NewLinks.Contains(ends) || (scenario.HasExtent && Crosses(scenario.Areas, ends))
            : scenario.Centres.Any(centre => zones.Touches(ends.U, ends.V, [.. centre]));
    }

    /// <summary>Whether a straight link would lie in one of these groups. Its lower end comes first.</summary>
    public static bool Crosses(IEnumerable<RiskGroup> groups, (int U, int V) ends) =>
        groups.Any(group => group.Crosses?.Invoke(ends.U, ends.V) is true);

    /// <summary>In the order of their ends. A design may have millions, and whole numbers sort fastest.</summary>
    public int[] InOrder(IEnumerable<int> chosen)
    {
        int[] ordered = [.. chosen];
        Array.Sort(Array.ConvertAll(ordered, link => ((long)links[link].U << 32) + links[link].V), ordered);
        return ordered;
    }

    /// <summary>The fixed network with these links, under the same failures.</summary>
    public Problem With(IEnumerable<int> chosen)
    {
        var old = Base.Network;
        (int U, int V)[] built = Array.ConvertAll(InOrder(chosen), Ends);
        var firstOfTheirPairs = built.Where(ends => !old.HasEdge(ends.U, ends.V));
        bool hasWeights = old.HasWeights || Base.Lengths == Lengths.Weights;

        // In a graph designed from nothing every link is new, so none is marked as added.
        bool isFromNothing = old.EdgeCount == 0 && Base.Against == Reference.Straight
            && Base.Settings.Measure == Measure.Harmed;
        var network = new Network(old.Vertices, [.. old.DetailedLinks, .. built.Select(NewLink)], hasWeights)
        {
            Origin = origin,
            Added = isFromNothing ? [] : [.. old.Added, .. firstOfTheirPairs],
            Demands = old.Demands,
            FileHasDemands = old.FileHasDemands,
            LeftOut = old.LeftOut,
            Doubts = old.Doubts,
        };
        var map = new LinkMap(old, network);
        var groups = Base.Settings.Groups?.Select(group => InDesign(group, map, built)).ToArray();

        // Disks that cut no links are the same in every design, and take long to list.
        bool keepsUnits = Base.Settings.Radius is not null && zones is null;
        var settings = Base.Settings with { Groups = groups };
        return new Problem(network, settings, useLine: true, keepsUnits ? Base.Units : null);
    }

    // A pair that an earlier design joined is left out of the reference as a whole, so it needs no further mark.
    private (Link, LinkDetail) NewLink((int U, int V) ends)
    {
        var (u, v) = ends;
        bool doubles = Base.Network.HasEdge(u, v) && !addedBefore.Contains(ends);
        double weight = Rules.Given(u, v)?.Length ?? Rules.Length(u, v);
        return (new Link(u, v, weight), doubles ? Doubling : LinkDetail.None);
    }

    /// <summary>
    /// A new link lies in no group, except an area that it crosses. So where a candidate could double a pair, a group
    /// holds that pair's links by number. That goes for unbuilt ones too, since the proof of a bound builds them all.
    /// </summary>
    private RiskGroup InDesign(RiskGroup group, LinkMap map, (int U, int V)[] built)
    {
        var byOffer = group.Links.ToLookup(ends => Rules.Lists(ends.U, ends.V));
        var numbers = byOffer[true].SelectMany(ends => Base.Network.LinksBetween(ends.U, ends.V));
        var crossing = built.Where(ends => Crosses([group], ends)).Select(ends => map.NewLink(ends.U, ends.V)!.Value);
        return group with
        {
            Links = [.. byOffer[false]],
            LinkNumbers = [.. group.LinkNumbers.Union(numbers).Select(map.InDesign), .. crossing],
        };
    }
}
