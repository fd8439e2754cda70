using SpannerVerify.Checker.Loss;
using SpannerVerify.Checker.Proofs;
using SpannerVerify.Designer.Core;

namespace SpannerVerify.Designer;

/// <summary>
/// Writes the proof of a design's lower bound: a step for each cut that the solver used, and then the solver's own.
/// Off a line, a cut costs the bad pairs of a nearly complete graph, and a lower bound on their vertex cover.
/// </summary>
internal sealed class DesignProof(CandidateLinks candidates, Target target, CostBound bound)
{
    /// <summary>False if the loss behind a cut was not shown in time. Then nothing is written.</summary>
    public bool Write(ProofLog log, CancellationToken stop)
    {
        var (cover, known, _) = bound;
        int[] used = cover.UsedCuts();
        var steps = new ProofWriter(log);
        if (!Array.TrueForAll(used, cut => WriteCut(steps, known[cut], stop)))
            return false;
        steps.Write(Step.Cover);
        cover.Write(steps, used);
        steps.Commit();
        return true;
    }

    private static void WriteList(ProofWriter steps, int[] numbers)
    {
        steps.Write(numbers.Length);
        Array.ForEach(numbers, steps.Write);
    }

    private bool WriteCut(ProofWriter steps, Cut cut, CancellationToken stop)
    {
        steps.Write(Step.Cut);
        WriteList(steps, cut.Scenario.Vertices);
        WriteList(steps, cut.Links);
        if (candidates.Base.IsLine)
            return true;
        var others = Enumerable.Range(0, candidates.Count).Except(cut.Links);
        var evaluator = new GeneralLoss(candidates.With(others), threads: 1);
        evaluator.Evaluate(cut.Scenario.Vertices, effort: 0, stop);
        int tooMuch = (int)target.Allowed[cut.Scenario.Size] + 1;
        return !stop.IsCancellationRequested
            && HarmProof.Write(steps, evaluator.Bad, evaluator.Live, tooMuch, stop) >= tooMuch;
    }
}
