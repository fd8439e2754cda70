using SpannerVerify.Designer.Checking;

namespace SpannerVerify.Designer.Searching;

/// <summary>
/// Tries choices of links against a target. Whenever it rejects one, it adds a cut to the pool that the choice does not
/// meet. Every call may throw <see cref="OperationCanceledException"/>. One instance serves one thread.
/// </summary>
internal interface IJudge
{
    /// <summary>A quick test, which may pass a choice that is not good enough.</summary>
    bool IsPlausible(int[] links);

    /// <summary>
    /// The whole test. It is undecided when the exact search was too slow, and attacks found nothing.
    /// </summary>
    CheckResult Check(int[] links);

    /// <summary>Takes in a set of a design's units that loses too much.</summary>
    void Learn(int[] links, Problem design, int[] failed);

    /// <summary>Looks for cuts that these fractions of the links do not meet. Returns whether it found any.</summary>
    bool Separate(double[] fractions) => false;
}
