namespace SpannerVerify.Recheck.Rules;

/// <summary>Shows that no choice of links which has one from every cut costs less than the bound.</summary>
internal sealed class CoverRules(ProofReader proof, double[] costs, bool countsLinks, double bound)
{
    private const int MostEntries = 1 << 26, EntriesPerList = 8, ExponentBias = 1200;

    // A cut lists links. In a clause, 2v says that variable v is true and 2v + 1 that it is false. Links come first.
    private readonly List<int[]> lists = [];
    private readonly bool?[] isBuilt = new bool?[costs.Length];
    private readonly double[] reduced = new double[costs.Length];
    private long entries;
    private int variables;

    public void Add(int[] list)
    {
        entries += list.Length + EntriesPerList;
        Require(entries <= MostEntries, "it has more cuts and clauses than any real proof");
        lists.Add(list);
    }

    /// <summary>It uses up the cuts, so it is called once.</summary>
    public void Follow()
    {
        if (proof.Number(2) == 0)
            FollowBranch();
        else
            FollowClauses();
    }

    /// <summary>Bounds the choices that agree with what is decided, forces some links, and splits on another.</summary>
    private void FollowBranch()
    {
        double least = LeastCost();
        int[] forced = proof.Numbers(costs.Length, below: costs.Length);
        foreach (int link in forced)
        {
            double otherwise = Math.BitDecrement(least + Math.Abs(reduced[link]));
            Require(Reaches(otherwise), "a link is forced without need");
            Require(isBuilt[link] is null, "a link is decided twice");
            isBuilt[link] = reduced[link] < 0;
        }

        int split = proof.Number(costs.Length + 1) - 1;
        Require(split >= 0 || Reaches(least), "a branch is not shown to reach the lower bound");
        Require(split < 0 || isBuilt[split] is null, "a link is decided twice");
        foreach (bool? decision in split < 0 ? [] : new bool?[] { false, true })
        {
            isBuilt[split] = decision;
            FollowBranch();
        }

        foreach (int link in split < 0 ? forced : [.. forced, split])
            isBuilt[link] = null;
    }

    /// <summary>
    /// Each cut has a multiplier, which is taken off the cost of its links. A choice meets every cut, so it costs at
    /// least the multipliers and what is left of its links' costs. Every sum is rounded down.
    /// </summary>
    private double LeastCost()
    {
        costs.CopyTo(reduced);
        double least = 0;
        int exponent = proof.Number(2 * ExponentBias) - ExponentBias;
        for (long whole; (whole = proof.Long(1L << 53)) > 0;)
        {
            double multiplier = Math.Min(Math.ScaleB(whole, exponent), double.MaxValue);
            least = Math.BitDecrement(least + multiplier);
            foreach (int link in lists[proof.Number(lists.Count)])
                reduced[link] = Math.BitDecrement(reduced[link] - multiplier);
        }

        for (int link = 0; link < costs.Length; link++)
            least = isBuilt[link] ?? reduced[link] < 0 ? Math.BitDecrement(least + reduced[link]) : least;
        return least;
    }

    private bool Reaches(double least) => (countsLinks ? Math.Ceiling(least) : least) >= bound;

    /// <summary>Supposes that a choice has fewer links than the bound, and derives the empty clause.</summary>
    private void FollowClauses()
    {
        Require(countsLinks, "a step does not suit the claim");
        for (int cut = 0; cut < lists.Count; cut++)
            lists[cut] = Array.ConvertAll(lists[cut], link => 2 * link);
        variables = costs.Length;
        foreach (var (_, atLeast) in Counter(counted: []).Index().Where(count => count.Index + 1 >= bound))
            Add([atLeast + 1]);

        // A literal is false for the clause in hand if it bears that clause's number.
        int[] falseFor = new int[2 * variables];
        do
        {
            int[] clause = proof.Numbers(variables, below: 2 * variables);
            Add(clause);
            Array.ForEach(clause, literal => falseFor[literal] = lists.Count);
            while (OnlyLiteralLeft(lists[proof.Number(lists.Count - 1)], falseFor) is { } literal)
                falseFor[literal ^ 1] = lists.Count;
        }
        while (lists[^1].Length > 0);
    }

    private int? OnlyLiteralLeft(int[] clause, int[] falseFor)
    {
        int? left = null;
        foreach (int literal in clause)
        {
            Require(left is null || falseFor[literal] == lists.Count, "a clause does not follow by unit propagation");
            left ??= falseFor[literal] == lists.Count ? null : literal;
        }

        return left;
    }

    /// <summary>Literals for at least 1, 2, … of some links being built: of one link, or of two counters.</summary>
    private int[] Counter(HashSet<int> counted, int depth = 0)
    {
        Require(depth < costs.Length, "a counter is deeper than there are links");
        if (proof.Number(costs.Length + 1) - 1 is >= 0 and int link)
            return counted.Add(link) ? [2 * link] : throw new FormatException("a link is counted twice");
        int[] left = Counter(counted, depth + 1), right = Counter(counted, depth + 1);
        int[] sum = [.. Enumerable.Range(variables, left.Length + right.Length).Select(variable => 2 * variable)];
        variables += sum.Length;
        for (int i = 0; i <= left.Length; i++)
        {
            for (int j = 0; j <= right.Length; j++)
            {
                if (i + j > 0)
                    Add([.. Fewer(left, i), .. Fewer(right, j), sum[i + j - 1]]);
                if (i + j < sum.Length)
                    Add([.. More(left, i), .. More(right, j), sum[i + j] + 1]);
            }
        }

        return sum;
    }

    private static int[] Fewer(int[] counter, int than) => than > 0 ? [counter[than - 1] + 1] : [];

    private static int[] More(int[] counter, int than) => than < counter.Length ? [counter[than]] : [];
}
