using SpannerVerify.Adversary;
using SpannerVerify.Checker;
using SpannerVerify.Checker.Search;
using SpannerVerify.Constructions;
using SpannerVerify.Formats.Files;
using SpannerVerify.Suite.Runs;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite;

/// <summary>
/// Checks that can be resumed after a kill, or split across machines. They run one engine, with no adversary beside it.
/// </summary>
/// <param name="problem">What to check.</param>
/// <param name="options">The range and the means.</param>
/// <param name="checkpoint">A file to resume from if it exists, and to keep up to date.</param>
public sealed class LongRun(Problem problem, CheckOptions? options = null, string? checkpoint = null)
{
    private readonly CheckOptions options = (options ?? new CheckOptions()) with { Auditor = Attacks.Heuristics };

    /// <summary>
    /// When set, a checkpoint that cannot be written is told here, and the search goes on. Otherwise that throws.
    /// </summary>
    internal Action<InputException>? CheckpointFailed { get; init; }

    /// <summary>As <see cref="Reliability.Curve"/>.</summary>
    /// <exception cref="InputException">The checkpoint is damaged, or belongs to another run.</exception>
    public LossCurve Curve(CancellationToken cancellation = default) =>
        Run(Ask(theta: null), index: 1, count: 1, prepared => problem.Curve(prepared, cancellation), out _);

    /// <summary>As <see cref="Reliability.Verify"/>.</summary>
    /// <exception cref="InputException">The checkpoint is damaged, or belongs to another run.</exception>
    public Verification Verify(Rational theta, CancellationToken cancellation = default) =>
        Run(Ask(theta), index: 1, count: 1, prepared => problem.Verify(theta, prepared, cancellation), out _);

    /// <summary>As <see cref="Reliability.VerifyAtMost"/>.</summary>
    /// <exception cref="InputException">The checkpoint is damaged, or belongs to another run.</exception>
    public Verification VerifyAtMost(Rational maxLoss, CancellationToken cancellation = default) => Run(
        AskAtMost(maxLoss),
        index: 1,
        count: 1,
        prepared => problem.VerifyAtMost(maxLoss, prepared, cancellation),
        out _);

    /// <summary>
    /// Searches share <paramref name="index"/>, from 1, of <paramref name="count"/>: of a verification, or without θ of
    /// a curve.
    /// </summary>
    /// <exception cref="InputException">
    /// The share does not exist, or the checkpoint is damaged or belongs to another run.
    /// </exception>
    public ShardResult Shard(int index, int count, Rational? theta = null, CancellationToken cancellation = default) =>
        RunShard(Ask(theta), index, count, prepared => theta is { } bound
            ? problem.Verify(bound, prepared, cancellation).Verdict
            : problem.Curve(prepared, cancellation).Verdict);

    /// <summary>As <see cref="Shard"/>, for a share of <see cref="VerifyAtMost"/>.</summary>
    /// <exception cref="InputException">As for <see cref="Shard"/>.</exception>
    public ShardResult ShardAtMost(int index, int count, Rational maxLoss, CancellationToken cancellation = default) =>
        RunShard(AskAtMost(maxLoss), index, count, prepared =>
            problem.VerifyAtMost(maxLoss, prepared, cancellation).Verdict);

    private SearchQuestion Ask(Rational? theta) => SearchQuestion.Of(problem, theta, options);

    private SearchQuestion AskAtMost(Rational maxLoss) => Ask(maxLoss) with { IsFixed = true };

    private FileVersion VersionFor(SearchQuestion asked) =>
        StoredFile.VersionFor(problem, asked.IsFixed ? asked.Theta : null);

    private ShardResult RunShard(SearchQuestion asked, int index, int count, Func<CheckOptions, Verdict> check)
    {
        if (index < 1 || index > count)
            throw new InputException($"a shard is I/N with I from 1 to N, not {index}/{count}");
        var verdict = Run(asked, index, count, check, out var last);
        var version = VersionFor(asked);
        var stored = StoredRun.Of(last.Question, index, last.State with { Memo = [] }) with
        {
            Settings = StoredSettings.Of(problem),
            Graph = StoredGraph.Of(problem.Network, version),
        };
        return new ShardResult(stored, version, verdict == Verdict.Refuted);
    }

    private T Run<T>(SearchQuestion asked, int index, int count, Func<CheckOptions, T> check, out StoredRun last)
    {
        var version = VersionFor(asked);
        var graph = StoredGraph.Of(problem.Network, version);
        string fingerprint = StoredRun.Fingerprint(StoredSettings.Of(problem), graph, problem);
        var earlier = ReadCheckpoint();
        var dealing = (Dealing?)earlier?.Question.Dealing ?? Reliability.DealingFor(asked, options);
        var question = Question.Of(fingerprint, asked, count, dealing);
        if (earlier is not null)
            RequireSameRun(earlier, question, index);
        StoredRun? saved = null;
        var share = new Share(index - 1, count);
        var result = check(options with { Share = share, Dealing = dealing, Resume = earlier?.State, Save = Save });
        last = saved!;
        return result;

        void Save(Snapshot state)
        {
            saved = StoredRun.Of(question, index, state);
            WriteCheckpoint(saved, version);
        }
    }

    private void RequireSameRun(StoredRun earlier, Question question, int index)
    {
        string? difference = question.Difference(earlier.Question) ?? (earlier.Shard == index ? null : "another shard");
        if (difference is not null)
        {
            throw new InputException(
                checkpoint!,
                null,
                $"this checkpoint is from {difference}; name another file, or delete it to start again");
        }
    }

    private StoredRun? ReadCheckpoint()
    {
        if (checkpoint is null)
            return null;
        var target = AtomicFile.Check(checkpoint);
        if (target.IsStream)
        {
            throw new InputException(
                AtomicFile.Name(checkpoint), null, "a checkpoint is read back, so it must be an ordinary file");
        }

        return File.Exists(target.FullPath) ? StoredRun.Read(checkpoint, "checkpoint") : null;
    }

    private void WriteCheckpoint(StoredRun state, FileVersion version)
    {
        try
        {
            if (checkpoint is not null)
                StoredFile.Write(checkpoint, StoredFile.ToJson("checkpoint", version, state));
        }
        catch (InputException exception) when (CheckpointFailed is not null)
        {
            CheckpointFailed(exception);
        }
    }
}
