namespace SpannerVerify.Checker;

/// <summary>The plain engine: every set of 0, 1, 2, … failures, in lexicographic order, each evaluated from scratch.</summary>
internal static class Enumeration
{
    public static void Run(SearchRun run)
    {
        var evaluator = LossEvaluator.For(run.Problem);
        var share = run.Options.Share;
        do
        {
            int failures = run.Settled.Count, allowed = run.Allowed(failures), worst = Math.Max(allowed, run.Current?.Loss.AtLeast ?? -1);
            int[] failed = [.. Enumerable.Range(0, failures)];

            // Every shard takes the first set, so that each has a worst one.
            long index = 0, resumeAt = run.Options.Resume is { Memo: [[var at, var high, var low]] } && at == failures
                ? ((long)high << 31) + low
                : 0, done = resumeAt;
            run.Memo = settled => Volatile.Read(ref done) is var sets && settled == failures ? [[failures, (int)(sets >> 31), (int)sets & int.MaxValue]] : [];
            do
            {
                if (index < resumeAt || !(index == 0 || share.Owns((ulong)index)))
                    continue;
                Volatile.Write(ref done, index);
                var loss = run.Evaluate(evaluator, failed, allowed);
                run.Count(setsEvaluated: 1, stepsTaken: 1);
                if (loss.AtLeast > worst)
                {
                    worst = loss.AtLeast;
                    run.Offer(evaluator.Keep(failed, loss));
                    if (run.IsRefuted)
                        return;
                }
            }
            while (++index > 0 && !run.IsCutShort && Advance(failed, run.Problem.VertexCount));
        }
        while (run.Settle());
    }

    /// <summary>Steps to the next subset of {0, …, n − 1} of the same size. False after the last.</summary>
    public static bool Advance(int[] set, int n)
    {
        int i = set.Length - 1;
        while (i >= 0 && set[i] == n - set.Length + i)
            i--;
        if (i < 0)
            return false;
        set[i]++;
        for (int j = i + 1; j < set.Length; j++)
            set[j] = set[j - 1] + 1;
        return true;
    }
}
