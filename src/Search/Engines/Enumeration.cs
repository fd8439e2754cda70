using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Proofs;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Engines;

/// <summary>
/// The plain search. It evaluates every set of 0, 1, 2, … failures from scratch, in lexicographic order. It skips
/// nothing, so it is right whenever the evaluator is. For k failures it costs C(n, k) evaluations, on one thread.
/// </summary>
internal static class Enumeration
{
    public static void Run(SearchRun run)
    {
        var evaluator = LossEvaluator.For(run.Problem);
        do
            SearchSize(run, evaluator, run.Settled.Count);
        while (run.Settle());
    }

    private static void SearchSize(SearchRun run, LossEvaluator evaluator, int failures)
    {
        long allowed = run.Question.Allowed(failures);
        long worst = Math.Max(allowed, run.Current?.Loss.AtLeast ?? -1);
        long resumeAt = run.Resumed<SetsDone>() is { } earlier && earlier.Failures == failures ? earlier.Count : 0;
        long done = resumeAt;
        run.ResumePoint = settled => settled == failures ? new SetsDone(failures, Volatile.Read(ref done)) : null;

        int[] failed = [.. Enumerable.Range(0, failures)];
        var proof = EnumerationProof.For(run.Options.Proof, run.Problem, failures);
        long reached = resumeAt;
        for (long index = 0; ; index++)
        {
            // Every shard takes the first set, so that each has a worst one.
            if (index >= resumeAt && (index == 0 || run.Options.Share.Owns((ulong)index)))
            {
                // A checkpoint may pass a set only once its proof is in the file.
                reached = index;
                if (proof?.IsCommitted ?? true)
                    Volatile.Write(ref done, index);
                var loss = run.Evaluate(evaluator, failed, allowed);
                run.Work.Count(setsEvaluated: 1, stepsTaken: 1);
                proof?.Add(evaluator.Keep(failed, loss));
                if (loss.AtLeast > worst)
                {
                    worst = loss.AtLeast;
                    run.Offer(evaluator.Keep(failed, loss));
                    if (run.IsRefuted)
                        return;
                }
            }

            if (run.IsCutShort || !Subsets.Advance(failed, run.Problem.UnitCount))
                break;
        }

        proof?.Commit();
        Volatile.Write(ref done, reached);
    }

    /// <summary>So many sets of one size have been passed. A row holds ints, so the count is in two halves.</summary>
    private sealed record SetsDone(int Failures, long Count) : IResumePoint<SetsDone>
    {
        private const int HalfBits = 31;

        public static SetsDone? From(int[][] rows) =>
            rows is [[var failures, var high, var low]] ? new(failures, ((long)high << HalfBits) + low) : null;

        public int[][] Rows() => [[Failures, (int)(Count >> HalfBits), (int)Count & int.MaxValue]];
    }
}
