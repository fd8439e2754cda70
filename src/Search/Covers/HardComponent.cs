namespace SpannerVerify.Search.Covers;

/// <summary>
/// A connected graph that the reductions have left, with bounds on its largest independent set that close in turns.
/// Annealing raises the lower bound. <see cref="IndependentSetSearch"/> lowers the upper one, by showing that no set
/// reaches it. Each such proof tends to cost a multiple of the one before, so little is repeated, and a stop keeps the
/// last.
/// </summary>
internal sealed class HardComponent
{
    private const int AnnealingPerVertex = 20_000;

    // The first bound is final after this many rounds that do not lower it.
    private const int Patience = 20;

    private readonly int[] names;
    private readonly PairSet graph;
    private readonly Budget effort;
    private readonly ulong[] everyone;
    private readonly ulong[] best;
    private readonly CoverAnnealing annealing;
    private readonly IndependentSetSearch search;
    private CliqueRelaxation relaxation;

    public HardComponent(PairSet pairs, ulong[] component, Budget effort)
    {
        names = component.Members();
        this.effort = effort;
        graph = HardCover.Induced(pairs, component, effort);
        var steps = new CoverSteps(graph.Count);
        everyone = Bits.AllBut(graph.Count, []);
        best = new ulong[graph.Words];
        steps.GreedyIndependent(graph, everyone, best, effort.Stop);
        AtMost = steps.CliqueBound(graph, everyone);
        annealing = new CoverAnnealing(graph, effort);
        search = new IndependentSetSearch(graph, effort);
        relaxation = new CliqueRelaxation(graph.Count, effort);
    }

    /// <summary>No independent set is larger.</summary>
    public int AtMost { get; private set; }

    /// <summary>What the last turn cost.</summary>
    public long LastWork { get; private set; }

    public bool IsSolved => best.Size() == AtMost;

    /// <summary>The largest independent set found, in the numbers of the whole graph.</summary>
    public IEnumerable<int> Best => best.Members().Select(v => names[v]);

    /// <summary>Finds the first bounds, with about this much work at most.</summary>
    public void Start(long work)
    {
        long before = effort.StepsLeft;
        long end = before - work;
        annealing.Improve(best, Math.Min(work / 2, (long)AnnealingPerVertex * names.Length));
        for (int stalled = 0; stalled < Patience && !IsSolved && effort.StepsLeft > end && !effort.IsSpent; stalled++)
        {
            relaxation = relaxation.Within(everyone);
            search.Round(relaxation, needed: best.Size() + 1);
            if (relaxation.Bound < AtMost)
                (AtMost, stalled) = ((int)relaxation.Bound, 0);
            RoundShares();
        }

        LastWork = before - effort.StepsLeft;
    }

    /// <summary>Closes the gap by at least one, unless the effort runs out.</summary>
    public void Narrow()
    {
        annealing.Improve(best, LastWork / 3);
        if (IsSolved)
            return;
        long before = effort.StepsLeft;
        if (search.Largest(everyone, relaxation, toBeat: AtMost - 1) is { } found)
            found.CopyTo(best);
        else if (!effort.IsSpent)
            AtMost--;
        LastWork = before - effort.StepsLeft;
    }

    /// <summary>Takes vertices by falling share. This finds large sets that annealing has no slope towards.</summary>
    private void RoundShares()
    {
        ulong[] free = [.. everyone];
        foreach (int v in relaxation.Ranked())
        {
            if (free.Has(v))
                free.AndNot(graph[v]);
        }

        if (free.Size() > best.Size())
            free.CopyTo(best);
    }
}
