namespace SpannerVerify.Kernel.Paths;

/// <summary>Each vertex's neighbours and the lengths to them, in flat arrays.</summary>
internal sealed class Adjacency
{
    private readonly int[] starts;
    private readonly int[] neighbours;
    private readonly double[] lengths;

    public Adjacency(int n, IEnumerable<(int U, int V)> edges, Func<int, int, double> lengthOf)
    {
        starts = new int[n + 1];
        foreach (var (u, v) in edges)
        {
            starts[u + 1]++;
            starts[v + 1]++;
        }

        for (int v = 0; v < n; v++)
            starts[v + 1] = checked(starts[v + 1] + starts[v]);
        neighbours = new int[starts[n]];
        lengths = new double[starts[n]];
        int[] next = [.. starts];
        foreach (var (u, v) in edges)
        {
            double length = lengthOf(u, v);
            lengths[next[u]] = length;
            lengths[next[v]] = length;
            neighbours[next[u]] = v;
            next[u]++;
            neighbours[next[v]] = u;
            next[v]++;
        }
    }

    private Adjacency(Adjacency other) =>
        (starts, neighbours, lengths) = (other.starts, other.neighbours, [.. other.lengths]);

    public int VertexCount => starts.Length - 1;

    public ReadOnlySpan<int> Neighbours(int v) => neighbours.AsSpan(starts[v]..starts[v + 1]);

    public ReadOnlySpan<double> Lengths(int v) => lengths.AsSpan(starts[v]..starts[v + 1]);

    /// <summary>The length of an edge that exists.</summary>
    public double Length(int u, int v) => Lengths(u)[Neighbours(u).IndexOf(v)];

    /// <summary>The same graph with lengths of its own, which <see cref="SetLength"/> may change.</summary>
    public Adjacency Copy() => new(this);

    public void SetLength(int u, int v, double length)
    {
        lengths[starts[u] + Neighbours(u).IndexOf(v)] = length;
        lengths[starts[v] + Neighbours(v).IndexOf(u)] = length;
    }
}
