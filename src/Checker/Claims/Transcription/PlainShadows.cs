namespace SpannerVerify.Checker.Claims.Transcription;

/// <summary>Shadows, straight from Definitions 3.1 and 5.6. Every mask is by vertex.</summary>
internal static class PlainShadows
{
    /// <summary>
    /// The ends of every interval of an order in which a share α or more has failed. Quadratic in time.
    /// </summary>
    public static bool[] Along(int[] order, bool[] failed, Rational alpha)
    {
        int[] crowded = [.. Enumerable.Range(0, order.Length + 1).Select(length => Plain.Share(alpha, length))];
        bool[] shadow = new bool[order.Length];
        for (int i = 0; i < order.Length; i++)
        {
            int down = 0;
            for (int j = i; j < order.Length; j++)
            {
                down += failed[order[j]] ? 1 : 0;
                if (down >= crowded[j - i + 1])
                {
                    shadow[order[i]] = true;
                    shadow[order[j]] = true;
                }
            }
        }

        return shadow;
    }

    /// <summary>
    /// The block shadow of sharp H. For each whole block in which a share α or more has failed, it has the parent and
    /// the parent's neighbour on that block's side, without the first and the last place of the two.
    /// </summary>
    public static bool[] AroundBlocks(int[] order, bool[] failed, Rational alpha)
    {
        bool[] shadow = new bool[order.Length];
        foreach (int size in LineSpecifications.Sizes(1, order.Length))
        {
            for (int k = 0; (k + 1) * size <= order.Length; k++)
            {
                if (order.Skip(k * size).Take(size).Count(v => failed[v]) < Plain.Share(alpha, size))
                    continue;
                int first = (k % 2 == 0 ? k - 2 : k - 1) * size;
                int last = first + (4 * size) - 1;
                foreach (int v in order.Where((_, place) => first < place && place < last))
                    shadow[v] = true;
            }
        }

        return shadow;
    }

    /// <summary>One round of Theorem 4.3: the union of the shadows along all the orderings.</summary>
    public static bool[] AlongAll(IEnumerable<int[]> orders, bool[] failed, Rational alpha) => orders
        .Select(order => Along(order, failed, alpha))
        .Aggregate((union, next) => [.. union.Zip(next, (a, b) => a || b)]);

    /// <summary>The points of every cell in which a share γ or more has failed.</summary>
    public static bool[] InCells(PlainQuadtree tree, bool[] failed, Rational gamma) =>
        InCells(tree.Order, tree.Cells.Select(cell => cell.Block), failed, gamma);

    public static bool[] InCells(int[] order, IEnumerable<Block> cells, bool[] failed, Rational gamma)
    {
        bool[] shadow = new bool[failed.Length];
        foreach (var cell in cells)
        {
            int[] inside = order[cell.Start..cell.End];
            if (inside.Count(v => failed[v]) < Plain.Share(gamma, inside.Length))
                continue;
            foreach (int v in inside)
                shadow[v] = true;
        }

        return shadow;
    }
}
