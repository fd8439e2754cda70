namespace SpannerVerify.Adversary.Networks;

/// <summary>
/// Finds the units that good paths depend on: those that carry the most, and the few that one pair cannot do without.
/// Both are heuristics. Each sampled root, and each unit that is failed against a pair, costs one run of Dijkstra.
/// </summary>
internal sealed class Detours(FailureSet set, CountedPairs pairs, SeededRandom random)
{
    private const int MostRootsOfPairs = 1024;
    private const int PairsPerRoot = 3;

    private readonly UnitIndex index = set.Index;
    private readonly LiveGraph graph = set.Graph;
    private readonly ShortestPaths paths = new(set.Graph);

    /// <summary>For each unit, the weight of the good pairs whose shortest path it holds, in some rows.</summary>
    public double[] Loads(int rows, CancellationToken stop)
    {
        double[] loads = new double[index.PartCount];
        double[] below = new double[index.VertexCount];
        int first = random.Below(pairs.Rows.Count);
        for (int i = 0; i < Math.Min(rows, pairs.Rows.Count) && !stop.IsCancellationRequested; i++)
        {
            var row = pairs.Rows[(first + i) % pairs.Rows.Count];
            if (!graph.IsLive(row.Root))
                continue;
            var distances = paths.From(row.Root, graph.Live, row.Horizon);
            Array.Clear(below);
            for (int place = paths.Reached.Count - 1; place >= 0; place--)
            {
                int v = paths.Reached[place];
                below[v] += row.Worth(v, distances[v]);
                loads[v] += below[v];
                if (v == row.Root)
                    continue;
                below[paths.Parent(v)] += below[v];
                loads[index.LinkPart(paths.LinkTo(v))] += below[v];
            }

            // A sample would otherwise make its own roots look busiest.
            if (rows < pairs.Rows.Count)
                loads[row.Root] -= below[row.Root] * (1 - ((double)rows / pairs.Rows.Count));
        }

        return Array.ConvertAll(index.Parts, parts => parts.Sum(part => loads[part]));
    }

    /// <summary>
    /// Picks a good pair, more often a near or a heavy one, and fails a unit on each of its good paths in turn, up to
    /// that many. Where paths have many spares, no single failure shows the way to a loss, but this does.
    /// </summary>
    public void BreakPair(int most, Gains gains, CancellationToken stop)
    {
        if (pairs.Rows.Count == 0)
            return;
        var row = pairs.Rows[random.Below(pairs.Rows.Count)];
        if (!graph.IsLive(row.Root))
            return;
        paths.From(row.Root, graph.Live, row.Horizon);
        var partners = paths.Reached.FindAll(v => row.Worth(v, paths.Distances[v]) > 0);
        if (partners.Count == 0)
            return;
        int partner = Enumerable.Range(0, 3).Select(_ => partners[random.Skewed(partners.Count)]).MaxBy(row.Weight);
        Cut(row, partner, most, Choose, stop).Units.ForEach(set.Add);

        int? Choose(int[] holders) =>
            gains.Better(holders[random.Below(holders.Length)], holders[random.Below(holders.Length)]);
    }

    /// <summary>
    /// Breaks near pairs, the cheapest first. In a dense spanner this is the only way to any harm at all. The pairs
    /// share no end, so each adds one to it.
    /// </summary>
    public void BreakCheapPairs(int failures, CancellationToken stop)
    {
        var ends = new HashSet<int>();
        var nearPairs = pairs.Rows.Take(MostRootsOfPairs).TakeWhile(_ => !stop.IsCancellationRequested)
            .SelectMany(row => NearestStrangers(row).Select(partner => ((row, partner), 0)));
        PriorityQueue<(PairRow Row, int Partner), int> byPrice = new(nearPairs);
        while (set.Count < failures && !stop.IsCancellationRequested && byPrice.TryDequeue(out var pair, out int price))
        {
            if (new[] { pair.Row.Root, pair.Partner }.Any(end => ends.Contains(end) || !graph.IsLive(end)))
                continue;

            // A price is only worked out a little past the cheapest, since most pairs are dear.
            int left = failures - set.Count;
            var (units, isBroken) = Cut(pair.Row, pair.Partner, Math.Min(left, (2 * price) + 1), SparingEnds, stop);
            if (isBroken && units.Count <= price)
            {
                units.ForEach(set.Add);
                ends.UnionWith([pair.Row.Root, pair.Partner]);
            }
            else if (units.Count > price && (isBroken || units.Count < left))
            {
                byPrice.Enqueue(pair, units.Count);
            }
        }

        int? SparingEnds(int[] holders) =>
            Array.FindAll(holders, unit => !index.Parts[unit].Any(ends.Contains)) is [_, ..] sparing
                ? sparing[random.Below(sparing.Length)]
                : null;
    }

    /// <summary>Where no link can be cut, nothing parts the ends of an edge.</summary>
    private IEnumerable<int> NearestStrangers(PairRow row)
    {
        var problem = index.Problem;
        return row.Partners.Members().Where(v => problem.Units.CutLinks || !problem.Network.HasEdge(row.Root, v))
            .OrderBy(v => row.Limits?[v])
            .Take(PairsPerRoot);
    }

    /// <summary>A unit from each good path of a pair in turn, up to that many. The graph is left as it was.</summary>
    private (List<int> Units, bool IsBroken) Cut(
        PairRow row, int partner, int most, Func<int[], int?> choose, CancellationToken stop)
    {
        var problem = index.Problem;
        Func<int, double>? toGo = problem.Lengths == Lengths.Geometry ? v => problem.Straight(v, partner) : null;
        List<int> cut = [];
        bool isGood = IsGood();
        while (isGood && cut.Count < most && !stop.IsCancellationRequested)
        {
            int[] holders = [.. PartsBetween(row.Root, partner).SelectMany(index.Holders)];
            if (holders.Length == 0 || choose(holders) is not { } unit)
                break;
            cut.Add(unit);
            problem.Units.Set(graph, [unit], isDown: true);
            isGood = IsGood();
        }

        problem.Units.Set(graph, [.. cut], isDown: false);
        return (cut, !isGood);

        bool IsGood() =>
            graph.IsLive(row.Root) && paths.Reaches(row.Root, partner, graph.Live, row.Limit(partner), toGo);
    }

    private IEnumerable<int> PartsBetween(int root, int end)
    {
        for (int v = end; v != root; v = paths.Parent(v))
        {
            yield return index.LinkPart(paths.LinkTo(v));
            if (v != end)
                yield return v;
        }
    }
}
