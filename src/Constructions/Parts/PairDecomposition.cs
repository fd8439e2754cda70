namespace SpannerVerify.Constructions;

/// <summary>
/// A well-separated pair decomposition on the cells of a quadtree (Lemma 5.4). Every two points are split by exactly
/// one pair of nodes, whose cells are at least s times the larger diameter apart.
/// <para>
/// Every two points are split by exactly one pair of siblings. While a pair is too close, its larger cell is replaced
/// by each of its children, which keeps that true. The pairs are made as they are read and are not stored, so each
/// listing takes time in proportion to their number.
/// </para>
/// </summary>
public sealed class PairDecomposition
{
    /// <summary>The decomposition with separation s.</summary>
    /// <exception cref="InputException">The separation is not a positive number.</exception>
    public PairDecomposition(Quadtree tree, double separation)
    {
        if (!(separation > 0))
            throw new InputException("the separation must be above 0");
        Tree = tree;
        Separation = Math.Min(separation, double.MaxValue);
    }

    /// <summary>The tree whose nodes are paired.</summary>
    public Quadtree Tree { get; }

    /// <summary>The separation, s.</summary>
    public double Separation { get; }

    /// <summary>Every pair once.</summary>
    public IEnumerable<(QuadtreeNode First, QuadtreeNode Second)> Pairs => Refine(Tree.Siblings, null, null);

    /// <summary>The weight, ω: the sizes of both nodes, added over all pairs. It lists the pairs to count it.</summary>
    public long Weight() => Pairs.Sum(pair => (long)pair.First.Count + pair.Second.Count);

    /// <summary>The pair that splits two different points. The first node holds the first point.</summary>
    public (QuadtreeNode First, QuadtreeNode Second) Splitting(int first, int second)
    {
        ArgumentOutOfRangeException.ThrowIfEqual(first, second);
        var from = Tree.Leaf(first);
        var to = Tree.Leaf(second);
        return Refine(SiblingsAbove(from).Where(pair => pair.Other.Holds(to)), from, to).Single();
    }

    /// <summary>Each node from the leaf up, with each of its siblings.</summary>
    internal static IEnumerable<(QuadtreeNode Own, QuadtreeNode Other)> SiblingsAbove(QuadtreeNode leaf)
    {
        for (var node = leaf; node.Parent is { } parent; node = parent)
        {
            foreach (var sibling in parent.Children.Where(child => child != node))
                yield return (node, sibling);
        }
    }

    /// <summary>
    /// Splits the larger cell of each pair until the two are separated, following only the given leaves, if any.
    /// </summary>
    internal IEnumerable<(QuadtreeNode First, QuadtreeNode Second)> Refine(
        IEnumerable<(QuadtreeNode, QuadtreeNode)> pairs, QuadtreeNode? inFirst, QuadtreeNode? inSecond)
    {
        Stack<(QuadtreeNode First, QuadtreeNode Second)> waiting = [];
        foreach (var start in pairs)
        {
            waiting.Push(start);
            while (waiting.TryPop(out var pair))
            {
                var (first, second) = pair;
                double diameter = Math.Max(first.Diameter, second.Diameter);
                if (diameter == 0 || first.DistanceTo(second) >= Separation * diameter)
                {
                    yield return pair;
                    continue;
                }

                // The tie must not depend on which is named first, or a look-up would disagree with the list.
                bool splitFirst = (first.Side, second.Start).CompareTo((second.Side, first.Start)) > 0;
                var (children, leaf) = splitFirst ? (first.Children, inFirst) : (second.Children, inSecond);
                for (int i = 0; i < children.Count; i++)
                {
                    if (leaf is null || children[i].Holds(leaf))
                        waiting.Push(splitFirst ? (children[i], second) : (first, children[i]));
                }
            }
        }
    }
}
