namespace SpannerVerify.Adversary.Line;

/// <summary>
/// Cuts a line at evenly spread gaps. Failing the nearer end of every edge up to some length across a gap makes each
/// path skip about that many places there. This wins on denser graphs. For each length, pricing all the gaps takes one
/// binary search for each place, and each cut then reads the edges of at most 4096 places.
/// </summary>
internal static class Cuts
{
    /// <summary>One proposal for each reach: 2, 4, 8, … places.</summary>
    public static IEnumerable<IEnumerable<int>> Run(Dag dag, int failures)
    {
        for (long reach = 2; reach < 2L * dag.Count; reach *= dag.Size > 1e6 ? 8 : 2)
        {
            // The cost of the gap before a place is at most the right ends of the edges across it.
            int[] cost = new int[dag.Count + 1];
            for (int v = 1; v < dag.Count; v++)
            {
                var before = dag.Behind(0, v);
                int at = before.BinarySearch((int)Math.Max(0, v - reach));
                int first = at < 0 ? ~at : at;
                if (first < before.Length)
                {
                    cost[before[first] + 1]++;
                    cost[v + 1]--;
                }
            }

            for (int gap = 1; gap < dag.Count; gap++)
                cost[gap] += cost[gap - 1];

            // A cut near the middle shows how many cuts the budget pays for.
            int middle = Cheapest(cost, dag.Count / 2, dag.Count / 8);
            int failuresPerCut = Math.Max(1, Across(dag, middle, reach).Count);
            int cuts = Math.Clamp(failures / failuresPerCut, 1, dag.Count);
            foreach (int count in new[] { cuts, cuts + Math.Max(1, cuts / 3) })
                yield return Spread(dag, cost, count, reach);
        }
    }

    private static IEnumerable<int> Spread(Dag dag, int[] cost, int cuts, long reach)
    {
        int radius = dag.Count / (cuts + 1) / 3;
        return Enumerable.Range(1, cuts)
            .Select(i => (int)((long)i * dag.Count / (cuts + 1)))
            .Select(centre => Across(dag, Cheapest(cost, centre, radius), reach))
            .OrderBy(cut => cut.Count)
            .SelectMany(cut => cut);
    }

    private static int Cheapest(int[] cost, int centre, int radius) =>
        Enumerable.Range(centre - radius, (2 * radius) + 1).MinBy(gap => (cost[gap], Math.Abs(gap - centre)));

    private static HashSet<int> Across(Dag dag, int gap, long reach)
    {
        HashSet<int> cut = [];

        // Far from the gap few edges are the nearer end's, and looking further would make many cuts quadratic.
        for (int v = gap; v < Math.Min(dag.Count, gap + Math.Min(reach, 4096)); v++)
        {
            foreach (int u in dag.Behind(0, v))
            {
                if (u < gap && v - u <= reach && !cut.Contains(u) && !cut.Contains(v))
                    cut.Add(gap - 1 - u < v - gap ? u : v);
            }
        }

        return cut;
    }
}
