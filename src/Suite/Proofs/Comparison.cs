using System.Globalization;
using SpannerVerify.Checker;
using SpannerVerify.Constructions;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite.Proofs;

/// <summary>The user's own network, and their demands and groups where they have given them.</summary>
internal sealed record UserFiles(
    Network Network, IReadOnlyList<Demand>? Demands = null, IReadOnlyList<RiskGroup>? Groups = null);

/// <summary>
/// Compares a certificate with the user's files, in all that its settings use. Each side is turned into a list of
/// facts in words, with vertices by id. So the order of a file does not matter, and a difference names itself.
/// </summary>
internal sealed class Comparison
{
    private readonly StoredSettings settings;

    public Comparison(Subject subject, UserFiles files)
    {
        settings = subject.Settings;
        var claimed = subject.Graph.ToNetwork();
        var given = files.Network;
        Difference = OfGraphs(claimed, given);

        // A design is also about the network that it began with.
        if (Difference is not null && subject.Certificate.Claim.Design is { } design)
        {
            var before = subject.Graph.Without(design.NumbersIn(subject.Graph)).ToNetwork();
            IsBeforeDesign = OfGraphs(before, given) is null;
            Difference = IsBeforeDesign ? null : Difference;
        }

        var demands = files.Demands ?? (given.Demands.Count > 0 ? given.Demands : null);
        if (settings.Demands is { } stored && demands is not null)
            Difference ??= Between(Demands(claimed, stored.Select(each => each.ToDemand())), Demands(given, demands));
        if (settings.Groups is { } groups && files.Groups is not null)
        {
            var news = IsBeforeDesign ? subject.Certificate.Claim.Design!.NumbersIn(subject.Graph) : [];
            var facts = Groups(given, files.Groups).Concat(InAreas(claimed, news, given, files.Groups));
            Difference ??= Between(Groups(claimed, groups.Select(each => each.ToGroup())), facts);
        }

        LeavesOut = settings.Demands is not null && demands is null ? ["demands"] : [];
        LeavesOut = settings.Groups is not null && files.Groups is null ? [.. LeavesOut, "groups"] : LeavesOut;
    }

    /// <summary>The first way in which they differ, or null.</summary>
    public string? Difference { get; }

    /// <summary>Whether the user's network is the certificate's without the new links of its design.</summary>
    public bool IsBeforeDesign { get; }

    /// <summary>What the certificate has that there was no file for.</summary>
    public string[] LeavesOut { get; }

    private bool UsesRoutes => settings is { Radius: not null, Failing: not null }
        or { Lengths: Lengths.Geometry, Stretch: not "inf" }
        or { Lengths: Lengths.Geometry, Within: not null };

    private static string? Between(IEnumerable<string> claimed, IEnumerable<string> given)
    {
        return Lacking(claimed, given) is { } claimedOnly ? $"the file lacks {claimedOnly}"
            : Lacking(given, claimed) is { } givenOnly ? $"the certificate lacks {givenOnly}"
            : null;

        static string? Lacking(IEnumerable<string> wanted, IEnumerable<string> present)
        {
            var counts = present.CountBy(fact => fact).ToDictionary();
            var needed = wanted.CountBy(fact => fact);
            return needed.FirstOrDefault(fact => fact.Value > counts.GetValueOrDefault(fact.Key)).Key;
        }
    }

    private static IEnumerable<string> Vertices(Network graph) =>
        Enumerable.Range(0, graph.VertexCount).Select(v => $"the vertex {Name(graph, v)}");

    // Without coordinates, ids that are numbers stand for positions on a line, as they do under --line.
    private static IEnumerable<string> Points(Network graph) => Enumerable.Range(0, graph.VertexCount).Select(v =>
    {
        bool isNumber = double.TryParse(graph.Vertices.Id(v), CultureInfo.InvariantCulture, out double position);
        double[] point = graph.Vertices.Points is { } points ? [.. points[v]] : isNumber ? [position] : [];
        string unit = graph.Vertices.Points?.IsGeographic is true ? " degrees" : "";
        return $"the position ({string.Join(", ", point.Select(Text))}){unit} for {Name(graph, v)}";
    });

    private static string Text(double number) => (number + 0.0).ToString("R", CultureInfo.InvariantCulture);

    private static string Name(Network graph, int v) =>
        Statement.Quoted(graph.Vertices.Id(VertexSet.Check(graph.VertexCount, v)));

    private static string Ends(Network graph, (int U, int V) ends)
    {
        string[] names = [Name(graph, ends.U), Name(graph, ends.V)];
        return $"between {string.Join(" and ", names.Order(StringComparer.Ordinal))}";
    }

    private static IEnumerable<string> Demands(Network graph, IEnumerable<Demand> demands) =>
        from demand in demands
        group demand.Amount by Ends(graph, (demand.Source, demand.Target)) into pair
        where pair.Sum() > 0
        select FormattableString.Invariant($"a demand of {pair.Sum():G29} {pair.Key}");

    // Parallel links are told apart by all the groups that hold each, since their order is that of a file.
    private IEnumerable<string> Groups(Network graph, IEnumerable<RiskGroup> groups)
    {
        var vertices =
            from risk in groups
            from v in risk.Vertices.Distinct()
            select $"the vertex {Name(graph, v)} in the group {Statement.Quoted(risk.Name)}";
        var links =
            from risk in groups
            from link in risk.Links.SelectMany(ends => graph.LinksBetween(ends.U, ends.V)).Union(risk.LinkNumbers)
            group risk by link into risks
            select InGroups(graph, risks.Key, risks);
        return vertices.Concat(links);
    }

    /// <summary>The user's polygons were read without a design's new links, and would hold those that cross.</summary>
    private IEnumerable<string> InAreas(
        Network design, IEnumerable<int> news, Network given, IEnumerable<RiskGroup> groups)
    {
        int InGiven(int v) => given.Vertices.IndexOf(design.Vertices.Id(v));

        return from link in news.Where(link => link >= 0 && link < design.Links.Count)
               let u = InGiven(design.Links[link].U)
               let v = InGiven(design.Links[link].V)
               from area in groups
               where area.Crosses?.Invoke(Math.Min(u, v), Math.Max(u, v)) is true
               group area by link into areas
               select InGroups(design, areas.Key, areas);
    }

    private string InGroups(Network graph, int link, IEnumerable<RiskGroup> groups)
    {
        var names = groups.Select(group => Statement.Quoted(group.Name)).Order(StringComparer.Ordinal);
        return $"{Describe(graph, link)} in just the group(s) {string.Join(" and ", names)}";
    }

    private string? OfGraphs(Network claimed, Network given)
    {
        bool usesPoints = settings.Lengths == Lengths.Geometry
            || settings.Radius is not null
            || (settings.Against == Reference.Straight && settings.Stretch != "inf");
        return Between(Vertices(claimed), Vertices(given))
            ?? Between(Links(claimed), Links(given))
            ?? Between(Added(claimed), Added(given))
            ?? (usesPoints ? Between(Points(claimed), Points(given)) : null);

        static IEnumerable<string> Added(Network graph) =>
            graph.Added.Select(edge => $"the added link {Ends(graph, edge)}");
    }

    // Parallel links differ from one link only where links can fail, or the reference leaves some of them out.
    private IEnumerable<string> Links(Network graph)
    {
        bool linksFail = settings.Failing is not null || settings.Groups is not null;
        bool eachCounts = linksFail || graph.Doubling.Count > 0 || (UsesRoutes && graph.HasRoutes);
        var links = eachCounts
            ? Enumerable.Range(0, graph.Links.Count)
            : graph.Edges.Select(edge => graph.LinksBetween(edge.U, edge.V)[0]);
        return links.Select(link => Describe(graph, link));
    }

    private string Describe(Network graph, int link)
    {
        var (u, v, weight) = graph.Links.ElementAtOrDefault(link);
        var detail = graph.Detail(link);
        string length = settings.Lengths != Lengths.Weights ? ""
            : weight is null ? " without a weight"
            : $" of weight {Text(weight.Value)}";
        bool isForward = string.CompareOrdinal(Name(graph, u), Name(graph, v)) < 0;
        var bends = UsesRoutes ? (isForward ? detail : detail.Reversed()).Bends?.Rows() : null;
        string route = bends is null ? "" : $" along the route {StoredFile.Hash(bends)}";
        return $"a{(detail.Doubles ? " doubling" : "")} link {Ends(graph, (u, v))}{length}{route}";
    }
}
