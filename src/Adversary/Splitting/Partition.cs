using System.Runtime.CompilerServices;

namespace SpannerVerify.Adversary.Splitting;

/// <summary>
/// Some failed vertices, and the survivors in parts that no edge joins. A part need not be connected, which spares a
/// search after each change. So <see cref="Pairs"/> is an upper bound on the connected pairs, and is exact after
/// <see cref="Recount"/>.
/// </summary>
internal sealed class Partition
{
    public const int Failed = -1;

    private readonly Adjacency graph;
    private readonly int[] partOf;
    private readonly int[] sizes;
    private readonly Stack<int> unusedParts = new();
    private readonly int[] failed;
    private readonly int[] placeInFailed;
    private readonly int[] queue;

    // The number of the last search that met each vertex.
    private readonly long[] metBy;
    private long searches;

    public Partition(Adjacency graph)
    {
        int n = graph.VertexCount;
        this.graph = graph;
        (partOf, sizes, failed, placeInFailed) = (new int[n], new int[n + 1], new int[n], new int[n]);
        (queue, metBy) = (new int[n], new long[n]);
    }

    public int FailedCount { get; private set; }

    public ReadOnlySpan<int> FailedVertices => failed.AsSpan(0, FailedCount);

    /// <summary>The pairs that share a part.</summary>
    public long Pairs { get; private set; }

    public int this[int v] => partOf[v];

    public int Size(int part) => sizes[part];

    /// <summary>It must get a vertex at once.</summary>
    public int NewPart() => unusedParts.Pop();

    public void Load(ReadOnlySpan<int> vertices)
    {
        Array.Clear(partOf);
        FailedCount = 0;
        foreach (int v in vertices)
            AddFailed(v);
        Recount();
    }

    /// <summary>Makes each connected component a part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Recount()
    {
        int unseen = partOf.Length;
        for (int v = 0; v < partOf.Length; v++)
            partOf[v] = partOf[v] == Failed ? Failed : unseen;
        Array.Clear(sizes);
        sizes[unseen] = partOf.Length - FailedCount;
        Pairs = (long)sizes[unseen] * (sizes[unseen] - 1) / 2;
        unusedParts.Clear();
        for (int part = 0; part < unseen; part++)
            unusedParts.Push(part);
        for (int v = 0; v < partOf.Length; v++)
        {
            if (partOf[v] == unseen)
                Flood(v, NewPart());
        }

        if (FailedCount == partOf.Length)
            unusedParts.Push(unseen);
    }

    /// <summary>Puts a vertex into a part, or fails it. The caller sees to it that no edge joins two parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(int v, int part)
    {
        int old = partOf[v];
        if (old == Failed)
        {
            int last = failed[--FailedCount];
            (failed[placeInFailed[v]], placeInFailed[last]) = (last, placeInFailed[v]);
        }
        else
        {
            Pairs -= --sizes[old];
            if (sizes[old] == 0)
                unusedParts.Push(old);
        }

        partOf[v] = part;
        if (part == Failed)
            AddFailed(v);
        else
            Pairs += sizes[part]++;
    }

    /// <summary>Brings a failed vertex back, and makes one part of all those beside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Recover(int v)
    {
        int largest = Failed;
        foreach (int neighbour in graph.Neighbours(v))
        {
            if (partOf[neighbour] != Failed && (largest == Failed || sizes[partOf[neighbour]] > sizes[largest]))
                largest = partOf[neighbour];
        }

        Move(v, largest == Failed ? NewPart() : largest);
        foreach (int neighbour in graph.Neighbours(v))
        {
            if (partOf[neighbour] != Failed && partOf[neighbour] != largest)
                Flood(neighbour, largest);
        }
    }

    /// <summary>
    /// Gives a part of its own to each piece beside a failed vertex that a search of about so many steps goes through.
    /// A search that meets an earlier one, which gave up, is in a piece that is too large.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SplitAround(int v, int part, int mostSteps)
    {
        long firstSearch = searches + 1;
        foreach (int start in graph.Neighbours(v))
        {
            if (partOf[start] != part || metBy[start] >= firstSearch)
                continue;
            int size = PieceOf(start, firstSearch, mostSteps);
            if (size == 0 || size == sizes[part])
                continue;
            int own = NewPart();
            foreach (int member in queue.AsSpan(0, size))
                Move(member, own);
        }
    }

    /// <summary>Leaves the piece in the queue and returns its size, or 0 if it is too large.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PieceOf(int start, long firstSearch, int stepsLeft)
    {
        metBy[start] = ++searches;
        queue[0] = start;
        int size = 1;
        for (int next = 0; next < size; next++)
        {
            stepsLeft -= graph.Degree(queue[next]);
            if (stepsLeft < 0)
                return 0;
            foreach (int v in graph.Neighbours(queue[next]))
            {
                if (partOf[v] == Failed || metBy[v] == searches)
                    continue;
                if (metBy[v] >= firstSearch)
                    return 0;
                metBy[v] = searches;
                queue[size++] = v;
            }
        }

        return size;
    }

    /// <summary>Moves a vertex, and all of its part that is connected to it, to another part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flood(int start, int part)
    {
        int old = partOf[start];
        Move(start, part);
        queue[0] = start;
        for (int next = 0, size = 1; next < size; next++)
        {
            foreach (int v in graph.Neighbours(queue[next]))
            {
                if (partOf[v] != old)
                    continue;
                Move(v, part);
                queue[size++] = v;
            }
        }
    }

    private void AddFailed(int v)
    {
        partOf[v] = Failed;
        placeInFailed[v] = FailedCount;
        failed[FailedCount++] = v;
    }
}
