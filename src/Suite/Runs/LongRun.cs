using System.Text.Json.Nodes;
using SpannerVerify.Checker;
using SpannerVerify.Checker.Search;
using SpannerVerify.Constructions;
using SpannerVerify.Formats.Files;
using SpannerVerify.Suite.Runs;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite;

/// <summary>
/// One share of a search. It proves nothing until <see cref="Shards.Merge"/> joins it with the others.
/// </summary>
public sealed class ShardResult
{
    private readonly StoredRun stored;

    internal ShardResult(StoredRun stored, bool isRefuted) => (this.stored, IsRefuted) = (stored, isRefuted);

    /// <summary>Whether this share holds a counterexample.</summary>
    public bool IsRefuted { get; }

    /// <summary>Whether the share was searched over the whole range.</summary>
    public bool IsFinished => stored.State.Settled.Length > stored.Question.MaxFailures;

    /// <summary>The work done.</summary>
    public long Steps => stored.State.Steps;

    /// <summary>Writes the file that a merge reads.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void Write(string path) => StoredFile.Write(path, ToJson());

    internal JsonObject ToJson()
    {
        var json = StoredFile.ToJson("shard", stored);
        json.Insert(2, "verdict", IsRefuted ? "refuted" : "undecided");
        json.Insert(3, "finished", IsFinished);
        json.Insert(4, "steps", Steps);
        return json;
    }
}

/// <summary>
/// Checks that can be resumed after a kill, or split across machines. They run one engine, with no adversary beside it.
/// </summary>
/// <param name="problem">What to check.</param>
/// <param name="options">The range and the means.</param>
/// <param name="checkpoint">A file to resume from if it exists, and to keep up to date.</param>
public sealed class LongRun(Problem problem, CheckOptions? options = null, string? checkpoint = null)
{
    private readonly CheckOptions options = options ?? new CheckOptions();

    /// <summary>
    /// When set, a checkpoint that cannot be written is told here, and the search goes on. Otherwise that throws.
    /// </summary>
    internal Action<InputException>? CheckpointFailed { get; init; }

    /// <summary>As <see cref="Reliability.Curve"/>.</summary>
    /// <exception cref="InputException">The checkpoint is damaged, or belongs to another run.</exception>
    public LossCurve Curve(CancellationToken cancellation = default) =>
        Run(theta: null, index: 1, count: 1, prepared => problem.Curve(prepared, cancellation), out _);

    /// <summary>As <see cref="Reliability.Verify"/>.</summary>
    /// <exception cref="InputException">The checkpoint is damaged, or belongs to another run.</exception>
    public Verification Verify(Rational theta, CancellationToken cancellation = default) =>
        Run(theta, index: 1, count: 1, prepared => problem.Verify(theta, prepared, cancellation), out _);

    /// <summary>
    /// Searches share <paramref name="index"/>, from 1, of <paramref name="count"/>: of a verification, or without θ of
    /// a curve.
    /// </summary>
    /// <exception cref="InputException">
    /// The share does not exist, or the checkpoint is damaged or belongs to another run.
    /// </exception>
    public ShardResult Shard(int index, int count, Rational? theta = null, CancellationToken cancellation = default)
    {
        if (index < 1 || index > count)
            throw new InputException($"a shard is I/N with I from 1 to N, not {index}/{count}");
        var verdict = Run(theta, index, count, Check, out var last);
        var stored = StoredRun.Of(last.Question, index, last.State with { Memo = [] }) with
        {
            Settings = StoredSettings.Of(problem),
            Graph = StoredGraph.Of(problem.Network),
        };
        return new ShardResult(stored, verdict == Verdict.Refuted);

        Verdict Check(CheckOptions prepared) => theta is { } bound
            ? problem.Verify(bound, prepared, cancellation).Verdict
            : problem.Curve(prepared, cancellation).Verdict;
    }

    private T Run<T>(Rational? theta, int index, int count, Func<CheckOptions, T> check, out StoredRun last)
    {
        string fingerprint = StoredRun.Fingerprint(StoredSettings.Of(problem), StoredGraph.Of(problem.Network));
        var asked = SearchQuestion.Of(problem, theta, options);
        var earlier = ReadCheckpoint();
        var dealing = (Dealing?)earlier?.Question.Dealing ?? Reliability.DealingFor(asked, options);
        var question = new Question(fingerprint, theta?.ToString(), asked.MaxFailures, count, (int)dealing);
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
            WriteCheckpoint(saved);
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

    private void WriteCheckpoint(StoredRun state)
    {
        try
        {
            if (checkpoint is not null)
                StoredFile.Write(checkpoint, StoredFile.ToJson("checkpoint", state));
        }
        catch (InputException exception) when (CheckpointFailed is not null)
        {
            CheckpointFailed(exception);
        }
    }
}
