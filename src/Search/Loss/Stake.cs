using SpannerVerify.Search.Loss;

namespace SpannerVerify.Checker;

/// <summary>
/// What a problem can lose at all. A limit, a stretch that the intact graph already misses, and sources and targets
/// each exempt pairs, and a verdict says nothing about those.
/// </summary>
public sealed class Stake
{
    private Stake(Problem problem, CancellationToken cancellation)
    {
        // Without a limit or sides, the intact reference exempts just the pairs that have no path.
        if (problem is { Against: Reference.Intact, Settings.Within: null, Ends: null, Traffic: null })
        {
            Pairs = problem.Network.PairCount - problem.ExemptPairs;
            return;
        }

        var judge = new PairJudge(problem);
        var backJudge = problem.IsDirected ? new PairJudge(problem, isBackward: true) : null;
        long quanta = 0;
        for (int source = 0; source < problem.VertexCount; source++)
        {
            cancellation.ThrowIfCancellationRequested();
            var references = judge.References(source);
            var back = backJudge is null ? references : backJudge.References(source);
            for (int v = source + 1; v < references.Length; v++)
                Pairs += double.IsFinite(references[v]) || double.IsFinite(back[v]) ? 1 : 0;
            foreach (var (partner, demand) in problem.Traffic is { } traffic ? traffic.From(source) : [])
                quanta += double.IsFinite(references[partner]) ? demand : 0;
        }

        Demand = problem.Traffic?.Amount(quanta);
        ExemptDemand = problem.Traffic?.Amount(problem.Traffic.Total - quanta);
    }

    /// <summary>The pairs that count.</summary>
    public long Pairs { get; }

    /// <summary>Their demand. Null unless the measure is demand.</summary>
    public decimal? Demand { get; }

    /// <summary>The demand of the other pairs, which is never lost. Null unless the measure is demand.</summary>
    public decimal? ExemptDemand { get; }

    /// <summary>It may take a search for paths from each vertex.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static Stake Of(Problem problem, CancellationToken cancellation = default) => new(problem, cancellation);
}
