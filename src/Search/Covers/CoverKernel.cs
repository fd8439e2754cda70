namespace SpannerVerify.Search.Covers;

/// <summary>
/// Shrinks a graph by rules that keep a largest independent set within reach, and turns an independent set of what is
/// left into one of the graph. The rules are Xiao and Nagamochi's unconfined vertices and funnels. They include
/// domination and the folding of vertices of degree 2. A pass costs a few operations on rows for each pair.
/// </summary>
/// <param name="graph">Folding adds edges to it, until <see cref="Restore"/>.</param>
/// <param name="live">Shrinks to the vertices that are left.</param>
/// <param name="effort">The rules stop early when it is spent.</param>
internal sealed class CoverKernel(PairSet graph, ulong[] live, Budget effort)
{
    // Each step adds one vertex to the set: the first, or the second if the set has one of the first's rivals.
    private readonly Stack<(int First, int Second, int[] Rivals)> steps = [];
    private readonly Stack<(int Vertex, ulong[] Row)> changed = [];
    private readonly ulong[] around = new ulong[graph.Words];
    private readonly ulong[] once = new ulong[graph.Words];
    private readonly ulong[] outside = new ulong[graph.Words];

    /// <summary>By how much a largest independent set of the graph exceeds one of the live vertices.</summary>
    public int Gain => steps.Count;

    public void Reduce()
    {
        int before;
        do
        {
            before = live.Size();
            for (int v = live.Next(); v >= 0 && !effort.IsSpent; v = live.Next(v + 1))
            {
                if (IsUnconfined(v))
                    live.Exclude(v);
                else
                    Fold(v);
            }
        }
        while (live.Size() < before);
    }

    /// <summary>Adds <see cref="Gain"/> vertices to an independent set of the live vertices.</summary>
    public void Unfold(ulong[] independent)
    {
        foreach (var (first, second, rivals) in steps)
            independent.Include(Array.Exists(rivals, v => independent.Has(v)) ? second : first);
    }

    /// <summary>Takes the edges that folding added out of the graph.</summary>
    public void Restore()
    {
        while (changed.TryPop(out var old))
            old.Row.CopyTo(graph[old.Vertex]);
    }

    /// <summary>
    /// Supposes that every largest set holds v, and collects vertices that all must then hold too. A neighbour u of
    /// just one of them could replace that one, unless the set has another of u's neighbours. If u has one such
    /// neighbour it is collected. If it has none the supposition is false, and v can go.
    /// </summary>
    private bool IsUnconfined(int v)
    {
        live.CopyTo(once);
        once.And(graph[v]);
        live.CopyTo(outside);
        outside.AndNot(once);
        outside.Exclude(v);
        while (true)
        {
            int forced = -1;
            effort.Spend((once.Size() + 4L) * (graph.Words + 4));
            for (int u = once.Next(); u >= 0; u = once.Next(u + 1))
            {
                int escapes = outside.Shared(graph[u]);
                if (escapes == 0)
                    return true;
                if (escapes == 1 && forced < 0)
                    forced = u;
            }

            if (forced < 0 || effort.IsSpent)
                return false;
            outside.CopyTo(around);
            around.And(graph[forced]);
            int collected = around.Next();
            var row = graph[collected];
            for (int word = 0; word < once.Length; word++)
                once[word] = (once[word] & ~row[word]) | (outside[word] & row[word]);
            outside.AndNot(row);
            outside.Exclude(collected);
        }
    }

    /// <summary>
    /// If v's neighbours but one, u, form a clique, some largest set has exactly one of u and v. Both go, with their
    /// common neighbours, and v's other neighbours are joined to u's, so that any set of the rest leaves one free.
    /// </summary>
    private void Fold(int v)
    {
        live.CopyTo(around);
        around.And(graph[v]);
        int stranger = FirstStranger();
        if (stranger < 0)
        {
            live.AndNot(around);
            live.Exclude(v);
            steps.Push((v, v, []));
            return;
        }

        // Of two neighbours that are not joined, one must be u.
        around.CopyTo(once);
        once.AndNot(graph[stranger]);
        once.Exclude(stranger);
        int u = once.Size() == 1 && IsCliqueWithout(once.Next()) ? once.Next() : stranger;
        if (!IsCliqueWithout(u))
            return;

        live.Exclude(u);
        live.Exclude(v);
        for (int word = 0; word < live.Length; word++)
            live[word] &= ~(graph[u][word] & graph[v][word]);
        around.And(live);
        live.CopyTo(outside);
        outside.And(graph[u]);
        int[] rivals = around.Members();
        Join(rivals, outside);
        Join(outside.Members(), around);
        steps.Push((v, u, rivals));
    }

    private void Join(int[] vertices, ulong[] others)
    {
        effort.Spend(vertices.Length * (graph.Words + 16L));
        foreach (int v in vertices)
        {
            if (others.Shared(graph[v]) == others.Size())
                continue;
            changed.Push((v, graph[v].ToArray()));
            graph[v].Or(others);
        }
    }

    private bool IsCliqueWithout(int u)
    {
        around.Exclude(u);
        bool isClique = FirstStranger() < 0;
        around.Include(u);
        return isClique;
    }

    /// <summary>A member of <see cref="around"/> that is not joined to all the others, or −1.</summary>
    private int FirstStranger()
    {
        int others = around.Size() - 1;
        for (int w = around.Next(); w >= 0; w = around.Next(w + 1))
        {
            effort.Spend(graph.Words + 4);
            if (around.Shared(graph[w]) < others)
                return w;
        }

        return -1;
    }
}
