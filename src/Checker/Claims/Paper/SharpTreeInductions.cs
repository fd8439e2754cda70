using SpannerVerify.Checker.Claims.Checks;
using static SpannerVerify.Checker.Claims.Checks.Declare;

namespace SpannerVerify.Checker.Claims.Paper;

/// <summary>The steps of <see cref="SharpTreeClaims"/> that Z3 proves for all n.</summary>
internal static class SharpTreeInductions
{
    private static readonly Term Size = new("size");
    private static readonly Term Failed = new("failed");

    /// <summary>
    /// One step moves to the next block, or to the parent. Either way the new places are a neighbour of the same size.
    /// The ceilings do no harm: a whole number that is at least ξ·size is at least ⌈ξ·size⌉, and the expander then
    /// misses at most ⌈ξ·size⌉ − 1, which is below ξ·size. That covers blocks of size 1 and 2 like any other. The two
    /// last blocks are neighbours, so the conclusion is also what makes the halves meet.
    /// </summary>
    public static ClaimCheck Reach()
    {
        Term reached = new("reached");
        Term ascends = new("ascends");
        Term missed = new("missed");
        Term newlyFailed = new("new");
        var nextSize = Term.If(ascends > 0, 2 * Size, Size);
        var nextFailed = Term.If(ascends > 0, Failed, 0) + newlyFailed;
        var kept = Term.If(ascends > 0, reached, 0);
        var gained = Term.If(reached >= Xi * Size, Size - missed - newlyFailed, 0);
        var walk = new Recurrence((Size, 1, nextSize), (Failed, 0, nextFailed), (reached, 1, kept + gained));
        return new InductionCheck("all n: the survivors reached, along any uncontaminated walk", walk)
        {
            Given =
            [
                Xi > 0, Alpha > 0, (2 * Xi) + Alpha <= 1,
                missed < Xi * Size, newlyFailed >= 0, nextFailed < Alpha * nextSize,
            ],
            Invariant = [Size >= 1, Failed < Alpha * Size, reached >= ((1 - Xi) * Size) - Failed],
            Conclusion = [reached >= Xi * Size],
        };
    }

    /// <summary>Both boundaries lie in the outer block, so they are at most its size apart.</summary>
    public static ClaimCheck Nesting()
    {
        Term inner = new("inner");
        Term apart = new("apart");
        return new RealCheck(
            "the places around a block hold those around any smaller block inside it",
            [inner >= 1, 2 * inner <= Size, apart >= 0, apart <= Size],
            apart + (2 * inner) - 1 <= (2 * Size) - 1);
    }

    /// <summary>A step takes one more of the maximal contaminated blocks, which are disjoint.</summary>
    public static ClaimCheck Charging()
    {
        Term harmed = new("harmed");
        Term failures = new("b");
        var survivorsAround = (4 * Size) - 2 - Failed;
        var blocks = new Recurrence((harmed, 0, harmed + survivorsAround), (failures, 0, failures + Failed));
        return new InductionCheck("all n: a contaminated block's failures pay for the survivors around it", blocks)
        {
            Given = [Alpha > 0, Alpha <= 1, Size >= 1, Failed >= Alpha * Size],
            Invariant = [Alpha * harmed <= (4 - Alpha) * failures],
            Conclusion = [harmed <= ((4 / Alpha) - 1) * failures],
        };
    }

    public static ClaimCheck Constants()
    {
        var alpha = 4 / (1 + Theta);
        var xi = (Theta - 3) / (2 + (2 * Theta));
        return new RealCheck(
            "the constants for any θ above 3", [Theta > 3], xi > 0, (2 * xi) + alpha <= 1, (4 / alpha) - 1 <= Theta);
    }
}
