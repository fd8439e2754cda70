using SpannerVerify.Adversary;
using SpannerVerify.Search.Engines;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Runs;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite.Runs;

/// <summary>
/// Holds what each shard says against the sets of the others. Taking the worst set of each size would hide a clash.
/// </summary>
internal static class ShardAudit
{
    private const long Effort = LossEvaluator.DefaultEffort / 100;

    /// <summary>Returns the outside solver that the shards rest on, if any.</summary>
    /// <param name="merged">The shards' joint run, with their sets as hints.</param>
    /// <param name="shards">The files.</param>
    /// <param name="restored">The run of each shard, in the order of their numbers.</param>
    /// <exception cref="Constructions.InputException">Their solvers differ, or a set contradicts one.</exception>
    public static string? Run(SearchRun merged, (string Path, StoredRun Run)[] shards, List<SearchRun> restored)
    {
        string? solver = TrustedSolver.Of([.. shards.Select(shard => (shard.Path, shard.Run.State))]);
        var evaluator = LossEvaluator.For(merged.Problem);
        foreach (int[] unfinished in shards.Select(shard => shard.Run.State.Current).OfType<int[]>())
        {
            int[] failed = merged.Problem.Units.Distinct(unfinished);
            merged.Hints.Remember(evaluator.Keep(failed, evaluator.Evaluate(failed, Effort, merged.Cancellation)));
        }

        if (DealsWholeSizes(shards[0].Run, merged.Question))
        {
            foreach (var (index, run) in restored.Index())
            {
                var share = new Share(index, restored.Count);
                new Contradictions(merged.Problem, solver).Check(run, merged.Hints, size => share.Owns((ulong)size));
            }
        }

        if (solver is not null)
            new SolverAudit(merged, solver).Run(Attacks.Heuristics);
        return solver;
    }

    /// <summary>Whether each number of failures was searched by one shard alone.</summary>
    private static bool DealsWholeSizes(StoredRun shard, SearchQuestion question) => shard.State.Engine switch
    {
        Engine.Solver or Engine.Z3 => true,
        Engine.Search =>
            question is { Problem.IsLine: true, StopsAtFirst: false } && shard.Question.Dealing == (int)WorkSplit.First,
        _ => false,
    };
}
