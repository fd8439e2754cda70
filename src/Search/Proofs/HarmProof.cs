using SpannerVerify.Search.Covers;

namespace SpannerVerify.Search.Proofs;

/// <summary>
/// Proves that a failure set harms at least so many, by bounding the largest independent set of its bad pairs from
/// above. This is a branch and bound that takes only the steps that the checker knows: it drops dominated vertices,
/// bounds components apart, prices cliques, and branches on a vertex. The time is exponential at worst. Once the effort
/// is spent, each open branch is closed with a partition into cliques, so the proof is whole and shows less.
/// </summary>
internal sealed class HarmProof(HarmWriter writer, PairSet graph, Budget effort)
{
    /// <summary>About ten seconds, and the same on every machine.</summary>
    public const long DefaultEffort = 5_000_000_000;

    // The checker follows no more levels.
    private const int MostDepth = 200;
    private const int AnnealingPerPair = 100;

    private readonly CoverSteps steps = new(graph.Count);
    private readonly IndependentSetSearch cuts = new(graph, effort);

    /// <summary>
    /// Writes the proof, with no <see cref="Step"/> before it, and returns the loss that it shows. That is less than
    /// wanted only if the loss is, or if the work was stopped or spent. Both rows of a bad pair must hold it.
    /// </summary>
    public static int Write(
        ProofWriter proof, PairSet bad, ReadOnlySpan<ulong> live, int wanted, CancellationToken cancellation)
    {
        using var effort = new Budget(DefaultEffort, cancellation);
        return Write(proof, bad, live, wanted, effort);
    }

    /// <summary>The same with a given effort.</summary>
    public static int Write(ProofWriter proof, PairSet bad, ReadOnlySpan<ulong> live, int wanted, Budget effort)
    {
        var writer = new HarmWriter(proof, [.. Enumerable.Range(0, bad.Count)]);
        int largest = new HarmProof(writer, bad, effort).Bound([.. live], live.Size() - wanted, null, depth: 0);
        return live.Size() - largest;
    }

    /// <summary>
    /// Bounds the independent sets of the live vertices, which it uses up. Unless the effort runs out, the bound is at
    /// most the goal or else exact.
    /// </summary>
    private int Bound(ulong[] live, int goal, CliqueRelaxation? relaxation, int depth)
    {
        // As in the checker: what the closed branches may hold, and the sum over the parts that were cut off.
        int most = 0;
        int apart = 0;
        while (depth < MostDepth && IsOpen(live, Math.Max(goal, most) - apart))
        {
            apart += DropDominated(live);
            int room = Math.Max(goal, most) - apart;
            if (!IsOpen(live, room))
                break;

            // The whole graph may be large, so even its last component moves to a graph with short rows.
            var components = steps.Components(graph, live).OrderBy(part => part.Size());
            var parts = components.SkipLast(depth == 0 ? 0 : 1).ToList();
            if (parts.Count > 0)
            {
                apart += BoundParts(live, parts, room, depth);
                continue;
            }

            relaxation = (relaxation ?? new CliqueRelaxation(graph.Count, effort)).Within(live);
            cuts.Tighten(relaxation, needed: room + 1);
            if (room >= 0 && writer.DropByPrices(live, room, relaxation.Priced))
            {
                most = Math.Max(most, apart + room);
                continue;
            }

            int v = cuts.MostContested(live, relaxation.Shares);
            live.Exclude(v);
            ulong[] beside = [.. live];
            beside.AndNot(graph[v]);
            writer.Branch(v);
            most = Math.Max(most, apart + 1 + Bound(beside, room - 1, relaxation, depth + 1));
        }

        return Math.Max(most, apart + writer.Close(graph, live));
    }

    private bool IsOpen(ulong[] live, int room)
    {
        effort.GuardStack();
        effort.Spend(live.Size() * (4L * graph.Words + 16));
        return !effort.IsSpent && steps.CliqueBound(graph, live) > Math.Max(room, 0);
    }

    /// <summary>Cuts off each component, with a goal that leaves the others what their cliques allow them.</summary>
    private int BoundParts(ulong[] live, List<ulong[]> parts, int room, int depth)
    {
        int sum = 0;
        int inRest = steps.CliqueBound(graph, live);
        foreach (ulong[] part in parts.TakeWhile(_ => !effort.IsSpent))
        {
            live.AndNot(part);
            inRest -= steps.CliqueBound(graph, part);

            // The copy must not be cancelled half way.
            var copy = HardCover.Induced(graph, part, new Budget(long.MaxValue, CancellationToken.None));
            var search = new HarmProof(writer.Part(part), copy, effort);
            ulong[] everyone = Bits.AllBut(copy.Count, []);
            int goal = Math.Max(room - sum - inRest, live.Next() < 0 ? 0 : search.LargeSet(everyone));
            sum += search.Bound(everyone, goal, null, depth + 1);
        }

        return sum;
    }

    /// <summary>The size of some independent set. No goal below it can be met, and a higher one prunes more.</summary>
    private int LargeSet(ulong[] everyone)
    {
        ulong[] best = new ulong[graph.Words];
        if (steps.GreedyIndependent(graph, everyone, best) < steps.CliqueBound(graph, everyone))
            new CoverAnnealing(graph, effort).Improve(best, (long)AnnealingPerPair * graph.Count * graph.Count);
        return best.Size();
    }

    /// <summary>Drops dominated vertices, and cuts off those that are left alone. Returns how many those are.</summary>
    private int DropDominated(ulong[] live)
    {
        ulong[] around = new ulong[graph.Words];
        ulong[] alone = new ulong[graph.Words];
        for (int before = -1; before != live.Size();)
        {
            before = live.Size();
            for (int u = live.Next(); u >= 0 && !effort.IsSpent; u = live.Next(u + 1))
            {
                live.CopyTo(around);
                around.And(graph[u]);
                int degree = around.Size();
                effort.Spend((degree + 4L) * (graph.Words + 4));
                for (int v = around.Next(); v >= 0; v = around.Next(v + 1))
                {
                    if (around.Shared(graph[v]) < degree - 1)
                        continue;
                    writer.Dominated(v, u);
                    live.Exclude(v);
                    around.Exclude(v);
                    degree--;
                }

                if (degree == 0)
                {
                    live.Exclude(u);
                    alone.Include(u);
                }
            }
        }

        return writer.CountApart(alone);
    }
}
