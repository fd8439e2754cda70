namespace SpannerVerify.Search.Covers;

/// <summary>
/// Searches for an independent set above a given size. Each node of the search shrinks the graph with a
/// <see cref="CoverKernel"/>, bounds it with a <see cref="CliqueRelaxation"/> that starts from its parent's, and drops
/// the vertices that the bound rules out. It then splits off a component, or branches on a vertex, which is either in
/// the set or not. The time is exponential at worst.
/// </summary>
internal sealed class IndependentSetSearch(PairSet graph, Budget effort)
{
    private const int StepsPerRound = 5;

    // A node branches once a round closes no more than this part of the gap between its bound and its goal.
    private const double LeastProgress = 0.05;

    // A node is reduced and bounded again once no more than this part of its vertices is left.
    private const double WorthRepeating = 0.95;

    private readonly CoverSteps steps = new(graph.Count);

    /// <summary>
    /// A largest independent set of the vertices if it exceeds <paramref name="toBeat"/>, and otherwise null. Once the
    /// effort is spent, null proves nothing and a set need not be a largest one.
    /// </summary>
    public ulong[]? Largest(ulong[] vertices, CliqueRelaxation start, int toBeat)
    {
        effort.GuardStack();
        ulong[] live = [.. vertices];
        var kernel = new CoverKernel(graph, live, effort);
        var relaxation = start;
        ulong[]? best = null;
        while (!effort.IsSpent)
        {
            kernel.Reduce();
            int needed = toBeat + 1 - kernel.Gain;
            relaxation = relaxation.Within(live);
            Tighten(relaxation, needed);
            if (relaxation.Bound < needed || effort.IsSpent)
                break;
            if (DropHopeless(live, relaxation, needed))
                continue;

            ulong[] part = SmallestComponent(live);
            bool isLast = part.Size() < live.Size() || live.Next() < 0;
            var found = isLast ? Split(live, part, relaxation, needed) : Branch(live, relaxation, needed);
            if (found is not null)
            {
                kernel.Unfold(found);
                best = found;
                toBeat = found.Size();
            }

            if (isLast)
                break;
        }

        kernel.Restore();
        return best;
    }

    /// <summary>Adds cliques and moves prices, stopping early if the bound falls below the goal.</summary>
    public void Round(CliqueRelaxation relaxation, int needed)
    {
        for (int step = 0; step < StepsPerRound && relaxation.Bound >= needed && !effort.IsSpent; step++)
        {
            if (step == 1)
                CliqueCuts.Add(graph, relaxation, effort);
            relaxation.Step();
        }
    }

    /// <summary>Runs rounds for as long as the bound nears the goal fast enough.</summary>
    public void Tighten(CliqueRelaxation relaxation, int needed)
    {
        double before = double.PositiveInfinity;
        while (relaxation.Bound >= needed && !effort.IsSpent)
        {
            Round(relaxation, needed);
            double progress = before - relaxation.Bound;
            if (progress <= LeastProgress * (relaxation.Bound - needed))
                break;
            before = relaxation.Bound;
        }
    }

    /// <summary>Drops the vertices that no set of the needed size holds. Returns whether they were many.</summary>
    private static bool DropHopeless(ulong[] live, CliqueRelaxation relaxation, int needed)
    {
        int before = live.Size();
        for (int v = live.Next(); v >= 0; v = live.Next(v + 1))
        {
            if (relaxation.BoundWith(v) < needed)
                live.Exclude(v);
        }

        return live.Size() < before * WorthRepeating;
    }

    private ulong[] SmallestComponent(ulong[] live)
    {
        effort.Spend(live.Size() * (2L * graph.Words + 4));
        return steps.Components(graph, live).MinBy(part => part.Size()) ?? live;
    }

    /// <summary>Searches one component and then the rest, each for what the other cannot supply.</summary>
    private ulong[]? Split(ulong[] live, ulong[] part, CliqueRelaxation relaxation, int needed)
    {
        if (live.Next() < 0)
            return needed <= 0 ? new ulong[graph.Words] : null;
        live.AndNot(part);
        var rest = relaxation.Within(live);
        if (Largest(part, relaxation, needed - 1 - (int)rest.Bound) is not { } inPart)
            return null;
        var inRest = Largest(live, rest, needed - 1 - inPart.Size());
        inRest?.Or(inPart);
        return inRest;
    }

    /// <summary>Searches the sets that hold one vertex, and takes it out of the live ones.</summary>
    private ulong[]? Branch(ulong[] live, CliqueRelaxation relaxation, int needed)
    {
        int v = MostContested(live, relaxation.Shares);
        live.Exclude(v);
        ulong[] beside = [.. live];
        beside.AndNot(graph[v]);
        var found = Largest(beside, relaxation, needed - 2);
        found?.Include(v);
        return found;
    }

    /// <summary>The vertex with the largest product of its own share and its neighbours' shares.</summary>
    public int MostContested(ulong[] live, ReadOnlySpan<double> shares)
    {
        ulong[] sharing = [.. live];
        for (int v = live.Next(); v >= 0; v = live.Next(v + 1))
        {
            if (shares[v] == 0)
                sharing.Exclude(v);
        }

        int top = live.Next();
        double most = 0;
        ulong[] around = new ulong[graph.Words];
        for (int v = sharing.Next(); v >= 0; v = sharing.Next(v + 1))
        {
            sharing.CopyTo(around);
            around.And(graph[v]);
            double opposed = 0;
            for (int u = around.Next(); u >= 0; u = around.Next(u + 1))
                opposed += shares[u];
            effort.Spend(4L * (graph.Words + around.Size()));
            double score = shares[v] * opposed;
            if (score > most)
                (top, most) = (v, score);
        }

        return top;
    }
}
