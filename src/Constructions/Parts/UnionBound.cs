using System.Collections.Concurrent;

namespace SpannerVerify.Constructions.Parts;

/// <summary>
/// Computes the degree of a sharp expander. The expander is bad when some ⌈ξ|L|⌉ × ⌈ξ|R|⌉ pair of subsets has no edge.
/// The chance of that is at most the number of such pairs times the chance that every matching misses a given one. The
/// degree is the least that brings this bound, added over all the expanders, below 2⁻⁶⁴. It takes time linear in the
/// sides, and is remembered for each pair of sizes.
/// </summary>
internal sealed class UnionBound(Rational xi, long expanders)
{
    /// <summary>A sharp build keeps the chance of a bad draw below 2 to the minus this.</summary>
    public const int SharpBits = 64;

    public const string WhyComplete = "the union bound asks for more matchings than any block has vertices";

    // More than the rounding in the sums of logarithms, and always towards a higher degree.
    private const double Margin = 1 + 1e-9;

    private readonly ConcurrentDictionary<(int, int), int> known = [];

    /// <summary>The least degree that is enough. The size of the smaller side means all pairs.</summary>
    public int Degree(int larger, int smaller) =>
        smaller <= 1 ? 1 : known.GetOrAdd((larger, smaller), sides => Solve(sides.Item1, sides.Item2));

    /// <summary>The least degree that leaves no rows of the larger side and columns of the smaller unjoined.</summary>
    public static int Degree(int larger, int smaller, int rows, int columns, long expanders)
    {
        double logCases = LogRectangles(larger, smaller, rows, columns)
            + Math.Log(expanders) + (SharpBits * Math.Log(2));
        return (int)Math.Min(smaller, Math.Floor(Margin * logCases / -LogMiss(larger, smaller, rows, columns)) + 1);
    }

    /// <summary>The logarithm of the number of pairs of subsets that must each have an edge.</summary>
    public double LogRectangles(int larger, int smaller) =>
        LogRectangles(larger, smaller, Share(larger), Share(smaller));

    /// <summary>The logarithm of a bound on the chance that one matching misses one such pair.</summary>
    public double LogMiss(int larger, int smaller) => LogMiss(larger, smaller, Share(larger), Share(smaller));

    private static double LogRectangles(int larger, int smaller, int rows, int columns) =>
        LogChoose(larger, rows) + LogChoose(smaller, columns);

    private static double LogMiss(int larger, int smaller, int rows, int columns)
    {
        // A matching deals each vertex of the smaller side to at least ⌊larger/smaller⌋ of the larger.
        int hits = columns * (larger / smaller);
        if (rows + (long)hits > larger)
            return double.NegativeInfinity;
        return Enumerable.Range(0, rows).Sum(i => Math.Log(1 - ((double)hits / (larger - i))));
    }

    private static double LogChoose(int n, int k) =>
        Enumerable.Range(0, k).Sum(i => Math.Log((double)(n - i) / (i + 1)));

    private int Share(int side) => (int)(xi * side).Ceiling();

    private int Solve(int larger, int smaller) => Degree(larger, smaller, Share(larger), Share(smaller), expanders);
}
