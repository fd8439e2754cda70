using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Links;

/// <summary>
/// Makes a network's links out of the edges that a file lists. Opposite arcs become one link, and so do lines that are
/// drawn along one bent route. A count of circuits then makes several. A plain list skips most of this.
/// </summary>
/// <param name="source">The file.</param>
/// <param name="vertices">Its vertices.</param>
/// <param name="edges">The mentions of edges, in the file's order.</param>
/// <param name="weights">One for each mention, or null.</param>
/// <param name="drafts">For those mentions that have more than their ends and a weight.</param>
internal sealed class LinkList(
    Source source,
    VertexSet vertices,
    List<(int U, int V)> edges,
    List<double>? weights,
    Dictionary<int, LinkDraft> drafts)
{
    private readonly RouteFitter? routes =
        vertices.Points is { } points && !source.Options.Line ? new RouteFitter(source, points) : null;

    private readonly Dictionary<int, LinkDetail> routeOf = [];
    private Listings? listings;

    public DirectionCheck Directions { get; } = new(source);

    /// <summary>The pairs that have only links which a design added.</summary>
    public List<(int U, int V)> Added { get; } = [];

    /// <summary>Whether some lines do not name their ends, whose order may then mean nothing.</summary>
    public bool HasUnnamedEnds { get; init; }

    /// <summary>Whether the file says that it is an undirected graph.</summary>
    public bool IsUndirected { get; init; }

    private Arcs Arcs => field ??= new(source, vertices, edges, weights, drafts, Directions);

    public Network ToNetwork(Multiplicity stated, bool isDirected, LinkAttributes attributes, string? weightName)
    {
        bool isArbitrary = IsUndirected && stated != Multiplicity.Exact;
        var order = isDirected ? EndOrder.Meant : isArbitrary ? EndOrder.Arbitrary : EndOrder.Unstated;
        Arcs.Settle(weightName, attributes.Count, order);
        var dated = drafts.Where(draft => draft.Value.SeenAt is not null).GroupBy(draft => Ends(draft.Key));
        if (dated.FirstOrDefault(same => same.DistinctBy(draft => draft.Value.SeenAt).Count() > 1) is { } repeats)
            attributes.Filter.NoteRepeats(repeats.Last().Value.Line);
        if (routes is not null && stated != Multiplicity.Exact)
            new Sections(source, routes, edges, weights, drafts).Join();
        foreach (var (mention, draft) in routes is null ? [] : drafts)
        {
            var (u, v) = Ends(mention);
            if (u != v && routes!.Between(u, v, draft) is { Bends: not null } route)
                routeOf[mention] = route;
        }

        routes?.Finish(attributes.UnreadRoute);
        bool statesOneWay = drafts.Values.Any(IsOneWay);
        bool statesTwoWay = drafts.Values.Count(draft => draft.Passage == Passage.BothWays) > edges.Count / 2;
        bool asksForArcs = stated == Multiplicity.Unknown && source.Options.Directions == Formats.Directions.Use;
        var parallel = stated == Multiplicity.Exact && statesOneWay
            ? new ParallelLinks(source, Multiplicity.Multigraph, isDirected: false)
            : new ParallelLinks(source, stated, isDirected || statesOneWay || asksForArcs);
        var pairing = Pair(stated, isDirected, statesOneWay);
        var network = new Network(vertices, edges, weights, (found, edgeCount) =>
        {
            listings = found;
            var (twoWay, straight) = TwoWayEdges(found, pairing);
            parallel.Decide(edgeCount, twoWay, straight);
            return parallel.Repeats;
        });

        int mentions = edges.Count(edge => edge.U != edge.V);
        Arcs.UnstatedAreArcs = isDirected || (parallel.ListsArcs && !statesOneWay && !statesTwoWay);
        Directions.AreMeant |= isDirected || statesOneWay || (parallel.SurelyListsArcs && !HasUnnamedEnds);
        if (drafts.Count == 0 && (weights is null || parallel.Repeats == Repeats.Parallel))
        {
            int pairs = parallel.Repeats == Repeats.Parallel ? 0 : listings?.OppositePairs ?? 0;
            int count = parallel.Repeats == Repeats.Same ? network.EdgeCount : mentions - pairs;
            int twoWay = parallel.Repeats == Repeats.Same ? listings?.TwoWayEdges ?? 0 : pairs;
            Directions.OfLinks(Arcs.UnstatedAreArcs ? count - twoWay : 0, twoWay, statedOnLine: null);
            if (!Directions.AreUsed)
            {
                parallel.Warn(mentions - count, count - network.EdgeCount, weights is not null);
                return network;
            }
        }

        var links = Sorted(parallel.Repeats, pairing, listsArcs: isDirected || statesOneWay);
        CheckDirections(links, matchesArcs: parallel.Repeats != Repeats.Same || parallel.ListsArcs);
        bool isDetailed = drafts.Count > 0 || Directions.AreUsed;
        if (isDetailed)
        {
            var distinct = OnePerRoute(links, isExact: stated == Multiplicity.Exact);
            network = new Network(vertices, Detailed(distinct), hasWeights: weights is not null);
        }

        int linkCount = isDetailed ? network.Links.Count : links.Count;
        int merged = mentions - (Directions.AreUsed ? links.Sum(link => Both(link).Length) : links.Count);
        parallel.Warn(merged, linkCount - network.EdgeCount, weights is not null);
        return network;
    }

    private static int[] Both(Mentions link) => Pairing.Both(link);

    private static bool IsOneWay(LinkDraft link) => link.Passage == Passage.OneWay;

    private LinkDraft Draft(int mention) => drafts.GetValueOrDefault(mention, LinkDraft.Plain);

    private LinkDetail Route(int mention) => routeOf.GetValueOrDefault(mention, LinkDetail.None);

    private (int U, int V) Ends(int mention) =>
        edges[mention] is var (u, v) && u < v ? (u, v) : (edges[mention].V, edges[mention].U);

    private Link LinkOf(int mention) => new(Ends(mention).U, Ends(mention).V, weights?[mention]);

    /// <summary>Whether two mentions run along one route. Without coordinates, their drawings must be equal.</summary>
    private bool Coincide(int one, int other) => routes?.Coincide(LinkOf(one), Route(one), Route(other))
        ?? (Drawing(one).SequenceEqual(Drawing(other)) || Drawing(one).SequenceEqual(Drawing(other).Reverse()));

    private IEnumerable<(double, double)> Drawing(int mention) =>
        from path in Draft(mention).Paths ?? [] from position in path select (position[0], position[1]);

    private double RouteLength(int mention) =>
        LinkDetails.Route(vertices.Points!, LinkOf(mention), Route(mention)).PathLength();

    private double[]? RouteLengths() => routeOf.Count == 0 ? null : [.. edges.Select((_, at) => RouteLength(at))];

    private Pairing Pair(Multiplicity stated, bool isDirected, bool statesOneWay)
    {
        var pairing = new Pairing(edges, weights, drafts);
        if (!pairing.IsNeeded)
            return pairing;
        bool unstatedAreTwoWay = statesOneWay && !isDirected;
        bool listsTwice = stated == Multiplicity.FromBothEnds || pairing.ListsTwice(unstatedAreTwoWay);
        bool isOpen = stated == Multiplicity.Unknown;
        if (listsTwice)
            pairing.Allow(Passage.BothWays, Passage.BothWays);
        if (listsTwice || !unstatedAreTwoWay || (isOpen && source.Options.Directions is not null))
        {
            pairing.Allow(Passage.Unstated, Passage.Unstated);
        }
        else if (isOpen && pairing.FindUnstatedRepeat() is >= 0 and int repeat)
        {
            string cause = $"{Name(repeat)} is listed in both directions, and may be one link or two";
            Directions.Ask(Aspect.ParallelLinks, null, cause, use: "for one");
        }

        if (isDirected)
            pairing.Allow(Passage.OneWay, Passage.Unstated);
        if (listsTwice)
            pairing.Allow(Passage.BothWays, Passage.Unstated);
        return pairing;
    }

    private List<Mentions>? Matched(Listings? found, Repeats repeats, Pairing pairing)
    {
        double[]? lengths = RouteLengths();
        var links = found?.Sorted(repeats, lengths);
        return links is not null && repeats == Repeats.BothWays ? pairing.Rematched(links, lengths) : links;
    }

    /// <summary>How many edges are listed both ways along one route, and how many of those are straight.</summary>
    private (int All, int Straight) TwoWayEdges(Listings found, Pairing pairing)
    {
        if (routeOf.Count == 0 && !pairing.IsNeeded)
            return (found.TwoWayEdges, found.TwoWayEdges);
        var pairs = Matched(found, Repeats.BothWays, pairing)!
            .Where(link => link.Opposite >= 0 && (routeOf.Count == 0 || Coincide(link.Lighter, link.Opposite)))
            .Select(link => link.Lighter)
            .ToList();
        var straight = pairs.Where(one => routeOf.Count == 0 || !Draft(one).IsBent);
        return (pairs.DistinctBy(Ends).Count(), straight.DistinctBy(Ends).Count());
    }

    /// <summary>Opposite lines on two routes are two links, unless they are arcs read without directions.</summary>
    private List<Mentions> Sorted(Repeats repeats, Pairing pairing, bool listsArcs)
    {
        var each = Enumerable.Range(0, edges.Count).Where(mention => edges[mention].U != edges[mention].V);
        var links = Matched(listings, repeats, pairing) ?? [.. each.Select(mention => new Mentions(mention))];
        bool mayPart = listsArcs ? Directions.AreWanted : repeats != Repeats.Same;
        HashSet<Mentions> apart = routeOf.Count > 0 && mayPart ? [.. links.Where(RunsApart)] : [];
        foreach (var (_, back) in listsArcs ? apart.Take(1) : [])
        {
            string finding = $"the way back of {Name(back)} runs along another route";
            Directions.Note(Aspect.Routes, Draft(back).Line, finding);
            Directions.Ask(Aspect.ParallelLinks, Draft(back).Line, finding, use: "to let each way fail alone");
        }

        var parted = links.SelectMany(link => apart.Contains(link) ? Both(link).Select(Alone) : [link]);
        return apart.Count == 0 ? links : [.. parted];

        static Mentions Alone(int mention) => new(mention);

        bool RunsApart(Mentions link) => link.Opposite >= 0 && !Coincide(link.Lighter, link.Opposite);
    }

    private void CheckDirections(List<Mentions> links, bool matchesArcs)
    {
        var alone = links.Where(link => link.Opposite < 0).Select(link => Draft(link.Lighter));
        int oneWay = alone.Count(link => link.Passage == Passage.Unstated ? Arcs.UnstatedAreArcs : IsOneWay(link));
        int? statedOnLine = alone.FirstOrDefault(IsOneWay)?.Line;
        Directions.OfLinks(oneWay, links.Count - oneWay, statedOnLine);
        foreach (var (there, back) in links.Where(link => link.Opposite >= 0 && matchesArcs))
        {
            if (DirectionCheck.Differ(weights?[there] ?? 0, weights?[back] ?? 0))
                Directions.Note(Aspect.Weights, null, $"the weight of {Name(there)} differs by direction");
            if (routeOf.Count > 0 && !Coincide(there, back))
                Directions.Note(Aspect.Routes, Draft(back).Line, $"the route of {Name(there)} differs by direction");
        }
    }

    private string Name(int mention) =>
        $"the link from {Source.Quote(vertices.Id(edges[mention].U))} to {Source.Quote(vertices.Id(edges[mention].V))}";

    /// <summary>
    /// The mentions of each link, the lightest first. Straight lines between two sites say nothing of where their
    /// cables run, so they stay apart, except in a file that draws most of its bent lines twice.
    /// </summary>
    private List<List<int>> OnePerRoute(List<Mentions> links, bool isExact)
    {
        List<List<int>> bent = [], straight = [];
        int bentLinks = links.Count(link => Draft(link.Lighter).IsBent);
        if (isExact || bentLinks == 0)
            return [.. links.Select(link => Both(link).ToList())];
        foreach (var sameEnds in links.Where(link => Draft(link.Lighter).IsBent).GroupBy(link => Ends(link.Lighter)))
            bent.AddRange(Merged(sameEnds));
        bool drawsAllTwice = bentLinks - bent.Count > Math.Max(1, bent.Count / 2);
        foreach (var sameEnds in links.Where(link => !Draft(link.Lighter).IsBent).GroupBy(link => Ends(link.Lighter)))
            straight.AddRange(drawsAllTwice ? Merged(sameEnds) : sameEnds.Select(link => Both(link).ToList()));
        if (links.Count - bent.Count - straight.Count is > 0 and int repeats)
            source.Warn($"{repeats} line(s) run along the route of another, and were read as the same link");
        return [.. bent, .. straight];

        List<List<int>> Merged(IEnumerable<Mentions> sameEnds)
        {
            List<List<int>> distinct = [];
            foreach (var link in sameEnds)
            {
                if (distinct.Find(other => Coincide(other[0], link.Lighter)) is { } same)
                    same.AddRange(Both(link));
                else
                    distinct.Add([.. Both(link)]);
            }

            return distinct;
        }
    }

    private (Link, LinkDetail)[] Detailed(List<List<int>> links)
    {
        var original = links.Where(link => !IsAdded(link)).Select(link => Ends(link[0])).ToHashSet();
        var added = links.Where(IsAdded).OrderBy(link => link.Min()).Select(link => Ends(link[0]));
        Added.AddRange(added.Except(original));
        return
        [
            .. from link in links
               let ids = link.Order().Select(mention => Draft(mention).Id).OfType<string>().Distinct().ToArray()
               let doubles = IsAdded(link) && original.Contains(Ends(link[0]))
               let route = Route(link[0])
               let detail = ids.Length > 0 || doubles ? route with { Ids = ids, Doubles = doubles } : route
               from circuit in Enumerable.Range(0, link.Max(mention => Draft(mention).Circuits))
               select Directions.AreUsed ? Arcs.Link(link, detail) : (LinkOf(link[0]), detail),
        ];

        bool IsAdded(List<int> link) => link.TrueForAll(mention => Draft(mention).IsAdded);
    }
}
