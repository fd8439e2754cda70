namespace SpannerVerify.Designer.Covering;

/// <summary>Shows that no choice which meets the cuts costs less than a bound.</summary>
internal abstract class CoverProof(double lowerBound)
{
    /// <summary>A cost that is above a lower bound by no more than this share counts as the least.</summary>
    public const double Tolerance = 1e-8;

    public static CoverProof None { get; } = new TreeProof(new Branch(null, Decision.Open), 0, hasWholeCosts: false);

    public double LowerBound => lowerBound;

    /// <summary>Whether that cost is optimal. A tenth of the tolerance is left for the rechecker's rounding.</summary>
    public bool ShowsLeast(double cost) => cost <= LowerBound * (1 + (Tolerance * 0.9));

    /// <summary>The numbers of the cuts that the proof rests on.</summary>
    public abstract int[] UsedCuts();

    /// <summary>
    /// Writes the numbers of a certificate's cover step. The steps before it stated these cuts, in order.
    /// </summary>
    public abstract void Write(Action<long> write, int[] cuts);
}
