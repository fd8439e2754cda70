using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Constructions.Proofs;

/// <summary>
/// Finds the places that the proof of sharp H sets aside: those around a contaminated block, in which a share α or more
/// has failed. It takes linear time, as a block's failures are the sum of its children's.
/// <para>
/// A <see cref="CanonicalWalk"/> uses a block of size s only if one of its ends is <see cref="Around"/> it, among
/// 4s − 2 places. Those hold the places around every smaller block inside it, so only the maximal contaminated blocks
/// count. These are disjoint and each has at least αs failures, so k failures set aside at most (4/α − 1)k survivors.
/// A walk stays between its two ends, so a block that is cut short by the end of the line plays no part.
/// </para>
/// </summary>
internal static class BlockShadow
{
    /// <summary>The shadow in an order of the vertices, which holds the failures. Both masks are by vertex.</summary>
    public static bool[] Along(int[] order, bool[] failed, Rational alpha)
    {
        int n = order.Length;
        int[] failures = [.. order.Select(v => failed[v] ? 1 : 0)];

        // The farthest end of the marked intervals that start at each place.
        int[] markedUntil = new int[n];
        foreach (int size in Blocks.Sizes(1, n))
        {
            int contaminating = (int)(alpha * size).Ceiling();
            for (int index = 0; index < n / size; index++)
            {
                if (size > 1)
                    failures[index] = failures[2 * index] + failures[(2 * index) + 1];
                if (failures[index] < contaminating)
                    continue;
                var around = Around(new Block(index * size, size), n);
                markedUntil[around.Start] = Math.Max(markedUntil[around.Start], around.End);
            }
        }

        bool[] shadow = new bool[n];
        int until = 0;
        for (int place = 0; place < n; place++)
        {
            until = Math.Max(until, markedUntil[place]);
            shadow[order[place]] = place < until || failed[order[place]];
        }

        return shadow;
    }

    /// <summary>
    /// The 2s − 1 places on each side of the boundary that a block of size s shares with its parent, as far as they lie
    /// on a line of n places.
    /// </summary>
    public static Block Around(Block block, int n)
    {
        long boundary = block.IsRightChild ? block.End : block.Start;
        long radius = (2L * block.Size) - 1;
        int start = (int)Math.Max(0, boundary - radius);
        int end = (int)Math.Min(n, boundary + radius);
        return new Block(start, end - start);
    }
}
