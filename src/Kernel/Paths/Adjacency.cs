using System.Runtime.CompilerServices;

namespace SpannerVerify.Kernel.Paths;

/// <summary>
/// The arcs that leave each vertex, in flat arrays. An edge is two arcs, and keeps the number of its place in the list
/// that it was made from. A direction that is closed has an arc of infinite length, so the neighbours are the same both
/// ways. It never changes, unless it is a <see cref="LiveGraph"/>.
/// </summary>
internal class Adjacency
{
    // The length of each arc's opposite. Null where that is its own.
    private readonly double[]? backLengths;

    /// <param name="vertexCount">The vertices are numbered from 0.</param>
    /// <param name="edges">It is read twice.</param>
    /// <param name="lengthOf">Given an arc's tail, its head and the number of its edge.</param>
    /// <param name="isDirected">Whether the two arcs of an edge may differ.</param>
    public Adjacency(
        int vertexCount, IEnumerable<(int U, int V)> edges, Func<int, int, int, double> lengthOf,
        bool isDirected = false)
    {
        Starts = new int[vertexCount + 1];
        foreach (var (u, v) in edges)
        {
            Starts[u + 1]++;
            Starts[v + 1]++;
        }

        for (int v = 0; v < vertexCount; v++)
            Starts[v + 1] = checked(Starts[v + 1] + Starts[v]);
        Heads = new int[Starts[^1]];
        ArcLengths = new double[Starts[^1]];
        ArcLinks = new int[Starts[^1]];
        backLengths = isDirected ? new double[Starts[^1]] : null;
        Ends = Starts[..^1];
        foreach (var (number, (u, v)) in edges.Index())
        {
            double forth = lengthOf(u, v, number);
            double back = isDirected ? lengthOf(v, u, number) : forth;
            backLengths?[Ends[u]] = back;
            backLengths?[Ends[v]] = forth;
            Append(u, v, forth, number);
            Append(v, u, back, number);
        }
    }

    /// <summary>Shares the other's arrays.</summary>
    protected Adjacency(Adjacency other) =>
        (Starts, Ends, Heads, ArcLengths, ArcLinks, backLengths) =
        (other.Starts, other.Ends, other.Heads, other.ArcLengths, other.ArcLinks, other.backLengths);

    public int VertexCount => Ends.Length;

    /// <summary>The arcs of v are those from Starts[v] up to Ends[v].</summary>
    protected int[] Starts { get; set; }

    protected int[] Ends { get; set; }

    protected int[] Heads { get; set; }

    protected double[] ArcLengths { get; set; }

    protected int[] ArcLinks { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Degree(int v) => Ends[v] - Starts[v];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Neighbours(int v) => Heads.AsSpan(Starts[v], Degree(v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Lengths(int v) => ArcLengths.AsSpan(Starts[v], Degree(v));

    /// <summary>The same, or the lengths from the neighbours to v.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Lengths(int v, bool isBackward) =>
        (isBackward ? backLengths ?? ArcLengths : ArcLengths).AsSpan(Starts[v], Degree(v));

    /// <summary>The number of the edge that each arc belongs to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Links(int v) => ArcLinks.AsSpan(Starts[v], Degree(v));

    /// <summary>The length of the shortest arc from u to v, which must have one.</summary>
    public double Length(int u, int v)
    {
        double shortest = double.PositiveInfinity;
        for (int arc = Starts[u]; arc < Ends[u]; arc++)
            shortest = Heads[arc] == v ? Math.Min(shortest, ArcLengths[arc]) : shortest;
        return shortest;
    }

    /// <summary>There must be room after the tail's arcs.</summary>
    protected void Append(int tail, int head, double length, int link)
    {
        int arc = Ends[tail]++;
        (Heads[arc], ArcLengths[arc], ArcLinks[arc]) = (head, length, link);
    }
}
