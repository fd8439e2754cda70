using SpannerVerify.Search.Loss;

namespace SpannerVerify.Search.Proofs;

/// <summary>
/// Proves what one set of failures loses. Pairs, demand and a line need no step, as the rechecker just computes them.
/// Harm elsewhere is a smallest vertex cover, so the step has a lower bound, and a cover for the upper one.
/// </summary>
internal static class WitnessProof
{
    /// <summary>Returns the loss that is shown. It is below the set's own only if time or effort ran out.</summary>
    /// <param name="steps">Gets the step.</param>
    /// <param name="problem">Gives the bad pairs.</param>
    /// <param name="index">The set's place among those of the certificate.</param>
    /// <param name="set">The set, with its loss, and a cover of that size if the loss is to be exact.</param>
    /// <param name="threads">For the bad pairs.</param>
    /// <param name="stop">Ends the work with what is shown so far.</param>
    public static long Write(
        ProofWriter steps, Problem problem, int index, Finding set, int threads, CancellationToken stop)
    {
        if (problem.IsLine || problem.Settings.Measure != Measure.Harmed || set.Loss.AtLeast == 0)
            return set.Loss.AtLeast;
        if (problem.VertexCount > Problem.MostGeneralVertices)
            return 0;
        var evaluator = new LocalLoss(problem, threads);
        evaluator.Evaluate(set.Failed, effort: 0, stop);
        if (stop.IsCancellationRequested)
            return 0;
        var (live, bad) = evaluator.BadPairs();
        steps.Write(Step.Witness);
        steps.Write(index);
        int shown = HarmProof.Write(steps, bad, live, (int)set.Loss.AtLeast, stop);
        ulong[] harmed = new ulong[Bits.Words(problem.VertexCount)];
        foreach (int v in set.Harmed)
            harmed.Include(v);
        steps.WriteSet(harmed, problem.VertexCount);
        steps.Commit();
        return Math.Min(shown, set.Loss.AtLeast);
    }
}
