using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Matrix;

/// <summary>The search on distance matrices: a <see cref="FailureTree"/> on each thread.</summary>
internal sealed class MatrixSearch : ISizeSearch
{
    /// <summary>Each thread holds about k + log n matrices of n² doubles.</summary>
    public const int MostVertices = 2048;

    private readonly SearchRun run;
    private readonly FailureTree[] trees;

    public MatrixSearch(SearchRun run)
    {
        this.run = run;
        var root = PartialFailures.Root(run.Problem, run.Options.UsesVectors);
        trees = [.. Enumerable.Range(0, run.Options.ThreadCount).Select(_ => new FailureTree(root, run))];
    }

    public void Extend(int[] given, Incumbent best) => trees[0].SearchExtensions(given, best, run.Cancellation);

    public void SearchAll(Incumbent best) =>
        Workers.Run(trees.Length, (worker, stop) => trees[worker].SearchShare(best, worker, stop), run.Cancellation);
}
