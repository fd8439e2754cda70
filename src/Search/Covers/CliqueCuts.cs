namespace SpannerVerify.Search.Covers;

/// <summary>
/// Finds cliques whose shares sum to more than 1, which a <see cref="CliqueRelaxation"/> then forbids. One is grown
/// greedily from each vertex with a share, by largest share and then by largest profit, until it is maximal. That takes
/// a pass over the vertices for each.
/// </summary>
internal static class CliqueCuts
{
    private const double LeastSum = 1.02;

    // A vertex that is in this many new cliques would mostly start one of them again.
    private const int MostUses = 4;

    public static void Add(PairSet graph, CliqueRelaxation relaxation, Budget effort)
    {
        var shares = relaxation.Shares;
        int[] order = relaxation.Ranked();
        ulong[] candidates = new ulong[graph.Words];
        int[] clique = new int[order.Length];
        int[] uses = new int[graph.Count];
        foreach (int seed in order)
        {
            if (shares[seed] == 0 || effort.IsSpent)
                break;
            if (uses[seed] >= MostUses)
                continue;
            graph[seed].CopyTo(candidates);
            clique[0] = seed;
            int size = 1;
            double sum = shares[seed];
            foreach (int v in order)
            {
                if (!candidates.Has(v))
                    continue;
                if (shares[v] == 0 && sum < LeastSum)
                    break;
                clique[size++] = v;
                sum += shares[v];
                candidates.And(graph[v]);
            }

            effort.Spend(order.Length + size * (graph.Words + 4L));
            if (sum < LeastSum)
                continue;
            relaxation.Add(clique[..size]);
            foreach (int v in clique.AsSpan(0, size))
                uses[v]++;
        }
    }
}
