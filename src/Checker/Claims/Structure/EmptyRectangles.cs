using SpannerVerify.Checker.Claims.Structure;

namespace SpannerVerify.Checker;

/// <summary>
/// The exact test of Lemma 2.4: two sides form an expander when no ⌈ξ|L|⌉ × ⌈ξ|R|⌉ pair of subsets lacks an edge.
/// </summary>
public static class EmptyRectangles
{
    /// <summary>
    /// Two such subsets with no edge between them, or null for an expander. The time is exponential: sides of 32 take
    /// about a second.
    /// </summary>
    /// <exception cref="InputException">
    /// A side has more than 64 vertices or one that does not exist, or ξ is outside (0, 1].
    /// </exception>
    public static (IReadOnlyList<int> Left, IReadOnlyList<int> Right)? EmptyRectangle(
        this Network network, IReadOnlyList<int> left, IReadOnlyList<int> right, Rational xi)
    {
        if (left.Count > 64 || right.Count > 64 || xi <= 0 || xi > 1)
            throw new InputException("an exact check needs sides of at most 64 vertices, and ξ above 0 and at most 1");
        VertexSet.Mask(network.VertexCount, left.Concat(right));
        int height = (int)(xi * left.Count).Ceiling();
        int width = (int)(xi * right.Count).Ceiling();
        if (height == 0 || width == 0 || Search(network, left, right).Find(height, width) is not var (rows, columns))
            return null;
        return ([.. rows.Select(i => left[i])], [.. columns.Select(j => right[j])]);
    }

    internal static RectangleSearch Search(Network network, IReadOnlyList<int> left, IReadOnlyList<int> right)
    {
        return new RectangleSearch([.. left.Select(NonEdges)], right.Count);

        ulong[] NonEdges(int u)
        {
            var joined = Enumerable.Range(0, right.Count).Where(j => network.HasEdge(u, right[j]));
            return Bits.AllBut(right.Count, [.. joined]);
        }
    }
}
