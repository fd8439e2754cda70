using System.Text.Json;
using SpannerVerify.Recheck.Definitions;

namespace SpannerVerify.Recheck.Rules;

/// <summary>
/// A claim that some links are new, and that any links in their place that meet the claim cost at least a bound. The
/// candidates are the pairs that a new link joins, or none, in the order of their ends.
/// </summary>
internal sealed class DesignRules
{
    private const int MostVertices = 1024;
    private const double Slack = 1 + 1e-8;

    private readonly Claim claim;
    private readonly ProofReader proof;
    private readonly PlainProblem full;
    private readonly List<int> candidates = [];
    private readonly double bound;

    public DesignRules(JsonElement root, Claim claim, ProofReader proof, CancellationToken stop)
    {
        (this.claim, this.proof) = (claim, proof);
        var design = root.GetProperty("claim").GetProperty("design");
        var settings = root.GetProperty("settings");
        var graph = new PlainGraph(root.GetProperty("graph"), settings);
        design.AllowOnly("minimize", "links", "cost", "lowerBound", "optimal");
        bool countsLinks = design.Text("minimize") == "links";
        Require(countsLinks || design.Text("minimize") == "length", "it is not known what the design keeps small");
        Require(settings.Text("lengths") != "weights" && graph.Count <= MostVertices, "no design is made of this");
        double Cost((int U, int V) ends) => countsLinks ? 1 : graph.Straight(ends.U, ends.V);

        // A new link that is not marked as added would move the references.
        bool isIntact = settings.Text("against") == "intact";
        var news = design.Items("links").Select(graph.Ends).ToHashSet();
        var linksOf = graph.Links.Index().ToLookup(link => (link.Item.U, link.Item.V));
        bool IsThere((int, int) ends) => linksOf[ends].ToList() is [var link] && (link.Item.IsAdded || !isIntact);
        Require(news.Count == design.Items("links").Length && news.All(IsThere), "a new link is not an added one");
        double cost = news.Sum(Cost), stated = design.GetProperty("cost").GetDouble();
        Require(stated <= cost * Slack && cost <= stated * Slack, "the new links do not cost what is stated");
        bound = design.GetProperty("lowerBound").GetDouble();
        bool isLeast = claim.Verdict == "proved" && cost <= bound * Slack;
        Require(isLeast || !design.GetProperty("optimal").GetBoolean(), "the design is not optimal by its own account");

        // Otherwise a link can make a pair count, and so raise a loss. A curve sets no bound for other designs to meet.
        bool linksOnlyHelp = settings.Field("within") is null && (isIntact || settings.Field("measure") is null);
        bool isCurve = root.GetProperty("claim").Field("curve") is not null;
        Require(bound == 0 || (linksOnlyHelp && !isCurve), "no lower bound can be shown for such a claim");
        for (int u = 0; u < graph.Count; u++)
        {
            for (int v = u + 1; v < graph.Count; v++)
            {
                double length = settings.Text("lengths") == "hops" ? 1 : graph.Straight(u, v);
                if (!linksOf.Contains((u, v)))
                    candidates.Add(graph.Add(u, v, length, isAdded: true));
                else if (news.Contains((u, v)))
                    candidates.Add(linksOf[(u, v)].First().Index);
            }
        }

        full = new PlainProblem(graph, root, stop);
        double[] costs = [.. candidates.Select(link => Cost((graph.Links[link].U, graph.Links[link].V)))];
        Cover = new CoverRules(proof, costs, countsLinks, bound);
    }

    public CoverRules Cover { get; }

    /// <summary>With all other candidates built, some failures lose too much. So a design needs one of these.</summary>
    public void FollowCut()
    {
        Require(bound > 0, "a step does not suit the claim");
        int[] failed = proof.Numbers(claim.MaxFailures, below: full.Units.Count);
        int[] needed = proof.Numbers(candidates.Count, below: candidates.Count);
        Array.ForEach(failed, full.Units.ConfirmCentre);
        var (down, cut) = full.Units.Outage(failed);
        Array.ForEach(needed, candidate => cut[candidates[candidate]] = true);
        bool[] live = Array.ConvertAll(down, isDown => !isDown);
        long loss = full.PlainLoss(down, cut) ?? HarmRules.LeastLoss(proof, live, full.Pairs.BadPairs(down, cut));
        Require(loss > claim.Allowed(failed.Length), "a design can do without the links of a cut");
        Cover.Add(needed);
    }
}
