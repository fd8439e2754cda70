namespace SpannerVerify.Checker;

/// <summary>
/// The fast engine off a line. For each number of failures it finds a bad set quickly, then lets a <see cref="FailureTree"/> per thread beat
/// it.
/// </summary>
internal static class GeneralSearch
{
    /// <summary>Each thread holds about k + log n matrices of n² doubles.</summary>
    public const int MostVertices = 2048;

    public static void Run(SearchRun run)
    {
        if (run.Settled.Count == 0)
        {
            var evaluator = LossEvaluator.For(run.Problem, run.Options.ThreadCount);
            run.Offer(evaluator.Keep([], run.Evaluate(evaluator, [], run.Allowed(0))));
            run.Count(setsEvaluated: 1, stepsTaken: 1);
            if (!run.SettleAndSkip())
                return;
        }

        var root = Partial.Root(run.Problem, run.Options.UsesVectors);
        FailureTree[] trees = [.. Enumerable.Range(0, run.Options.ThreadCount).Select(_ => new FailureTree(root, run))];
        do
        {
            int failures = run.Settled.Count;
            var (best, earlier) = (new Incumbent(run, failures), run.Current);
            if (!run.StopsAtFirst && failures > 1)
                Seed(trees[0], best, run.Settled[^1]!.Failed, run.Cancellation);

            // Single failures are dealt out by the number of threads, which may have changed.
            if (run.Options.Resume is { Memo: [[var at, var unfinished, var part]] } && at == failures && failures > 1)
                best.Resume(unfinished, earlier, part);
            run.Memo = settled => settled == failures ? [[failures, best.FirstUnfinished, best.Part]] : [];
            Workers.Run(trees.Length, (worker, stop) => trees[worker].SearchShare(best, worker, stop), run.Cancellation);
        }
        while (run.SettleAndSkip());
    }

    /// <summary>The last worst set with the best addition, then the best single swaps while they help.</summary>
    private static void Seed(FailureTree tree, Incumbent best, int[] lastWorst, CancellationToken stop)
    {
        tree.SearchExtensions(lastWorst, best, stop);
        for (Finding? tried = null; best.Finding is { } found && !ReferenceEquals(found, tried);)
        {
            tried = found;
            foreach (int dropped in found.Failed)
                tree.SearchExtensions([.. found.Failed.Where(v => v != dropped)], best, stop);
        }
    }
}
