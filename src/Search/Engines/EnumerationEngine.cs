using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Proofs;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Engines;

/// <summary>
/// The plain engine. It evaluates every set of 0, 1, 2, … failures from scratch, in lexicographic order. It skips
/// nothing, so it is right whenever the evaluator is. For k failures it costs C(n, k) evaluations, on one thread.
/// </summary>
internal sealed class EnumerationEngine : IEngine
{
    // A memo holds ints, so the number of sets done is stored in two halves.
    private const int HalfBits = 31;

    public Engine Name => Engine.Enumerate;

    public bool AppliesTo(SearchQuestion question) => true;

    public bool WritesProof(SearchQuestion question) => true;

    public void Run(SearchRun run)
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
        long resumeAt = SetsDone(run.Options.Resume, failures);
        long done = resumeAt;
        run.Memo = settled => settled == failures ? Memo(failures, Volatile.Read(ref done)) : [];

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

    private static int[][] Memo(int failures, long setsDone) =>
        [[failures, (int)(setsDone >> HalfBits), (int)setsDone & int.MaxValue]];

    private static long SetsDone(Snapshot? earlier, int failures) =>
        earlier is { Memo: [[var at, var high, var low]] } && at == failures ? ((long)high << HalfBits) + low : 0;
}
