using SpannerVerify.Recheck.Definitions;
using SpannerVerify.Recheck.Subject;

namespace SpannerVerify.Recheck;

/// <summary>The user's own files, in the form of a certificate's parts. One that was not given is null.</summary>
internal sealed record StatedFiles(
    StatedGraph Graph, StatedGroup[]? Groups, StatedDemand[]? Demands, StatedCandidate[]? Candidates)
{
    /// <summary>The groups that are areas, and would hold a new straight link between two of the vertices.</summary>
    public Func<int, int, IEnumerable<string>> AreasAcross { get; init; } = (_, _) => [];

    /// <summary>Whether the file has no coordinates, and its ids were taken for positions on a line.</summary>
    public bool IdsArePositions { get; init; }
}

/// <summary>
/// Holds a certificate to the user's files. They are put in place of its parts, and both versions are built into the
/// graph and the units that the rules work on, which hold nothing that a verdict cannot depend on. Those must be equal.
/// Each is written out as facts, with vertices by id, so order does not matter and a difference names itself.
/// </summary>
internal sealed class Comparison
{
    private readonly StatedFiles files;

    /// <summary>The caller gives no file for a part that the certificate lacks.</summary>
    public Comparison(StatedCertificate stated, StatedFiles files)
    {
        this.files = files;
        var (settings, design) = (stated.Settings, stated.Claim.Design);
        (string Name, object? Stated, object? Given)[] parts =
        [
            ("demands", settings.Demands, files.Demands),
            ("groups", settings.Groups, files.Groups),
            ("candidates", design?.Candidates, files.Candidates),
        ];
        LeavesOut = [.. from part in parts where part is { Stated: not null, Given: null } select part.Name];

        var usersDesign = design is null ? null : design with { Candidates = files.Candidates };
        var users = stated with
        {
            Graph = files.Graph,
            Settings = settings with { Groups = files.Groups, Demands = files.Demands },
            Claim = stated.Claim with { Design = usersDesign },
        };
        var graph = new PlainGraph(stated);
        try
        {
            Compare(stated, graph, users, new PlainGraph(stated with { Graph = files.Graph }));
        }
        catch (FormatException fault)
        {
            Difference = fault.Message;
        }
    }

    /// <summary>The first way in which they differ, or null.</summary>
    public string? Difference { get; private set; }

    /// <summary>Whether the user's network is the certificate's without the new links of its design.</summary>
    public bool IsBeforeDesign { get; private set; }

    public bool IdsArePositions => files.IdsArePositions;

    /// <summary>What the certificate has that there was no file for.</summary>
    public string[] LeavesOut { get; }

    private static string? Between(IEnumerable<string> claimed, IEnumerable<string> given)
    {
        Dictionary<string, int> surplus = new(claimed.CountBy(fact => fact));
        foreach (string fact in given)
            surplus[fact] = surplus.GetValueOrDefault(fact) - 1;
        return surplus.FirstOrDefault(fact => fact.Value > 0).Key is { } claimedOnly ? $"the file lacks {claimedOnly}"
            : surplus.FirstOrDefault(fact => fact.Value < 0).Key is { } other ? $"the certificate lacks {other}"
            : null;
    }

    private static string Name(PlainGraph graph, int v) => Statement.Quoted(graph.Ids[v]);

    private static string List(IEnumerable<string> names) => string.Join(" and ", names.Order(StringComparer.Ordinal));

    private static string Ends(PlainGraph graph, int u, int v) => $"between {List([Name(graph, u), Name(graph, v)])}";

    private static string Point(double[] point) => $"({string.Join(", ", point.Select(Numbers.Text))})";

    private static IEnumerable<string> Vertices(PlainGraph graph) =>
        from v in Enumerable.Range(0, graph.Count)
        let place = graph.Points is null ? "" : $" at {Point(graph.Points[v])}{(graph.IsGeographic ? " degrees" : "")}"
        select $"the vertex {Name(graph, v)}{place}";

    /// <summary>Parallel links are told apart by all the groups that hold each.</summary>
    private static string Link(PlainGraph graph, int link, IEnumerable<string> groups)
    {
        var (u, v, length, isAdded) = graph.Links[link];
        bool isForward = string.CompareOrdinal(graph.Ids[u], graph.Ids[v]) < 0;
        var bends = graph.Bends(link).Select(Point);
        string route = graph.Bends(link) is [] ? ""
            : $" along the route {StatedCertificate.Hash(isForward ? bends : bends.Reverse())}";
        string risks = List(groups.Select(Statement.Quoted)) is [_, ..] names ? $" in just the group(s) {names}" : "";
        string kind = isAdded ? "an added link" : "a link";
        string size = graph.IsDirected ? List([Way(graph, link, u), Way(graph, link, v)]) : Numbers.Text(length);
        return $"{kind} {Ends(graph, u, v)} of length {size}{route}{risks}";
    }

    private static string Way(PlainGraph graph, int link, int from) =>
        $"{Numbers.Text(graph.Length(link, from))} from {Name(graph, from)}";

    private void Compare(StatedCertificate stated, PlainGraph graph, StatedCertificate users, PlainGraph given)
    {
        Difference = Between(Vertices(graph), Vertices(given));
        if (Difference is not null)
            return;
        string[] claimedFacts = [.. Facts(stated, graph)], givenFacts = [.. Facts(users, given)];
        Difference = Between(claimedFacts, givenFacts);
        if (stated.Claim.Design is not { } design)
            return;
        var news = PlainDesign.NewLinks(design, graph);
        if (given.Links.Count == graph.Links.Count)
        {
            // A new link is priced as a straight one, also where no path's length matters.
            foreach (var (u, v) in news.Keys.Where(ends => !AreStraightInFile(InGiven(ends.U), InGiven(ends.V))))
                Difference ??= $"the file has a bent link {Ends(graph, u, v)}, where the design built a straight one";
            return;
        }

        // A design is also about the network that it began with.
        var newFacts =
            from link in news
            let areas = files.AreasAcross(InGiven(link.Key.U), InGiven(link.Key.V))
            select Link(graph, link.Value, areas);
        Difference = Between(claimedFacts, givenFacts.Concat(newFacts));
        IsBeforeDesign = Difference is null;

        int InGiven(int v) => given.NumberOf[graph.Ids[v]];

        // Where the routes were compared, the new link has matched a straight one. Otherwise any here may be it.
        bool AreStraightInFile(int u, int v) => stated.Settings.UsesBends() || given.Arcs[u].TrueForAll(arc =>
            arc.To != v || files.Graph.Bends?[arc.Link] is null or [] || IsOld(arc.Link));

        bool IsOld(int link) => !given.Links[link].IsAdded && news.Values.All(each => graph.Links[each].IsAdded);
    }

    private IEnumerable<string> Facts(StatedCertificate certificate, PlainGraph graph)
    {
        var groups = (files.Groups is null ? [] : certificate.Settings.Groups!)
            .Zip(PlainUnits.OfGroups(graph, certificate.Settings), (risk, unit) => (risk.Name, unit))
            .ToArray();
        foreach (var (name, (vertices, _)) in groups)
            yield return $"the group {Statement.Quoted(name)}, with the vertices {{{List(vertices.Select(Id))}}}";

        var groupsOf = groups.SelectMany(risk => risk.unit.Links, (risk, link) => (link, risk.Name))
            .ToLookup(member => member.link, member => member.Name);
        bool usesEach = certificate.UsesEachLink() || graph.IsDirected;
        foreach (int link in usesEach ? Enumerable.Range(0, graph.Links.Count) : Shortest(graph))
            yield return Link(graph, link, groupsOf[link]);

        var demands = files.Demands is null ? [] : certificate.Settings.Demands!;
        foreach (var ((u, v), amount) in PlainProblem.ByPair(demands, graph.IsDirected))
        {
            string way = graph.IsDirected ? $"from {Id(u)} to {Id(v)}" : Ends(graph, u, v);
            yield return $"a demand of {Numbers.Text(amount)} {way}";
        }

        if (files.Candidates is null)
            yield break;
        if (certificate.Claim.Design!.Candidates is not null)
            yield return "a list of candidates";
        foreach (var (ends, cost, length) in certificate.Claim.Design.Candidates ?? [])
            yield return $"a candidate {Ends(graph, ends[0], ends[1])} of cost {Some(cost)} and length {Some(length)}";

        string Id(int v) => Name(graph, v);

        static string Some(double? number) => number is { } known ? Numbers.Text(known) : "none";
    }

    private static IEnumerable<int> Shortest(PlainGraph graph) => graph.Links.Index()
        .GroupBy(link => (link.Item.U, link.Item.V, link.Item.IsAdded))
        .Select(parallel => parallel.MinBy(link => link.Item.Length).Index);
}
