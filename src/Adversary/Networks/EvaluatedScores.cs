using SpannerVerify.Search.Loss;

namespace SpannerVerify.Adversary.Networks;

/// <summary>
/// Scores sets by the checker's own evaluator, whose work follows the damage. That is for the networks in which
/// the rows <see cref="CountedPairs.AreOnlyHints"/>.
/// </summary>
internal sealed class EvaluatedScores(Problem problem)
{
    private readonly LocalLoss evaluator = new(problem, threads: 1);

    /// <inheritdoc cref="GoodPairs.Work"/>
    public long Work => evaluator.Steps;

    /// <summary>An evaluation can be long, so it ends at this with a lower bound.</summary>
    public CancellationToken Stop { get; set; }

    public Score Of(IEnumerable<int> units, long coverEffort)
    {
        long loss = evaluator.Evaluate([.. units], coverEffort, Stop).AtLeast;
        return new Score(loss, loss);
    }
}
