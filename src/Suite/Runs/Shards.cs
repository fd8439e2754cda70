using SpannerVerify.Search.Engines;
using SpannerVerify.Search.Loss;
using SpannerVerify.Search.Runs;
using SpannerVerify.Suite.Runs;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite;

/// <summary>
/// Joins the shards of a run into one answer. Together they cover every set, so a size that all of them finished is
/// settled, and its worst set is the worst of theirs. A merge searches nothing: it evaluates the stored sets, and
/// bounds the rows of a curve that only some shards reached.
/// </summary>
public static class Shards
{
    private const int MostMissingNamed = 20;

    private static readonly TimeSpan TimeForCeilings = TimeSpan.FromSeconds(2);

    /// <summary>The range proved is the least that any shard finished. Every stored set is evaluated again.</summary>
    /// <exception cref="InputException">
    /// A shard is missing, repeated, damaged or from another run. The message names it.
    /// </exception>
    public static MergeResult Merge(IEnumerable<string> paths) => Merge(paths, CancellationToken.None);

    /// <summary>The same. After a cancellation, the range proved ends before the first set not evaluated.</summary>
    /// <exception cref="InputException">A shard is missing, repeated, damaged or from another run.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled while the shards were read.</exception>
    public static MergeResult Merge(IEnumerable<string> paths, CancellationToken cancellation)
    {
        (string Path, StoredRun Run)[] shards =
            [.. paths.Select(path => (path, StoredRun.Read(path, "shard", cancellation)))];
        CheckSet(shards);
        var (firstPath, first) = shards[0];
        var problem = Detached.Run(() => SearchedProblem(firstPath, first), cancellation);
        var question = first.Question.About(problem);
        bool isCurve = !question.StopsAtFirst;

        // The worst set of each size becomes a hint, and those in the range that all finished become the settled state.
        var merged = NewRun();
        int finished = int.MaxValue;
        List<SearchRun> restored = [];
        foreach (var (_, stored) in shards.OrderBy(shard => shard.Run.Shard))
        {
            var one = NewRun();

            // An unfinished curve's last set is only a lower bound, and its exact loss may take as long as the search
            // did.
            one.Restore(isCurve ? stored.State with { Current = null } : stored.State);
            restored.Add(one);
            finished = Math.Min(finished, one.Settled.Count);
            foreach (var found in one.Settled.Append(one.Current).OfType<Finding>())
                merged.Hints.Offer(found);
        }

        Snapshot[] states = [.. shards.Select(shard => shard.Run.State)];
        merged.Restore(new Snapshot(
            first.State.Engine,
            Settled: [.. Enumerable.Range(0, finished).Select(k => merged.Hints.OfSize(k)?.Failed)],
            Current: null,
            Memo: [],
            Evaluated: states.Sum(state => state.Evaluated),
            EvaluatedInRange: states.Sum(state => state.EvaluatedInRange),
            Steps: states.Sum(state => state.Steps)));
        if (isCurve && merged.Hints.OfSize(finished) is not null)
            new CeilingProofs(merged).RunAlone(TimeForCeilings);
        string? solver = ShardAudit.Run(merged, shards, restored);
        var coverage = new Coverage(merged, first.State.Engine, merged.Settled.Count - 1, solver);
        return isCurve
            ? new MergeResult(problem, shards, new LossCurve(merged, coverage), null)
            : new MergeResult(problem, shards, null, new Verification(merged, coverage));

        SearchRun NewRun() => new(question, new CheckOptions(), cancellation);
    }

    private static Problem SearchedProblem(string path, StoredRun shard)
    {
        const string changed = "its graph or settings are not those that were searched";
        if (shard is not { Settings: { } settings, Graph: { } graph })
            throw new InputException(path, null, changed);
        Problem problem;
        try
        {
            problem = settings.ToProblem(graph);
        }
        catch (InputException exception)
        {
            throw new InputException(path, null, $"{changed}: {exception.Message}");
        }

        if (StoredRun.Fingerprint(settings, graph, problem) == shard.Question.Problem)
            return problem;
        string otherCause = settings.Radius is null ? "" : ", or this release numbers the disks in another way";
        throw new InputException(path, null, changed + otherCause);
    }

    private static void CheckSet((string Path, StoredRun Run)[] shards)
    {
        if (shards is not [var (firstPath, first), ..])
            throw new InputException("give the shard files to merge");
        Dictionary<int, string> seen = [];
        foreach (var (path, run) in shards)
        {
            string? difference =
                first.State.Engine == run.State.Engine ? first.Question.Difference(run.Question) : "another engine";
            if (difference is not null)
                throw new InputException(path, null, $"this shard is from {difference} than {firstPath}{Advice(run)}");
            if (!seen.TryAdd(run.Shard, path))
            {
                throw new InputException(
                    path, null, $"shard {run.Shard}/{run.Question.Shards} is repeated: it is also {seen[run.Shard]}");
            }
        }

        string[] missing = Enumerable.Range(1, first.Question.Shards)
            .Where(index => !seen.ContainsKey(index))
            .Take(MostMissingNamed)
            .Select(index => $"{index}/{first.Question.Shards}")
            .ToArray();
        if (missing.Length > 0)
            throw new InputException($"these shards are missing: {string.Join(", ", missing)}");

        Phrase Advice(StoredRun run) =>
            run.State.Engine == first.State.Engine
            && run.Question.Dealing != first.Question.Dealing
            && Math.Min(run.Question.Dealing, first.Question.Dealing) == (int)WorkSplit.First
                ? "; to match shards with dealing 1, run the others with " + OptionName.Engine.Set(Engine.Matrix)
                    + ", or on a line " + OptionName.Engine.Set(Engine.Table)
                : "";
    }
}
