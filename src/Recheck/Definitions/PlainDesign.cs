using System.Text.Json;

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

    private readonly string? minimize;
    private readonly string? lengths;
    private readonly double? maxLength;
    private readonly Dictionary<(int U, int V), JsonElement>? listed;

    public PlainDesign(JsonElement root, Claim claim)
    {
        var design = root.GetProperty("claim").GetProperty("design");
        var settings = root.GetProperty("settings");
        design.AllowOnly("minimize", "links", "linkNumbers", "cost", "lowerBound", "optimal", "candidates",
            "maxLength", "maxDegree");
        (minimize, lengths) = (design.Text("minimize"), settings.Text("lengths"));
        Require(minimize is "links" or "length" or "cost", "it is not known what the design keeps small");
        Full = new PlainGraph(root.GetProperty("graph"), settings);
        maxLength = design.Field("maxLength")?.GetDouble();
        listed = design.Field("candidates") is null ? null : [];
        foreach (var link in design.Items("candidates"))
        {
            link.AllowOnly("ends", "cost", "length");
            Require(listed!.TryAdd(Full.Ends(link.GetProperty("ends")), link), "a candidate is listed twice");
        }

        // A new link that is not marked as added would move the references, or make a pair count.
        bool needsMark = settings.Text("against") == "intact" || settings.Field("measure") is not null;
        var linksOf = Full.Links.Index().ToLookup(link => (link.Item.U, link.Item.V), link => link.Index);
        var news = NewLinks(design, linksOf);
        Require(!needsMark || news.Values.All(link => Full.Links[link].IsAdded), "a new link is not an added one");

        int maxDegree = design.Field("maxDegree")?.GetInt32() ?? int.MaxValue;
        foreach (var ((u, v), link) in news)
        {
            Require(Math.Max(Full.Arcs[u].Count, Full.Arcs[v].Count) <= maxDegree, "a vertex has too many links");
            Require(listed is not null || linksOf[(u, v)].Count() == 1, "a new link doubles one, and is not listed");
            var (length, cost) = Offer(u, v) ?? throw new FormatException("a new link is not a candidate");
            Require(Full.Links[link].Length == length, "a new link is not as long as its candidate");
            Require(Full.Bends(link).Length == 0, "a new link is not straight");
            Costs[link] = cost;
        }

        double total = Costs.Values.Sum(), stated = design.GetProperty("cost").GetDouble();
        Require(stated <= total * CostSlack && total <= stated * CostSlack, "the new links do not cost what is stated");
        Bound = design.GetProperty("lowerBound").GetDouble();
        bool isLeast = claim.Verdict == "proved" && total <= Bound * CostSlack;
        Require(isLeast || !design.GetProperty("optimal").GetBoolean(), "the design is not optimal by its own account");
        if (Bound == 0)
            return;

        // A curve sets no bound for other designs to meet.
        Require(root.GetProperty("claim").Field("curve") is null, "no lower bound can be shown for such a claim");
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
    private Dictionary<(int U, int V), int> NewLinks(JsonElement design, ILookup<(int U, int V), int> linksOf)
    {
        var (links, numbers) = (design.Items("links"), design.Items("linkNumbers"));
        Require(numbers.Length == 0 || numbers.Length == links.Length, "the numbers do not fit the new links");
        Dictionary<(int U, int V), int> news = [];
        foreach (var (place, ends) in links.Select(Full.Ends).Index())
        {
            int? stated = numbers.Length == 0 ? null : numbers[place].GetInt32();
            int[] meant = [.. linksOf[ends].Where(link => stated is null || link == stated)];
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
        double? Given(string field) => listed?[(u, v)].Field(field)?.GetDouble();
        double straight = Full.Points is null ? double.NaN : Full.Straight(u, v);
        double span = Given("length") ?? (lengths == "weights" ? double.NaN : straight);
        double length = lengths == "hops" ? 1 : lengths == "weights" ? span : straight;
        double cost = CountsLinks ? 1 : minimize == "length" ? span : Given("cost") ?? double.NaN;
        bool isKnown = length >= 0 && cost is >= 0 and < 1e300 && (maxLength is null || span >= 0);
        Require(isKnown, "a candidate's length or cost is missing or out of range");
        return span > maxLength * LengthSlack ? null : (length, cost);
    }
}
