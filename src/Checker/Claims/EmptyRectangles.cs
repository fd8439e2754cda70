using System.Numerics;
using SpannerVerify.Constructions;

namespace SpannerVerify.Checker;

/// <summary>The exact test of Lemma 2.4: two sides form an expander when no ⌈ξ|L|⌉ × ⌈ξ|R|⌉ pair of subsets lacks an edge.</summary>
public static class EmptyRectangles
{
    /// <summary>Two such subsets with no edge between them, or null for an expander. The time is exponential: sides of 32 take about a second.</summary>
    /// <exception cref="InputException">A side has more than 64 vertices or one that does not exist, or ξ is outside (0, 1].</exception>
    public static (IReadOnlyList<int> Left, IReadOnlyList<int> Right)? EmptyRectangle(
        this Network network, IReadOnlyList<int> left, IReadOnlyList<int> right, Rational xi)
    {
        if (left.Count > 64 || right.Count > 64 || xi <= 0 || xi > 1)
            throw new InputException("an exact check needs sides of at most 64 vertices, and ξ above 0 and at most 1");
        VertexSet.Mask(network.VertexCount, left.Concat(right));
        int width = (int)(xi * right.Count).Ceiling();
        return width > 0 && Find(NonEdges(network, left, right), (int)(xi * left.Count).Ceiling(), width) is var (rows, columns) && rows != 0
            ? ([.. ShadowCase.Places(rows).Select(i => left[i])], [.. ShadowCase.Places(columns).Take(width).Select(j => right[j])])
            : null;
    }

    /// <summary>For each left vertex, the right ones that it is not joined to.</summary>
    internal static ulong[] NonEdges(Network network, IReadOnlyList<int> left, IReadOnlyList<int> right) =>
        [.. left.Select(u => right.Index().Aggregate(0UL, (set, v) => network.HasEdge(u, v.Item) ? set : set | (1UL << v.Index)))];

    /// <summary>That many rows that share at least that many columns, or null.</summary>
    internal static (ulong Rows, ulong Columns)? Find(ulong[] nonEdges, int height, int width)
    {
        return Extend(0, ulong.MaxValue, nonEdges.Length == 64 ? ulong.MaxValue : (1UL << nonEdges.Length) - 1);

        (ulong, ulong)? Extend(ulong rows, ulong columns, ulong open)
        {
            int missing = height - BitOperations.PopCount(rows);
            if (missing == 0)
                return (rows, columns);
            for (ulong rest = open; rest != 0; rest &= rest - 1)
            {
                if (BitOperations.PopCount(columns & nonEdges[BitOperations.TrailingZeroCount(rest)]) < width)
                    open &= ~(1UL << BitOperations.TrailingZeroCount(rest));
            }

            for (; BitOperations.PopCount(open) >= missing; open &= open - 1)
            {
                int row = BitOperations.TrailingZeroCount(open);
                if (Extend(rows | (1UL << row), columns & nonEdges[row], open & (open - 1)) is { } found)
                    return found;
            }

            return null;
        }
    }
}
