using SpannerVerify.Search.Runs;

namespace SpannerVerify.Designer.Core;

/// <summary>The loss allowed for each number of failures, and the θ or the fixed loss behind it, if any.</summary>
internal sealed record Target(long[] Allowed, Rational? Theta = null, Rational? MaxLoss = null)
{
    public int MaxFailures => Allowed.Length - 1;

    /// <summary>With neither θ nor a fixed loss, nothing is allowed.</summary>
    public static Target Of(Problem problem, Rational? theta, Rational? maxLoss, int maxFailures)
    {
        var allowance = maxLoss ?? theta ?? 0;
        var question = new SearchQuestion(problem, allowance, maxFailures) { IsFixed = maxLoss is not null };
        return new Target([.. Enumerable.Range(0, maxFailures + 1).Select(question.Allowed)], theta, maxLoss);
    }

    /// <summary>The checker's verdict on a design, or null if this target is no claim that it takes.</summary>
    public Verification? Verify(Problem design, CheckOptions options, CancellationToken stop) =>
        MaxLoss is { } most ? design.VerifyAtMost(most, options with { MaxFailures = MaxFailures }, stop)
        : Theta is { } theta ? design.Verify(theta, options with { MaxFailures = MaxFailures }, stop)
        : null;
}
