namespace SpannerVerify.Checker;

/// <summary>The worst sets of one number of units.</summary>
public sealed class Ranking
{
    internal Ranking(IReadOnlyList<LossResult> sets, bool isComplete) => (Sets, IsComplete) = (sets, isComplete);

    /// <summary>The worst first.</summary>
    public IReadOnlyList<LossResult> Sets { get; }

    /// <summary>
    /// Whether every set was accounted for, so that none outside the list loses more than one on it. It is false after
    /// a stop.
    /// </summary>
    public bool IsComplete { get; }
}
