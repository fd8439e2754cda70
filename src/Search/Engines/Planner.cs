using SpannerVerify.Search.Clusters;
using SpannerVerify.Search.Fragile;
using SpannerVerify.Search.Line;
using SpannerVerify.Search.Matrix;
using SpannerVerify.Search.Runs;
using SpannerVerify.Solving;

namespace SpannerVerify.Search.Engines;

/// <summary>
/// Makes every choice of how to search. A choice rests on the question alone, so all shards of a run make the same.
/// </summary>
internal static class Planner
{
    // The matrix ends a search of this many sets on this few vertices before the clusters are set up.
    private const int FewVertices = 64;
    private const double FewSets = 500_000;

    // Once over one vertex in this many fails, nearly every cluster holds a failure.
    private const int LeastVerticesPerFailure = 5;

    // On fewer, the clusters settle single failures at once, and the larger sets need them anyway.
    private const int LeastVerticesForSingles = 1000;

    // Charges walk the path of every pair that counts. On backbones with longer paths, the clusters are quicker.
    private const double MostMeanHops = 6;

    /// <summary>Best first. Enumeration applies to everything, so those after it run only when asked for.</summary>
    public static IReadOnlyList<SearchPlan> All { get; } =
    [
        new(Engine.Search, WorkSplit.First, CannotLose, Methods.Complete),
        new(Engine.Search, WorkSplit.First, VerifiesThetaOnLongLine, Methods.Locality) { WritesProof = false },
        new(Engine.Search, WorkSplit.Windows, IsLongLine, Methods.Windows),
        new(Engine.Table, WorkSplit.First, question => question.Problem.IsLine, Methods.Table),
        new(Engine.Search, WorkSplit.FragileFirst, IsPlainOffLine, FragileFirst),
        new(Engine.Search, WorkSplit.ClustersOrMatrix, IsOffLine, run => BySize(run, Engine.Search)),
        new(Engine.Enumerate, WorkSplit.First, _ => true, Methods.Enumerate),
        new(Engine.Fragile, WorkSplit.Fragile, IsPlainOffLine, Methods.Fragile(mayGiveUp: false)),
        new(Engine.Clusters, WorkSplit.Clusters, FitsClusters, run => BySize(run, Engine.Clusters)),
        new(Engine.Matrix, WorkSplit.First, FitsMatrix, run => BySize(run, Engine.Matrix)),
        new(Engine.Z3, WorkSplit.First, HarmsByVertices, Methods.Z3) { WritesProof = false },
        new(Engine.Solver, WorkSplit.First, HarmsByVertices, Methods.Solver) { WritesProof = false },
    ];

    /// <summary>The first plan that the options ask for and that applies to the question.</summary>
    public static SearchPlan Choose(SearchQuestion question, CheckOptions options, bool proves = false)
    {
        var asked = AskedFor(question.Problem, options);
        SearchPlan[] plans = [.. All.Where(plan => IsAskedFor(plan) && plan.AppliesTo(question))];
        if (plans.Length == 0)
        {
            throw new InputException(Enum.IsDefined(asked)
                ? $"the engine {asked} does not take a problem of this size or kind; use auto".ToLowerInvariant()
                : $"there is no engine number {asked}");
        }

        // Enumeration would write a proof, but it is no match for a search whose result is proved afterwards.
        if (options.Split is not { } split)
            return Array.Find(plans, plan => proves && plan.WritesProof && plan.Family == plans[0].Family) ?? plans[0];

        // Only the plan that made a checkpoint can read how far it had come.
        return Array.Find(plans, plan => plan.Split == split && plan.Family == options.Resume?.Engine)
            ?? Array.Find(plans, plan => plan.Split == split)
            ?? throw new InputException("the checkpoint was made by another engine, or by a newer release");

        bool IsAskedFor(SearchPlan plan) => asked == Engine.Auto || asked == plan.Family || asked == plan.Engine;
    }

    private static Engine AskedFor(Problem problem, CheckOptions options)
    {
        if (options.Engine == Engine.Z3)
            Z3Session.Require();
        if (options is { Solver: not null, Engine: not (Engine.Auto or Engine.Solver) })
            throw new InputException("an outside solver takes the place of an engine; choose one or the other");
        var asked = options.Solver is null ? options.Engine : Engine.Solver;
        if (asked is Engine.Z3 or Engine.Solver or Engine.Fragile or Engine.Table)
            problem.RequireHarmByVertices($"the engine {asked.ToString().ToLowerInvariant()}");
        if (asked is Engine.Matrix or Engine.Clusters)
            problem.RequireUndirected($"the engine {asked.ToString().ToLowerInvariant()}");
        if (asked == Engine.Matrix && problem.Units is { AreVertices: false, Noun: var noun })
            throw new InputException($"the engine matrix fails only vertices, so it cannot fail a {noun}");
        return asked;
    }

    /// <summary>Fatal sets while few pairs are fragile. What they give up on goes to the others for good.</summary>
    private static IEnumerable<Method> FragileFirst(SearchRun run)
    {
        bool hasHandedOver = run.Resumed<PartsDone>() is not null;
        if (!hasHandedOver && FragileBudget.IsWorthTrying(run.Problem))
            yield return Methods.Fragile(mayGiveUp: true);
        run.ResumePoint = _ => null;
        foreach (var method in BySize(run, Engine.Search))
            yield return method;
    }

    /// <summary>For each number of failures, the clusters, the matrix, or where neither fits, enumeration.</summary>
    private static IEnumerable<Method> BySize(SearchRun run, Engine asked)
    {
        if (run.Settled.Count == 0)
            yield return Methods.Intact;
        if (run.Settled.Count == 1 && asked == Engine.Search && TriesEachUnit(run))
            yield return Methods.Singles;
        bool mayUseMatrix = asked != Engine.Clusters && FitsMatrix(run.Question);
        var clusters = new Lazy<Method?>(() => asked == Engine.Matrix ? null : Clusters(run, mayUseMatrix));
        var matrix = new Lazy<Method>(() => run.Problem.HarmsByVertices ? Methods.Matrix(run) : Methods.Charges(run));
        while (true)
        {
            bool isCrowded = run.Settled.Count * LeastVerticesPerFailure > run.Problem.VertexCount;
            var method = mayUseMatrix && isCrowded ? null : clusters.Value;
            if (run.IsCutShort)
                yield break;
            if (method is null && asked == Engine.Clusters)
                throw new InputException("the engine clusters does not take so well connected a graph; use auto");
            yield return method ?? (mayUseMatrix ? matrix.Value : Methods.Enumerate);
        }
    }

    /// <summary>Shards and proofs are laid out by the clusters, so those do without.</summary>
    private static bool TriesEachUnit(SearchRun run) => run.Problem.FailsLocally
        && run is { Options: { Proof: null, Share.Count: 1 }, Problem.VertexCount: >= LeastVerticesForSingles };

    /// <summary>Null where they cannot be set up, or would be slower than the matrix.</summary>
    private static Method? Clusters(SearchRun run, bool mayUseMatrix)
    {
        var problem = run.Problem;
        if (mayUseMatrix && (HasFewSets(run.Question) || SuitsCharges(problem)))
            return null;
        var hierarchy = mayUseMatrix
            ? Hierarchy.IfSparse(problem, run.Cancellation)
            : Hierarchy.IfAffordable(problem, run.Cancellation);
        return hierarchy is null ? null : Methods.Clusters(run, hierarchy);
    }

    private static bool HasFewSets(SearchQuestion question)
    {
        int n = question.Problem.VertexCount;
        int mostFailures = Math.Min(question.MaxFailures, n / LeastVerticesPerFailure);
        return n <= FewVertices && Subsets.Count(n, mostFailures) <= FewSets;
    }

    private static bool SuitsCharges(Problem problem) =>
        !problem.HarmsByVertices && PathLoad.MeanHops(problem) <= MostMeanHops;

    /// <summary>In such a complete graph each pair's own edge is as long as its reference.</summary>
    private static bool CannotLose(SearchQuestion question)
    {
        var problem = question.Problem;
        bool edgesAreStraight = problem.IsLine || problem is { HasStraightEdges: true, Against: Reference.Straight };
        return problem.IsPlain && problem.Network.IsComplete && edgesAreStraight;
    }

    private static bool IsLongLine(SearchQuestion question) => question.Problem.Line?.Count > Locality.LeastVertices;

    private static bool VerifiesThetaOnLongLine(SearchQuestion question) =>
        question is { StopsAtFirst: true, IsFixed: false } && IsLongLine(question);

    private static bool IsOffLine(SearchQuestion question) => !question.Problem.IsLine;

    private static bool IsPlainOffLine(SearchQuestion question) => question.Problem.IsPlain && IsOffLine(question);

    private static bool HarmsByVertices(SearchQuestion question) => question.Problem.HarmsByVertices;

    private static bool FitsClusters(SearchQuestion question) =>
        IsOffLine(question) && ClusterSearch.Takes(question.Problem);

    private static bool FitsMatrix(SearchQuestion question) =>
        question.Problem is { IsLine: false, HasBounds: true, Units.AreVertices: true }
        && question.Problem.VertexCount <= MatrixSearch.MostVertices;
}
