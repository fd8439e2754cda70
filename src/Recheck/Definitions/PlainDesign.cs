using SpannerVerify.Recheck.Subject;

namespace SpannerVerify.Recheck.Definitions;

/// <summary>
/// A claim that some links are new, and that any candidates in their place that meet the claim cost at least a bound.
/// All but the bound is checked here. A candidate is a straight link that the limits allow. It is listed, or if
/// there is no list, no old link joins its ends.
/// </summary>
internal sealed class PlainDesign
{
    private const int MostVertices = 2048;
    private const double CostSlack = 1 + 1e-8, LengthSlack = 1 + 1e-9;

    private readonly string minimize;
    private readonly string lengths;
    private readonly double? maxLength;
    private readonly Dictionary<(int U, int V), StatedCandidate>? listed;

    public PlainDesign(StatedCertificate certificate)
    {
        var (design, settings) = (certificate.Claim.Design!, certificate.Settings);
        (minimize, lengths, maxLength) = (design.Minimize, settings.Lengths, design.MaxLength);
        Full = new PlainGraph(certificate);
        listed = design.Candidates is null ? null : [];
        foreach (var link in design.Candidates ?? [])
            Require(listed!.TryAdd(StatedGraph.Ends(link.Ends), link), "a candidate is listed twice");

        // A new link that is not marked as added would move the references, or make a pair count.
        bool needsMark = settings.Against == "intact" || settings.Measure is not null;
        var linksOf = Full.Links.Index().ToLookup(link => (link.Item.U, link.Item.V), link => link.Index);
        var news = NewLinks(design, Full);
        Require(!needsMark || news.Values.All(link => Full.Links[link].IsAdded), "a new link is not an added one");

        int maxDegree = design.MaxDegree ?? int.MaxValue;
        foreach (var ((u, v), link) in news)
        {
            Require(Math.Max(Full.Arcs[u].Count, Full.Arcs[v].Count) <= maxDegree, "a vertex has too many links");
            Require(listed is not null || linksOf[(u, v)].Count() == 1, "a new link doubles one, and is not listed");
            var (length, cost) = Offer(u, v) ?? throw new FormatException("a new link is not a candidate");
            Require(certificate.Graph.Bends?.ElementAtOrDefault(link) is null or [], "a new link is not straight");
            Require(Full.Links[link].Length == length, "a new link is not as long as its candidate");
            Costs[link] = cost;
        }

        double total = Costs.Values.Sum(), stated = design.Cost;
        Require(stated <= total * CostSlack && total <= stated * CostSlack, "the new links do not cost what is stated");
        Bound = design.LowerBound;
        bool isLeast = certificate.Claim.Verdict == "proved" && total <= Bound * CostSlack;
        Require(isLeast || !design.Optimal, "the design is not optimal by its own account");
        if (Bound == 0)
            return;

        // A curve sets no bound for other designs to meet.
        Require(certificate.Claim.Curve is null, "no lower bound can be shown for such a claim");
        Require(listed is not null || Full.Count <= MostVertices, "there are too many candidates");
        bool[] isFull = [.. Full.Arcs.Select(arcs => arcs.Count(arc => !Costs.ContainsKey(arc.Link)) >= maxDegree)];
        var vertices = Enumerable.Range(0, Full.Count);
        var everyPair = vertices.SelectMany(u => vertices.Skip(u + 1), (u, v) => (U: u, V: v));
        foreach (var (u, v) in listed?.Keys.Order() ?? everyPair.Where(ends => !linksOf.Contains(ends)))
        {
            if (!news.ContainsKey((u, v)) && !isFull[u] && !isFull[v] && Offer(u, v) is var (length, cost))
                Costs[Full.Add(u, v, length, isAdded: true)] = cost;
        }
    }

    /// <summary>The certificate's graph. Under a bound, the other candidates follow, ordered by their ends.</summary>
    public PlainGraph Full { get; }

    /// <summary>Of the candidates, by their numbers in the full graph.</summary>
    public Dictionary<int, double> Costs { get; } = [];

    public double Bound { get; }

    public bool CountsLinks => minimize == "links";

    /// <summary>The number of each new link, by its ends. It must be stated unless they have no other link.</summary>
    public static Dictionary<(int U, int V), int> NewLinks(StatedDesign design, PlainGraph graph)
    {
        var (links, numbers) = (design.Links, design.LinkNumbers);
        Require(numbers is null || numbers.Length == links.Length, "the numbers do not fit the new links");
        Dictionary<(int U, int V), int> news = [];
        foreach (var (place, ends) in links.Select(StatedGraph.Ends).Index())
        {
            var between = graph.Arcs[ends.U].Where(arc => arc.To == ends.V).Select(arc => arc.Link);
            int[] meant = [.. between.Where(link => numbers is null || link == numbers[place])];
            Require(meant.Length == 1 && news.TryAdd(ends, meant[0]), "a new link is not an added one");
        }

        return news;
    }

    /// <summary>A link's length in a path, and its cost. Null if it is not listed, or is too long.</summary>
    private (double Length, double Cost)? Offer(int u, int v)
    {
        if (listed?.ContainsKey((u, v)) is false)
            return null;

        // What is not known is NaN, which fails every comparison.
        var given = listed?[(u, v)];
        double straight = Full.Points is null ? double.NaN : Full.Straight(u, v);
        double span = given?.Length ?? (lengths == "weights" ? double.NaN : straight);
        double length = lengths == "hops" ? 1 : lengths == "weights" ? span : straight;
        double cost = CountsLinks ? 1 : minimize == "length" ? span : given?.Cost ?? double.NaN;
        bool isKnown = length >= 0 && cost is >= 0 and < 1e300 && (maxLength is null || span >= 0);
        Require(isKnown, "a candidate's length or cost is missing or out of range");
        return span > maxLength * LengthSlack ? null : (length, cost);
    }
}
