using SpannerVerify.Checker.Core;
using SpannerVerify.Checker.Loss;
using SpannerVerify.Checker.Search;
using SpannerVerify.Checker.Search.General;

namespace SpannerVerify.Checker.Engines;

/// <summary>
/// The fast engine off a line: branch and bound. For each number of failures it finds a bad set quickly, and then a
/// <see cref="FailureTree"/> on each thread looks for a worse one. The quick set only sharpens the pruning, so the
/// answer rests on the trees alone. The time is exponential in the failures at worst.
/// </summary>
internal sealed class GeneralEngine : IEngine
{
    /// <summary>Each thread holds about k + log n matrices of n² doubles.</summary>
    public const int MostVertices = 2048;

    public Engine Name => Engine.Search;

    public bool AppliesTo(SearchQuestion question) =>
        !question.Problem.IsLine && question.Problem.VertexCount <= MostVertices;

    public void Run(SearchRun run)
    {
        int threads = run.Options.ThreadCount;
        if (run.Settled.Count == 0)
        {
            var evaluator = LossEvaluator.For(run.Problem, threads);
            run.Offer(evaluator.Keep([], run.Evaluate(evaluator, [], run.Question.Allowed(0))));
            run.Work.Count(setsEvaluated: 1, stepsTaken: 1);
            if (!run.SettleAndSkip())
                return;
        }

        var root = Partial.Root(run.Problem, run.Options.UsesVectors);
        FailureTree[] trees = [.. Enumerable.Range(0, threads).Select(_ => new FailureTree(root, run))];
        do
            SearchSize(run, trees, run.Settled.Count);
        while (run.SettleAndSkip());
    }

    private static void SearchSize(SearchRun run, FailureTree[] trees, int failures)
    {
        var best = new Incumbent(run, failures);
        var restored = run.Current;
        if (!run.Question.StopsAtFirst && failures > 1)
            Seed(trees[0], best, run.Settled[^1]!.Failed, run.Cancellation);

        // Single failures are dealt out by the number of threads, which may have changed.
        if (run.Options.Resume is { Memo: [[var at, var unfinished, var part]] } && at == failures && failures > 1)
            best.Resume(unfinished, restored, part);
        run.Memo = settled => settled == failures ? [[failures, best.FirstUnfinished, best.Part]] : [];
        Workers.Run(trees.Length, (worker, stop) => trees[worker].SearchShare(best, worker, stop), run.Cancellation);
    }

    /// <summary>The last worst set with the best addition, then the best single swaps while they help.</summary>
    private static void Seed(FailureTree tree, Incumbent best, int[] lastWorst, CancellationToken stop)
    {
        tree.SearchExtensions(lastWorst, best, stop);
        Finding? tried = null;
        while (best.Finding is { } found && !ReferenceEquals(found, tried))
        {
            tried = found;
            foreach (int dropped in found.Failed)
                tree.SearchExtensions([.. found.Failed.Where(v => v != dropped)], best, stop);
        }
    }
}
