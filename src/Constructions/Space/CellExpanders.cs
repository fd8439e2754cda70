namespace SpannerVerify.Constructions.Space;

/// <summary>
/// Random matchings between the well-separated quadtree cells that hold many points. They spread long edges over all
/// of a cell's points, so that failing a strip of points does not cut off what lies behind it. They prove nothing.
/// <para>
/// The pairs are those of a <see cref="PairDecomposition"/>, but the descent stops at small cells, so it costs only
/// the pairs of large ones.
/// </para>
/// </summary>
internal sealed class CellExpanders(PointSet points, int degree, double separation, int leastPoints)
{
    private readonly Expander expander = Expander.Matchings(degree);
    private readonly Lazy<Quadtree> tree = new(() => new Quadtree(points));

    /// <summary>The expected number of edges.</summary>
    public double Edges() => Pairs().Sum(pair =>
        expander.Density(pair.First.Count, pair.Second.Count) * pair.First.Count * pair.Second.Count);

    /// <summary>Each edge once.</summary>
    public IEnumerable<(int U, int V)> Draw(ulong seed, CancellationToken cancellation)
    {
        var edges = new EdgeSet(points.Count, cancellation);
        foreach (var (first, second) in Pairs())
        {
            ulong pairSeed = SeededRandom.Derive(seed, first.Start, first.Count, second.Start, second.Count);
            expander.Join(first.Points, second.Points, edges, pairSeed);
        }

        return new Network(new VertexSet(points), edges, origin: null).Edges;
    }

    private IEnumerable<(QuadtreeNode First, QuadtreeNode Second)> Pairs()
    {
        Stack<(QuadtreeNode First, QuadtreeNode Second)> waiting = new(
            from node in tree.Value.Nodes
            from first in LargeChildren(node)
            from second in LargeChildren(node)
            where first.Start < second.Start
            select (first, second));
        while (waiting.TryPop(out var pair))
        {
            var (larger, smaller) = pair.First.Side >= pair.Second.Side ? pair : (pair.Second, pair.First);
            if (larger.DistanceTo(smaller) >= separation * larger.Diameter)
            {
                yield return pair;
                continue;
            }

            foreach (var child in LargeChildren(larger))
                waiting.Push((child, smaller));
        }
    }

    private IEnumerable<QuadtreeNode> LargeChildren(QuadtreeNode node) =>
        node.Children.Where(child => child.Count >= leastPoints);
}
