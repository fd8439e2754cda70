using System.Numerics;

namespace SpannerVerify.Constructions.Parts;

/// <summary>
/// Bounds the chance that a harmonic graph lacks the <i>window property</i>: for all adjacent windows of r and r′
/// places with |r − r′| ≤ 1, any set of more than δr places of the first has an edge to any set of more than δr′ places
/// of the second.
/// <para>
/// Take a places in each of two adjacent windows of r, at offsets i and j from the outer ends. They lack an edge with
/// chance at most exp(−Σq(2r − 1 − i − j)). As q is convex, any tangent lies below it, so that chance is at most a
/// constant times exp(−λΣi)·exp(−λΣj). Added over all sets of a offsets, each factor is a Gaussian binomial
/// coefficient. Every tangent gives a true bound, so the search for a good one needs no proof.
/// </para>
/// <para>
/// Windows that meet at one point are nested. A range of lengths is therefore covered by the smallest sets of the range
/// in its largest windows, and no length is skipped. The time is O(log² n).
/// </para>
/// </summary>
internal static class WindowBound
{
    // A range of set sizes, or a piece of a sum, grows by this share of where it starts.
    private const int RangesPerE = 256;
    private const int PiecesPerE = 8;

    // Far more than the rounding here and in the drawing of edges, and always towards a higher chance.
    private const double Margin = 1e-6;

    /// <summary>The logarithm of the bound, over every window on n places.</summary>
    /// <param name="law">The chances of the edges.</param>
    /// <param name="n">The number of places.</param>
    /// <param name="delta">The share δ, below 1/2.</param>
    /// <param name="enough">The sum may stop, short of its value, once it is above this.</param>
    public static double LogChance(HarmonicLaw law, int n, Rational delta, double enough = double.PositiveInfinity)
    {
        double logSplits = Math.Log(Math.Max(1, n - 1));
        double total = double.NegativeInfinity;
        double tangentAt = 1.5;
        foreach (var (window, size) in Ranges(n, delta))
        {
            total = LogSum(total, logSplits + LogEmpty(law, window, size, ref tangentAt));
            if (total > enough)
                break;
        }

        return total + Margin;
    }

    /// <summary>The largest window and the smallest set of each range of lengths.</summary>
    public static IEnumerable<(int Window, int Size)> Ranges(int n, Rational delta)
    {
        int longest = (int)((n + 1L) / 2);
        int largestSet = (int)(delta.Numerator * (n / 2) / delta.Denominator) + 1;
        int least = 1;
        while (least <= largestSet)
        {
            // The shorter window has r < most/δ, and the longer at most one place more.
            int most = Math.Min(largestSet, least + (least / RangesPerE));
            yield return ((int)BigInteger.Min((most / delta).Ceiling(), longest), least);
            least = most + 1;
        }
    }

    /// <summary>
    /// The logarithm of a bound on the expected number of pairs of sets of one size, in two adjacent windows, that lack
    /// an edge.
    /// </summary>
    /// <param name="law">The chances of the edges.</param>
    /// <param name="window">The places in each window, r.</param>
    /// <param name="size">The places in each set, a.</param>
    /// <param name="tangentAt">Where to start looking for the best tangent, over r. It becomes the best found.</param>
    public static double LogEmpty(HarmonicLaw law, int window, int size, ref double tangentAt)
    {
        long nearestPairAtMost = (2L * (window - size)) + 1;
        if (nearestPairAtMost <= law.Band)
            return double.NegativeInfinity;

        double best = LogEmpty(law, window, size, tangentAt * window);
        foreach (double step in (ReadOnlySpan<double>)[1.0 / 64, -1.0 / 64])
        {
            while (tangentAt + step is > 0.5 and < 2)
            {
                double next = LogEmpty(law, window, size, (tangentAt + step) * window);
                if (next >= best)
                    break;
                best = next;
                tangentAt += step;
            }
        }

        return best;
    }

    private static double LogEmpty(HarmonicLaw law, int window, int size, double touching)
    {
        double decline = law.Decline(touching);
        double meanWhenFarthest = (2.0 * window) - size;
        double pairs = (double)size * size;
        double weight = pairs * (law.Intensity(touching) - (decline * (meanWhenFarthest - touching)));
        double logSets = 2 * LogGaussianBinomial(window, size, decline * size);
        return logSets - weight + (Margin * (logSets + (pairs * law.Intensity(touching)) + Math.Abs(weight)));
    }

    /// <summary>
    /// At least the logarithm of the sum, over all sets of a offsets below r, of exp(−λ·(Σi − the least Σi)). That sum
    /// is the product over k from 1 to a of (1 − y^(r − a + k))/(1 − y^k), with y = exp(−λ). The logarithms of the
    /// factors are convex in k, so chords bound them.
    /// </summary>
    private static double LogGaussianBinomial(int window, int size, double lambda)
    {
        double atStart = Factor(1);
        double sum = atStart;
        int start = 1;
        while (start < size)
        {
            int length = Math.Min(1 + (start / PiecesPerE), size - start);
            double atEnd = Factor(start + length);
            sum += (atStart * (length - 1) / 2) + (atEnd * (length + 1) / 2);
            start += length;
            atStart = atEnd;
        }

        return sum;

        double Factor(int k) => Math.Log(OneMinusExp(lambda * (window - size + k)) / OneMinusExp(lambda * k));
    }

    /// <summary>1 − exp(−x), without the cancellation near 0.</summary>
    private static double OneMinusExp(double x) => x < 1e-5 ? x * (1 - (x / 2)) : 1 - Math.Exp(-x);

    private static double LogSum(double first, double second)
    {
        double larger = Math.Max(first, second);
        return double.IsNegativeInfinity(larger) ? larger : larger + Math.Log(1 + Math.Exp(-Math.Abs(first - second)));
    }
}
