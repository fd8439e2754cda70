namespace SpannerVerify.Search.Covers;

/// <summary>
/// Looks for a large independent set by simulated annealing. A random vertex enters the set and pushes its neighbours
/// out: always if that is at most one, and with a falling chance if it is two. The set is independent after each move,
/// and a move costs a few rows of the graph. The seed is fixed, so the result is the same everywhere.
/// </summary>
internal sealed class CoverAnnealing(PairSet graph, Budget effort)
{
    private const int Stages = 32;
    private const double FirstChance = 0.1;
    private const double Cooling = 0.88;

    private readonly SeededRandom random = new(1);
    private readonly ulong[] current = new ulong[graph.Words];
    private int size;

    /// <summary>Cools once, over this much work, and writes any larger set that it meets over the best.</summary>
    public void Improve(ulong[] best, long work)
    {
        best.CopyTo(current);
        size = best.Size();
        int record = size;
        double chance = FirstChance;
        for (int stage = 0; stage < Stages; stage++, chance *= Cooling)
        {
            long end = effort.StepsLeft - work / Stages;
            while (effort.StepsLeft > end && !effort.IsSpent)
            {
                Try(random.Below(graph.Count), chance);
                if (size <= record)
                    continue;
                record = size;
                current.CopyTo(best);
            }
        }
    }

    private void Try(int v, double chance)
    {
        effort.Spend(graph.Words + 12);
        int pushed = current.Shared(graph[v]);
        if (pushed > 2 || current.Has(v) || (pushed == 2 && random.Fraction() >= chance))
            return;
        current.AndNot(graph[v]);
        current.Include(v);
        size += 1 - pushed;
    }
}
