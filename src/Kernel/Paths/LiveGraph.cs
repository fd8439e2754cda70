namespace SpannerVerify.Kernel.Paths;

/// <summary>
/// The graph under failures. Vertices and links fail and recover, and links are built and taken out, each in time that
/// follows what changes. Failures may overlap, so a part is down until it has recovered as often as it has failed.
/// <para>
/// The arcs of a cut link are bent back into loops, so a search for paths needs no test for links, and only asks which
/// vertices are <see cref="Live"/>. The intact arrays are shared until an arc changes. Many threads may read it while
/// none changes it.
/// </para>
/// </summary>
/// <param name="intact">Its edges are the links, if any are to be cut.</param>
/// <param name="links">The ends of those links.</param>
internal sealed class LiveGraph(Adjacency intact, IReadOnlyList<Link> links) : Adjacency(intact)
{
    private readonly ulong[] live = Bits.AllBut(intact.VertexCount, []);
    private readonly int[] timesFailed = new int[intact.VertexCount];
    private readonly int[] timesCut = new int[links.Count];
    private bool ownsArcs;

    // Once links are built: where each vertex's room ends, and the first arc that no vertex has.
    private int[]? rooms;
    private int firstFree;

    public ReadOnlySpan<ulong> Live => live;

    /// <summary>The ends of each link that the last change took down or brought back. A vertex is both ends.</summary>
    public List<(int U, int V)> Changed { get; } = [];

    public bool IsLive(int vertex) => timesFailed[vertex] == 0;

    public bool IsCut(int link) => timesCut[link] > 0;

    /// <summary>Fails some vertices and links, or takes such a failure back.</summary>
    public void Set(ReadOnlySpan<int> vertices, ReadOnlySpan<int> cutLinks, bool isDown)
    {
        Changed.Clear();
        foreach (int v in vertices)
        {
            if (!Changes(ref timesFailed[v], isDown))
                continue;
            live[v >> 6] ^= 1UL << v;
            Changed.Add((v, v));
        }

        foreach (int link in cutLinks)
        {
            if (!Changes(ref timesCut[link], isDown))
                continue;
            SetCut(links[link].U, links[link].V, link, isDown);
            Changed.Add((links[link].U, links[link].V));
        }
    }

    /// <summary>Cuts or mends one link outright. That is how a link that was built fails.</summary>
    public void SetCut(int u, int v, int link, bool isCut)
    {
        if (!ownsArcs)
            (Heads, ownsArcs) = ([.. Heads], true);
        Heads[Arc(u, link)] = isCut ? u : v;
        Heads[Arc(v, link)] = isCut ? v : u;
    }

    /// <summary>Builds a link in a graph without directions. No other link at its ends may have its number.</summary>
    public void Add(int u, int v, double length, int link)
    {
        MakeRoom(u);
        Append(u, v, length, link);
        MakeRoom(v);
        Append(v, u, length, link);
    }

    /// <summary>Takes out a link that was built. The other arcs keep their order.</summary>
    public void Remove(int u, int v, int link)
    {
        foreach (int tail in (ReadOnlySpan<int>)[u, v])
        {
            int arc = Arc(tail, link);
            Ends[tail]--;
            Move(from: arc + 1, to: arc, count: Ends[tail] - arc);
        }
    }

    private static bool Changes(ref int times, bool isDown)
    {
        times += isDown ? 1 : -1;
        return times == (isDown ? 1 : 0);
    }

    private int Arc(int tail, int link) => Starts[tail] + Links(tail).IndexOf(link);

    /// <summary>A vertex whose room is full moves to the end of the arrays, into twice as much.</summary>
    private void MakeRoom(int v)
    {
        if (rooms is null)
            (Starts, Ends, rooms, firstFree) = ([.. Starts], [.. Ends], [.. Ends], Heads.Length);
        if (Ends[v] < rooms[v])
            return;
        int degree = Degree(v);
        rooms[v] = firstFree + (2 * degree) + 2;
        if (rooms[v] > Heads.Length)
        {
            int size = 2 * rooms[v];
            (Heads, ArcLengths, ArcLinks) = (Grown(Heads, size), Grown(ArcLengths, size), Grown(ArcLinks, size));
            ownsArcs = true;
        }

        Move(from: Starts[v], to: firstFree, degree);
        (Starts[v], Ends[v], firstFree) = (firstFree, firstFree + degree, rooms[v]);

        static T[] Grown<T>(T[] array, int size)
        {
            Array.Resize(ref array, size);
            return array;
        }
    }

    private void Move(int from, int to, int count)
    {
        Array.Copy(Heads, from, Heads, to, count);
        Array.Copy(ArcLengths, from, ArcLengths, to, count);
        Array.Copy(ArcLinks, from, ArcLinks, to, count);
    }
}
