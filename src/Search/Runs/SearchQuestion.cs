using System.Numerics;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Search.Runs;

/// <summary>What an engine is asked.</summary>
/// <param name="Problem">The graph and its settings.</param>
/// <param name="Theta">The loss allowed per failure. Null asks for the worst loss of each number of failures.</param>
/// <param name="MaxFailures">The range is 0 to this many failures.</param>
internal sealed record SearchQuestion(Problem Problem, Rational? Theta, int MaxFailures)
{
    /// <summary>Whether <see cref="Theta"/> is the whole allowance, however many fail.</summary>
    public bool IsFixed { get; init; }

    /// <summary>Whether any set above the allowance will do, rather than a worst one.</summary>
    public bool StopsAtFirst => Theta is not null;

    /// <summary>Where the units could not be listed in time, the range is not cut down to their number.</summary>
    public static SearchQuestion Of(Problem problem, Rational? theta, CheckOptions options, bool isListed = true)
    {
        int asked = options.MaxFailures ?? int.MaxValue;
        if (asked < 0)
            throw new InputException($"the number of failures cannot be negative, but is {asked}");
        return new SearchQuestion(problem, theta, isListed ? Math.Min(asked, problem.UnitCount) : asked);
    }

    /// <summary>Losses up to this are of no interest: ⌊θk⌋, or −1 when every loss is.</summary>
    public long Allowed(int failures)
    {
        if (Theta is not { } theta)
            return -1;
        var allowance = IsFixed ? theta : theta * failures;
        var quanta = Problem.Traffic is { } traffic ? allowance / Rational.Of(traffic.Quantum) : allowance;
        return (long)BigInteger.Min(quanta.Numerator / quanta.Denominator, Problem.MostLoss(0) + 1);
    }

    /// <summary>The same, for a method that counts only harmed vertices.</summary>
    public int AllowedHarm(int failures) => checked((int)Allowed(failures));

    /// <summary>
    /// Whether θ allows all that there is to lose. The bound then holds for this number of failures and every larger
    /// one.
    /// </summary>
    public bool HoldsByCounting(int failures) => Allowed(failures) >= Problem.MostLoss(failures);

    public bool IsRefutedBy(Finding finding) => StopsAtFirst && finding.Loss.AtLeast > Allowed(finding.Failed.Length);

    /// <summary>Whether bounds on a set's loss are too far apart to answer the question for that set.</summary>
    public bool IsLeftOpenBy(LossBounds loss, long allowed) =>
        StopsAtFirst ? loss.AtLeast <= allowed && allowed < loss.AtMost : !loss.IsExact && allowed < loss.AtMost;
}
