using SpannerVerify.Designer.Model;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Designer.Plans;

/// <summary>
/// Losses on a line, where the harmed are the survivors off a longest increasing path. That takes O(n + m). A new link
/// makes a path of the longest one that ends at its left end and the longest that starts at its right end, so its gain
/// is known at once from those two tables.
/// </summary>
internal sealed class LineLossModel(CandidateLinks candidates, SeededRandom random, Budget work) : ILossModel
{
    private const int MostVoters = 12;
    private const int MostLeftEnds = 48;

    private readonly LineGraph line = candidates.Base.Line!;
    private int[]? chosen;
    private int[][] successors = [];
    private long arcs;

    public ScenarioLoss First(Scenario scenario) => After(new ScenarioLoss(scenario, [], 0), []);

    public ScenarioLoss After(ScenarioLoss earlier, int[] links)
    {
        var paths = Paths(earlier.Scenario, links);
        int survivors = line.Count - earlier.Scenario.Size;

        // The longer the paths through the other survivors are, the fewer links it takes to beat the longest.
        double through = 0;
        for (int place = 0; place < line.Count; place++)
            through += Math.Max(0, paths.To[place] + paths.From[place] - 1);
        double tieBreak = survivors == 0 ? 0 : 1 - (through / paths.Depth / survivors);
        return new ScenarioLoss(earlier.Scenario, links, survivors - paths.Depth) { TieBreak = tieBreak };
    }

    public IEnumerable<(int U, int V)> Promising(
        int[] links, ScenarioLoss[] drawn, Func<int, int, bool> isOpen, int most)
    {
        LongestPaths[] voters = [.. drawn.Take(MostVoters).Select(known => Paths(known.Scenario, links))];
        var anywhere = Enumerable.Range(0, Math.Min(line.Count, MostLeftEnds))
            .Select(place => line.Count <= MostLeftEnds ? place : random.Below(line.Count));
        var lefts = voters.Select(BestLeftEnd).Concat(anywhere).Distinct();
        List<(int U, int V, long Gain, int Span)> found = [];
        foreach (int left in lefts)
        {
            (int Right, long Gain) best = (-1, -1);
            for (int right = left + 1; right < line.Count; right++)
            {
                long gain = 0;
                foreach (var paths in voters)
                    gain += Math.Max(0, paths.To[left] + paths.From[right] - paths.Depth);
                if (gain > best.Gain && isOpen(line.VertexAt[left], line.VertexAt[right]))
                    best = (right, gain);
            }

            work.SpendOrThrow(3L * voters.Length * (line.Count - left));
            if (best.Right >= 0)
                found.Add((line.VertexAt[left], line.VertexAt[best.Right], best.Gain, best.Right - left));
        }

        return found.OrderBy(link => (-link.Gain, link.Span)).Take(most).Select(link => (link.U, link.V));
    }

    /// <summary>The left end of the link that gains most in one scenario. Ties go to the shorter link.</summary>
    private static int BestLeftEnd(LongestPaths paths)
    {
        int left = 0;
        (int Vertices, int Nearness, int Left) best = (0, 0, 0);
        for (int right = 1; right < paths.To.Length; right++)
        {
            var link = (paths.To[left] + paths.From[right], left - right, left);
            best = link.CompareTo(best) > 0 ? link : best;
            left = paths.To[right] >= paths.To[left] ? right : left;
        }

        return best.Left;
    }

    private LongestPaths Paths(Scenario scenario, int[] links)
    {
        Choose(links);
        int[] to = new int[line.Count];
        Array.Fill(to, 1);
        foreach (int v in scenario.Vertices)
            to[line.PlaceOf[v]] = 0;
        int[] from = [.. to];
        for (int left = 0; left < line.Count; left++)
        {
            foreach (int right in to[left] == 0 ? [] : successors[left])
                to[right] = to[right] == 0 ? 0 : Math.Max(to[right], to[left] + 1);
        }

        for (int left = line.Count - 1; left >= 0; left--)
        {
            foreach (int right in from[left] == 0 ? [] : successors[left])
                from[left] = Math.Max(from[left], from[right] + 1);
        }

        work.SpendOrThrow(200 + (5 * (line.Count + arcs)));
        return new LongestPaths(to, from, line.Count == 0 ? 0 : to.Max());
    }

    private void Choose(int[] links)
    {
        if (links == chosen)
            return;
        chosen = links;
        successors = [.. Enumerable.Range(0, line.Count).Select(place => line.Successors(place).ToArray())];
        foreach (var (u, v) in links.Select(candidates.Ends))
        {
            int left = Math.Min(line.PlaceOf[u], line.PlaceOf[v]);
            successors[left] = [.. successors[left], Math.Max(line.PlaceOf[u], line.PlaceOf[v])];
        }

        arcs = candidates.Base.Network.EdgeCount + links.Length;
        work.SpendOrThrow(30L * (line.Count + links.Length));
    }

    /// <summary>The vertices on the longest path to each place, on that from it, and on the longest of all.</summary>
    private sealed record LongestPaths(int[] To, int[] From, int Depth);
}
