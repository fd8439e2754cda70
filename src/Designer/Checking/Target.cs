using SpannerVerify.Search.Runs;

namespace SpannerVerify.Designer.Checking;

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

    /// <summary>Numbers of failures that can break the bound: all the small ones, and then ever fewer.</summary>
    public IEnumerable<int> Sizes(Problem design)
    {
        int most = Math.Min(MaxFailures, design.UnitCount);
        for (int k = 0; k <= most && Allowed[k] < design.MostLoss(k); k += 1 + (k / 24))
            yield return k;
    }

    public bool IsExceededBy(LossResult loss) => loss.Finding.Loss.AtLeast > Allowed[loss.Failed.Count];

    /// <summary>The points of a curve that lose too much.</summary>
    public IEnumerable<(int[] Failed, long Loss, bool IsExact)> Violations(LossCurve curve) => curve.Points
        .Where(point => point.Quanta > Allowed[point.Failures])
        .Select(point => (point.Failed.ToArray(), point.Quanta, point.IsExact));

    /// <summary>The verification, refuted by a set that was found elsewhere if that loses too much.</summary>
    public Verification Amended(Verification result, LossResult set) =>
        IsExceededBy(set) ? result.RefutedBy(set) : result;

    /// <summary>The checker's verdict on a design. Null without a θ or a fixed loss.</summary>
    public Verification? Verify(Problem design, CheckOptions options, CancellationToken stop) =>
        MaxLoss is { } most ? design.VerifyAtMost(most, options with { MaxFailures = MaxFailures }, stop)
        : Theta is { } theta ? design.Verify(theta, options with { MaxFailures = MaxFailures }, stop)
        : null;
}
