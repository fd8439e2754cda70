using SpannerVerify.Search.Clusters;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Matrix;
using SpannerVerify.Search.Proofs;
using SpannerVerify.Search.Runs;

namespace SpannerVerify.Search.Engines;

/// <summary>
/// Branch and bound off a line, over clusters or over single vertices. For each number of failures it finds a bad set
/// quickly, and then searches for a worse one. The quick set only sharpens the pruning, so the answer rests on the
/// search alone. The time is exponential in the failures at worst.
/// </summary>
/// <param name="selector">
/// <see cref="Engine.Clusters"/>, <see cref="Engine.Matrix"/>, or <see cref="Engine.Search"/> to choose between them
/// for each number of failures. The choice rests on the question alone, so that all shards make the same.
/// </param>
internal sealed class GeneralEngine(Engine selector) : IEngine
{
    // The matrix ends a search of this many sets on this few vertices before the clusters are set up.
    private const int FewVertices = 64;
    private const double FewSets = 500_000;

    // Once over one vertex in this many fails, nearly every cluster holds a failure.
    private const int LeastVerticesPerFailure = 5;

    // Charges walk the path of every pair that counts. On backbones with longer paths, the clusters are quicker.
    private const double MostMeanHops = 6;

    public Engine Name => Engine.Search;

    public Engine Selector => selector;

    public Dealing Dealing => selector switch
    {
        Engine.Matrix => Dealing.First,
        Engine.Clusters => Dealing.Clusters,
        _ => Dealing.ClustersOrMatrix,
    };

    public bool AppliesTo(SearchQuestion question) => !question.Problem.IsLine && selector switch
    {
        Engine.Matrix => FitsMatrix(question.Problem),
        Engine.Clusters => question.Problem.VertexCount <= ClusterSearch.MostVertices,
        _ => true,
    };

    public bool WritesProof(SearchQuestion question) => true;

    public void Run(SearchRun run)
    {
        if (run.Settled.Count == 0)
        {
            var evaluator = LossEvaluator.For(run.Problem, run.Options.ThreadCount);
            var intact = evaluator.Keep([], run.Evaluate(evaluator, [], run.Question.Allowed(0)));
            var proof = TreeWriter.For(run.Options.Proof, run.Problem, failures: 0);
            proof?.Evaluated(intact);
            proof?.Commit();
            run.Offer(intact);
            run.Work.Count(setsEvaluated: 1, stepsTaken: 1);
            if (!run.SettleAndSkip())
                return;
        }

        bool mayUseMatrix = selector != Engine.Clusters && FitsMatrix(run.Problem);
        var hierarchy = new Lazy<Hierarchy?>(() => HierarchyFor(run, mayUseMatrix));
        var clusters = new Lazy<ISizeSearch>(() => new ClusterSearch(run, hierarchy.Value!));
        var matrix = new Lazy<ISizeSearch>(() => MatrixFor(run));
        do
        {
            bool isCrowded = run.Settled.Count * LeastVerticesPerFailure > run.Problem.VertexCount;
            if (!(mayUseMatrix && isCrowded) && hierarchy.Value is not null)
            {
                SearchSize(run, clusters.Value);
            }
            else if (mayUseMatrix && !run.IsCutShort)
            {
                SearchSize(run, matrix.Value);
            }
            else if (!run.IsCutShort)
            {
                if (selector == Engine.Clusters)
                    throw new InputException("the engine clusters does not take so well connected a graph; use auto");
                new EnumerationEngine().Run(run);
                return;
            }
        }
        while (run.SettleAndSkip());
    }

    private static bool FitsMatrix(Problem problem) =>
        problem.Units.AreVertices && problem.VertexCount <= MatrixSearch.MostVertices;

    private static ISizeSearch MatrixFor(SearchRun run)
    {
        if (run.Problem.HarmsByVertices)
            return new MatrixSearch(run);
        var whole = new WholeLengths(run.Problem, run.Cancellation);
        return whole.IsNarrow ? new ChargeSearch<ushort>(run, whole) : new ChargeSearch<ulong>(run, whole);
    }

    /// <summary>Null where the clusters are not wanted, or would be slower than the matrix.</summary>
    private Hierarchy? HierarchyFor(SearchRun run, bool mayUseMatrix)
    {
        if (selector == Engine.Matrix || (mayUseMatrix && (IsQuick(run.Question) || SuitsCharges(run.Problem))))
            return null;
        return mayUseMatrix
            ? Hierarchy.IfSparse(run.Problem, run.Cancellation)
            : Hierarchy.IfAffordable(run.Problem, run.Cancellation);
    }

    private static bool SuitsCharges(Problem problem) =>
        !problem.HarmsByVertices && PathLoad.MeanHops(problem) <= MostMeanHops;

    private static bool IsQuick(SearchQuestion question)
    {
        int n = question.Problem.VertexCount;
        int mostFailures = Math.Min(question.MaxFailures, n / LeastVerticesPerFailure);
        return n <= FewVertices && Subsets.Count(n, mostFailures) <= FewSets;
    }

    private static void SearchSize(SearchRun run, ISizeSearch search)
    {
        int failures = run.Settled.Count;
        var best = new Incumbent(run, failures);
        var restored = run.Current;
        if (!run.Question.StopsAtFirst && failures > 1)
            Seed(search, best, run.Settled[^1]!.Failed);

        // The matrix deals out single failures by the number of threads, which may have changed.
        if (run.Options.Resume is { Memo: [[var at, var unfinished, var part]] } && at == failures && failures > 1)
            best.Resume(unfinished, restored, part);
        run.Memo = settled => settled == failures ? [[failures, best.FirstUnfinished, best.Part]] : [];
        search.SearchAll(best);
    }

    /// <summary>The last worst set with the best addition, then the best single swaps while they help.</summary>
    private static void Seed(ISizeSearch search, Incumbent best, int[] lastWorst)
    {
        search.Extend(lastWorst, best);
        Finding? tried = null;
        while (best.Finding is { } found && !ReferenceEquals(found, tried))
        {
            tried = found;
            foreach (int dropped in found.Failed)
                search.Extend([.. found.Failed.Where(v => v != dropped)], best);
        }
    }
}
