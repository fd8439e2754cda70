using SpannerVerify.Recheck.Definitions;
using SpannerVerify.Recheck.Subject;

namespace SpannerVerify.Recheck.Rules;

/// <summary>
/// Shows a design's lower bound. A cut is some failures that lose too much in the full graph, which has every
/// candidate, once a few candidates are taken out. No link raises a loss, so every design has one of those few.
/// </summary>
internal sealed class DesignRules
{
    private readonly PlainProblem problem;
    private readonly Claim claim;
    private readonly ProofReader proof;
    private readonly PlainDesign design;
    private readonly PlainGraph full;
    private readonly PlainUnits units;
    private int[] links = [];
    private CoverRules? cover;

    public DesignRules(
        StatedCertificate certificate, PlainProblem problem, Claim claim, ProofReader proof, CancellationToken stop)
    {
        (this.problem, this.claim, this.proof) = (problem, claim, proof);
        design = new PlainDesign(certificate);
        full = design.Full;
        units = new PlainUnits(full, certificate.Settings, disks: [], stop);
        IsShown = design.Bound == 0;

        // A group that took a candidate down with the link that it doubles would make that candidate look useless.
        var grouped = PlainUnits.OfGroups(full, certificate.Settings).SelectMany(group => group.Links);
        Require(IsShown || !grouped.Any(design.Costs.ContainsKey), "a group holds a candidate");
    }

    public bool IsShown { get; private set; }

    private CoverRules Cover => cover ?? throw new FormatException("a step comes before the list of its links");

    /// <summary>Numbers the candidates that the next cuts and their cover speak of.</summary>
    public void FollowLinks()
    {
        Require(design.Bound > 0, "a step does not suit the claim");
        links = proof.Numbers(design.Costs.Count, below: full.Links.Count);
        Require(links.All(design.Costs.ContainsKey), "a link of the proof is not a candidate");
        Require(links.Distinct().Count() == links.Length, "a link of the proof has two numbers");
        cover = new CoverRules(proof, [.. links.Select(link => design.Costs[link])], design.CountsLinks, design.Bound);
    }

    public void FollowCut()
    {
        var cuts = Cover;
        int[] needed = proof.Numbers(links.Length, below: links.Length);
        int failures = proof.Number(claim.MaxFailures + 1);
        bool[] down = new bool[full.Count], cut = new bool[full.Links.Count];
        foreach (var failure in Enumerable.Range(0, failures).Select(_ => Failure()))
        {
            Array.ForEach(failure.Vertices, v => down[v] = true);
            Array.ForEach(failure.Links, link => cut[link] = true);
        }

        Array.ForEach(needed, link => cut[links[link]] = true);
        long loss = full.Line is null ? LeastLoss(down, cut) : down.Count(false) - full.LongestPath(down, cut);
        Require(loss - problem.RoundedUp > claim.Allowed(failures), "a design can do without the links of a cut");
        cuts.Add(needed);
    }

    public void FollowCover()
    {
        Cover.Follow();
        (IsShown, cover) = (true, null);
    }

    // A disk is named by its centre, since what it cuts depends on the design.
    private (int[] Vertices, int[] Links) Failure() => units.Disks is { } disks
        ? disks.At([.. full.Points![0].Select(_ => BitConverter.Int64BitsToDouble((Half() << 32) | Half()))])
        : units[proof.Number(units.Count)];

    private long Half() => proof.Long(1L << 32);

    /// <summary>What the pairs that the step names lose. Added links change no limit, and make no pair count.</summary>
    private long LeastLoss(bool[] down, bool[] cut)
    {
        HashSet<(int U, int V)> lost = [];
        foreach (int u in proof.Numbers(full.Count, below: full.Count))
        {
            int[] partners = proof.Numbers(full.Count, below: full.Count);
            Require(partners.All(v => u < v && !down[u] && !down[v]), "a pair is not two survivors in order");
            double[] limits = problem.Pairs.Limits(u);
            double[] distances = Distances(u, partners.Select(v => limits[v]).DefaultIfEmpty().Max(), down, cut);
            Require(partners.All(v => distances[v] > limits[v]), "a pair of a cut is not bad");
            lost.UnionWith(partners.Select(v => (u, v)));
        }

        var vertices = Enumerable.Range(0, full.Count);
        if (problem.CountsHarm)
        {
            var ends = lost.SelectMany(pair => new[] { pair.U, pair.V }).ToHashSet();
            return HarmRules.LeastLoss(proof, [.. vertices.Select(ends.Contains)], lost);
        }

        var ended = from u in vertices where down[u] from v in vertices select (U: Math.Min(u, v), V: Math.Max(u, v));
        lost.UnionWith(ended.Where(pair => double.IsFinite(problem.Pairs.Limit(pair.U, pair.V))));
        return problem.Weight(lost);
    }

    /// <summary>Dijkstra's algorithm. A distance beyond the limit is left infinite.</summary>
    private double[] Distances(int source, double limit, bool[] down, bool[] cut)
    {
        double[] distances = [.. down.Select((_, v) => v == source ? 0 : double.PositiveInfinity)];
        for (var queue = new PriorityQueue<int, double>([(source, 0)]); queue.TryDequeue(out int u, out double here);)
        {
            foreach (var (v, length, link) in here == distances[u] ? full.Arcs[u] : [])
            {
                if (here + length > limit || here + length >= distances[v] || down[v] || cut[link])
                    continue;
                distances[v] = here + length;
                queue.Enqueue(v, distances[v]);
            }
        }

        return distances;
    }
}
