using SpannerVerify.Checker.Core;
using SpannerVerify.Checker.Loss;
using SpannerVerify.Constructions;

namespace SpannerVerify.Checker.Search;

/// <summary>What an engine is asked.</summary>
/// <param name="Problem">The graph and its settings.</param>
/// <param name="Theta">The loss allowed per failure. Null asks for the worst loss of each number of failures.</param>
/// <param name="MaxFailures">The range is 0 to this many failures.</param>
internal sealed record SearchQuestion(Problem Problem, Rational? Theta, int MaxFailures)
{
    /// <summary>Whether any set above the allowance will do, rather than a worst one.</summary>
    public bool StopsAtFirst => Theta is not null;

    public static SearchQuestion Of(Problem problem, Rational? theta, CheckOptions options) => options.MaxFailures < 0
        ? throw new InputException($"the number of failures cannot be negative, but is {options.MaxFailures}")
        : new SearchQuestion(problem, theta, Math.Min(options.MaxFailures ?? int.MaxValue, problem.VertexCount));

    /// <summary>Losses up to this are of no interest: ⌊θk⌋, or −1 when every loss is.</summary>
    public int Allowed(int failures) => Theta?.Allows(failures, Problem.VertexCount) ?? -1;

    /// <summary>
    /// Whether θ allows all survivors but one to be harmed. No set loses more, so the bound then holds for this number
    /// of failures and every larger one.
    /// </summary>
    public bool HoldsByCounting(int failures) => Allowed(failures) >= Math.Max(0, Problem.VertexCount - failures - 1);

    public bool IsRefutedBy(Finding finding) => StopsAtFirst && finding.Loss.AtLeast > Allowed(finding.Failed.Length);

    /// <summary>Whether bounds on a set's loss are too far apart to answer the question for that set.</summary>
    public bool IsLeftOpenBy(LossBounds loss, int allowed) =>
        StopsAtFirst ? loss.AtLeast <= allowed && allowed < loss.AtMost : !loss.IsExact;
}
