using SpannerVerify.Constructions;

namespace SpannerVerify.Designer;

/// <summary>The loss allowed for each number of failures, and the θ behind it if there is one.</summary>
internal sealed record Target(int[] Allowed, Rational? Theta)
{
    public static Target Of(Rational theta, int maxFailures, int most) =>
        new([.. Enumerable.Range(0, maxFailures + 1).Select(k => theta.Allows(k, most))], theta);
}
