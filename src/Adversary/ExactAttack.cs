using SpannerVerify.Checker;
using SpannerVerify.Constructions;

namespace SpannerVerify.Adversary;

/// <summary>
/// Attacks by the exact engines. Each offers what it finds to the incumbents, and returns whether the best of those is
/// now proved worst.
/// </summary>
internal static class ExactAttack
{
    // Up to here heuristics settle at once, so the search keeps its thread.
    private const int Small = 100;

    // Past these the search has no chance in seconds.
    private const int MostOnLine = 5000;
    private const int MostOffLine = 300;

    public static bool BySearch(
        Problem problem, int? failures, TimeSpan time, bool alone, Incumbents incumbents, CancellationToken stop)
    {
        int mostOffLine = failures == 1 ? 4 * MostOffLine : MostOffLine;
        if (problem.VertexCount > (problem.IsLine ? MostOnLine : mostOffLine))
            return false;
        TimeSpan? timeLimit = problem.VertexCount <= Small && !alone ? null : time / 3;
        var options = new CheckOptions { Engine = Engine.Search, Threads = 1, TimeLimit = timeLimit };
        if (failures is not { } k)
            return WorstRatio(problem, options, incumbents, stop);
        var curve = problem.Curve(options with { MaxFailures = k }, stop);
        if (curve.Points.ElementAtOrDefault(k) is { } point)
            incumbents.Offer(new Entry([.. point.Failed], point.Loss, "search"));
        return curve.Verdict == Verdict.Proved;
    }

    public static bool BySolver(
        Problem problem, int? failures, CheckOptions options, Incumbents incumbents, CancellationToken stop)
    {
        options = options with { Engine = options.Solver is null ? Engine.Z3 : Engine.Solver };
        if (failures is not { } k)
            return WorstRatio(problem, options, incumbents, stop);
        var (worst, isProved) = problem.WorstBySolver(k, options, stop);
        incumbents.Offer(new Entry(worst.Failed, worst.Loss.Harmed, Name(options)));
        return isProved;
    }

    /// <summary>A set has the most loss per failure exactly when the graph is reliable for that ratio.</summary>
    private static bool WorstRatio(Problem problem, CheckOptions options, Incumbents incumbents, CancellationToken stop)
    {
        using var deadline = options.Deadline(stop);
        while (true)
        {
            Rational bestRatio = incumbents.Ranking is [var best, ..] ? best.LossPerFailure : default(Rational);
            var result = problem.Verify(bestRatio, options, deadline.Token);
            if (result.Counterexample is not { } worse)
                return result.Verdict == Verdict.Proved;
            incumbents.Offer(new Entry([.. worse.Failed], worse.Loss, Name(options)));
            if (worse.Failed.Count == 0)
                return true;
        }
    }

    private static string Name(CheckOptions options) => options.Engine.ToString().ToLowerInvariant();
}
