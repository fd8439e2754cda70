using SpannerVerify.Checker.Claims.Paper;

namespace SpannerVerify.Checker.Claims.Paths;

/// <summary>
/// Checks the paths of section 4 (link 3 of <see cref="Links"/>). Its proofs know of the graph along an ordering only
/// what Lemma 3.10 promises: some monotone path of at most 2 log n hops. So this takes the worst such path at every
/// step, over the real build's orderings. The answer for each pair and number of rounds is kept, and takes time
/// quadratic in the points between the pair, times the hops in the last round.
/// </summary>
internal sealed class OrderingPaths(OrderingFamily family)
{
    private readonly int mostHops = (int)(2 * Math.Log2(family.Points.Count));
    private readonly Dictionary<(int, int, int), double> known = [];

    /// <summary>The most levels of the recursion at which a pair had other points between them.</summary>
    public int Depth { get; private set; }

    /// <summary>
    /// The longest that the path can be: that of Lemma 4.2 with one round, and that of Theorem 4.3 with more.
    /// </summary>
    public double Longest(int from, int to, int rounds) => Longest(from, to, rounds, level: 1);

    private double Longest(int from, int to, int rounds, int level)
    {
        if (from == to)
            return 0;
        if (known.TryGetValue((from, to, rounds), out double length))
            return length;
        var ordering = family.Serving(from, to);
        int[] run = Between(ordering, from, to);
        Depth = run.Length > 2 ? Math.Max(Depth, level) : Depth;
        length = rounds == 1 ? LongestMonotone(run) : LongestAcross(ordering, run, from, to, rounds, level);
        known[(from, to, rounds)] = length;
        return length;
    }

    private double LongestAcross(Ordering ordering, int[] run, int from, int to, int rounds, int level)
    {
        // Any edge may be the one that jumps from the cell around one end to the cell around the other.
        int boundary = Array.FindIndex(run, v => !ordering.IsNear(from, to, v));
        double length = 0;
        foreach (int near in run[..boundary])
        {
            foreach (int far in run[boundary..])
            {
                double before = Longest(from, near, rounds - 1, level + 1);
                double after = Longest(far, to, rounds - 1, level + 1);
                length = Math.Max(length, before + family.Points.Distance(near, far) + after);
            }
        }

        return length;
    }

    /// <summary>The points from one to another in an ordering, both included.</summary>
    private int[] Between(Ordering ordering, int from, int to)
    {
        int direction = Math.Sign(ordering.Compare(to, from));
        var forwards = Comparer<int>.Create((u, v) => direction * ordering.Compare(u, v));
        var inside = Enumerable.Range(0, family.Points.Count)
            .Where(v => forwards.Compare(from, v) <= 0 && forwards.Compare(v, to) <= 0);
        return [.. inside.Order(forwards)];
    }

    private double LongestMonotone(int[] run)
    {
        double[] longest = new double[run.Length];
        Array.Fill(longest, double.NegativeInfinity, 1, run.Length - 1);
        for (int hop = 0; hop < mostHops; hop++)
        {
            // From the far end back, so that each pass adds one hop at most.
            for (int j = run.Length - 1; j > 0; j--)
            {
                for (int i = 0; i < j; i++)
                    longest[j] = Math.Max(longest[j], longest[i] + family.Points.Distance(run[i], run[j]));
            }
        }

        return longest[^1];
    }
}
