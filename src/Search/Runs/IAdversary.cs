namespace SpannerVerify.Checker;

/// <summary>Proposes bad failure sets. The checker evaluates each, so a poor proposal costs only time.</summary>
public interface IAdversary
{
    /// <summary>
    /// Prepares for a problem. The function gives that many distinct vertices in about that time, on one thread.
    /// </summary>
    Func<int, TimeSpan, IReadOnlyList<int>> Against(Problem problem, CancellationToken cancellation);
}
