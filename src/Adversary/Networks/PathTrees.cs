using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpannerVerify.Adversary.Networks;

/// <summary>
/// Keeps a tree of shortest paths from each root, as far as its horizon. A failure lengthens only the paths to the
/// vertices that hang below it, so those are taken off the tree, and Dijkstra resumes from their neighbours. A path
/// that a recovery shortens runs through what came back, so Dijkstra resumes from there. A change costs a look at every
/// row, and beyond that only the distances that it touches. These are logged, so a trial is cheap to take back.
/// </summary>
internal sealed class PathTrees(Problem problem, LiveGraph graph, CountedPairs pairs)
    : GoodPairs(problem, graph, pairs)
{
    private const int NoParent = -1;
    private const int StepsPerRow = 6;
    private const int StepsPerWrite = 40;

    private readonly List<Node[]> trees = [];
    private readonly List<(int Row, int Vertex, Node Node)> log = [];
    private readonly List<int> orphans = [];
    private readonly PriorityQueue<int, double> queue = new();
    private long good;
    private long goodBefore;

    private static Node Unreached => new(double.PositiveInfinity, NoParent);

    public override bool Prepare(CancellationToken stop)
    {
        while (trees.Count < Rows.Count && !stop.IsCancellationRequested)
        {
            int row = trees.Count;
            trees.Add(new Node[Graph.VertexCount]);
            Array.Fill(trees[row], Unreached);
            Attach(row, Rows[row].Root);
            Grow(row);
            log.Clear();
        }

        return trees.Count == Rows.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Set(int unit, bool failed)
    {
        base.Set(unit, failed);
        log.Clear();
        goodBefore = good;
        for (int row = 0; row < trees.Count; row++)
        {
            if (failed)
                Prune(row);
            else
                AttachChanged(row);
            if (queue.Count > 0)
                Grow(row);
        }

        Work += (StepsPerRow * trees.Count * (long)Graph.Changed.Count) + (StepsPerWrite * (log.Count + 1L));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Undo(int unit, bool failed)
    {
        base.Undo(unit, failed);
        for (int i = log.Count - 1; i >= 0; i--)
            trees[log[i].Row][log[i].Vertex] = log[i].Node;
        good = goodBefore;
    }

    public override long Weigh() => good;

    protected override bool IsGood(int row, int partner) => Rows[row].Worth(partner, trees[row][partner].Distance) > 0;

    /// <summary>Takes off the tree all that hung from the failed parts, and queues what can hang elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prune(int row)
    {
        var tree = trees[row];
        orphans.Clear();
        foreach (var (u, v) in Graph.Changed)
        {
            if (u == v ? tree[v].Parent != NoParent : tree[v].Parent == u)
                Detach(row, v);
            else if (tree[u].Parent == v)
                Detach(row, u);
        }

        for (int i = 0; i < orphans.Count; i++)
        {
            int parent = orphans[i];
            foreach (int child in Graph.Neighbours(parent))
            {
                if (tree[child].Parent == parent)
                    Detach(row, child);
            }
        }

        foreach (int orphan in orphans)
            Attach(row, orphan);
    }

    private void Detach(int row, int v)
    {
        Write(row, v, Unreached);
        orphans.Add(v);
    }

    private void AttachChanged(int row)
    {
        foreach (var (u, v) in Graph.Changed)
        {
            Attach(row, u);
            if (v != u)
                Attach(row, v);
        }
    }

    /// <summary>Hangs a vertex from its best neighbour, if that is an improvement. A root hangs from itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Attach(int row, int v)
    {
        var tree = trees[row];
        var best = v == Rows[row].Root ? new Node(0, v) : Unreached;
        var heads = Graph.Neighbours(v);
        var lengths = Graph.Lengths(v);
        for (int arc = 0; arc < heads.Length; arc++)
        {
            double through = tree[heads[arc]].Distance + lengths[arc];
            if (through < best.Distance)
                best = new Node(through, heads[arc]);
        }

        if (best.Distance < tree[v].Distance)
            Improve(row, v, best);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow(int row)
    {
        var tree = trees[row];
        while (queue.TryDequeue(out int u, out double distance))
        {
            if (distance > tree[u].Distance)
                continue;
            var heads = Graph.Neighbours(u);
            var lengths = Graph.Lengths(u);
            for (int arc = 0; arc < heads.Length; arc++)
            {
                double through = distance + lengths[arc];
                if (through < tree[heads[arc]].Distance)
                    Improve(row, heads[arc], new Node(through, u));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Improve(int row, int v, Node node)
    {
        if (node.Distance > Rows[row].Horizon || !Graph.IsLive(v))
            return;
        Write(row, v, node);
        queue.Enqueue(v, node.Distance);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Write(int row, int v, Node node)
    {
        ref var known = ref trees[row][v];
        log.Add((row, v, known));
        good += Rows[row].Worth(v, node.Distance) - Rows[row].Worth(v, known.Distance);
        known = node;
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Node(double Distance, int Parent);
}
