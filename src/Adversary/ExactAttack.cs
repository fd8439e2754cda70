using SpannerVerify.Adversary.Heuristics;
using SpannerVerify.Search.Formulas;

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

    // A larger graph still has a chance with few sets, or with few failures if it is sparse enough for the clusters.
    // Those failures are easy for the heuristics, so there too the search keeps its thread.
    private const int MostWithFew = 2000;
    private const int FewFailures = 3;
    private const int FewEdgesPerVertex = 2;
    private const int FewSets = 1200;

    private static readonly TimeSpan AuditTime = TimeSpan.FromMilliseconds(100);

    public static bool BySearch(
        Problem problem, int? failures, TimeSpan time, bool alone, Incumbents incumbents, CancellationToken stop)
    {
        if (!HasAChance(problem, failures))
            return false;
        bool keepsThread = !alone && (problem.VertexCount <= Small || IsQuick(problem, failures));
        TimeSpan? timeLimit = keepsThread ? null : time / 3;
        var options = new CheckOptions { Engine = Engine.Search, Threads = 1, TimeLimit = timeLimit };
        if (failures is not { } k)
            return WorstRatio(problem, options, incumbents, stop);
        var curve = problem.Curve(options with { MaxFailures = k }, stop);
        return curve.Points.ElementAtOrDefault(k) is { } point
            && Offer(new Entry([.. point.Failed], point.Quanta, "search"), point.IsExact, incumbents);
    }

    public static bool BySolver(
        Problem problem, int? failures, CheckOptions options, Incumbents incumbents, CancellationToken stop)
    {
        options = options with { Engine = options.Solver is null ? Engine.Z3 : Engine.Solver };
        options = options with { Auditor = Attacks.Heuristics };
        if (failures is not { } k)
            return WorstRatio(problem, options, incumbents, stop);
        var (worst, isProved) = SolverSearch.Worst(problem, k, options, stop);
        Offer(new Entry(worst.Failed, worst.Loss.AtLeast, Name(options)), isProved, incumbents);
        if (isProved && options.Solver is not null)
            Audit(problem, k, incumbents, stop);
        return isProved;
    }

    private static bool Offer(Entry entry, bool isProved, Incumbents incumbents)
    {
        incumbents.Offer(entry);
        if (isProved)
            incumbents.ProvedMost = entry.LossPerFailure;
        return isProved;
    }

    /// <summary>Offers a quick attack's set, which becomes the incumbent only if the solver was wrong.</summary>
    private static void Audit(Problem problem, int failures, Incumbents incumbents, CancellationToken stop)
    {
        var failed = Attacks.Heuristics.Against(problem, stop)(failures, AuditTime);
        var found = problem.Loss(failed, cancellation: stop).Finding;
        incumbents.Offer(new Entry(found.Failed, found.Loss.AtLeast, "local search"));
    }

    private static bool HasAChance(Problem problem, int? failures)
    {
        int n = problem.VertexCount;
        bool hasFewSets = n <= MostWithFew && failures is { } k && Subsets.Count(problem.UnitCount, k) <= FewSets;
        return n <= (problem.IsLine ? MostOnLine : MostOffLine) || hasFewSets || IsQuick(problem, failures);
    }

    /// <summary>Against intact, the search tries each single failure in work that follows its damage.</summary>
    private static bool IsQuick(Problem problem, int? failures) =>
        SuitsClusters(problem, failures) || (failures == 1 && problem is { IsLine: false, FailsLocally: true });

    private static bool SuitsClusters(Problem problem, int? failures) =>
        failures <= FewFailures
        && problem is { IsLine: false, VertexCount: <= MostWithFew }
        && problem.Network.EdgeCount <= FewEdgesPerVertex * problem.VertexCount;

    /// <summary>A set has the most loss per failure exactly when the graph is reliable for that ratio.</summary>
    private static bool WorstRatio(Problem problem, CheckOptions options, Incumbents incumbents, CancellationToken stop)
    {
        using var deadline = options.Deadline(stop);
        while (true)
        {
            Rational bestRatio = incumbents.Ranking is [var best, ..] ? best.LossPerFailure : default(Rational);
            var result = problem.Verify(bestRatio * Rational.Of(problem.Amount(1)), options, deadline.Token);
            if (result.Verdict == Verdict.Proved)
                incumbents.ProvedMost = bestRatio;
            if (result.Counterexample is not { } worse)
                return result.Verdict == Verdict.Proved;
            incumbents.Offer(new Entry([.. worse.Failed], worse.Finding.Loss.AtLeast, Name(options)));
            if (worse.Failed.Count == 0)
                return true;
        }
    }

    private static string Name(CheckOptions options) => options.Engine.ToString().ToLowerInvariant();
}
