using System.Runtime.CompilerServices;

namespace SpannerVerify.Kernel.Paths;

/// <summary>
/// The arcs that leave each vertex, in flat arrays. An edge is two arcs, and keeps the number of its place in the list
/// that it was made from. It never changes, unless it is a <see cref="LiveGraph"/>.
/// </summary>
internal class Adjacency
{
    public Adjacency(int vertexCount, IEnumerable<(int U, int V)> edges, Func<int, int, int, double> lengthOf)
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
        Ends = Starts[..^1];
        foreach (var (number, (u, v)) in edges.Index())
        {
            double length = lengthOf(u, v, number);
            Append(u, v, length, number);
            Append(v, u, length, number);
        }
    }

    /// <summary>Shares the other's arrays.</summary>
    protected Adjacency(Adjacency other) =>
        (Starts, Ends, Heads, ArcLengths, ArcLinks) =
        (other.Starts, other.Ends, other.Heads, other.ArcLengths, other.ArcLinks);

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
