using System.Collections.Concurrent;

namespace SpannerVerify.Checker.Claims.Transcription;

/// <summary>How an expander must be drawn on two sides.</summary>
internal abstract class ExpanderRule(Rational? xi)
{
    /// <summary>The ξ of its contract, Lemma 2.4. A tuned expander has none.</summary>
    public Rational? Xi => xi;

    /// <summary>Whether all pairs must be joined, because the draws reach the size of a side.</summary>
    public abstract bool IsComplete(int left, int right);
}

/// <summary>The proof of Lemma 2.4: each vertex draws its neighbours at random, with repetition.</summary>
internal sealed class DrawRule(Rational xi) : ExpanderRule(xi)
{
    private readonly double c = Plain.Ceiling(3 / (xi * xi)).ToDouble();

    /// <summary>c·⌈n/|side|⌉, where n counts both sides.</summary>
    public double Draws(int side, int other) => c * ((side + (long)other + side - 1) / side);

    public override bool IsComplete(int left, int right) => Draws(left, right) >= right || Draws(right, left) >= left;
}

/// <summary>A union of random matchings, each of which spreads the larger side evenly over the smaller.</summary>
internal sealed class MatchingRule : ExpanderRule
{
    private readonly Func<(int Larger, int Smaller), int> degree;
    private readonly ConcurrentDictionary<(int, int), int> known = [];

    /// <summary>The tuned profile.</summary>
    public MatchingRule(int degree)
        : base(null) => this.degree = _ => degree;

    /// <summary>The sharp profile, in a graph with that many expanders.</summary>
    public MatchingRule(Rational xi, long expanders)
        : base(xi) => degree = sides => LeastSafeDegree(
            sides.Larger, sides.Smaller, Plain.Share(xi, sides.Larger), Plain.Share(xi, sides.Smaller), expanders);

    public int Degree(int left, int right) => known.GetOrAdd((Math.Max(left, right), Math.Min(left, right)), degree);

    public override bool IsComplete(int left, int right) => Degree(left, right) >= Math.Min(left, right);

    /// <summary>
    /// The least d with expanders × rectangles × miss^d below 2⁻⁶⁴, where rounding can only lower it.
    /// </summary>
    public static int LeastSafeDegree(int larger, int smaller, int rows, int columns, long expanders)
    {
        if (larger < smaller)
            return LeastSafeDegree(larger: smaller, smaller: larger, rows: columns, columns: rows, expanders);

        // One matching misses the rectangle when every row takes a partner from the places that its columns do not own.
        int otherPlaces = larger - (columns * (larger / smaller));
        if (otherPlaces < rows)
            return 1;
        double bitsPerMatching = 0;
        for (int row = 0; row < rows; row++)
            bitsPerMatching += Math.Log2((double)(larger - row) / (otherPlaces - row));

        double bitsOfSafety = 64 + Math.Log2(Math.Max(1, expanders));
        double bitsNeeded = bitsOfSafety + LogChoose(larger, rows) + LogChoose(smaller, columns);
        return (int)Math.Min(smaller, Math.Ceiling(bitsNeeded / bitsPerMatching * (1 - 1e-10)));
    }

    private static double LogChoose(int n, int k)
    {
        double bits = 0;
        for (int i = 1; i <= k; i++)
            bits += Math.Log2((double)(n - k + i) / i);
        return bits;
    }
}
