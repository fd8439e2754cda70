using SpannerVerify.Designer.Checking;
using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Networks;
using SpannerVerify.Designer.Searching;
using SpannerVerify.Search.Problems;
using SpannerVerify.Search.Proofs;

namespace SpannerVerify.Designer.Export;

/// <summary>
/// Writes the proof of a design's lower bound: the solver's links, a step for each cut that it used, and the cover.
/// Links and units go by their numbers in the full graph, which is the design and then the other candidates in the
/// order of their ends. Numbering those takes O(n²) steps. A cut names its bad pairs, so it needs no search here.
/// </summary>
internal sealed class DesignProof(CandidateLinks candidates, Target target, CostBound bound)
{
    // The most vertices for which the rechecker takes every pair as a candidate.
    private const int MostVertices = 2048;

    // In kilometres. Ends that are further apart are taken for antipodes, whose link has no one course.
    private const double LongestCourse = 6371 * (Math.PI - 1e-6);

    /// <summary>Returns null, or else writes nothing and returns why the bound has no proof.</summary>
    public string? Write(Problem design, Stream output, CancellationToken stop)
    {
        if (candidates.Rules.Listed is null && design.VertexCount > MostVertices)
            return $"recheck joins every pair of at most {MostVertices} vertices, and no candidates are listed";
        var numbers = NumbersInFullGraph(design.Network);
        bool followsCourses = design.Settings is { Radius: not null, Failing: not Failing.Nodes }
            && design.Network.Vertices.Points!.IsGeographic;
        if (followsCourses && numbers.Keys.Any(ends => design.Straight(ends.U, ends.V) > LongestCourse))
            return "a candidate joins opposite points of the Earth, so it is not known which disks cut it";
        if (design.Settings.Groups is { } groups && numbers.Keys.Any(ends => CandidateLinks.Crosses(groups, ends)))
            return "a candidate crosses a polygon, and a certificate does not hold the polygons";

        int[] used = bound.Proof.UsedCuts();
        var rule = new LossRule(candidates.Base, new Budget(long.MaxValue, stop));
        var steps = new ProofWriter(new ProofLog(output));
        steps.Write(Step.Links);
        WriteList(steps, [.. Enumerable.Range(0, bound.LinkCount).Select(link => numbers[candidates.Ends(link)])]);
        foreach (var cut in used.Select(number => bound.Cuts[number]))
        {
            if (cut.Scenario.Size > design.UnitCount)
                return "it rests on more failures than this design has units";
            steps.Write(Step.Cut);
            WriteList(steps, cut.Links);
            WriteFailures(steps, cut.Scenario, design, numbers);
            bool isShown = design.IsLine || WriteLoss(steps, cut, rule, stop);
            if (stop.IsCancellationRequested)
                return "its proof was not finished in time";
            if (!isShown)
                return "one of its outages was not shown to lose too much";
        }

        steps.Write(Step.Cover);
        bound.Proof.Write(steps.Write, used);
        steps.Commit();
        return null;
    }

    private static void WriteList(ProofWriter steps, int[] numbers)
    {
        steps.Write(numbers.Length);
        Array.ForEach(numbers, steps.Write);
    }

    private Dictionary<(int U, int V), int> NumbersInFullGraph(Network design)
    {
        var rules = candidates.Rules;
        var vertices = Enumerable.Range(0, design.VertexCount);
        var pairs = from u in vertices from v in vertices.Skip(u + 1) where rules.Allows(u, v) select (u, v);
        Dictionary<(int U, int V), int> numbers = [];
        var map = new LinkMap(candidates.Base.Network, design);
        int next = design.Links.Count;
        foreach (var (u, v) in rules.Listed ?? pairs)
            numbers[(u, v)] = map.NewLink(u, v) ?? next++;
        return numbers;
    }

    private void WriteFailures(
        ProofWriter steps, Scenario scenario, Problem design, Dictionary<(int U, int V), int> numbers)
    {
        var settings = design.Settings;
        if (settings.Radius is not null)
        {
            steps.Write(scenario.Centres.Count);
            foreach (long bits in scenario.Centres.SelectMany(centre => centre).Select(BitConverter.DoubleToInt64Bits))
            {
                steps.Write(bits >>> 32);
                steps.Write(bits & uint.MaxValue);
            }

            return;
        }

        // The groups come first, then the vertices if they fail singly, and then the links.
        var groups = settings.Groups ?? [];
        var alone = settings.Singles ?? settings.Failing;
        int firstLink = groups.Count + (alone == Failing.Both ? design.VertexCount : 0);
        var singles = design.BeyondGroups(scenario.In(design.Network, candidates));
        var links = singles.Links.Union(scenario.NewLinks.Select(ends => numbers[ends]));
        WriteList(steps, [
            .. groups.Index().Where(group => scenario.Groups.Contains(group.Item.Name)).Select(group => group.Index),
            .. singles.Vertices.Select(v => groups.Count + v),
            .. links.Select(link => firstLink + link),
        ]);
    }

    /// <summary>The bad pairs by their lower ends, and the harm that they do. False if that was not shown.</summary>
    private bool WriteLoss(ProofWriter steps, Cut cut, LossRule rule, CancellationToken stop)
    {
        var partners = cut.Pairs.Distinct().ToLookup(pair => pair.U, pair => pair.V);
        WriteList(steps, [.. partners.Select(source => source.Key)]);
        foreach (var source in partners)
            WriteList(steps, [.. source]);
        long allowed = target.Allowed[cut.Scenario.Size];
        if (!rule.CountsHarm)
        {
            var counted = cut.Pairs.Select(pair => rule.PairOf(pair.U, pair.V, rule.References(pair.U)[pair.V]));
            long parted = counted.Sum(pair => pair?.Weight ?? 0);
            return rule.LostWith(cut.Scenario.Vertices) + parted - RoundedUp() > allowed;
        }

        var (bad, ends) = rule.AsGraph(cut.Pairs);
        return HarmProof.Write(steps, bad, ends, wanted: (int)allowed + 1, stop) > allowed;
    }

    /// <summary>The quanta by which a loss of demand may be overstated.</summary>
    private int RoundedUp() => candidates.Base.Traffic is { } traffic
        ? (candidates.Base.Settings.Demands ?? candidates.Base.Network.Demands)
            .Count(demand => demand.Amount % traffic.Quantum != 0)
        : 0;
}
