using SpannerVerify.Search.Problems;

namespace SpannerVerify.Search.Loss;

/// <summary>A set of units that an evaluator has judged. See <see cref="LossResult"/> for the members.</summary>
internal sealed record Finding(int[] Failed, LossBounds Loss, int[] Harmed)
{
    /// <summary>The harmed that are known to be in a bad pair. The others were left unjudged by a stop.</summary>
    public int[] InBadPairs { get; init; } = Harmed;
}

/// <summary>
/// The one judge of a failure set: every result that leaves the library comes from here. One instance serves one
/// thread.
/// </summary>
internal abstract class LossEvaluator
{
    /// <summary>
    /// The cover's work before a single evaluation settles for bounds: a few seconds, and the same on every machine.
    /// </summary>
    public const long DefaultEffort = 400_000_000;

    // On this few, compiling the local evaluator takes longer than it saves, unless every set is to be evaluated.
    private const int FewVertices = 256;
    private const int FewVerticesForEverySet = 64;

    /// <summary>A loss that is surely at most this may be left as bounds.</summary>
    public long Floor { get; set; } = -1;

    public static LossEvaluator For(Problem problem, int threads = 1) => For(problem, threads, FewVertices);

    public static LossEvaluator ForEverySet(Problem problem) => For(problem, threads: 1, FewVerticesForEverySet);

    /// <summary>Follows the definition, with a search from every vertex. It takes no directions.</summary>
    public static LossEvaluator FromEveryVertex(Problem problem, int threads = 1) => problem.Settings.Measure switch
    {
        Measure.Harmed => new GeneralLoss(problem, threads),
        Measure.Pairs or Measure.Demand => new PairLoss(problem, threads),
    };

    /// <summary>The bounds are exact unless the effort runs out or the work is cancelled.</summary>
    public abstract LossBounds Evaluate(ReadOnlySpan<int> failed, long effort, CancellationToken cancellation);

    /// <summary>
    /// Promises that until the next call, each evaluation is of one vertex or link of the chain with these inner
    /// vertices, so that they may share work. None ends the promise.
    /// </summary>
    public virtual void EnterChain(int[] inner)
    {
    }

    /// <summary>Keeps the evaluation that was made last.</summary>
    public Finding Keep(ReadOnlySpan<int> failed, LossBounds loss)
    {
        int[] harmed = Harmed();
        int[] inBadPairs = loss.IsExact ? harmed : InBadPairs(harmed);
        return new Finding([.. failed.ToArray().Order()], loss, harmed) { InBadPairs = inBadPairs };
    }

    protected abstract int[] Harmed();

    protected virtual int[] InBadPairs(int[] harmed) => harmed;

    private static LossEvaluator For(Problem problem, int threads, int fewVertices) =>
        problem.Line is { } line ? new LineLoss(line)
        : problem.VertexCount > fewVertices || problem.IsDirected ? Local(problem, threads)
        : FromEveryVertex(problem, threads);

    private static LocalLoss Local(Problem problem, int threads) => problem.Settings.Measure switch
    {
        Measure.Harmed or Measure.Pairs or Measure.Demand => new LocalLoss(problem, threads),
    };
}
