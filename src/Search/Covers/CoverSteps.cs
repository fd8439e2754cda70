using System.Numerics;

namespace SpannerVerify.Search.Covers;

/// <summary>
/// The polynomial steps of <see cref="VertexCover"/>, each on the graph that the live vertices induce.
/// </summary>
internal sealed class CoverSteps(int count)
{
    private readonly ulong[] first = new ulong[Bits.Words(count)];
    private readonly ulong[] second = new ulong[Bits.Words(count)];
    private readonly int[] degrees = new int[count];

    public static int HighestDegree(PairSet pairs, ReadOnlySpan<ulong> live)
    {
        int top = -1;
        int most = -1;
        for (int v = live.Next(); v >= 0; v = live.Next(v + 1))
        {
            int degree = live.Shared(pairs[v]);
            if (degree > most)
                (top, most) = (v, degree);
        }

        return top;
    }

    /// <summary>
    /// Drops each vertex that is joined to a neighbour u and to all of u's other neighbours, since u can stand in for
    /// it in any independent set. Vertices left alone move to <paramref name="taken"/>; returns how many.
    /// A cancellation leaves the rest as they are.
    /// </summary>
    public int Reduce(PairSet pairs, Span<ulong> live, Span<ulong> taken, CancellationToken cancellation)
    {
        Span<ulong> around = first;
        Span<ulong> dominating = second;
        int moved = 0;
        bool again = true;
        while (again)
        {
            again = false;
            for (int u = live.Next(); u >= 0; u = live.Next(u + 1))
            {
                if (cancellation.IsCancellationRequested)
                    return moved;
                live.CopyTo(around);
                around.And(pairs[u]);
                around.CopyTo(dominating);
                for (int w = around.Next(); w >= 0 && dominating.Next() >= 0; w = around.Next(w + 1))
                {
                    bool stays = dominating.Has(w);
                    dominating.And(pairs[w]);
                    if (stays)
                        dominating.Include(w);
                }

                live.AndNot(dominating);
                again |= dominating.Next() >= 0;
                if (dominating.SequenceEqual(around))
                {
                    live.Exclude(u);
                    taken.Include(u);
                    moved++;
                }
            }
        }

        return moved;
    }

    /// <summary>An upper bound on an independent set: it meets each clique of a partition at most once.</summary>
    public int CliqueBound(PairSet pairs, ReadOnlySpan<ulong> live)
    {
        Span<ulong> rest = first;
        Span<ulong> candidates = second;
        live.CopyTo(rest);
        int cliques = 0;
        for (; rest.Next() >= 0; cliques++)
        {
            rest.CopyTo(candidates);
            for (int v = candidates.Next(); v >= 0; v = candidates.Next(v + 1))
            {
                rest.Exclude(v);
                candidates.And(pairs[v]);
            }
        }

        return cliques;
    }

    /// <summary>Writes the connected component of the least live vertex.</summary>
    public void FirstComponent(PairSet pairs, ReadOnlySpan<ulong> live, Span<ulong> component)
    {
        Span<ulong> waiting = first;
        component.Clear();
        waiting.Clear();
        for (int v = live.Next(); v >= 0; v = waiting.Next())
        {
            component.Include(v);
            var row = pairs[v];
            for (int word = 0; word < waiting.Length; word++)
                waiting[word] = (waiting[word] | row[word]) & live[word] & ~component[word];
        }
    }

    public List<ulong[]> Components(PairSet pairs, ReadOnlySpan<ulong> live)
    {
        List<ulong[]> components = [];
        ulong[] rest = [.. live];
        while (rest.Next() >= 0)
        {
            ulong[] component = new ulong[rest.Length];
            FirstComponent(pairs, rest, component);
            rest.AndNot(component);
            components.Add(component);
        }

        return components;
    }

    /// <summary>Repeatedly takes a vertex of lowest degree, or once cancelled, simply the least.</summary>
    public int GreedyIndependent(
        PairSet pairs, ReadOnlySpan<ulong> live, Span<ulong> independent, CancellationToken cancellation = default)
    {
        Span<ulong> rest = first;
        Span<ulong> dropped = second;
        live.CopyTo(rest);
        independent.Clear();
        for (int v = rest.Next(); v >= 0 && !cancellation.IsCancellationRequested; v = rest.Next(v + 1))
            degrees[v] = rest.Shared(pairs[v]);
        for (int pick = rest.Next(); pick >= 0; pick = rest.Next())
        {
            bool usesDegrees = !cancellation.IsCancellationRequested;
            for (int v = pick; v >= 0 && usesDegrees; v = rest.Next(v + 1))
                pick = degrees[v] < degrees[pick] ? v : pick;
            independent.Include(pick);
            rest.Exclude(pick);
            rest.CopyTo(dropped);
            dropped.And(pairs[pick]);
            rest.AndNot(dropped);
            if (usesDegrees)
                LowerDegrees(pairs, rest, dropped);
        }

        return independent.Size();
    }

    // Visiting the dropped vertices' neighbours is quicker when they are few and the rows are long.
    private void LowerDegrees(PairSet pairs, ReadOnlySpan<ulong> rest, ReadOnlySpan<ulong> dropped)
    {
        if (dropped.Size() >= rest.Length)
        {
            for (int v = rest.Next(); v >= 0; v = rest.Next(v + 1))
                degrees[v] -= dropped.Shared(pairs[v]);
            return;
        }

        for (int u = dropped.Next(); u >= 0; u = dropped.Next(u + 1))
        {
            var row = pairs[u];
            for (int word = 0; word < rest.Length; word++)
            {
                for (ulong around = row[word] & rest[word]; around != 0; around &= around - 1)
                    degrees[(word << 6) + BitOperations.TrailingZeroCount(around)]--;
            }
        }
    }
}
