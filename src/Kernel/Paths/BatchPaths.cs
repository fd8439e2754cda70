using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpannerVerify.Kernel.Paths;

/// <summary>
/// Shortest paths from a batch of sources at once, each in one lane of a vertex's row of distances. A vertex waits in
/// the queue under the least distance that has fallen in its row, and then passes the whole row on, so it may have to
/// do that again. Sources that lie near each other share most of their paths, and a vertex then has a few turns where
/// Dijkstra's algorithm would give it one for each source. The distances are the same to the bit.
/// <para>
/// Rows are made only for the vertices that a search meets. What it finds is valid until the next search, so one
/// instance serves one thread.
/// </para>
/// </summary>
/// <param name="graph">It may change between searches.</param>
internal sealed class BatchPaths(Adjacency graph)
{
    /// <summary>A set of lanes fits in 32 bits.</summary>
    public const int MostSources = 32;

    private const int TurnsPerLookAtStop = 1 << 12;
    private const uint NotQueued = uint.MaxValue;

    private readonly RoughQueue queue = new();
    private readonly int[] rowOf = new int[graph.VertexCount];

    // Row 0 is that of every vertex not met. Each of its lanes is just beyond the source's radius.
    private Vector<double>[] rows = new Vector<double>[16 * MostSources];
    private uint[] queuedAt = new uint[16];
    private int width;

    /// <summary>The vertices that the last search met. Some lie beyond every radius.</summary>
    public List<int> Met { get; } = [];

    /// <summary>The distances between the sources and a vertex. One beyond its radius means only that.</summary>
    public ReadOnlySpan<Vector<double>> this[int v] => rows.AsSpan(rowOf[v] * width, width);

    /// <summary>How many vectors hold that many lanes.</summary>
    public static int Width(int lanes) => (lanes + Vector<double>.Count - 1) / Vector<double>.Count;

    public ReadOnlySpan<double> Lanes(int v) => MemoryMarshal.Cast<Vector<double>, double>(this[v]);

    /// <param name="sources">One that is down reaches nothing.</param>
    /// <param name="radii">How far to search from each. A negative radius leaves its source out.</param>
    /// <param name="live">If none are given, all are.</param>
    /// <param name="isBackward">Whether the paths lead to the sources.</param>
    /// <param name="stop">Throws.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Search(
        ReadOnlySpan<int> sources,
        ReadOnlySpan<double> radii,
        ReadOnlySpan<ulong> live,
        bool isBackward,
        CancellationToken stop)
    {
        Start(sources, radii, live);
        for (int turns = 0; !queue.IsEmpty; turns++)
        {
            var (u, key) = queue.Dequeue();
            if (turns % TurnsPerLookAtStop == 0)
                stop.ThrowIfCancellationRequested();
            if (key != queuedAt[rowOf[u]])
                continue;
            queuedAt[rowOf[u]] = NotQueued;
            var neighbours = graph.Neighbours(u);
            var lengths = graph.Lengths(u, isBackward);
            for (int arc = 0; arc < neighbours.Length; arc++)
            {
                if (live.IsEmpty || live.Has(neighbours[arc]))
                    Relax(u, neighbours[arc], lengths[arc]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Start(ReadOnlySpan<int> sources, ReadOnlySpan<double> radii, ReadOnlySpan<ulong> live)
    {
        foreach (int v in CollectionsMarshal.AsSpan(Met))
            rowOf[v] = 0;
        Met.Clear();
        queue.Clear();
        width = Width(sources.Length);
        var beyond = MemoryMarshal.Cast<Vector<double>, double>(rows.AsSpan(0, width));
        for (int lane = 0; lane < beyond.Length; lane++)
            beyond[lane] = lane < sources.Length && radii[lane] >= 0 ? Math.BitIncrement(radii[lane]) : 0;
        for (int lane = 0; lane < sources.Length; lane++)
        {
            int source = sources[lane];
            if (radii[lane] < 0 || !(live.IsEmpty || live.Has(source)))
                continue;
            int row = rowOf[source] == 0 ? NewRow(source) : rowOf[source];
            MemoryMarshal.Cast<Vector<double>, double>(rows.AsSpan(row * width, width))[lane] = 0;
            Enqueue(source, 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Relax(int u, int v, double length)
    {
        int row = rowOf[v] == 0 ? NewRow(v) : rowOf[v];
        var from = rows.AsSpan(rowOf[u] * width, width);
        var to = rows.AsSpan(row * width, from.Length);
        var step = new Vector<double>(length);
        var far = new Vector<double>(double.PositiveInfinity);
        var fallen = far;
        for (int i = 0; i < from.Length; i++)
        {
            var through = from[i] + step;
            fallen = Vector.MinNative(fallen, Vector.ConditionalSelect(Vector.LessThan(through, to[i]), through, far));
            to[i] = Vector.MinNative(to[i], through);
        }

        if (fallen == far)
            return;
        double least = fallen[0];
        for (int lane = 1; lane < Vector<double>.Count; lane++)
            least = double.MinNative(least, fallen[lane]);
        Enqueue(v, least);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enqueue(int v, double distance)
    {
        uint key = RoughQueue.Key(distance);
        if (key >= queuedAt[rowOf[v]])
            return;
        queuedAt[rowOf[v]] = key;
        queue.Enqueue(v, key);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NewRow(int v)
    {
        Met.Add(v);
        int row = rowOf[v] = Met.Count;
        if (row == queuedAt.Length)
            Array.Resize(ref queuedAt, 2 * row);
        if ((row + 1) * width > rows.Length)
            Array.Resize(ref rows, 2 * rows.Length);
        for (int i = 0; i < width; i++)
            rows[(row * width) + i] = rows[i];
        queuedAt[row] = NotQueued;
        return row;
    }
}
