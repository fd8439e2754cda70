using System.Numerics;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Matrix;

/// <summary>The search on matrices for pairs and demand: a <see cref="ChargeTree{T}"/> on each thread.</summary>
internal sealed class ChargeSearch<T> : ISizeSearch
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    private readonly SearchRun run;
    private readonly ChargeTree<T>[] trees;

    public ChargeSearch(SearchRun run, WholeLengths whole)
    {
        this.run = run;
        var table = new PairTable<T>(run.Problem, whole, run.Cancellation);
        var root = PartialPaths<T>.Root(table, run.Cancellation);
        trees = [.. Enumerable.Range(0, run.Options.ThreadCount).Select(_ => new ChargeTree<T>(table, root, run))];
    }

    public void Extend(int[] given, Incumbent best)
    {
        if (!run.IsCutShort)
            trees[0].SearchExtensions(given, best, run.Cancellation);
    }

    public void SearchAll(Incumbent best)
    {
        // A stop may have left the matrices unfinished.
        if (run.IsCutShort)
            return;
        Workers.Run(trees.Length, (worker, stop) => trees[worker].SearchShare(best, worker, stop), run.Cancellation);
    }
}
