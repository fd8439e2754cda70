namespace SpannerVerify.Designer.Covering;

/// <summary>
/// Clauses that count the chosen links in unary, after Bailleux and Boufkhad. A counter is one link, or the sum of two
/// counters. The links of a group are summed by halves, and the groups one after another. So there are literals for how
/// many links the first few groups have, which is what learned clauses need to say. For m links there are O(m²)
/// clauses. Their order and the numbers of the variables are part of the proof format.
/// </summary>
internal sealed class Totalizer
{
    /// <param name="groups">Each link once. Links that share cuts are best in one group, or in groups nearby.</param>
    public Totalizer(IEnumerable<int[]> groups)
    {
        int[][] all = [.. groups];
        VariableCount = all.Sum(group => group.Length);
        Shape.AddRange(all.Skip(1).Select(_ => 0));
        AtLeast = all.Select(group => Counter(group)).Aggregate(Sum);
    }

    public int VariableCount { get; private set; }

    public List<Clause> Clauses { get; } = [];

    /// <summary>The counters in preorder: 0 for a sum, and one more than its number for a link.</summary>
    public List<int> Shape { get; } = [];

    /// <summary>The literals that say that at least 1, 2, … links are chosen.</summary>
    public int[] AtLeast { get; }

    private static int[] Fewer(int[] counter, int than) => than > 0 ? [counter[than - 1] ^ 1] : [];

    private static int[] More(int[] counter, int than) => than < counter.Length ? [counter[than]] : [];

    private int[] Counter(ReadOnlySpan<int> links)
    {
        Shape.Add(links.Length == 1 ? links[0] + 1 : 0);
        int half = links.Length / 2;
        return links.Length == 1 ? [2 * links[0]] : Sum(Counter(links[..half]), Counter(links[half..]));
    }

    private int[] Sum(int[] left, int[] right)
    {
        int[] sum = [.. Enumerable.Range(VariableCount, left.Length + right.Length).Select(variable => 2 * variable)];
        VariableCount += sum.Length;
        for (int i = 0; i <= left.Length; i++)
        {
            for (int j = 0; j <= right.Length; j++)
            {
                if (i + j > 0)
                    Clauses.Add(new Clause([.. Fewer(left, i), .. Fewer(right, j), sum[i + j - 1]]));
                if (i + j < sum.Length)
                    Clauses.Add(new Clause([.. More(left, i), .. More(right, j), sum[i + j] ^ 1]));
            }
        }

        return sum;
    }
}
